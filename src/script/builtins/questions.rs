//! The built-ins that ask something about a function.
//!
//! `Manager::measure` only shows its pass to an observer that is watching. It stands outside
//! `answer` so that a question inside a larger formula is traced too.

use rustc_hash::FxHashMap;

use super::{Computed, Invocation};
use crate::bdd::{Measure, Observer};
use crate::script::value::{Answer, Cause};

pub(super) fn count(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    call.manager.measure(Measure::Models, &f, call.observer);
    call.answer(f, |call, f| Ok(Answer::Count(call.manager.model_count(f))))
}

pub(super) fn probability(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    call.manager.measure(Measure::Probability, &f, call.observer);
    call.answer(f, |call, f| Ok(Answer::Probability(call.manager.probability(f))))
}

pub(super) fn influence(mut call: Invocation<impl Observer>) -> Computed {
    let (f, var) = (call.function(), call.arguments.vars[0]);
    let difference = call.manager.influence_observed(&f, var, call.observer)?;
    call.answer(difference, |call, difference| {
        Ok(Answer::Influence(var, call.manager.probability(difference)))
    })
}

pub(super) fn eval(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    let input: FxHashMap<_, _> = call.arguments.literals().into_iter().collect();
    let walked = call.manager.evaluate_observed(&f, |var| input.get(&var).copied(), call.observer);
    let value = walked.map_err(Cause::Unassigned)?;
    let constant = call.manager.constant(value);
    call.answer(constant, |_, _| Ok(Answer::Truth(value)))
}
