//! Grouping the operators between one pair of brackets, by shunting-yard.
//!
//! It keeps its own stacks, so a long run of `!` or `->` needs no recursion.

use super::notes::Doubt;
use super::{Reader, Result};
use crate::bdd::{Operator, VarId};
use crate::limits::Limit;
use crate::script::{Expr, ExprId, ScriptError, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Infix {
    And,
    Nand,
    Xor,
    Xnor,
    Or,
    Nor,
    Implies,
    Iff,
    Equal,
    Unequal,
}

/// Loosest first.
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

    fn expr(self, operands: Vec<ExprId>) -> Expr {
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
pub(super) struct Quantifier {
    pub start: usize,
    pub expr: fn(ExprId, Vec<VarId>) -> Expr,
    pub vars: Vec<VarId>,
    /// A dot after the variables says that the scope is everything to the right.
    pub has_dot: bool,
}

/// An operator that waits for its last operand.
enum Pending {
    Not { start: usize },
    Quantifier(Quantifier),
    Infix { infix: Infix, operands: usize },
    Question(Span),
    Colon,
}

impl Pending {
    fn strength(&self) -> Strength {
        match self {
            Pending::Not { .. } => Strength::Not,
            Pending::Quantifier(_) => Strength::Quantifier,
            Pending::Infix { infix, .. } => infix.strength(),
            Pending::Question(_) => Strength::Enclosed,
            Pending::Colon => Strength::Conditional,
        }
    }
}

struct Operand {
    id: ExprId,
    /// With its brackets.
    span: Span,
    /// Its outermost operator, if no brackets enclose that.
    infix: Option<Infix>,
    /// Levels of operators that no brackets enclose.
    height: usize,
}

#[derive(Default)]
pub(super) struct Yard {
    operands: Vec<Operand>,
    pending: Vec<Pending>,
    /// The last thing read ended an operand, so another one means a product.
    after_operand: bool,
}

impl Yard {
    pub(super) fn is_after_operand(&self) -> bool {
        self.after_operand
    }

    pub(super) fn operand(&mut self, reader: &mut Reader, id: ExprId, span: Span) -> Result<()> {
        if self.after_operand {
            reader.notes.understand(span.start);
        }
        self.begin_operand(reader)?;
        self.operands.push(Operand { id, span, infix: None, height: 0 });
        self.after_operand = true;
        Ok(())
    }

    pub(super) fn not(&mut self, reader: &mut Reader, start: usize) -> Result<()> {
        self.begin_operand(reader)?;
        self.pending.push(Pending::Not { start });
        Ok(())
    }

    pub(super) fn quantifier(&mut self, reader: &mut Reader, quantifier: Quantifier) -> Result<()> {
        self.begin_operand(reader)?;
        self.pending.push(Pending::Quantifier(quantifier));
        Ok(())
    }

    /// Wraps the operand just read in an operator whose text stops at `end`.
    pub(super) fn postfix(
        &mut self,
        reader: &mut Reader,
        end: usize,
        expr: impl FnOnce(ExprId) -> Expr,
    ) -> Result<()> {
        self.combine(reader, 1, |span| span.start..end, None, |ids| expr(ids[0]))
    }

    pub(super) fn infix(&mut self, reader: &mut Reader, infix: Infix) -> Result<()> {
        self.reduce_above(reader, infix.strength())?;
        let chains = matches!(infix, Infix::And | Infix::Or | Infix::Xor);
        match self.pending.last_mut() {
            Some(Pending::Infix { infix: open, operands }) if chains && *open == infix => {
                *operands += 1;
                return Ok(());
            }
            Some(top) if top.strength() == infix.strength() && infix != Infix::Implies => {
                self.reduce(reader)?;
            }
            _ => {}
        }
        self.pending.push(Pending::Infix { infix, operands: 2 });
        Ok(())
    }

    pub(super) fn question(&mut self, reader: &mut Reader, span: Span) -> Result<()> {
        self.reduce_above(reader, Strength::Conditional)?;
        self.pending.push(Pending::Question(span));
        Ok(())
    }

    pub(super) fn colon(&mut self, reader: &mut Reader, span: Span) -> Result<()> {
        self.reduce_above(reader, Strength::Enclosed)?;
        if self.pending.pop().is_none() {
            return Err(ScriptError::new(span, "this `:` has no `?` before it, as in `c ? t : e`"));
        }
        self.pending.push(Pending::Colon);
        Ok(())
    }

    pub(super) fn finish(mut self, reader: &mut Reader) -> Result<ExprId> {
        while !self.pending.is_empty() {
            self.reduce(reader)?;
        }
        Ok(self.operands[0].id)
    }

    fn begin_operand(&mut self, reader: &mut Reader) -> Result<()> {
        if self.after_operand { self.infix(reader, Infix::And) } else { Ok(()) }
    }

    /// Applies the operators that bind tighter than the infix one which comes next.
    fn reduce_above(&mut self, reader: &mut Reader, strength: Strength) -> Result<()> {
        self.after_operand = false;
        while self.pending.last().is_some_and(|top| top.strength() > strength) {
            self.reduce(reader)?;
        }
        Ok(())
    }

    fn reduce(&mut self, reader: &mut Reader) -> Result<()> {
        match self.pending.pop() {
            None => Ok(()),
            Some(Pending::Not { start }) => {
                self.combine(reader, 1, |span| start..span.end, None, |ids| Expr::Not(ids[0]))
            }
            Some(Pending::Quantifier(Quantifier { start, expr, vars, has_dot })) => {
                if let Some(body) = self.operands.last().filter(|b| b.infix.is_some() && !has_dot) {
                    reader.notes.bracket(&body.span, Doubt::QuantifierScope);
                }
                self.combine(reader, 1, |span| start..span.end, None, |ids| expr(ids[0], vars))
            }
            Some(Pending::Infix { infix, operands }) => {
                self.combine(reader, operands, |span| span, Some(infix), |ids| infix.expr(ids))
            }
            Some(Pending::Colon) => self.combine(
                reader,
                3,
                |span| span,
                None,
                |ids| Expr::Ite([ids[0], ids[1], ids[2]]),
            ),
            Some(Pending::Question(span)) => {
                Err(ScriptError::new(span, "this `?` has no `:` after it, as in `c ? t : e`"))
            }
        }
    }

    /// Replaces the last `count` operands by one. `widen` adds the operator's text to theirs.
    fn combine(
        &mut self,
        reader: &mut Reader,
        count: usize,
        widen: impl FnOnce(Span) -> Span,
        infix: Option<Infix>,
        expr: impl FnOnce(Vec<ExprId>) -> Expr,
    ) -> Result<()> {
        let first = self.operands.len() - count;
        let operands = &self.operands[first..];
        let span = widen(operands[0].span.start..operands[count - 1].span.end);
        let height = 1 + operands.iter().map(|operand| operand.height).max().unwrap_or(0);
        let within_limit = reader.limits.check(Limit::Depth, height);
        within_limit.map_err(|breach| ScriptError::limit(span.clone(), breach))?;
        for operand in operands {
            if let Some(doubt) =
                infix.zip(operand.infix).and_then(|(outer, inner)| outer.doubt(inner))
            {
                reader.notes.bracket(&operand.span, doubt);
            }
        }
        let ids = self.operands.drain(first..).map(|operand| operand.id).collect();
        let id = reader.program.add(expr(ids), span.clone());
        self.operands.push(Operand { id, span, infix, height });
        Ok(())
    }
}
