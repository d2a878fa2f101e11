//! What an algorithm reports as it runs, and to whom.

use std::ops::Range;

use crate::bdd::{
    Branch, Level, Literal, Node, NodeId, Number, Operator, TermId, Terms, UnreducedDiagram, VarId,
    Wire,
};

/// How a watched recursion runs. An unwatched one always has the cache and the short cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Style {
    pub cache: bool,
    pub shortcuts: bool,
}

impl Default for Style {
    fn default() -> Self {
        Style { cache: true, shortcuts: false }
    }
}

/// Hears every step of a run. Each algorithm is written once, against this trait.
pub(crate) trait Observer {
    /// `None` once no more steps are wanted, which lets the run take every short cut.
    fn style(&self) -> Option<Style> {
        None
    }

    /// An operation starts, with `table` as the unique table so far.
    fn begin(&mut self, _table: &[Node], _operation: impl FnOnce() -> Operation) {}

    fn step(&mut self, _event: Event) {}

    /// The operation that began last has finished.
    fn end(&mut self, _result: NodeId) {}

    /// From here on, `id` is known to the user as `label`.
    fn label(&mut self, _id: NodeId, _label: Label) {}

    /// The scratch graph on which the following [`Edit`]s work.
    fn draft(&mut self, _draft: &UnreducedDiagram) {}

    /// The formulas that the current operation's steps refer to.
    fn terms(&mut self, _terms: Terms) {}

    /// The number that the next [`Event::Value`] writes on its node.
    fn number(&mut self, _number: impl FnOnce() -> Number) {}

    /// Ids are about to change, so later steps would not match the earlier ones.
    fn renumbering(&mut self) {}
}

/// The observer that compiles to nothing.
pub(crate) struct Silent;

impl Observer for Silent {}

/// Where a function came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    /// A stretch of the source.
    Span(Range<usize>),
    Wire(Wire),
    /// The operand of the operation that gave it, with one variable fixed.
    Cofactor(Literal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantifier {
    Exists,
    Forall,
}

impl Quantifier {
    /// The operator that joins the two cofactors.
    pub(crate) fn operator(self) -> Operator {
        match self {
            Quantifier::Exists => Operator::OR,
            Quantifier::Forall => Operator::AND,
        }
    }
}

/// What a bottom-up pass writes on each node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Probability,
    Models,
}

/// One run of one algorithm, with its arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Variable(VarId),
    Apply(Operator, NodeId, NodeId),
    Not(NodeId),
    Ite([NodeId; 3]),
    Restrict(NodeId, Box<[Literal]>),
    Quantify(Quantifier, NodeId, Box<[VarId]>),
    Compose(NodeId, Box<[(VarId, NodeId)]>),
    Build(TermId),
    /// The literals from the top level down.
    Conjunction(Box<[Literal]>),
    /// The variables from the top level down.
    Minterms(Box<[VarId]>),
    Decompose(TermId),
    Reduce(TermId),
    Eliminate(NodeId, Literal),
    Measure(Measure, NodeId),
    Evaluate(NodeId),
    /// The roots, and the upper of the two levels.
    Swap(Box<[NodeId]>, Level),
    /// The roots, and their shared size at the start.
    Sift(Box<[NodeId]>, usize),
}

/// The arguments of one recursive call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Call {
    Apply(Operator, NodeId, NodeId),
    Not(NodeId),
    Ite([NodeId; 3]),
    Restrict(NodeId),
    Quantify(NodeId),
    Compose(NodeId),
    /// The first `depth` variables have the bits of `row`, the top one most significant.
    Build {
        depth: u32,
        row: u32,
    },
    /// The literals from this index on.
    Conjunction(u32),
    /// This many listed rows agree with the values of the first `depth` variables.
    Minterms {
        depth: u32,
        rows: u32,
    },
}

/// Why a call needed no recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BaseCase {
    /// Nothing is left to split on.
    Terminal,
    /// An identity such as `0 & f = 0`.
    Shortcut,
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

/// One step. Every `Call` is closed by one `CacheHit`, `Base` or `Return`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Call(Call),
    CacheHit(NodeId),
    Base(NodeId, BaseCase),
    Return(NodeId),
    Mk(Mk),
    /// This branch falsifies a literal, so it is 0 without a call.
    Pruned(Level, Branch),
    Value(NodeId),
    Walk(NodeId, Branch),
    Edit(Edit),
    Swap(SwapStep),
    Sift(SiftStep),
}

/// A step on a [`UnreducedDiagram`]. The ids are the draft's own.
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

/// A step of sifting. Sizes are shared inner nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SiftStep {
    Pick { var: VarId, level: Level, size: u32 },
    Move { var: VarId, level: Level, size: u32 },
    Settle { var: VarId, level: Level, size: u32 },
}
