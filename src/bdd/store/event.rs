//! The steps that an algorithm reports.

use super::node::{Branch, Level, Node, NodeId, VarId};
use super::operator::Operator;
use super::terms::TermId;

/// One step. A log holds millions of these, so none may be larger than a [`Call`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// Reported through `Observer::call`.
    Call(Call),
    CacheHit(NodeId),
    Base(NodeId, BaseCase),
    Return(NodeId),
    Mk(Mk),
    /// This branch falsifies a literal, so it is 0 without a call.
    Pruned(Level, Branch),
    /// A pass writes a value on this node. The value is the step's detail.
    Value(NodeId),
    /// A walk leaves this node by this edge.
    Walk(NodeId, Branch),
    /// Any other step, with the node and the variable that it is about. Its detail says the rest.
    Note {
        node: Option<NodeId>,
        var: Option<VarId>,
    },
    Edit(Edit),
    Swap(SwapStep),
}

/// One call of a recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Call {
    pub subproblem: Subproblem,
    pub role: CallRole,
    /// The level that it splits on, or [`Level::TERMINAL`] if no variable is left.
    pub level: Level,
}

/// What a call is to the call that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CallRole {
    Outermost,
    /// It gives this child of the caller's result.
    Side(Branch),
    /// Only this branch matters, so it gives the caller's whole result.
    Selected(Branch),
    /// It follows no branch, like the apply that joins two finished cofactors.
    Join,
}

impl CallRole {
    pub(crate) const LOW: CallRole = CallRole::Side(Branch::Low);
    pub(crate) const HIGH: CallRole = CallRole::Side(Branch::High);

    /// The branch of the caller that the call follows.
    pub(crate) fn branch(self) -> Option<Branch> {
        match self {
            CallRole::Side(branch) | CallRole::Selected(branch) => Some(branch),
            CallRole::Outermost | CallRole::Join => None,
        }
    }
}

/// The arguments of a call, which are also its key in the cache.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Subproblem {
    Apply(Operator, NodeId, NodeId),
    Not(NodeId),
    Ite([NodeId; 3]),
    /// The running operation's own recursion, on one node or two. The result depends on the
    /// operation's other arguments, so the cache keeps it only until the operation ends.
    Own(NodeId, Option<NodeId>),
    /// A construction that has dealt with `depth` variables. What `part` means is its own affair.
    Expand {
        depth: u32,
        part: u32,
    },
}

impl Subproblem {
    /// The nodes among the arguments.
    #[inline]
    pub(crate) fn nodes(self) -> impl Iterator<Item = NodeId> {
        let (nodes, count) = match self {
            Subproblem::Ite(nodes) => (nodes, 3),
            Subproblem::Apply(_, u, v) | Subproblem::Own(u, Some(v)) => ([u, v, v], 2),
            Subproblem::Not(u) | Subproblem::Own(u, None) => ([u; 3], 1),
            Subproblem::Expand { .. } => ([NodeId::FALSE; 3], 0),
        };
        nodes.into_iter().take(count)
    }

    /// Constructions never meet the same call twice, so they keep no cache.
    pub(crate) fn is_cached(self) -> bool {
        !matches!(self, Subproblem::Expand { .. })
    }
}

/// Why a call needed no recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BaseCase {
    /// Nothing is left to split on.
    Terminal,
    /// An identity such as `0 & f = 0`.
    Shortcut,
    /// A terminal case that is tested before the cache, and is never stored in it.
    Immediate,
    /// The node lies below every variable that the operation changes.
    Untouched,
    /// A conjunction has a variable with both signs.
    Contradiction,
}

/// What `mk` did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Redundant,
    Found,
    New,
}

/// One request to the unique table, and its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mk {
    pub node: Node,
    pub id: NodeId,
    pub outcome: Outcome,
}

/// A step on an unreduced diagram. The ids are that diagram's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// A node leaves the queue and its formula is split into two residuals.
    Take {
        id: NodeId,
        low: TermId,
        high: TermId,
    },
    /// An edge leads to a new node, one level down, which joins the queue.
    Grow {
        parent: NodeId,
        branch: Branch,
        id: NodeId,
        term: TermId,
    },
    /// An edge leads to a terminal, or to the node that already has this residual (type I).
    Link {
        parent: NodeId,
        branch: Branch,
        id: NodeId,
    },
    /// A test with equal residuals gives way to the node for that residual (type S).
    Sink {
        gone: NodeId,
        id: NodeId,
        term: TermId,
        is_new: bool,
    },
    /// All leaves with this value become one.
    MergeLeaves(bool),
    Merge {
        gone: NodeId,
        kept: NodeId,
    },
    Bypass {
        gone: NodeId,
        child: NodeId,
    },
    Visit(NodeId),
    Redirect {
        parent: NodeId,
        branch: Branch,
        from: NodeId,
        to: NodeId,
    },
    Reroot {
        from: NodeId,
        to: NodeId,
    },
    Delete(NodeId),
    /// The `Mk` that follows enters this node in the unique table.
    Enter(NodeId),
}

/// A step in exchanging an upper variable x with the variable y below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SwapStep {
    /// This x node has no y child, so it only moves down.
    Keep(NodeId),
    /// This x node has a y child, so it is about to be rewritten.
    Split(NodeId),
    /// The x node that is to be one child of the node being rewritten.
    Child { branch: Branch, low: NodeId, high: NodeId, id: NodeId, outcome: Outcome },
    /// The node keeps its id and its function, and now tests y.
    Rewrite { id: NodeId, low: NodeId, high: NodeId },
    /// This y node has lost its last parent.
    Die(NodeId),
}

/// The detail of a step of sifting: where a variable stands, and the shared size there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SiftStep {
    pub phase: SiftPhase,
    pub var: VarId,
    pub level: Level,
    pub size: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SiftPhase {
    Pick,
    Move,
    Settle,
}
