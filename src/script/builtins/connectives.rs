//! Operators written as calls, as SymPy and PyEDA write them.

use super::{Computed, Invocation};
use crate::bdd::{Bdd, Observer, Operator};
use crate::script::program::{BuiltInCall, Expr, Program};
use crate::script::remark::Span;
use crate::script::value::Value;

pub(super) fn nand(program: &mut Program, call: BuiltInCall, span: &Span) -> Expr {
    negated([Operator::AND, Operator::NAND], program, call, span)
}

pub(super) fn nor(program: &mut Program, call: BuiltInCall, span: &Span) -> Expr {
    negated([Operator::OR, Operator::NOR], program, call, span)
}

pub(super) fn xnor(program: &mut Program, call: BuiltInCall, span: &Span) -> Expr {
    negated([Operator::XOR, Operator::IFF], program, call, span)
}

/// The negation of a chain. Two operands take one apply, as they do with the sign between them.
fn negated(
    [plain, negation]: [Operator; 2],
    program: &mut Program,
    call: BuiltInCall,
    span: &Span,
) -> Expr {
    match call.formulas[..] {
        [left, right] => Expr::Binary(negation, left, right),
        _ => Expr::Not(program.add(Expr::chain(plain, call.formulas), span.start..span.start)),
    }
}

pub(super) fn implies(_: &mut Program, call: BuiltInCall, _: &Span) -> Expr {
    Expr::Binary(Operator::IMPLIES, call.formulas[0], call.formulas[1])
}

pub(super) fn iff(_: &mut Program, call: BuiltInCall, _: &Span) -> Expr {
    Expr::Binary(Operator::IFF, call.formulas[0], call.formulas[1])
}

/// All are equal if each is equal to the next.
pub(super) fn equivalent(call: Invocation<impl Observer>) -> Computed {
    let operands: Vec<Bdd> = call.values.map(Value::into_function).collect();
    let mut all: Option<Bdd> = None;
    for [left, right] in operands.array_windows() {
        let equal = call.manager.apply_observed(Operator::IFF, left, right, call.observer)?;
        all = Some(match all {
            Some(all) => call.manager.apply_observed(Operator::AND, &all, &equal, call.observer)?,
            None => equal,
        });
    }
    Ok(all.unwrap_or_else(|| call.manager.constant(true)).into())
}
