//! The log itself: steps, and the indexes that make any of them quick to reach.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::unreduced::UnreducedLog;
use crate::bdd::{
    Call, Event, Graph, Label, Mk, NodeId, Number, Operation, Snapshot, Style, Terms, VarId,
};

/// A position in a trace, counting from 0. People see it counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StepId(pub u32);

impl StepId {
    /// After every step.
    pub(crate) const NEVER: StepId = StepId(u32::MAX);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn next(self) -> StepId {
        StepId(self.0.saturating_add(1))
    }

    pub(crate) fn previous(self) -> StepId {
        StepId(self.0.saturating_sub(1))
    }
}

impl fmt::Display for StepId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::text::grouped(self.index() + 1))
    }
}

/// Calls are numbered as they are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CallId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// An operation is announced.
    Begin,
    Event(Event),
    /// The open call is neither cached nor a base case, and chooses how to recurse.
    Split,
    /// A draft's node enters the unique table.
    Enter(NodeId, Mk),
    /// The result stands. It is always the last step.
    Done,
}

impl Step {
    pub(crate) fn mk(self) -> Option<Mk> {
        match self {
            Step::Event(Event::Mk(mk)) | Step::Enter(_, mk) => Some(mk),
            _ => None,
        }
    }

    /// What the open call returns, if this step closes it.
    pub(crate) fn returned(self) -> Option<NodeId> {
        match self {
            Step::Event(Event::CacheHit(id) | Event::Base(id, _) | Event::Return(id)) => Some(id),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub step: Step,
    /// The innermost open call, or `u32::MAX`.
    pub call: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CallRecord {
    pub start: StepId,
    /// The step that closes it, which is [`StepId::NEVER`] if the trace stops first.
    pub end: StepId,
    pub(crate) parent: u32,
    pub depth: u32,
}

/// One operation's stretch of the log.
#[derive(Debug)]
pub(crate) struct TracedOperation {
    pub operation: Operation,
    pub steps: Range<StepId>,
    /// `None` if the trace stops first.
    pub result: Option<NodeId>,
    pub(crate) label: Option<Label>,
    /// One for each of [`TracedOperation::operands`].
    pub(crate) operand_labels: Box<[Option<Label>]>,
    pub(crate) terms: Option<Box<Terms>>,
    pub(crate) draft: Option<Box<UnreducedLog>>,
    pub(crate) pair_bound: OnceLock<u64>,
    /// The variables that the operation changes, each with its value if it fixes one.
    pub(crate) targets: OnceLock<Box<FxHashMap<VarId, Option<bool>>>>,
}

impl TracedOperation {
    pub(crate) fn operands(&self) -> Vec<NodeId> {
        operands(&self.operation)
    }

    /// `None` if the operation leaves `var` alone, and otherwise the value that it fixes, if any.
    pub(crate) fn target(&self, var: VarId) -> Option<Option<bool>> {
        let targets = self.targets.get_or_init(|| {
            Box::new(match &self.operation {
                Operation::Restrict(_, literals) | Operation::Conjunction(literals) => {
                    literals.iter().map(|&(var, value)| (var, Some(value))).collect()
                }
                Operation::Quantify(_, _, vars) => vars.iter().map(|&var| (var, None)).collect(),
                Operation::Compose(_, pairs) => pairs.iter().map(|pair| (pair.0, None)).collect(),
                _ => FxHashMap::default(),
            })
        });
        targets.get(&var).copied()
    }

    pub(crate) fn has_cache(&self) -> bool {
        use Operation::*;
        matches!(
            self.operation,
            Apply(..) | Not(_) | Ite(_) | Restrict(..) | Quantify(..) | Compose(..)
        )
    }
}

pub(crate) fn operands(operation: &Operation) -> Vec<NodeId> {
    match operation {
        Operation::Apply(_, f, g) => vec![*f, *g],
        Operation::Ite(nodes) => nodes.to_vec(),
        Operation::Not(f)
        | Operation::Restrict(f, _)
        | Operation::Quantify(_, f, _)
        | Operation::Eliminate(f, _)
        | Operation::Measure(_, f)
        | Operation::Evaluate(f) => vec![*f],
        Operation::Compose(f, substitution) => {
            std::iter::once(*f).chain(substitution.iter().map(|pair| pair.1)).collect()
        }
        Operation::Swap(roots, _) | Operation::Sift(roots, _) => roots.to_vec(),
        Operation::Variable(_)
        | Operation::Build(_)
        | Operation::Conjunction(_)
        | Operation::Minterms(_)
        | Operation::Decompose(_)
        | Operation::Reduce(_) => Vec::new(),
    }
}

/// Why a trace ends before its run did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cutoff {
    StepLimit,
    /// The table was full, and collecting it changed the ids.
    Renumbered,
}

#[derive(Debug)]
pub(crate) struct Trace {
    pub(crate) entries: Vec<Entry>,
    pub(crate) calls: Vec<CallRecord>,
    pub(crate) acts: Vec<TracedOperation>,
    /// The unique table after the last recorded step.
    pub(crate) table: Snapshot,
    /// The steps that made the last rows of `table`, one each.
    pub(crate) births: Vec<StepId>,
    /// Each cache hit, with the step that stored its answer.
    pub(crate) hits: Vec<(StepId, StepId)>,
    /// The steps that put an answer in the cache.
    pub(crate) stores: Vec<StepId>,
    pub(crate) numbers: Vec<(StepId, Number)>,
    pub(crate) style: Style,
    pub(crate) cutoff: Option<Cutoff>,
}

impl Trace {
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn last(&self) -> StepId {
        StepId(self.entries.len() as u32 - 1)
    }

    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = StepId> + use<> {
        (0..self.entries.len() as u32).map(StepId)
    }

    pub(crate) fn step(&self, at: StepId) -> Step {
        self.entries[at.index()].step
    }

    /// The steps of a stretch, each with its position.
    pub(crate) fn steps(
        &self,
        range: Range<StepId>,
    ) -> impl DoubleEndedIterator<Item = (StepId, Step)> {
        (range.start.0..range.end.0).map(|at| (StepId(at), self.step(StepId(at))))
    }

    pub(crate) fn graph(&self) -> Graph<'_> {
        self.table.graph()
    }

    /// The operation that a step belongs to. The last step belongs to none.
    pub(crate) fn act_at(&self, at: StepId) -> Option<&TracedOperation> {
        self.acts.get(self.acts.partition_point(|act| act.steps.end <= at))
    }

    /// The operation of a step, and for the last step the one before it.
    pub(crate) fn act_near(&self, at: StepId) -> Option<&TracedOperation> {
        self.act_at(at).or(self.acts.last())
    }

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

    pub(crate) fn arguments(&self, call: CallId) -> Call {
        match self.step(self.record(call).start) {
            Step::Event(Event::Call(arguments)) => arguments,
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

    /// The bytes that the log holds, apart from its copy of the unique table.
    #[cfg(any(test, feature = "probes"))]
    pub(crate) fn bytes(&self) -> usize {
        fn of<T>(list: &Vec<T>) -> usize {
            list.capacity() * size_of::<T>()
        }
        let labels: usize = self.acts.iter().map(|act| size_of_val(&*act.operand_labels)).sum();
        let indexes = of(&self.births) + of(&self.hits) + of(&self.stores) + of(&self.numbers);
        of(&self.entries) + of(&self.calls) + of(&self.acts) + labels + indexes
    }
}

fn some_call(index: u32) -> Option<CallId> {
    (index != u32::MAX).then_some(CallId(index))
}
