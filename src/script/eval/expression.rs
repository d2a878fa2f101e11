//! One expression, from the bottom up.

use rustc_hash::FxHashMap;

use super::{Evaluator, Failure};
use crate::bdd::{Bdd, Label, Observer, Operator, Silent, Stop};
use crate::limits::with_stack;
use crate::script::builtins::{BuiltInBody, Invocation};
use crate::script::program::{BuiltInCall, Expr, ExprId, Program};
use crate::script::remark::Span;
use crate::script::scope::Scope;
use crate::script::value::{Cause, Value};
use crate::system::Interruption;

/// A chain of up to this many operands is combined from the left, as in a hand trace. A longer
/// one is combined in whatever sequence is fastest.
const LONGEST_FOLD: usize = 24;

/// A failure on its way up, which may not have its place in the text yet.
pub(super) enum ExprFailure {
    InOperand(Failure),
    Here(Cause),
}

impl ExprFailure {
    /// The failure with its place, which is `span` unless it lies in an operand.
    pub(super) fn at(self, span: Span, scope: Scope) -> Failure {
        match self {
            ExprFailure::InOperand(failure) => failure,
            ExprFailure::Here(cause) => Failure { span, scope, cause },
        }
    }

    pub(super) fn stop(&self) -> Option<Stop> {
        let (ExprFailure::InOperand(Failure { cause, .. }) | ExprFailure::Here(cause)) = self;
        cause.stop()
    }
}

impl From<Interruption> for ExprFailure {
    fn from(interruption: Interruption) -> ExprFailure {
        ExprFailure::Here(interruption.into())
    }
}

impl From<Failure> for ExprFailure {
    fn from(failure: Failure) -> ExprFailure {
        ExprFailure::InOperand(failure)
    }
}

impl From<Stop> for ExprFailure {
    fn from(stop: Stop) -> ExprFailure {
        ExprFailure::Here(stop.into())
    }
}

