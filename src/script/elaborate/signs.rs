//! Signs that a formula is written in a convention other than ours.
//!
//! One spelling alone proves little, so they are gathered while a statement is elaborated and
//! judged together at its end.

use super::Elaborator;
use super::doubt::Doubt;
use super::split::{can_split, cuts, looks_like_product};
use crate::bdd::Operator;
use crate::script::program::{Expr, ExprId};
use crate::script::remark::Span;
use crate::script::syntax::{Infix, Piece, PieceKind};

/// A note shows only the start of a long formula, so later places need not be kept.
const MOST_PLACES: usize = 40;

/// The first places at which one spelling occurs.
#[derive(Default)]
struct Places(Vec<Span>);

impl Places {
    fn add(&mut self, span: &Span) {
        if self.0.len() < MOST_PLACES {
            self.0.push(span.clone());
        }
    }

    fn occurs(&self) -> bool {
        !self.0.is_empty()
    }
}

/// How the current statement spells its operators.
#[derive(Default)]
pub(super) struct Spellings {
    carets: Places,
    pluses: Places,
    strokes: Places,
    /// Primes straight after a name.
    primes: Places,
    /// Words that could be products, but are read as one name.
    whole_words: Places,
    /// Where an operand would start that stands beside a constant, or is one.
    beside_constants: Places,
    has_and: bool,
    /// `&`, `∧` or `and`, which those who write operands side by side do not use.
    has_logical_and: bool,
    has_star: bool,
    has_vee: bool,
    has_or: bool,
    has_other_xor: bool,
    has_implies: bool,
    has_prefix_not: bool,
    has_prime: bool,
    /// A sign that a logic book prints but no programming language has, such as `¬` or `→`.
    has_book_sign: bool,
    has_prime_beside_iff: bool,
    has_summand_one: bool,
    has_comparison_with_one: bool,
}

impl Spellings {
    pub(super) fn add_whole_word(&mut self, span: &Span) {
        self.whole_words.add(span);
    }

    pub(super) fn add_letter_v(&mut self) {
        self.has_book_sign = true;
    }

    pub(super) fn has_or(&self) -> bool {
        self.has_or
    }

    pub(super) fn add(&mut self, text: &str, piece: &Piece, next: Option<&Piece>) {
        let (span, written) = (&piece.span, &text[piece.span.clone()]);
        let (before, next_kind) = (text[..span.start].trim_end(), next.map(|next| &next.kind));
        match piece.kind {
            PieceKind::Infix(infix) => self.add_infix(infix, written, span),
            PieceKind::Not => self.has_prefix_not = true,
            PieceKind::Prime => {
                self.has_prime = true;
                if before.ends_with(char::is_alphanumeric) && matches!(written, "'" | "’" | "′")
                {
                    self.primes.add(span);
                    self.has_prime_beside_iff |=
                        matches!(next_kind, Some(PieceKind::Infix(Infix::Iff | Infix::Equal)));
                }
            }
            PieceKind::Number { bit: Some(true) } => {
                let after = next.map_or("", |next| &text[next.span.clone()]);
                let starts_sum = before.is_empty() || before.ends_with(['(', '=', ';']);
                self.has_summand_one |= before.ends_with('+') && matches!(after, "" | "+")
                    || starts_sum && after == "+";
                self.has_comparison_with_one |=
                    before.ends_with("==") || before.ends_with("!=") || after == "==";
            }
            _ => {}
        }
        if matches!(piece.kind, PieceKind::Number { .. }) {
            [piece]
                .into_iter()
                .chain(next)
                .for_each(|operand| self.beside_constants.add(&operand.span));
        }
        if matches!(piece.kind, PieceKind::Not | PieceKind::Infix(_)) {
            self.has_book_sign |= !written.is_ascii() || written.starts_with('\\');
        }
    }

    fn add_infix(&mut self, infix: Infix, written: &str, span: &Span) {
        self.has_and |= infix == Infix::And;
        self.has_or |= infix == Infix::Or;
        match (infix, written) {
            (Infix::And, "*") => self.has_star = true,
            (Infix::And, "&" | "&&" | "∧" | "/\\" | "\\land" | "\\wedge" | "and" | "AND") => {
                self.has_logical_and = true;
            }
            (Infix::Or, "+") => self.pluses.add(span),
            (Infix::Or, "|") => self.strokes.add(span),
            (Infix::Or, "∨" | "\\/" | "\\lor" | "\\vee") => self.has_vee = true,
            (Infix::Xor, "^") => self.carets.add(span),
            (Infix::Xor, _) => self.has_other_xor = true,
            (Infix::Implies, _) => self.has_implies = true,
            _ => {}
        }
    }
}

