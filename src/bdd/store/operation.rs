//! The list of the algorithms that can be watched.

use std::sync::Arc;

use super::findings::Review;
use super::given::GivenDiagram;
use super::node::{Level, Literal, VarId};
use super::operator::Operator;
use super::system_operation::SystemOperation;
use super::terms::TermId;
use super::weights::{Goal, VarWeights};

/// One run of one algorithm, with those of its arguments that are not functions.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Operation {
    AllSat,
    AnySat,
    Apply(Operator),
    /// Its operands are the three arguments of the if-then-else that stands for the connective.
    AsIte(Connective),
    Build(TermId),
    /// What is wanted, and of how many operands.
    Cardinality(Cardinality, usize),
    /// The operands are the function and the care set.
    Care(CareMethod),
    /// The replaced variables. Their functions are the operands after the first.
    Compose(Box<VarList>),
    /// The literals from the top level down.
    Conjunction(Box<[Literal]>),
    /// The variables that are counted.
    CountOver(Box<VarList>),
    /// The care set, if there is one, is the second operand.
    Cover,
    Decompose(TermId),
    Difference(VarId),
    Eliminate(Literal),
    Evaluate,
    Forced,
    Given(Arc<GivenDiagram>),
    Influence(VarId),
    Ite,
    LabelGiven(Arc<GivenDiagram>),
    Measure(Measure),
    /// The variables from the top level down.
    Minterms(Box<[VarId]>),
    Not,
    Optimize(Goal, VarWeights),
    /// The relational product, with its quantified variables.
    Product(Box<VarList>),
    Quantify(Quantifier, Box<VarList>),
    Reduce(TermId),
    ReduceGiven(Arc<GivenDiagram>),
    /// Each variable with the one that takes its place.
    Rename(Box<[(VarId, VarId)]>),
    Renumber(Renumbering),
    Restrict(Box<[Literal]>),
    /// The operands are the function of the reviewed diagram, and the right one.
    Review(Arc<Review>),
    /// The shared size of the operands at the start.
    Sift(usize),
    /// The upper of the two levels.
    Swap(Level),
    System(SystemOperation),
    Variable(VarId),
}

impl Operation {
    /// Whether a step of its own opens the operation. One that has none starts with its first part.
    pub(crate) fn is_announced(&self) -> bool {
        use SystemOperation::{Comparison, CountStates, Verdict};
        !matches!(
            self,
            Operation::Variable(_)
                | Operation::Difference(_)
                | Operation::Influence(_)
                | Operation::System(Comparison(_) | CountStates | Verdict)
        )
    }
}

/// How many of some functions must be true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cardinality {
    AtLeast(usize),
    AtMost(usize),
    Exactly(usize),
}

/// A way to simplify a function outside a care set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CareMethod {
    Constrain,
    /// Coudert and Madre's restrict.
    Simplify,
}

/// A way to make a function from others in a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    Not,
    Binary(Operator),
    Ite,
}

/// Why the nodes got new ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Renumbering {
    Collection,
    Reordering,
}

/// Variables in the sequence in which the user listed them, with a quick test for membership.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct VarList {
    listed: Box<[VarId]>,
    sorted: Box<[VarId]>,
}

impl VarList {
    pub(crate) fn new(vars: impl IntoIterator<Item = VarId>) -> Box<VarList> {
        let listed: Box<[VarId]> = vars.into_iter().collect();
        let mut sorted = listed.clone();
        sorted.sort_unstable();
        Box::new(VarList { listed, sorted })
    }

    pub(crate) fn listed(&self) -> &[VarId] {
        &self.listed
    }

    pub(crate) fn contains(&self, var: VarId) -> bool {
        self.sorted.binary_search(&var).is_ok()
    }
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
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Measure {
    Probability,
    /// With these chances that a variable is 1, in place of ½.
    ProbabilityWith(VarWeights),
    Models,
    /// Over these variables, which include all that the function tests.
    ModelsOver(Box<VarList>),
}
