//! The built-ins that get from a formula to its diagram in another way than by apply.

use rustc_hash::FxHashMap;

use super::{Computed, Invocation};
use crate::bdd::{Graph, Observer, TermId, Terms};
use crate::limits::with_stack;
use crate::script::program::{BuiltInCall, Expr, ExprId, Program};
use crate::script::value::Value;

pub(super) fn build(call: Invocation<impl Observer>) -> Computed {
    let formula = formula(call.program, call.arguments, &call.term_parts);
    Ok(call.manager.build(formula, call.observer)?.into())
}

pub(super) fn decompose(call: Invocation<impl Observer>) -> Computed {
    let formula = formula(call.program, call.arguments, &call.term_parts);
    Ok(call.manager.decompose(formula, call.observer)?.into())
}

pub(super) fn reduce(call: Invocation<impl Observer>) -> Computed {
    let formula = formula(call.program, call.arguments, &call.term_parts);
    Ok(call.manager.reduce(formula, call.observer)?.into())
}

pub(super) fn conjunction(call: Invocation<impl Observer>) -> Computed {
    Ok(call.manager.conjunction(&call.arguments.literals(), call.observer)?.into())
}

/// The term of a call, in the form that the engine takes.
fn formula(
    program: &Program,
    call: &BuiltInCall,
    parts: &FxHashMap<ExprId, Value>,
) -> impl Fn(&mut Terms, Graph<'_>) -> TermId {
    move |terms, graph| TermBuilder { program, parts, graph, terms }.term(call.formulas[0])
}

/// Copies a formula into the engine's own terms.
struct TermBuilder<'a> {
    program: &'a Program,
    parts: &'a FxHashMap<ExprId, Value>,
    graph: Graph<'a>,
    terms: &'a mut Terms,
}

impl TermBuilder<'_> {
    fn term(&mut self, id: ExprId) -> TermId {
        let expr = self.program.expr(id);
        let operands = expr.plain_operands().unwrap_or_default();
        let operands: Vec<TermId> =
            with_stack(|| operands.into_iter().map(|operand| self.term(operand)).collect());
        match expr {
            Expr::Constant(value) => TermId::constant(*value),
            Expr::Var(var) => self.terms.var(self.graph.order.level(*var)),
            Expr::Not(_) => self.terms.not(operands[0]),
            Expr::Binary(op, ..) => self.terms.binary(*op, operands[0], operands[1]),
            Expr::Chain(op, _) => self.terms.chain(*op, &operands),
            Expr::Ite(_) => self.terms.ite([0, 1, 2].map(|at| operands[at])),
            _ => self.terms.node(self.graph, self.parts[&id].function().id()),
        }
    }
}
