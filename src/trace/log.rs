//! The log itself: steps, and the indexes that make any of them quick to reach.

use std::any::Any;
use std::ops::Range;

use super::operation::{OperationId, TracedOperation};
use super::step::{Step, StepId};
use crate::bdd::{NodeId, Snapshot, Style};

/// Stands for no call, where an `Option` would make every step larger.
pub(super) const NO_CALL: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(super) struct LoggedStep {
    pub step: Step,
    /// The innermost open call, or [`NO_CALL`].
    pub call: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CallRecord {
    pub start: StepId,
    /// The step that closes it, or [`StepId::NEVER`] if the trace or its operation stops first.
    pub end: StepId,
    pub(super) parent: u32,
    pub depth: u32,
}

/// A stretch of the trace in which node ids and levels keep their meaning.
#[derive(Debug)]
pub(super) struct Epoch {
    pub start: StepId,
    /// The unique table after the epoch's last step.
    pub table: Snapshot,
}

/// Why a trace ends before its run did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cutoff {
    StepLimit,
    /// The rest of a long chain was joined in several sequences at once.
    LongChain,
    /// A fixpoint was cancelled, and the run ended with it.
    Interrupted,
}

/// Every list is sorted by step, unless it says otherwise.
#[derive(Debug)]
pub(crate) struct Trace {
    pub(super) entries: Vec<LoggedStep>,
    pub(super) calls: Vec<CallRecord>,
    /// An operation comes before those that it holds.
    pub(super) operations: Vec<TracedOperation>,
    /// The fixpoints that no other holds.
    pub(super) fixpoints: Vec<OperationId>,
    /// The steps at which the innermost open operation changes.
    pub(super) owners: Vec<(StepId, OperationId)>,
    /// There is always at least one.
    pub(super) epochs: Vec<Epoch>,
    /// The steps that added a row to the unique table.
    pub(super) births: Vec<StepId>,
    /// Each cache hit, with the step that stored its answer.
    pub(super) hits: Vec<(StepId, StepId)>,
    /// The steps that put an answer in the cache.
    pub(super) stores: Vec<StepId>,
    pub(super) details: Vec<(StepId, Box<dyn Any + Send + Sync>)>,
    /// The steps that wrote a value on a node, sorted by node first.
    pub(super) values: Vec<(NodeId, StepId)>,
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

    /// What the algorithm reported along with a step, if that has the type `T`.
    pub(crate) fn detail<T: Any>(&self, at: StepId) -> Option<&T> {
        let found = self.details.binary_search_by_key(&at, |detail| detail.0).ok()?;
        self.details[found].1.downcast_ref()
    }

    /// The innermost operation that a step belongs to. The last step belongs to none.
    pub(crate) fn operation_at(&self, at: StepId) -> Option<&TracedOperation> {
        self.operation_near(at).filter(|_| at < self.last())
    }

    /// The operation of a step, and for the last step that of the step before it.
    pub(crate) fn operation_near(&self, at: StepId) -> Option<&TracedOperation> {
        let owner = self.owners.partition_point(|owner| owner.0 <= at).checked_sub(1)?;
        Some(&self.operations[self.owners[owner].1.index()])
    }

    /// The operation that holds `operation` as one of its parts.
    pub(crate) fn holder(&self, operation: &TracedOperation) -> Option<&TracedOperation> {
        operation.holder.map(|holder| &self.operations[holder.index()])
    }

    /// The operations that are open at a step, from the innermost outwards.
    pub(crate) fn open_operations(&self, at: StepId) -> impl Iterator<Item = &TracedOperation> {
        std::iter::successors(self.operation_at(at), |operation| self.holder(operation))
    }

    /// The bytes that the log holds, apart from its copies of the unique table.
    #[cfg(any(test, feature = "probes"))]
    pub(crate) fn bytes(&self) -> usize {
        fn of<T>(list: &Vec<T>) -> usize {
            list.capacity() * size_of::<T>()
        }
        let operands = self.operations.iter().map(|operation| {
            size_of_val(&*operation.operands) + size_of_val(&*operation.operand_labels)
        });
        let details = self.details.iter().map(|detail| size_of_val(&*detail.1));
        let lists = [
            of(&self.entries),
            of(&self.calls),
            of(&self.operations),
            of(&self.owners),
            of(&self.births),
            of(&self.hits),
            of(&self.stores),
            of(&self.details),
            of(&self.values),
        ];
        operands.chain(details).chain(lists).sum()
    }
}
