//! What a step is about, and the counters and values as they stand at it.

use std::any::Any;
use std::ops::Range;

use super::log::Trace;
use super::operation::TracedOperation;
use super::step::{CallId, Step, StepId};
use crate::bdd::{Call, Edit, Event, Graph, NodeId, Operation, Path, Subproblem, SwapStep, VarId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub calls: usize,
    pub hits: usize,
    pub new_nodes: usize,
}

/// One operation as it stands at one step, which may be the trace's last.
#[derive(Clone, Copy)]
pub(crate) struct StepState<'a> {
    pub trace: &'a Trace,
    pub operation: &'a TracedOperation,
    pub at: StepId,
    pub step: Step,
    /// The table and the order of the step's epoch.
    pub graph: Graph<'a>,
}

impl<'a> StepState<'a> {
    /// The innermost call that is open, or that the step opens or closes.
    pub(crate) fn open_call(&self) -> Option<CallId> {
        self.trace.call_at(self.at)
    }

    /// The call whose code the step runs. For the step that makes a call, that is the caller.
    pub(crate) fn frame(&self) -> Option<CallId> {
        let open = self.open_call()?;
        let is_call = matches!(self.step, Step::Event(Event::Call(_)));
        self.trace.parent(open).filter(|_| is_call).or(Some(open))
    }

    pub(crate) fn subproblem(&self) -> Option<Subproblem> {
        self.open_call().map(|call| self.trace.call(call).subproblem)
    }

    /// The nodes given to the open call.
    pub(crate) fn arguments(&self) -> Vec<NodeId> {
        self.trace.operands_at(self.at)
    }

    /// The call that the next step makes, if it makes one.
    pub(crate) fn next_call(&self) -> Option<Call> {
        match self.trace.step(self.at.next().min(self.trace.last())) {
            Step::Event(Event::Call(call)) => Some(call),
            _ => None,
        }
    }

    /// What the algorithm reported along with this step, if that has the type `T`.
    pub(crate) fn detail<T: Any>(&self) -> Option<&'a T> {
        self.trace.detail(self.at)
    }

    /// The latest value that the operation has written on a node, if that has the type `T`.
    pub(crate) fn value<T: Any>(&self, id: NodeId) -> Option<&'a T> {
        let values = &self.trace.values;
        let (node, at) =
            *values[..values.partition_point(|&entry| entry <= (id, self.at))].last()?;
        (node == id && self.operation.steps.contains(&at)).then(|| self.trace.detail(at))?
    }

    /// What the operation has cost up to and including this step.
    pub(crate) fn counts(&self) -> Counts {
        self.trace.counts(self.operation.steps.start..self.at.next())
    }
}

impl Trace {
    pub(crate) fn state<'a>(&'a self, operation: &'a TracedOperation, at: StepId) -> StepState<'a> {
        StepState { trace: self, operation, at, step: self.step(at), graph: self.graph_at(at) }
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

    /// The path that an operation's walk has taken up to step `at`. A walk that goes on from an
    /// earlier node, as a search does when it turns back, drops the edges below that node.
    pub(crate) fn walked(&self, operation: &TracedOperation, at: StepId) -> Path {
        let graph = self.graph_at(at);
        let mut path = Path::new();
        let steps = operation.steps.start..operation.steps.end.min(at.next());
        for (_, step) in self.steps(steps).rev() {
            let Step::Event(Event::Walk(id, branch)) = step else { continue };
            let level = graph.node(id).level;
            if path.last().is_none_or(|&(below, _)| level < graph.node(below).level) {
                path.push((id, branch));
            }
            if operation.operands.first() == Some(&id) {
                break;
            }
        }
        path.reverse();
        path
    }

    /// The node that a step is about. In an unreduced diagram it has that diagram's id.
    pub(crate) fn focus(&self, at: StepId) -> Option<NodeId> {
        let Step::Event(event) = self.step(at) else { return None };
        match event {
            Event::Call(_) | Event::Pruned(..) => None,
            Event::Note { node, .. } => node,
            Event::Mk(mk) => self.operation_at(at)?.entered(at).or(Some(mk.id)),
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

    /// The variable that a step tests, splits on or moves.
    pub(crate) fn var_at(&self, at: StepId) -> Option<VarId> {
        let graph = self.graph_at(at);
        let level = match self.step(at) {
            Step::Split | Step::Event(Event::Call(_)) => self.level_of(self.call_at(at)?)?,
            Step::Event(Event::Mk(mk)) => mk.node.level,
            Step::Event(Event::Pruned(level, _)) => level,
            Step::Event(Event::Value(id) | Event::Walk(id, _)) if !id.is_terminal() => {
                graph.node(id).level
            }
            Step::Event(Event::Edit(_)) => {
                self.operation_at(at)?.unreduced_level(self.focus(at)?)?
            }
            Step::Event(Event::Swap(_)) => match self.operation_at(at)?.operation {
                Operation::Swap(upper) => upper,
                _ => return None,
            },
            Step::Event(Event::Note { var, .. }) => return var,
            _ => return None,
        };
        Some(graph.order.var(level))
    }
}

/// The node that an edit is about, and its second node.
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
