//! What a review finds in a given diagram.

use std::sync::Arc;

use super::given::GivenDiagram;
use super::node::{Branch, NodeId, VarId};

/// A given diagram, compared with the function that it should stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Review {
    pub diagram: Arc<GivenDiagram>,
    /// False if a flag or the user has chosen an order that the diagram does not follow.
    pub is_ordered: bool,
    /// From the bottom level up.
    pub needless: Vec<NeedlessNode>,
    /// `None` if the diagram has the right function.
    pub counterexample: Option<Counterexample>,
}

impl Review {
    /// Whether the diagram is the function's reduced ordered one.
    pub(crate) fn is_right(&self) -> bool {
        self.is_ordered && self.needless.is_empty() && self.counterexample.is_none()
    }
}

/// A node that reducing takes away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NeedlessNode {
    pub id: NodeId,
    pub var: VarId,
    pub rule: ReductionRule,
    /// The node or terminal that takes its place.
    pub kept: NodeId,
    /// Whether the rule applies only once the nodes below have been reduced.
    pub is_knock_on: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReductionRule {
    /// Both edges lead to the same place.
    Redundant,
    /// Another node has the same variable and the same children.
    Duplicate,
}

/// An input on which a given diagram has the wrong value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Counterexample {
    /// Indexed by `VarId`.
    pub input: Vec<bool>,
    /// The given diagram's value. The right one is its negation.
    pub value: bool,
    /// In the given diagram's ids.
    pub path: Vec<(NodeId, Branch)>,
    /// In the ids of the unique table.
    pub right_path: Vec<(NodeId, Branch)>,
    pub blame: Blame,
}

/// Where a counterexample's path goes wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blame {
    /// The first node or terminal on the path from which the diagram is wrong, whatever values the
    /// variables not yet tested have. The path gets there by its first `edges`.
    Node { id: NodeId, edges: usize },
    /// There is no such node, because the path never tests this variable, and it matters.
    Untested(VarId),
}

/// The detail of a step of a review.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReviewStep {
    Unordered,
    Needless(NeedlessNode),
    Reduced,
    Compared,
    /// The counterexample's path takes the edge with this index.
    Follow(usize),
    /// The right diagram is walked on the same input.
    FollowRight,
    Blame,
}
