//! One file for each algorithm, and the list of them.

mod allsat;
mod anysat;
mod apply;
mod as_ite;
mod build;
mod cardinality;
mod care;
mod check;
mod compose;
mod conjunction;
mod count;
mod count_over;
mod cover;
mod decompose;
mod difference;
mod eliminate;
mod evaluate;
mod fixpoint;
mod forced;
mod given;
mod image;
mod influence;
mod ite;
mod label;
mod minterms;
mod not;
mod optimize;
mod probability;
mod product;
mod quantify;
mod reduce;
mod reduce_given;
mod rename;
mod renumber;
mod restrict;
mod review;
mod sift;
mod swap;
mod swap_picture;
mod variable;

use super::explanation::Explanation;
use crate::bdd::{Measure, Operation, Subproblem, SystemOperation};
use crate::trace::TracedOperation;

pub(super) fn explanation_of(traced: &TracedOperation) -> Box<dyn Explanation + '_> {
    match &traced.operation {
        Operation::AllSat => Box::new(allsat::AllSat),
        Operation::AnySat => Box::new(anysat::AnySat),
        Operation::Apply(op) => Box::new(apply::Apply(*op)),
        Operation::AsIte(connective) => Box::new(as_ite::OperatorAsIte(*connective)),
        Operation::Build(term) => Box::new(build::Build(*term)),
        Operation::Cardinality(wanted, count) => Box::new(cardinality::Tally(*wanted, *count)),
        Operation::Care(method) => Box::new(care::WithinCareSet(*method)),
        Operation::Compose(vars) => Box::new(compose::Compose(vars)),
        Operation::Conjunction(literals) => Box::new(conjunction::BuildConjunction(literals)),
        Operation::CountOver(vars) => Box::new(count_over::CountOver(vars)),
        Operation::Cover => Box::new(cover::Cover),
        Operation::Decompose(term) => Box::new(decompose::Decompose(*term)),
        Operation::Difference(var) => Box::new(difference::BooleanDifference(*var)),
        Operation::Eliminate(literal) => Box::new(eliminate::Eliminate(*literal)),
        Operation::Evaluate => Box::new(evaluate::Evaluate),
        Operation::Forced => Box::new(forced::ForcedValues),
        Operation::Given(diagram) => Box::new(given::EnterRows(diagram)),
        Operation::Influence(var) => Box::new(influence::InfluenceOf(*var)),
        Operation::Ite => Box::new(ite::IfThenElse),
        Operation::LabelGiven(diagram) => Box::new(label::LabelRows(diagram)),
        Operation::Measure(Measure::Models) => Box::new(count::CountModels(None)),
        Operation::Measure(Measure::ModelsOver(vars)) => Box::new(count::CountModels(Some(vars))),
        Operation::Measure(Measure::Probability) => Box::new(probability::Probability(None)),
        Operation::Measure(Measure::ProbabilityWith(chances)) => {
            Box::new(probability::Probability(Some(chances)))
        }
        Operation::Minterms(vars) => Box::new(minterms::FromMinterms(vars)),
        Operation::Not => Box::new(not::Negate),
        Operation::Optimize(goal, weights) => Box::new(optimize::Optimize(*goal, weights)),
        Operation::Product(vars) => Box::new(product::RelationalProduct(vars)),
        Operation::Quantify(quantifier, vars) => Box::new(quantify::Quantify(*quantifier, vars)),
        Operation::Reduce(term) => Box::new(reduce::Reduce(*term)),
        Operation::ReduceGiven(diagram) => Box::new(reduce_given::ReduceRows(diagram)),
        Operation::Rename(pairs) => Box::new(rename::RenameVariables(pairs)),
        Operation::Renumber(cause) => Box::new(renumber::Renumber(*cause)),
        Operation::Restrict(values) => Box::new(restrict::Restrict(values)),
        Operation::Review(review) => Box::new(review::MarkDiagram(review)),
        Operation::Sift(size) => Box::new(sift::SiftVariables(*size)),
        Operation::Swap(upper) => Box::new(swap::SwapLevels(*upper)),
        Operation::System(operation) => explanation_on_system(*operation),
        Operation::Variable(var) => Box::new(variable::MakeVariable(*var)),
    }
}

fn explanation_on_system(part: SystemOperation) -> Box<dyn Explanation> {
    match part {
        SystemOperation::Image => Box::new(image::ImageOfSet),
        SystemOperation::Preimage => Box::new(image::PreimageOfSet),
        SystemOperation::AllSuccessors => Box::new(image::AllSuccessors),
        SystemOperation::Fixpoint(kind)
        | SystemOperation::Iteration(kind, ..)
        | SystemOperation::Comparison(kind) => Box::new(fixpoint::FixpointLoop { kind, part }),
        SystemOperation::CountStates => Box::new(check::CountStates),
        SystemOperation::Verdict => Box::new(check::CheckVerdict),
        SystemOperation::Counterexample => Box::new(check::CounterexampleWalk),
    }
}

/// Any recursion may call apply, ite and not, and those calls keep their own explanations.
pub(super) fn explanation_of_call(
    traced: &TracedOperation,
    subproblem: Subproblem,
) -> Box<dyn Explanation + '_> {
    match subproblem {
        Subproblem::Apply(op, ..) => Box::new(apply::Apply(op)),
        Subproblem::Ite(_) if matches!(traced.operation, Operation::AsIte(_)) => {
            explanation_of(traced)
        }
        Subproblem::Ite(_) => Box::new(ite::IfThenElse),
        Subproblem::Not(_) => Box::new(not::Negate),
        Subproblem::Own(..) | Subproblem::Expand { .. } => explanation_of(traced),
    }
}
