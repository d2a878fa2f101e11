//! The built-ins that ask something about a function.
//!
//! `Manager::measure` only shows its pass to an observer that is watching. It stands outside
//! `answer` so that a plain count or probability inside a larger formula is traced too.

use rustc_hash::FxHashMap;

use super::{Computed, Invocation};
use crate::bdd::{Goal, Measure, Observer, Silent, Subgraph, VarWeights};
use crate::script::answer::{CubeList, ListKind, SomeValues};
use crate::script::program::BuiltInCall;
use crate::script::value::{Cause, Value};

fn weights(call: &BuiltInCall) -> VarWeights {
    VarWeights::new(call.vars.iter().copied().zip(call.numbers.iter().copied()))
}

pub(super) fn count(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    if call.arguments.has_clause {
        return call.answer(f, |call, f| {
            Ok(call.manager.count_over_observed(f, &call.arguments.vars, call.observer)?)
        });
    }
    call.manager.measure(Measure::Models, &f, call.observer);
    call.answer(f, |call, f| Ok(call.manager.model_count(f)))
}

pub(super) fn probability(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    if call.arguments.vars.is_empty() {
        call.manager.measure(Measure::Probability, &f, call.observer);
        return call.answer(f, |call, f| Ok(call.manager.probability(f)));
    }
    call.answer(f, |call, f| {
        let chances = weights(call.arguments);
        call.manager.measure(Measure::ProbabilityWith(chances.clone()), f, call.observer);
        Ok(Subgraph::new(call.manager.graph(), f.id()).probability_with(&chances, &mut Silent))
    })
}

pub(super) fn any_sat(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    call.answer(f, |call, f| {
        let literals = call.manager.any_sat_observed(f, call.observer);
        Ok(SomeValues { literals, if_empty: "any assignment" })
    })
}

pub(super) fn all_sat(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    call.answer(f, |call, f| {
        Ok(CubeList::new(ListKind::Paths, call.manager.all_sat_observed(f, call.observer)))
    })
}

pub(super) fn cover(mut call: Invocation<impl Observer>) -> Computed {
    let (f, care) = (call.function(), call.values.next().map(Value::into_function));
    call.answer(f, |call, f| {
        let cubes = call.manager.cover_observed(f, care.as_ref(), call.observer)?;
        Ok(CubeList::new(ListKind::Cover, cubes))
    })
}

pub(super) fn forced(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    call.answer(f, |call, f| {
        let literals = call.manager.forced_observed(f, call.observer);
        Ok(SomeValues { literals, if_empty: "none is forced" })
    })
}

pub(super) fn maximize(call: Invocation<impl Observer>) -> Computed {
    optimize(Goal::Maximize, call)
}

pub(super) fn minimize(call: Invocation<impl Observer>) -> Computed {
    optimize(Goal::Minimize, call)
}

fn optimize(goal: Goal, mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    call.answer(f, |call, f| {
        Ok(call.manager.optimize(goal, f, &weights(call.arguments), call.observer))
    })
}

pub(super) fn influence(mut call: Invocation<impl Observer>) -> Computed {
    let (f, var) = (call.function(), call.arguments.vars[0]);
    let difference = call.manager.influence_observed(&f, var, call.observer)?;
    call.answer(difference, |call, difference| Ok(call.manager.probability(difference)))
}

pub(super) fn eval(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    let input: FxHashMap<_, _> = call.arguments.literals().into_iter().collect();
    let walked = call.manager.evaluate_observed(&f, |var| input.get(&var).copied(), call.observer);
    let value = walked.map_err(Cause::Unassigned)?;
    let constant = call.manager.constant(value);
    call.answer(constant, |_, _| Ok(value))
}
