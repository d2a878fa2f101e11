//! The call tree: one row for each operation, call and piece of work.

use rustc_hash::FxHashSet;

use super::log::Trace;
use super::step::{CallId, Step, StepId};
use crate::bdd::{Branch, Event};

/// Which finished calls hide what happened inside them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Folds {
    all: bool,
    exceptions: FxHashSet<CallId>,
}

impl Folds {
    pub(crate) fn hides(&self, call: CallId) -> bool {
        self.all != self.exceptions.contains(&call)
    }

    pub(crate) fn toggle(&mut self, call: CallId) {
        if !self.exceptions.remove(&call) {
            self.exceptions.insert(call);
        }
    }

    pub(crate) fn toggle_all(&mut self) {
        *self = Folds { all: !self.all, ..Folds::default() };
    }

    /// Forgets the calls of a trace that is gone.
    pub(crate) fn reset(&mut self) {
        self.exceptions.clear();
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TreeRow {
    /// The step that adds the row.
    pub step: StepId,
    pub depth: usize,
    /// For a call's row.
    pub call: Option<CallId>,
}

impl Trace {
    /// The row that a step adds, if it adds one.
    pub(crate) fn row(&self, step: StepId) -> Option<TreeRow> {
        let open = self.call_at(step);
        let depth = open.map_or(0, |call| self.record(call).depth as usize + 1);
        let operation = self.operation_at(step);
        let is_first = operation.is_none_or(|operation| operation.steps.start == step);
        let indent = operation.map_or(0, |operation| operation.depth as usize);
        let (depth, call) = match self.step(step) {
            Step::Split => return None,
            kind if kind.returned().is_some() => return None,
            Step::Event(Event::Call(_)) => (depth, open),
            _ if is_first => (0, None),
            _ => (depth + 1, None),
        };
        Some(TreeRow { step, depth: indent + depth, call })
    }

    /// The branch of its parent that a row stands for, if it stands for one.
    pub(crate) fn side(&self, row: TreeRow) -> Option<Branch> {
        if let Step::Event(Event::Pruned(_, branch)) = self.step(row.step) {
            return Some(branch);
        }
        self.call(row.call?).role.branch()
    }

    /// The row that step `at` adds or completes.
    pub(crate) fn current_row(&self, at: StepId) -> Option<TreeRow> {
        self.row(at).or_else(|| self.row(self.record(self.call_at(at)?).start))
    }

    /// Whether rows are left out between two that a [`Trace::window`] has next to each other.
    pub(crate) fn has_gap(&self, upper: TreeRow, lower: TreeRow) -> bool {
        let end = upper.call.map(|call| self.record(call).end).filter(|&end| end < lower.step);
        self.steps(end.unwrap_or(upper.step).next()..lower.step)
            .any(|(step, _)| self.row(step).is_some())
    }

    /// Up to `height` rows of the tree as it stands at `at`, ending with the newest. The open calls
    /// and operations stay in view when the rows between them no longer fit.
    pub(crate) fn window(&self, at: StepId, folds: &Folds, height: usize) -> Vec<TreeRow> {
        let announced = self.open_operations(at).filter(|open| open.operation.is_announced());
        let headings = announced.map(|open| open.steps.start);
        let open = self.open_calls(at).map(|call| self.record(call).start);
        let pinned: Vec<StepId> = open.chain(headings).take(height.div_ceil(2)).collect();
        let mut rows = Vec::new();
        let mut next = Some(at);
        let still_pinned = |step| pinned.iter().copied().filter(move |&pin| pin <= step);
        while let Some(mut step) =
            next.filter(|&step| rows.len() + still_pinned(step).count() < height)
        {
            if let Some(call) = self.call_at(step).filter(|&call| folds.hides(call))
                && self.record(call).end == step
            {
                step = self.record(call).start;
            }
            rows.extend(self.row(step));
            next = step.0.checked_sub(1).map(StepId);
        }
        rows.extend(next.into_iter().flat_map(still_pinned).filter_map(|step| self.row(step)));
        rows.reverse();
        rows
    }
}
