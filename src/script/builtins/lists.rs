//! The built-ins that take a list of any number of formulas.

use super::{Computed, Invocation};
use crate::bdd::{Bdd, Cardinality, Observer, Operator};
use crate::script::program::{BuiltInCall, Expr, Program};
use crate::script::remark::Span;
use crate::script::value::Value;

pub(super) fn and(_: &mut Program, call: BuiltInCall, _: &Span) -> Expr {
    Expr::chain(Operator::AND, call.formulas)
}

pub(super) fn or(_: &mut Program, call: BuiltInCall, _: &Span) -> Expr {
    Expr::chain(Operator::OR, call.formulas)
}

pub(super) fn xor(_: &mut Program, call: BuiltInCall, _: &Span) -> Expr {
    Expr::chain(Operator::XOR, call.formulas)
}

pub(super) fn at_least(call: Invocation<impl Observer>) -> Computed {
    cardinality(Cardinality::AtLeast, call)
}

pub(super) fn at_most(call: Invocation<impl Observer>) -> Computed {
    cardinality(Cardinality::AtMost, call)
}

pub(super) fn exactly(call: Invocation<impl Observer>) -> Computed {
    cardinality(Cardinality::Exactly, call)
}

fn cardinality(form: fn(usize) -> Cardinality, call: Invocation<impl Observer>) -> Computed {
    let wanted = form(call.arguments.numbers[0] as usize);
    let operands: Vec<Bdd> = call.values.map(Value::into_function).collect();
    Ok(call.manager.cardinality(wanted, &operands, call.observer)?.into())
}
