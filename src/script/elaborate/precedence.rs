//! Grouping the operators between one pair of brackets, by shunting-yard.
//!
//! It keeps its own stacks, so a long run of `!` or `->` needs no recursion.

use super::doubt::Doubt;
use super::{Elaborator, Result};
use crate::bdd::{Operator, VarId};
use crate::limits::Limit;
use crate::script::program::{BuiltInCall, BuiltInId, Expr, ExprId, SystemForm};
use crate::script::remark::{ScriptError, Span};
use crate::script::syntax::Infix;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    /// Between `?` and `:`, which act as brackets.
    Enclosed,
    Quantifier,
    Conditional,
    Iff,
    Implies,
    Or,
    Xor,
    And,
    Not,
}

impl Infix {
    fn strength(self) -> Strength {
        match self {
            Infix::And | Infix::Nand => Strength::And,
            Infix::Xor | Infix::Xnor => Strength::Xor,
            Infix::Or | Infix::Nor => Strength::Or,
            Infix::Implies => Strength::Implies,
            Infix::Iff | Infix::Equal | Infix::Unequal => Strength::Iff,
        }
    }

    pub(super) fn expr(self, operands: Vec<ExprId>) -> Expr {
        let binary = |operator| Expr::Binary(operator, operands[0], operands[1]);
        match self {
            Infix::And => Expr::Chain(Operator::AND, operands),
            Infix::Or => Expr::Chain(Operator::OR, operands),
            Infix::Xor | Infix::Unequal => Expr::Chain(Operator::XOR, operands),
            Infix::Nand => binary(Operator::NAND),
            Infix::Nor => binary(Operator::NOR),
            Infix::Implies => binary(Operator::IMPLIES),
            Infix::Xnor | Infix::Iff | Infix::Equal => binary(Operator::IFF),
        }
    }

    /// Why `inner`, as an operand of `self` without brackets, could be grouped otherwise.
    fn doubt(self, inner: Infix) -> Option<Doubt> {
        use Infix::*;
        match (self, inner) {
            (Nand | Nor, _) | (_, Nand | Nor) => Some(Doubt::NandOrNor),
            (Or, Xor | Xnor) => Some(Doubt::XorBesideOr),
            (Implies, Xor | Xnor) => Some(Doubt::XorBesideImplies),
            (Implies, Implies) => Some(Doubt::ChainedImplies),
            (Iff, Implies) => Some(Doubt::ImpliesBesideIff),
            (Iff, Iff) => Some(Doubt::ChainedIff),
            (Equal | Unequal, _) | (_, Equal | Unequal) => Some(Doubt::Comparison),
            _ => None,
        }
    }
}

/// `∃` or `∀` with its variables.
pub(super) struct PendingQuantifier {
    pub start: usize,
    pub built_in: BuiltInId,
    pub vars: Vec<VarId>,
    /// A dot after the variables says that the scope is everything to the right.
    pub has_dot: bool,
}

/// An operator that waits for its last operand.
enum PendingOperator {
    Not { start: usize },
    Temporal { start: usize, form: SystemForm },
    Quantifier(PendingQuantifier),
    Infix { infix: Infix, operands: usize },
    QuestionMark(Span),
    Colon,
}

impl PendingOperator {
    fn strength(&self) -> Strength {
        match self {
            PendingOperator::Not { .. } | PendingOperator::Temporal { .. } => Strength::Not,
            PendingOperator::Quantifier(_) => Strength::Quantifier,
            PendingOperator::Infix { infix, .. } => infix.strength(),
            PendingOperator::QuestionMark(_) => Strength::Enclosed,
            PendingOperator::Colon => Strength::Conditional,
        }
    }
}

struct StackedOperand {
    id: ExprId,
    /// Its text, with any brackets round it.
    span: Span,
    /// Its outermost operator, if no brackets enclose that.
    infix: Option<Infix>,
    /// Levels of operators that no brackets enclose.
    height: usize,
}

#[derive(Default)]
pub(super) struct ShuntingYard {
    operands: Vec<StackedOperand>,
    pending: Vec<PendingOperator>,
    /// The last thing read ended an operand, so another one means a product.
    after_operand: bool,
}

impl ShuntingYard {
    pub(super) fn is_after_operand(&self) -> bool {
        self.after_operand
    }

    pub(super) fn operand(
        &mut self,
        elaborator: &mut Elaborator,
        id: ExprId,
        span: Span,
    ) -> Result<()> {
        self.begin_operand(elaborator, span.start)?;
        self.operands.push(StackedOperand { id, span, infix: None, height: 0 });
        self.after_operand = true;
        Ok(())
    }

    pub(super) fn not(&mut self, elaborator: &mut Elaborator, start: usize) -> Result<()> {
        self.begin_operand(elaborator, start)?;
        self.pending.push(PendingOperator::Not { start });
        Ok(())
    }

    /// A prefix such as `AG`, which binds as not does.
    pub(super) fn temporal(
        &mut self,
        elaborator: &mut Elaborator,
        start: usize,
        form: SystemForm,
    ) -> Result<()> {
        self.begin_operand(elaborator, start)?;
        self.pending.push(PendingOperator::Temporal { start, form });
        Ok(())
    }

    /// The operand just read.
    pub(super) fn last_operand(&self) -> ExprId {
        self.operands[self.operands.len() - 1].id
    }

    pub(super) fn quantifier(
        &mut self,
        elaborator: &mut Elaborator,
        quantifier: PendingQuantifier,
    ) -> Result<()> {
        self.begin_operand(elaborator, quantifier.start)?;
        self.pending.push(PendingOperator::Quantifier(quantifier));
        Ok(())
    }

