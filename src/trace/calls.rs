//! The calls of a recursion: what each was given, whom it called, and what it returned.

use rustc_hash::FxHashMap;

use super::log::{CallRecord, NO_CALL, Trace};
use super::operation::TracedOperation;
use super::step::{CallId, Step, StepId};
use crate::bdd::{Call, CallRole, Event, Level, NodeId, Path};

/// A descent is followed back over at most this many calls.
const LONGEST_DESCENT: usize = 200;

fn some_call(index: u32) -> Option<CallId> {
    (index != NO_CALL).then_some(CallId(index))
}

impl Trace {
    /// The innermost call that is open at a step, or that the step closes.
    pub(crate) fn call_at(&self, at: StepId) -> Option<CallId> {
        some_call(self.entries[at.index()].call)
    }

    pub(crate) fn record(&self, call: CallId) -> CallRecord {
        self.calls[call.0 as usize]
    }

    pub(crate) fn parent(&self, call: CallId) -> Option<CallId> {
        some_call(self.record(call).parent)
    }

    pub(crate) fn call(&self, call: CallId) -> Call {
        match self.step(self.record(call).start) {
            Step::Event(Event::Call(call)) => call,
            _ => unreachable!("a call's record starts at its call"),
        }
    }

    /// What a call has returned, as of step `at`.
    pub(crate) fn result(&self, call: CallId, at: StepId) -> Option<NodeId> {
        let end = self.record(call).end;
        (end <= at && end != StepId::NEVER).then(|| self.step(end).returned())?
    }

    /// The calls that `call` makes itself, in sequence.
    pub(crate) fn children(&self, call: CallId) -> impl Iterator<Item = CallId> {
        let if_child = move |index: usize| {
            self.calls.get(index).filter(|next| next.parent == call.0).map(|_| CallId(index as u32))
        };
        std::iter::successors(if_child(call.0 as usize + 1), move |&child| {
            let end = self.record(child).end;
            if_child(self.calls.partition_point(|next| next.start <= end))
        })
    }

    /// The calls that are open at a step, from the innermost outwards.
    pub(super) fn open_calls(&self, at: StepId) -> impl Iterator<Item = CallId> {
        std::iter::successors(self.call_at(at), |&call| self.parent(call))
    }

    /// The level that a call splits on, if it has a variable left.
    pub(crate) fn level_of(&self, call: CallId) -> Option<Level> {
        Some(self.call(call).level).filter(|&level| level != Level::TERMINAL)
    }

    /// The nodes given to the call that is open at a step, or to the operation that it announces.
    pub(crate) fn operands_at(&self, at: StepId) -> Vec<NodeId> {
        match (self.call_at(at), self.step(at)) {
            (Some(call), _) => self.call(call).subproblem.nodes().collect(),
            (None, Step::Begin) => {
                self.operation_at(at).map(|begun| begun.operands.to_vec()).unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }

    /// Whether a call belongs to another algorithm, as the apply inside exists does. Such a call
    /// works on results, and not on the operands.
    pub(crate) fn is_inner(&self, operation: &TracedOperation, call: CallId) -> bool {
        let own = operation.outermost_call.as_ref().map(std::mem::discriminant);
        own != Some(std::mem::discriminant(&self.call(call).subproblem))
    }

    /// The last edges by which the recursion came down argument number `index` to step `at`.
    pub(crate) fn descent(&self, at: StepId, index: usize) -> Path {
        let graph = self.graph_at(at);
        let mut path = Path::new();
        for call in self.open_calls(at).take(LONGEST_DESCENT) {
            let Some((parent, branch)) = self.parent(call).zip(self.call(call).role.branch())
            else {
                break;
            };
            let Call { subproblem, level, .. } = self.call(parent);
            let split = subproblem.nodes().nth(index).filter(|&id| graph.node(id).level == level);
            path.extend(split.map(|id| (id, branch)));
        }
        path.reverse();
        path
    }

    /// The product of the operands' sizes, terminals included. No more pairs can be solved.
    pub(crate) fn pair_bound(&self, operation: &TracedOperation) -> u64 {
        let graph = self.graph_at(operation.steps.start);
        let size = |&id: &NodeId| {
            if id.is_terminal() { 1 } else { graph.reachable(&[id]).len() as u64 + 2 }
        };
        *operation.pair_bound.get_or_init(|| operation.operands.iter().map(size).product())
    }

    /// The steps that filled an operation's cache up to `at`, one for each of its rows.
    pub(crate) fn cache_at(&self, operation: &TracedOperation, at: StepId) -> &[StepId] {
        let first = self.stores.partition_point(|&store| store < operation.steps.start);
        &self.stores[first..self.stores.partition_point(|&store| store <= at).max(first)]
    }

    /// For a cache hit, the step that stored its answer.
    pub(crate) fn solver(&self, at: StepId) -> Option<StepId> {
        self.hits.binary_search_by_key(&at, |hit| hit.0).ok().map(|hit| self.hits[hit].1)
    }

    /// Every inner node that an operation gives as a partial result, with the step from which it
    /// shows. `None` if there are more than `most`. The operation must lie within one epoch.
    pub(crate) fn results(
        &self,
        operation: &TracedOperation,
        most: usize,
    ) -> Option<FxHashMap<NodeId, StepId>> {
        let graph = self.graph_at(operation.steps.start);
        let mut shown = FxHashMap::default();
        let mut pending = Vec::new();
        for (at, step) in self.steps(operation.steps.clone()) {
            pending.extend(step.mk().map(|mk| mk.id).or(step.returned()));
            if let Step::Event(Event::Call(Call { subproblem, role: CallRole::Join, .. })) = step
                && self.call_at(at).is_some_and(|call| self.is_inner(operation, call))
            {
                pending.extend(subproblem.nodes());
            }
            while let Some(id) = pending.pop() {
                if !id.is_terminal() && !shown.contains_key(&id) {
                    shown.insert(id, at);
                    pending.extend([graph.node(id).low, graph.node(id).high]);
                }
                if shown.len() > most {
                    return None;
                }
            }
        }
        Some(shown)
    }
}
