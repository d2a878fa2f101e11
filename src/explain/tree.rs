//! The call tree: one row for each operation, call and piece of work.

use rustc_hash::FxHashSet;

use super::narrator::{bit, branch_word, listed};
use super::sentence::Role;
use crate::bdd::{BaseCase, Branch, Edit, Event, Mk, Outcome, SiftStep, SwapStep};
use crate::explain::Narrator;
use crate::trace::{CallId, Step, StepId, Trace};

/// Which finished calls hide what happened inside them.
#[derive(Clone, Debug, Default)]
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
pub(crate) struct Row {
    /// The step that adds the row.
    pub step: StepId,
    pub depth: usize,
    /// For a call's row.
    pub call: Option<CallId>,
}

impl Trace {
    /// The row that a step adds, if it adds one.
    pub(crate) fn row(&self, step: StepId) -> Option<Row> {
        let open = self.call_at(step);
        let depth = open.map_or(0, |call| self.record(call).depth as usize + 1);
        let is_first = self.act_at(step).is_none_or(|act| act.steps.start == step);
        let (depth, call) = match self.step(step) {
            Step::Split => return None,
            kind if kind.returned().is_some() => return None,
            Step::Event(Event::Call(_)) => (depth, open),
            _ if is_first => (0, None),
            _ => (depth + 1, None),
        };
        Some(Row { step, depth, call })
    }

    /// The branch of its parent that a row stands for, if it stands for one.
    pub(crate) fn side(&self, row: Row) -> Option<Branch> {
        if let Step::Event(Event::Pruned(_, branch)) = self.step(row.step) {
            return Some(branch);
        }
        match self.role(self.act_at(row.step)?, row.call?) {
            Role::Side(_, branch) | Role::Selected(_, branch) => Some(branch),
            Role::Outermost | Role::Join(_) => None,
        }
    }

    /// The row that step `at` adds or completes.
    pub(crate) fn current_row(&self, at: StepId) -> Option<Row> {
        self.row(at).or_else(|| self.row(self.record(self.call_at(at)?).start))
    }

    /// Whether rows are left out between two that a [`Trace::window`] has next to each other.
    pub(crate) fn has_gap(&self, upper: Row, lower: Row) -> bool {
        let end = upper.call.map(|call| self.record(call).end).filter(|&end| end < lower.step);
        self.steps(end.unwrap_or(upper.step).next()..lower.step)
            .any(|(step, _)| self.row(step).is_some())
    }