impl Elaborator<'_> {
    /// Adds the doubts that the spellings of a whole statement raise.
    pub(super) fn judge_spellings(&mut self, seen: &Spellings, formula: &Span) {
        if seen.carets.occurs() && !seen.has_and && !self.is_system() && self.caret_may_be_and(seen)
        {
            self.spell_out(&seen.carets, "xor", Doubt::Caret);
        }
        if seen.has_comparison_with_one {
            self.spell_out(&seen.pluses, "or", Doubt::Sum);
        } else if seen.has_summand_one || self.is_absorbing_polynomial(seen, formula) {
            self.spell_out(&seen.pluses, "or", Doubt::PlusOne);
        } else if seen.has_vee || seen.strokes.occurs() {
            self.spell_out(&seen.pluses, "or", Doubt::PlusBesideOr);
        }
        if seen.has_vee {
            self.spell_out(&seen.strokes, "or", Doubt::Stroke);
        }
        if seen.has_prefix_not || seen.has_prime_beside_iff && !seen.pluses.occurs() {
            seen.primes.0.iter().for_each(|prime| self.note_prime(prime, formula));
        }
        if seen.has_logical_and {
            self.notes.join_spaced_operands(self.text);
        }
        if !seen.has_and {
            seen.whole_words.0.iter().for_each(|word| self.judge_whole_word(seen, word));
        } else if seen.pluses.occurs() {
            // `A.B + CD`, where the sign for and is written only now and then.
            for word in &seen.whole_words.0 {
                if looks_like_product(self.written(word)) {
                    self.notes.quote(word, Doubt::Unsplit(word.clone()));
                }
            }
        }
        for operand in &seen.beside_constants.0 {
            self.notes.join_if_implied(operand.start, Doubt::WordsSideBySide);
        }
        if !self.notes.has_doubt()
            && let Some(constant) = self.deciding_constant(formula)
        {
            self.notes.doubt(Doubt::DecidingConstant(constant));
        }
    }

    /// A `0` or `1` that makes all the rest of the formula pointless.
    fn deciding_constant(&self, formula: &Span) -> Option<Span> {
        let Some(Expr::Chain(op @ (Operator::AND | Operator::OR), operands)) =
            self.program.exprs.last()
        else {
            return None;
        };
        let is_whole = self.program.spans.last() == Some(formula);
        let is_variable = |id: &ExprId| !matches!(self.program.expr(*id), Expr::Constant(_));
        let decisive = if op.identity() { "0" } else { "1" };
        let mut spans = operands.iter().map(|&id| self.program.span(id));
        spans
            .find(|span| self.written(span) == decisive)
            .filter(|_| is_whole && operands.iter().any(is_variable))
    }

    fn spell_out(&mut self, places: &Places, word: &'static str, doubt: Doubt) {
        for span in &places.0 {
            self.notes.respell(span, word, doubt.clone());
        }
    }

    /// People type `^` for `∧`. Those who mean xor have another sign for and, or write as programmers do.
    fn caret_may_be_and(&self, seen: &Spellings) -> bool {
        let has_both = |names: [&str; 2]| names.iter().all(|name| self.names.var(name).is_some());
        let is_logic =
            seen.has_book_sign || seen.has_implies || has_both(["p", "q"]) || has_both(["P", "Q"]);
        (is_logic || seen.has_other_xor) && self.dialect.census().sign_for_and.is_none()
    }

    /// `x1*x2 + x1`, where or would make a term pointless, and nothing is negated.
    fn is_absorbing_polynomial(&self, seen: &Spellings, formula: &Span) -> bool {
        if !seen.has_star || seen.has_prefix_not || seen.has_prime {
            return false;
        }
        let factors = |term| str::split(term, '*').map(str::trim).collect::<Vec<_>>();
        let terms: Vec<_> =
            self.written(formula).split('+').take(MOST_PLACES).map(factors).collect();
        let is_indexed = |name: &&str| {
            name.ends_with(|c: char| c.is_ascii_digit()) && self.names.var(name).is_some()
        };
        let absorbs = |short: &Vec<&str>, long: &Vec<&str>| {
            short.len() < long.len().min(MOST_PLACES)
                && short.iter().all(|name| long.contains(name))
        };
        terms.iter().flatten().all(is_indexed)
            && terms.iter().any(|short| terms.iter().any(|long| absorbs(short, long)))
    }

    /// Shows `x'` as `!x`.
    fn note_prime(&mut self, prime: &Span, formula: &Span) {
        let spans = self.program.spans.iter().rev().take_while(|span| span.start >= formula.start);
        let operand = spans.filter(|span| span.end == prime.start).map(|span| span.start).max();
        if let Some(start) = operand {
            self.notes.move_prime(start, prime);
        }
    }

    /// A word that stayed whole in a statement with no sign for and.
    fn judge_whole_word(&mut self, seen: &Spellings, span: &Span) {
        let word = self.written(span);
        let is_algebraic = (seen.pluses.occurs() || seen.has_prime) && can_split(word);
        let is_short = cuts(word).is_some_and(|cuts| cuts.len() == 3);
        let is_suspect = looks_like_product(word) || is_short && self.notes.has_implied_and();
        if !is_algebraic && !is_suspect {
            return;
        }
        let doubt = match self.dialect.census().sign_for_and.clone() {
            Some(sign) if is_algebraic => Doubt::UnsplitByOtherLine { word: span.clone(), sign },
            None if is_suspect => Doubt::Unsplit(span.clone()),
            _ => return,
        };
        self.notes.quote(span, doubt);
    }
}