impl Evaluator<'_> {
    /// Evaluates an expression, and tells the observer which text its function stands for.
    pub(super) fn value(
        &mut self,
        id: ExprId,
        observer: &mut impl Observer,
    ) -> Result<Value, Failure> {
        let (span, scope) = (self.program.span(id), self.program.scope_of(id));
        match with_stack(|| self.compute(id, observer)) {
            Ok(value) => {
                let label = Label::Span(span, scope.0);
                let label = match observer.style().and_then(|_| self.program.given_rows(id)) {
                    Some(diagram) => Label::Given(Box::new(label), diagram.clone()),
                    None => label,
                };
                observer.label(value.function().id(), label);
                Ok(value)
            }
            Err(failure) => Err(failure.at(span, scope)),
        }
    }

    pub(super) fn function(
        &mut self,
        id: ExprId,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Failure> {
        self.value(id, observer).map(Value::into_function)
    }

    fn functions(
        &mut self,
        ids: &[ExprId],
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Failure> {
        ids.iter().map(|&id| self.function(id, observer)).collect()
    }

    fn compute(&mut self, id: ExprId, observer: &mut impl Observer) -> Result<Value, ExprFailure> {
        let function = match self.program.expr(id) {
            Expr::Defined(line) => return Ok(self.definition(*line)),
            Expr::Call(call) => return self.call(id, call, observer),
            Expr::System(form, operands) => return self.system_form(id, *form, operands, observer),
            Expr::Constant(value) => self.manager.constant(*value),
            Expr::Var(var) => self.manager.variable(*var, observer)?,
            Expr::Signal { load, wire } => self.wires(*load, &[*wire], &mut Silent)?.remove(0),
            Expr::Not(operand) => {
                let f = self.function(*operand, observer)?;
                self.manager.not_observed(&f, observer)?
            }
            Expr::Binary(op, left, right) => self.fold(id, *op, &[*left, *right], observer)?,
            Expr::Chain(op, operands) => match flattened(self.program, *op, id) {
                all if all.len() <= LONGEST_FOLD => self.fold(id, *op, operands, observer)?,
                all => {
                    let operands = self.functions(&all, observer)?;
                    self.manager.combine(*op, operands, observer)?
                }
            },
            Expr::Ite(operands) => {
                let operands = self.functions(operands, observer)?;
                self.manager.ite_observed([0, 1, 2].map(|at| &operands[at]), observer)?
            }
            Expr::Nodes(diagram) => self.manager.enter_given(diagram, observer)?,
            Expr::Minterms { vars, rows } => self.manager.minterms(vars, rows, observer)?,
        };
        Ok(function.into())
    }

    fn fold(
        &mut self,
        chain: ExprId,
        op: Operator,
        operands: &[ExprId],
        observer: &mut impl Observer,
    ) -> Result<Bdd, ExprFailure> {
        let mut result = self.function(operands[0], observer)?;
        for (at, &operand) in operands.iter().enumerate().skip(1) {
            if at > 1 {
                observer.label(result.id(), self.partial_label(chain, &operands[..at]));
            }
            let next = self.function(operand, observer)?;
            result = self.manager.apply_observed(op, &result, &next, observer)?;
        }
        Ok(result)
    }

    /// The name of what the first operands of a chain give.
    fn partial_label(&self, chain: ExprId, joined: &[ExprId]) -> Label {
        let (program, last) = (self.program, joined[joined.len() - 1]);
        let scope = program.scope_of(chain);
        // The operands of a loop or a range share one text, so no stretch of it names some of them.
        match joined.array_windows().all(|&[a, b]| program.span(a).end <= program.span(b).start) {
            true => Label::Span(program.span(chain).start..program.span(last).end, scope.0),
            false => Label::FirstOperands(joined.len()),
        }
    }

    fn call<O: Observer>(
        &mut self,
        id: ExprId,
        arguments: &BuiltInCall,
        observer: &mut O,
    ) -> Result<Value, ExprFailure> {
        let row = arguments.built_in.row_for::<O>();
        let (BuiltInBody::Runs(run) | BuiltInBody::Asks(run)) = row.body else {
            unreachable!("elaboration expands `{}`", row.name)
        };
        let (term, formulas) = arguments.formulas.split_at(usize::from(row.takes_term()));
        let term_parts = self.term_parts(term, observer)?;
        let values = formulas.iter().map(|&formula| self.value(formula, observer));
        let values = values.collect::<Result<Vec<_>, _>>()?.into_iter();
        let (manager, program, is_asked) =
            (&mut *self.manager, self.program, self.asked.contains(&id));
        run(Invocation { manager, observer, program, arguments, values, term_parts, is_asked })
            .map_err(ExprFailure::Here)
    }

    /// Evaluates, from left to right, each part of a term that is not plain logic.
    fn term_parts(
        &mut self,
        term: &[ExprId],
        observer: &mut impl Observer,
    ) -> Result<FxHashMap<ExprId, Value>, Failure> {
        let (mut parts, mut pending) = (FxHashMap::default(), term.to_vec());
        while let Some(id) = pending.pop() {
            match self.program.expr(id).plain_operands() {
                Some(operands) => pending.extend(operands.into_iter().rev()),
                None => drop(parts.insert(id, self.value(id, observer)?)),
            }
        }
        Ok(parts)
    }
}

/// The operands of a chain. An operand that is itself a chain of `op`, in brackets, is replaced by
/// its own operands.
fn flattened(program: &Program, op: Operator, chain: ExprId) -> Vec<ExprId> {
    let (mut all, mut pending) = (Vec::new(), vec![chain]);
    while let Some(id) = pending.pop() {
        match program.expr(id) {
            Expr::Chain(inner, operands) if *inner == op => pending.extend(operands.iter().rev()),
            _ => all.push(id),
        }
    }
    all
}
