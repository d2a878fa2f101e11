//! A dot is a sign for and. It also stands in names such as `k.0` and `bus.req`, and after a binder.

use super::doubt::Doubt;
use super::precedence::ShuntingYard;
use super::split::cuts;
use super::{Elaborator, Result};
use crate::script::program::Expr;
use crate::script::remark::Span;
use crate::script::syntax::{Infix, Piece, PieceKind};

impl Elaborator<'_> {
    /// Pushes a word such as `a.1` as a product with constants, if the script means it so.
    pub(super) fn dotted_product(&mut self, yard: &mut ShuntingYard, span: &Span) -> Result<bool> {
        let word = self.written(span);
        let stem = word.split('.').next().unwrap_or(word);
        let is_bits = word.split('.').skip(1).all(|part| matches!(part, "0" | "1"));
        if stem == word || !is_bits || self.dialect.census().has_dotted_names() {
            return Ok(false);
        }
        let end = span.start + stem.len();
        self.word(yard, span.start..end, None)?;
        for dot in (end..span.end).step_by(2) {
            let bit = dot + 1..dot + 2;
            self.notes.respell(&(dot..dot + 1), "&", Doubt::DottedName(span.clone()));
            yard.infix(self, Infix::And)?;
            let id = self.program.add(Expr::Constant(self.written(&bit) == "1"), bit.clone());
            yard.operand(self, id, bit)?;
        }
        Ok(true)
    }

    /// Looks at the piece after a word, in case it is a dot that is not meant as and.
    pub(super) fn note_dot(&mut self, word: &Piece, dot: &Piece, next: &Piece) {
        if self.written(&dot.span) != "." || word.span.end != dot.span.start {
            return;
        }
        let (left, right) = (self.written(&word.span), self.written(&next.span));
        if next.span.start > dot.span.end {
            if !self.names.is_known(left) {
                self.notes.respell(&dot.span, "&", Doubt::BinderDot(word.span.clone()));
            }
            return;
        }
        let is_name = matches!(next.kind, PieceKind::Word | PieceKind::Indexed(_));
        if !is_name || self.names.is_known(left) && self.names.is_known(right) {
            return;
        }
        let whole = word.span.start..next.span.end;
        let is_long = |word: &str| cuts(word).is_some() || word.contains('_');
        let is_suspect = match (is_long(left), is_long(right)) {
            _ if self.names.is_known(self.written(&whole)) => true,
            (true, true) => true,
            (true, false) | (false, true) if !self.dialect.census().has_algebraic_sign => true,
            _ => self.dialect.census().has_ampersand,
        };
        if is_suspect {
            self.notes.respell(&dot.span, "&", Doubt::DottedName(whole));
        }
    }
}