    /// Up to `height` rows of the tree as it stands at `at`, ending with the newest. The open calls
    /// stay in view when the rows between them no longer fit.
    pub(crate) fn window(&self, at: StepId, folds: &Folds, height: usize) -> Vec<Row> {
        let open = std::iter::successors(self.call_at(at), |&call| self.parent(call));
        let header = self.act_at(at).map(|act| act.steps.start);
        let pinned: Vec<StepId> = open
            .map(|call| self.record(call).start)
            .chain(header)
            .take(height.div_ceil(2))
            .collect();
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

impl Narrator<'_> {
    /// A row's text as of step `at`.
    pub(crate) fn row_text(&self, row: Row, at: StepId) -> String {
        let trace = self.trace;
        let Some(act) = trace.act_at(row.step) else { return self.outcome() };
        let event = match trace.step(row.step) {
            Step::Event(event) => event,
            Step::Enter(id, mk) => return format!("{id}: {}", self.mk_text(mk)),
            _ => return self.heading(act),
        };
        match event {
            Event::Mk(mk) => self.mk_text(mk),
            Event::Pruned(level, branch) => format!("{}: 0, pruned", self.setting(level, branch)),
            Event::Value(id) => format!("node {id}: {}", self.number_text(act, id, at)),
            Event::Walk(id, branch) => {
                let node = trace.graph().node(id);
                format!(
                    "node {id}, {}: to {}",
                    self.setting(node.level, branch),
                    node.child(branch)
                )
            }
            Event::Edit(edit) => self.edit_text(act, edit),
            Event::Swap(step) => self.swap_text(step),
            Event::Sift(step) => self.sift_text(step),
            _ => row.call.map(|call| self.call_with_result(call, at)).unwrap_or_default(),
        }
    }

    /// The choice that leads from a call's parent to it, such as `x=0`.
    pub(crate) fn side_text(&self, row: Row) -> Option<String> {
        let level = self.trace.level_of(self.trace.parent(row.call?)?)?;
        Some(format!("{}={}", self.level_name(level), bit(self.trace.side(row)?)))
    }

    fn call_with_result(&self, call: CallId, at: StepId) -> String {
        let text = self.call_text(call);
        let Some(result) = self.trace.result(call, at) else { return text };
        let remark = match self.trace.step(self.trace.record(call).end) {
            Step::Event(Event::CacheHit(_)) => " cached",
            Step::Event(Event::Base(_, BaseCase::Shortcut)) => " short cut",
            _ => "",
        };
        format!("{text} = {result}{remark}")
    }

    pub(super) fn mk_call(&self, mk: Mk) -> String {
        format!("mk({}, {}, {})", self.level_name(mk.node.level), mk.node.low, mk.node.high)
    }

    fn mk_text(&self, mk: Mk) -> String {
        format!("{} = {} {}", self.mk_call(mk), mk.id, outcome_word(mk.outcome))
    }

    fn edit_text(&self, act: &crate::trace::TracedOperation, edit: Edit) -> String {
        let side = branch_word;
        match edit {
            Edit::Take { id, .. } => format!("take {id}: {}", self.residual_text(act, id)),
            Edit::Grow { branch, id, .. } => {
                format!(" {} to new {id}: {}", side(branch), self.residual_text(act, id))
            }
            Edit::Link { branch, id, .. } if id.is_terminal() => {
                format!(" {} to {id}", side(branch))
            }
            Edit::Link { branch, id, .. } => format!(" {} to {id}, type I", side(branch)),
            Edit::Sink { gone, id, .. } => format!(" drop {gone} for {id}, type S"),
            Edit::MergeLeaves(value) => format!("merge the {} leaves", u8::from(value)),
            Edit::Merge { gone, kept } => format!("merge {gone} into {kept}"),
            Edit::Bypass { gone, child } => format!("remove test {gone}, keep {child}"),
            Edit::Visit(id) | Edit::Enter(id) => format!("visit {id}"),
            Edit::Redirect { parent, branch, to, .. } => {
                format!(" {} of {parent} now to {to}", side(branch))
            }
            Edit::Reroot { to, .. } => format!(" root now {to}"),
            Edit::Delete(id) => format!(" delete {id}"),
        }
    }

    fn swap_text(&self, step: SwapStep) -> String {
        let [x, y] = self.swapped_names();
        match step {
            SwapStep::Keep(id) => format!("keep {id}"),
            SwapStep::Split(id) => format!("open {id}"),
            SwapStep::Child { low, high, id, outcome, .. } => {
                format!(" mk({x}, {low}, {high}) = {id} {}", outcome_word(outcome))
            }
            SwapStep::Rewrite { id, low, high } => format!(" {id} is now ({y}, {low}, {high})"),
            SwapStep::Die(id) => format!("{id} dies"),
        }
    }

    fn sift_text(&self, step: SiftStep) -> String {
        let place = |level: crate::bdd::Level, size: u32| {
            listed(
                [format!("level {}", level.0 + 1), crate::text::counted(size as usize, "node")],
                ": ",
            )
        };
        match step {
            SiftStep::Pick { var, level, size } => {
                format!("pick {}, {}", self.var_name(var), place(level, size))
            }
            SiftStep::Move { level, size, .. } => format!(" {}", place(level, size)),
            SiftStep::Settle { level, size, .. } => format!(" settle at {}", place(level, size)),
        }
    }
}

pub(crate) fn outcome_word(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::New => "new",
        Outcome::Found => "found",
        Outcome::Redundant => "redundant",
    }
}
