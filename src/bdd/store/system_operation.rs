//! What an observer is told about the operations on a transition system.

use super::control::{Control, Progress};
use super::operation::Quantifier;

/// An operation on sets of states. All but the comparisons and walks consist of other operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SystemOperation {
    Image,
    Preimage,
    /// `AX`: the states that have no successor outside the operand.
    AllSuccessors,
    Fixpoint(FixpointKind),
    /// One round of a fixpoint, counted from 1.
    Iteration(FixpointKind, u64, IterationId),
    /// The test that ends an iteration. Its operands are the set so far and what has changed.
    Comparison(FixpointKind),
    CountStates,
    /// The test of a `check`. Its operands are the states that satisfy the property, the initial
    /// states, and those initial states that fail.
    Verdict,
    /// A walk along a counterexample. Its operand is the condition that the path is about.
    Counterexample,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FixpointKind {
    Reach,
    /// `EF` or `AF`.
    Finally(Quantifier),
    /// `EG` or `AG`.
    Globally(Quantifier),
    /// `E[p U q]` or `A[p U q]`.
    Until(Quantifier),
    /// `mu`
    Least,
    /// `nu`
    Greatest,
}

impl FixpointKind {
    /// Whether the set starts with every state and loses some in each iteration.
    pub(crate) fn shrinks(self) -> bool {
        matches!(self, FixpointKind::Globally(_) | FixpointKind::Greatest)
    }
}

/// Numbers the iterations of all the fixpoints of one run as they begin, nested ones included.
/// Running the same line again gives the same numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct IterationId(pub u64);

/// The part that a function plays in an operation on a transition system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetRole {
    Initial,
    Reached,
    /// The current approximation of any fixpoint but `reach`.
    Iterate,
    Added,
    Removed,
    Successors,
    Predecessors,
    /// The result of `AX`.
    Confined,
    /// The states outside a set.
    Complement,
    /// A set that is written over the twins.
    Primed,
    /// A conjunction on its way to another set.
    Partial,
    Failing,
    Relation,
    /// One cluster of a partitioned relation, counted from 1.
    Part(u32),
}

impl Control {
    /// Reports the iteration that a fixpoint is in, or 0 when it has ended. Their total is unknown.
    pub(crate) fn report_iteration(&self, number: u64) {
        self.report(number as usize, 0);
    }
}

impl Progress {
    /// The iteration of the fixpoint that is running, if one is.
    pub(crate) fn iteration(self) -> Option<usize> {
        (self.total == 0 && self.done > 0).then_some(self.done)
    }
}