    /// Wraps the operand just read in an operator whose text stops at `end`.
    pub(super) fn postfix(
        &mut self,
        elaborator: &mut Elaborator,
        end: usize,
        expr: impl FnOnce(ExprId) -> Expr,
    ) -> Result<()> {
        self.combine(elaborator, 1, |span| span.start..end, None, |ids| expr(ids[0]))
    }

    pub(super) fn infix(&mut self, elaborator: &mut Elaborator, infix: Infix) -> Result<()> {
        self.reduce_above(elaborator, infix.strength())?;
        let chains = matches!(infix, Infix::And | Infix::Or | Infix::Xor);
        match self.pending.last_mut() {
            Some(PendingOperator::Infix { infix: open, operands }) if chains && *open == infix => {
                *operands += 1;
                return Ok(());
            }
            Some(top) if top.strength() == infix.strength() && infix != Infix::Implies => {
                self.reduce(elaborator)?;
            }
            _ => {}
        }
        self.pending.push(PendingOperator::Infix { infix, operands: 2 });
        Ok(())
    }

    pub(super) fn question_mark(&mut self, elaborator: &mut Elaborator, span: Span) -> Result<()> {
        self.reduce_above(elaborator, Strength::Conditional)?;
        self.pending.push(PendingOperator::QuestionMark(span));
        Ok(())
    }

    pub(super) fn colon(&mut self, elaborator: &mut Elaborator, span: Span) -> Result<()> {
        self.reduce_above(elaborator, Strength::Enclosed)?;
        if self.pending.pop().is_none() {
            return Err(ScriptError::new(span, "this `:` has no `?` before it, as in `c ? t : e`"));
        }
        self.pending.push(PendingOperator::Colon);
        Ok(())
    }

    pub(super) fn finish(mut self, elaborator: &mut Elaborator) -> Result<ExprId> {
        while !self.pending.is_empty() {
            self.reduce(elaborator)?;
        }
        Ok(self.operands[0].id)
    }

    fn begin_operand(&mut self, elaborator: &mut Elaborator, start: usize) -> Result<()> {
        if !self.after_operand {
            return Ok(());
        }
        elaborator.notes.imply_and(start);
        self.infix(elaborator, Infix::And)
    }

    /// Applies the operators that bind tighter than the infix one which comes next.
    fn reduce_above(&mut self, elaborator: &mut Elaborator, strength: Strength) -> Result<()> {
        self.after_operand = false;
        while self.pending.last().is_some_and(|top| top.strength() > strength) {
            self.reduce(elaborator)?;
        }
        Ok(())
    }

    fn reduce(&mut self, elaborator: &mut Elaborator) -> Result<()> {
        match self.pending.pop() {
            None => Ok(()),
            Some(PendingOperator::Not { start }) => {
                self.combine(elaborator, 1, |span| start..span.end, None, |ids| Expr::Not(ids[0]))
            }
            Some(PendingOperator::Temporal { start, form }) => self.combine(
                elaborator,
                1,
                |span| start..span.end,
                None,
                |ids| Expr::System(form, ids),
            ),
            Some(PendingOperator::Quantifier(PendingQuantifier {
                start,
                built_in,
                vars,
                has_dot,
            })) => {
                if let Some(body) = self.operands.last().filter(|b| b.infix.is_some() && !has_dot) {
                    elaborator.notes.bracket(&body.span, Doubt::QuantifierScope);
                }
                let call =
                    |formulas| BuiltInCall { formulas, vars, ..BuiltInCall::of(built_in) }.into();
                self.combine(elaborator, 1, |span| start..span.end, None, call)
            }
            Some(PendingOperator::Infix { infix, operands }) => {
                self.combine(elaborator, operands, |span| span, Some(infix), |ids| infix.expr(ids))
            }
            Some(PendingOperator::Colon) => self.combine(
                elaborator,
                3,
                |span| span,
                None,
                |ids| Expr::Ite([ids[0], ids[1], ids[2]]),
            ),
            Some(PendingOperator::QuestionMark(span)) => {
                Err(ScriptError::new(span, "this `?` has no `:` after it, as in `c ? t : e`"))
            }
        }
    }

    /// Replaces the last `count` operands by one. `widen` adds the operator's text to theirs.
    fn combine(
        &mut self,
        elaborator: &mut Elaborator,
        count: usize,
        widen: impl FnOnce(Span) -> Span,
        infix: Option<Infix>,
        expr: impl FnOnce(Vec<ExprId>) -> Expr,
    ) -> Result<()> {
        let first = self.operands.len() - count;
        let operands = &self.operands[first..];
        let span = widen(operands[0].span.start..operands[count - 1].span.end);
        let height = 1 + operands.iter().map(|operand| operand.height).max().unwrap_or(0);
        let within_limit = elaborator.limits.check(Limit::Depth, height);
        within_limit.map_err(|breach| ScriptError::limit(span.clone(), breach))?;
        for operand in operands {
            if let Some(doubt) =
                infix.zip(operand.infix).and_then(|(outer, inner)| outer.doubt(inner))
            {
                elaborator.notes.bracket(&operand.span, doubt);
            }
        }
        let ids = self.operands.drain(first..).map(|operand| operand.id).collect();
        let id = elaborator.program.add(expr(ids), span.clone());
        self.operands.push(StackedOperand { id, span, infix, height });
        Ok(())
    }
}
