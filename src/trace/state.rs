//! The unique table, the cache and the counters as they stand at a step.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{CallId, Step, StepId, Trace, TracedOperation};
use crate::bdd::{Call, Edit, Event, Level, NodeId, Number, Operation, Path, SwapStep};
use crate::explain::sentence::Role;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub calls: usize,
    pub hits: usize,
    pub new_nodes: usize,
}

/// The nodes that a call was given.
pub(crate) fn call_nodes(call: Call) -> impl Iterator<Item = NodeId> {
    let (nodes, count) = match call {
        Call::Apply(_, u, v) => ([u, v, v], 2),
        Call::Ite(nodes) => (nodes, 3),
        Call::Not(u) | Call::Restrict(u) | Call::Quantify(u) | Call::Compose(u) => ([u; 3], 1),
        Call::Build { .. } | Call::Conjunction(_) | Call::Minterms { .. } => {
            ([NodeId::FALSE; 3], 0)
        }
    };
    nodes.into_iter().take(count)
}

impl Trace {
    /// The first id that the traced run made.
    pub(crate) fn first_new(&self) -> usize {
        self.table.nodes.len() - self.births.len()
    }

    /// Rows of the unique table after step `at`, terminals included.
    pub(crate) fn rows_at(&self, at: StepId) -> usize {
        self.first_new() + self.births.partition_point(|&birth| birth <= at)
    }

    /// The step that made a row, unless it was there before.
    pub(crate) fn birth(&self, id: NodeId) -> Option<StepId> {
        self.births.get(id.index().checked_sub(self.first_new())?).copied()
    }

    pub(crate) fn counts(&self, steps: Range<StepId>) -> Counts {
        fn within<T>(list: &[T], steps: &Range<StepId>, at: impl Fn(&T) -> StepId) -> usize {
            list.partition_point(|item| at(item) < steps.end)
                - list.partition_point(|item| at(item) < steps.start)
        }
        Counts {
            calls: within(&self.calls, &steps, |call| call.start),
            hits: within(&self.hits, &steps, |hit| hit.0),
            new_nodes: within(&self.births, &steps, |birth| *birth),
        }
    }

    /// The product of the operands' sizes, terminals included: no more pairs can be solved.
    pub(crate) fn pair_bound(&self, act: &TracedOperation) -> u64 {
        let size = |id: NodeId| {
            if id.is_terminal() { 1 } else { self.graph().reachable(&[id]).len() as u64 + 2 }
        };
        *act.pair_bound.get_or_init(|| act.operands().into_iter().map(size).product())
    }

    /// The steps that filled the cache of `act`, up to `at`: one for each of its rows.
    pub(crate) fn cache_at(&self, act: &TracedOperation, at: StepId) -> &[StepId] {
        let first = self.stores.partition_point(|&store| store < act.steps.start);
        &self.stores[first..self.stores.partition_point(|&store| store <= at).max(first)]
    }

    /// For a cache hit, the step that stored its answer.
    pub(crate) fn solver(&self, at: StepId) -> Option<StepId> {
        self.hits.binary_search_by_key(&at, |hit| hit.0).ok().map(|hit| self.hits[hit].1)
    }

    /// The numbers that the pass `act` has written up to `at`, by rising node id.
    pub(crate) fn numbers_at(&self, act: &TracedOperation, at: StepId) -> &[(StepId, Number)] {
        let end = act.steps.end.min(at.next());
        let index = |step| self.numbers.partition_point(|entry| entry.0 < step);
        &self.numbers[index(act.steps.start)..index(end)]
    }

    pub(crate) fn number_of(
        &self,
        act: &TracedOperation,
        id: NodeId,
        at: StepId,
    ) -> Option<&Number> {
        let numbers = self.numbers_at(act, at);
        let node = |entry: &(StepId, Number)| self.focus(entry.0);
        numbers.binary_search_by_key(&Some(id), node).ok().map(|found| &numbers[found].1)
    }

