//! `\bigwedge`, `\bigvee` and `\bigoplus`.

use super::doubt::Doubt;
use super::precedence::ShuntingYard;
use super::{Elaborator, Result};
use crate::script::program::Expr;
use crate::script::syntax::{BigOperator, Infix, Piece, PieceKind, span_of};

impl Elaborator<'_> {
    /// Pushes the operator at the head of `pieces`, with its body. Gives the pieces after that.
    pub(super) fn big_operator<'t>(
        &mut self,
        yard: &mut ShuntingYard,
        big: &BigOperator,
        pieces: &'t [Piece],
    ) -> Result<&'t [Piece]> {
        let (whole, rest) = pieces.split_at(1 + self.body_length(big, &pieces[1..]));
        let (span, body) = (span_of(whole), &whole[1..]);
        self.spend(1, &span_of(pieces))?;
        let mut operands = Vec::new();
        for scope in self.instances(&big.clauses)? {
            operands.push(self.within(scope, |this| this.formula(body))?);
        }
        // Beside and or or, a body that reached further would give the same function.
        let is_and_or =
            |next: &Piece| matches!(next.kind, PieceKind::Infix(Infix::And | Infix::Or));
        if rest.first().is_some_and(|next| !is_and_or(next)) {
            self.notes.bracket(&span, Doubt::BigOperatorScope);
        }
        let id = self.program.add(Expr::chain(big.operator, operands), span.clone());
        yard.operand(self, id, span)?;
        Ok(rest)
    }

    /// A body reaches to the last operand that uses the index, and is at least one operand.
    fn body_length(&self, big: &BigOperator, pieces: &[Piece]) -> usize {
        let names = |big: &BigOperator| -> Vec<&str> {
            big.indices().map(|index| self.written(index)).collect()
        };
        let (own, mut last) = (names(big), 0);
        let mut indices = own.clone();
        for (at, piece) in pieces.iter().enumerate() {
            match &piece.kind {
                PieceKind::BigOperator(inner) if at <= last + 1 && !pieces[last].ends_operand() => {
                    indices.extend(names(inner));
                    last = at;
                }
                PieceKind::BigOperator(inner) if names(inner).iter().any(|n| own.contains(n)) => {
                    break;
                }
                _ if indices.iter().any(|index| uses(self.written(&piece.span), index)) => {
                    last = at
                }
                _ => {}
            }
        }
        let is_between = |[before, after]: &[Piece; 2]| {
            let continues = matches!(after.kind, PieceKind::Prime | PieceKind::Brackets(_));
            before.ends_operand() && !continues
        };
        pieces[last..].array_windows().position(is_between).map_or(pieces.len(), |at| last + at + 1)
    }
}

/// Whether `index` stands in `text` as a word or in a subscript.
fn uses(text: &str, index: &str) -> bool {
    let in_subscript = |after: &str| match after.strip_prefix('{') {
        Some(inside) => inside.split(['}', '\\']).next().is_some_and(|all| all.contains(index)),
        None => after.starts_with(index),
    };
    text.split('_').skip(1).any(in_subscript)
        || text.split(|c: char| !c.is_alphabetic()).any(|word| word == index)
}
