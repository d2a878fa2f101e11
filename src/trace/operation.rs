//! One operation's stretch of the log.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::step::StepId;
use super::unreduced::UnreducedLog;
use crate::bdd::{GivenIds, Label, NodeId, Operation, Subproblem, Terms};

/// Operations are numbered as they begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct OperationId(pub u32);

impl OperationId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub(crate) struct TracedOperation {
    pub operation: Operation,
    /// In the ids of the epoch in which the operation begins.
    pub operands: Box<[NodeId]>,
    /// They include the steps of the operations that it holds.
    pub steps: Range<StepId>,
    /// In the ids of the epoch in which it ends. `None` if it is abandoned or the trace stops first.
    pub result: Option<NodeId>,
    pub(super) holder: Option<OperationId>,
    /// The number of announced operations that it is inside.
    pub(super) depth: u32,
    /// The rows of the unique table when it began, terminals included.
    pub(super) rows: u32,
    pub(super) holds_operations: bool,
    pub(super) was_abandoned: bool,
    pub(super) outermost_call: Option<Subproblem>,
    pub(super) result_label: Option<Label>,
    pub(super) operand_labels: Box<[Option<Label>]>,
    /// For each operand that is shown under the ids of its given rows, its index and those ids.
    pub(super) given_ids: Box<[(usize, GivenIds)]>,
    pub(super) formulas: Option<Box<Formulas>>,
    pub(super) unreduced: Option<Box<UnreducedLog>>,
    pub(super) pair_bound: OnceLock<u64>,
}

/// The formulas of a construction, and the names of the functions in them.
#[derive(Debug)]
pub(super) struct Formulas {
    pub terms: Terms,
    pub labels: FxHashMap<NodeId, Label>,
}

impl TracedOperation {
    pub(crate) fn holds_operations(&self) -> bool {
        self.holds_operations
    }

    /// Whether it ran out of room. It then begins again as another operation.
    pub(crate) fn was_abandoned(&self) -> bool {
        self.was_abandoned
    }

    /// Whether it makes calls itself, and not only through the operations that it holds.
    pub(crate) fn is_recursive(&self) -> bool {
        self.outermost_call.is_some()
    }

    pub(crate) fn has_cache(&self) -> bool {
        self.outermost_call.is_some_and(Subproblem::is_cached)
    }

    pub(crate) fn operand_label(&self, index: usize) -> Option<&Label> {
        self.operand_labels[index].as_ref()
    }

    /// The ids that an operand's nodes were given, where those are not the unique table's.
    pub(crate) fn given_ids(&self, index: usize) -> Option<&GivenIds> {
        self.given_ids.iter().find(|(operand, _)| *operand == index).map(|(_, ids)| ids)
    }

    pub(crate) fn has_given_ids(&self) -> bool {
        !self.given_ids.is_empty()
    }

    pub(crate) fn result_label(&self) -> Option<&Label> {
        self.result_label.as_ref()
    }

    pub(crate) fn terms(&self) -> Option<&Terms> {
        self.formulas.as_ref().map(|formulas| &formulas.terms)
    }

    /// The label of a function that a construction's formula was given.
    pub(crate) fn given_label(&self, id: NodeId) -> Option<&Label> {
        self.formulas.as_ref()?.labels.get(&id)
    }
}