    /// The nodes given to the call that is open at a step.
    pub(crate) fn operands_at(&self, at: StepId) -> Vec<NodeId> {
        match (self.call_at(at), self.step(at)) {
            (Some(call), _) => call_nodes(self.arguments(call)).collect(),
            (None, Step::Begin) => {
                self.act_at(at).map(TracedOperation::operands).unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }

    /// Whether a call works on results, as the apply inside exists does, and not on the operands.
    pub(crate) fn is_inner(&self, act: &TracedOperation, call: CallId) -> bool {
        matches!(act.operation, Operation::Quantify(..) | Operation::Compose(..))
            && matches!(self.arguments(call), Call::Apply(..) | Call::Ite(_))
    }

    /// The last edges by which the recursion came down operand number `index` to step `at`.
    pub(crate) fn descent(&self, act: &TracedOperation, at: StepId, index: usize) -> Path {
        const LONGEST: usize = 200;
        let mut path = Path::new();
        let calls = std::iter::successors(self.call_at(at), |&call| self.parent(call));
        for call in calls.take(LONGEST) {
            let (Role::Side(level, branch) | Role::Selected(level, branch)) = self.role(act, call)
            else {
                break;
            };
            let above =
                self.parent(call).and_then(|parent| call_nodes(self.arguments(parent)).nth(index));
            path.extend(
                above.filter(|&id| self.graph().node(id).level == level).map(|id| (id, branch)),
            );
        }
        path.reverse();
        path
    }

    /// The level that a call splits on.
    pub(crate) fn level_of(&self, call: CallId) -> Option<Level> {
        let order = self.graph().order;
        let operation = || Some(&self.act_at(self.record(call).start)?.operation);
        let level = match self.arguments(call) {
            Call::Build { depth, .. } => Level(depth),
            Call::Conjunction(at) => match operation()? {
                Operation::Conjunction(literals) => order.level(literals.get(at as usize)?.0),
                _ => return None,
            },
            Call::Minterms { depth, .. } => match operation()? {
                Operation::Minterms(vars) => order.level(*vars.get(depth as usize)?),
                _ => return None,
            },
            call => call_nodes(call).map(|id| self.graph().node(id).level).min()?,
        };
        (level.index() < order.len()).then_some(level)
    }

    /// The node that a step is about. For an edit it is an id of the draft.
    pub(crate) fn focus(&self, at: StepId) -> Option<NodeId> {
        let event = match self.step(at) {
            Step::Event(event) => event,
            Step::Enter(id, _) => return Some(id),
            Step::Begin | Step::Split | Step::Done => return None,
        };
        match event {
            Event::Call(_) | Event::Pruned(..) | Event::Sift(_) => None,
            Event::Mk(mk) => Some(mk.id),
            Event::CacheHit(id)
            | Event::Base(id, _)
            | Event::Return(id)
            | Event::Value(id)
            | Event::Walk(id, _) => Some(id),
            Event::Edit(edit) => edit_nodes(edit).0,
            Event::Swap(
                SwapStep::Keep(id)
                | SwapStep::Split(id)
                | SwapStep::Child { id, .. }
                | SwapStep::Rewrite { id, .. }
                | SwapStep::Die(id),
            ) => Some(id),
        }
    }

    /// The second node of an edit: the one that an edge leaves, or that takes another's place.
    pub(crate) fn partner(&self, at: StepId) -> Option<NodeId> {
        match self.step(at) {
            Step::Event(Event::Edit(edit)) => edit_nodes(edit).1,
            _ => None,
        }
    }

    /// Every inner node that `act` gives as a partial result, with the step from which it shows.
    /// `None` if there are more than `most`.
    pub(crate) fn results(
        &self,
        act: &TracedOperation,
        most: usize,
    ) -> Option<FxHashMap<NodeId, StepId>> {
        let mut shown = FxHashMap::default();
        let mut pending = Vec::new();
        for (at, step) in self.steps(act.steps.clone()) {
            pending.extend(step.mk().map(|mk| mk.id).or(step.returned()));
            if let Step::Event(Event::Call(Call::Ite(nodes))) = step
                && matches!(act.operation, Operation::Compose(..))
            {
                pending.extend(nodes);
            }
            while let Some(id) = pending.pop() {
                if !id.is_terminal() && !shown.contains_key(&id) {
                    shown.insert(id, at);
                    pending.extend([self.graph().node(id).low, self.graph().node(id).high]);
                }
                if shown.len() > most {
                    return None;
                }
            }
        }
        Some(shown)
    }
}

fn edit_nodes(edit: Edit) -> (Option<NodeId>, Option<NodeId>) {
    match edit {
        Edit::Take { id, .. } | Edit::Visit(id) | Edit::Delete(id) | Edit::Enter(id) => {
            (Some(id), None)
        }
        Edit::Grow { parent, id, .. } | Edit::Link { parent, id, .. } => (Some(id), Some(parent)),
        Edit::Sink { gone, id: other, .. }
        | Edit::Merge { gone, kept: other }
        | Edit::Bypass { gone, child: other } => (Some(gone), Some(other)),
        Edit::Redirect { from, to, .. } | Edit::Reroot { from, to } => (Some(from), Some(to)),
        Edit::MergeLeaves(value) => (Some(NodeId::terminal(value)), None),
    }
}
