//! The built-ins that make a function from other functions.

use super::{Computed, Invocation};
use crate::bdd::{CareMethod, Observer, Quantifier};
use crate::script::program::{BuiltInCall, Expr, Program};
use crate::script::remark::Span;
use crate::script::value::Value;

pub(super) fn ite(_: &mut Program, call: BuiltInCall, _: &Span) -> Expr {
    Expr::Ite([0, 1, 2].map(|at| call.formulas[at]))
}

pub(super) fn restrict(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    Ok(call.manager.restrict_observed(&f, &call.arguments.literals(), call.observer)?.into())
}

pub(super) fn eliminate(mut call: Invocation<impl Observer>) -> Computed {
    let mut f = call.function();
    for literal in call.arguments.literals() {
        f = call.manager.eliminate(&f, literal, call.observer)?;
    }
    Ok(f.into())
}

pub(super) fn diff(mut call: Invocation<impl Observer>) -> Computed {
    let f = call.function();
    Ok(call.manager.diff_observed(&f, call.arguments.vars[0], call.observer)?.into())
}

pub(super) fn exists(call: Invocation<impl Observer>) -> Computed {
    quantify(Quantifier::Exists, call)
}

pub(super) fn forall(call: Invocation<impl Observer>) -> Computed {
    quantify(Quantifier::Forall, call)
}

fn quantify(quantifier: Quantifier, mut call: Invocation<impl Observer>) -> Computed {
    let (f, vars) = (call.function(), &call.arguments.vars);
    Ok(call.manager.quantify_observed(quantifier, &f, vars, call.observer)?.into())
}

pub(super) fn compose(mut call: Invocation<impl Observer>) -> Computed {
    let (f, vars) = (call.function(), call.arguments.vars.iter().copied());
    let substitutions: Vec<_> = vars.zip(call.values.map(Value::into_function)).collect();
    Ok(call.manager.compose_observed(&f, &substitutions, call.observer)?.into())
}

pub(super) fn constrain(call: Invocation<impl Observer>) -> Computed {
    within_care_set(CareMethod::Constrain, call)
}

pub(super) fn simplify(call: Invocation<impl Observer>) -> Computed {
    within_care_set(CareMethod::Simplify, call)
}

fn within_care_set(method: CareMethod, mut call: Invocation<impl Observer>) -> Computed {
    let (f, care) = (call.function(), call.function());
    Ok(call.manager.within_care_set(method, &f, &care, call.observer)?.into())
}
