//! Operands that stand side by side. That means and, so almost any text is some product. This is
//! where text that is meant otherwise is refused, or gets a note.

use super::doubt::Doubt;
use super::split::{cuts, looks_like_product};
use super::{Elaborator, Result, error};
use crate::script::builtins;
use crate::script::program::BuiltInId;
use crate::script::remark::Span;
use crate::script::syntax::foreign::{false_keyword, false_operator, function_advice};
use crate::script::syntax::spelling::{cited, nearest};
use crate::script::syntax::{
    BracketShape, Brackets, Piece, PieceKind, SourceLine, lone_operator, span_of,
};

const TEMPORAL_PREFIXES: [&str; 9] = ["G", "F", "X", "AG", "AF", "AX", "EG", "EF", "EX"];
const TEMPORAL_INFIXES: [&str; 3] = ["U", "W", "R"];

impl Elaborator<'_> {
    /// Whether nothing in the script shows that `word` is a name or a product of declared names.
    fn is_stranger(&self, word: &Span) -> bool {
        let written = self.written(word);
        let is_long = written.chars().filter(|c| c.is_alphabetic()).count() > 2;
        (is_long || written.eq_ignore_ascii_case("if"))
            && !self.names.is_known(&self.word_name(written))
            && !looks_like_product(written)
            && !self.is_declared_product(written)
            && !self.dialect.census().lone_words.contains(written)
    }

    /// Refuses a bare formula whose first word is meant as a keyword, as in `oder b a`.
    pub(super) fn check_opening(&self, formula: &[Piece]) -> Result<()> {
        let whole = span_of(formula);
        let statement = SourceLine { start: whole.start, text: self.written(&whole) };
        if statement.text == "assign"
            && self.text[whole.end..].trim_start_matches(' ').starts_with('#')
            && !self.names.has("assign")
        {
            return error(
                &whole,
                "`#` starts a comment here, so leave out the delay: `assign y = a & b`",
            );
        }
        let [first @ Piece { kind: PieceKind::Word, .. }, second, ..] = formula else {
            let is_list = matches!(formula, [Piece { kind: PieceKind::Brackets(_), .. }]);
            let message = is_list.then(|| false_keyword(statement.tokens())).flatten();
            return message.map_or(Ok(()), |message| error(&whole, message));
        };
        let word = self.written(&first.span);
        let is_open = second.starts_operand() || matches!(second.kind, PieceKind::Colon);
        if !is_open || self.names.has(word) || !self.is_stranger(&first.span) {
            return Ok(());
        }
        let without_brackets = || {
            let row =
                BuiltInId::named(word).filter(|_| matches!(second.kind, PieceKind::Word))?.row();
            Some(format!("`{0}` takes brackets, as in `{0}({1})`", row.name, row.example))
        };
        match false_keyword(statement.tokens()).or_else(without_brackets) {
            Some(message) => error(&first.span, message),
            None => Ok(()),
        }
    }

    /// Looks at a word that is not known, and has an operand before or after it.
    pub(super) fn check_neighbours(
        &mut self,
        span: &Span,
        follows: bool,
        next: Option<&Piece>,
    ) -> Result<()> {
        let word = self.written(span);
        match next.map(|next| (&next.kind, &next.span)) {
            Some((PieceKind::Brackets(brackets), list)) if !follows || list.start == span.end => {
                self.check_call(span, brackets, list)?;
            }
            _ => {}
        }
        if next.is_some_and(Piece::starts_operand)
            && let Some(message) = false_operator(word)
            && self.is_stranger(span)
        {
            return error(span, message);
        }
        Ok(())
    }

    /// Refuses an unknown word before brackets, unless it can be meant as a factor.
    fn check_call(&self, name: &Span, brackets: &Brackets, list: &Span) -> Result<()> {
        let word = self.written(name);
        let is_substitution = brackets.arguments.iter().any(|argument| argument.right.is_some());
        if is_substitution && brackets.open == BracketShape::Square || !self.is_stranger(name) {
            return Ok(());
        }
        let is_round = brackets.open == BracketShape::Round;
        let inside = brackets.arguments.first().map_or(&[][..], |argument| &argument.left);
        let has_needless_brackets = is_round && inside.len() == 1;
        // Such a name is short, as `sel` and `Cin` are, and stands among other terms or other such products.
        let may_be_factor = word.chars().filter(|c| c.is_alphabetic()).count() < 5
            && (self.dialect.is_algebraic() || !self.is_whole_formula(&(name.start..list.end)));
        // `data[i]` lacks only its index, and gets a note that says so.
        let may_be_indexed = !is_round && inside.len() == 1 && !word.contains(char::is_uppercase);
        let is_attached = list.start == name.end;
        let advice = function_advice(word);
        if advice.is_none()
            && !has_needless_brackets
            && (!is_attached || may_be_factor || may_be_indexed)
        {
            return Ok(());
        }
        let functions = builtins::all().iter().map(|row| row.name);
        let near =
            nearest(word, functions.filter(|name| !is_round || lone_operator(name).is_none()));
        let advice = match (advice, near) {
            (Some(advice), _) => format!("; {advice}."),
            (_, Some(near)) if is_round => format!("; did you mean `{near}`?"),
            (_, Some(near)) => format!("; a call takes round brackets, as in `{near}(..)`."),
            _ => ".".to_owned(),
        };
        let is_wolfram =
            brackets.open == BracketShape::Square && word.starts_with(char::is_uppercase);
        let (called, product) = (cited(word), cited(&format!("{word} & (..)")));
        let problem = match is_wolfram {
            true => format!("{called} looks like a function of Mathematica"),
            false => format!("there is no function {called}"),
        };
        error(name, format!("{problem}{advice} For a product, write {product}"))
    }

    fn is_whole_formula(&self, span: &Span) -> bool {
        let before = self.text[..span.start].trim_end_matches([' ', '\t']);
        let after = self.text[span.end..].trim_start_matches([' ', '\t']);
        (before.is_empty() || before.ends_with(['=', ';', '\n', '\r', '(', ',']))
            && (after.is_empty() || after.starts_with([';', '\n', '\r', '#', ')', ',']))
    }

    /// A word that stays whole beside another operand may be meant as an operator: `p v q`, `G p`.
    pub(super) fn note_side_by_side(&mut self, span: &Span, follows: bool, next: Option<&Piece>) {
        let (word, next) = (self.written(span), next.filter(|next| next.starts_operand()));
        // Among other capitals, a capital is a variable like them.
        let is_temporal = |next: &Piece| {
            let listed: &[&str] = if follows { &TEMPORAL_INFIXES } else { &[] };
            (listed.contains(&word) || TEMPORAL_PREFIXES.contains(&word))
                && self.written(&next.span).contains(char::is_lowercase)
                && !self.dialect.is_algebraic()
        };
        let doubt = match next {
            Some(_) if follows && matches!(word, "v" | "V") => {
                self.spellings.add_letter_v();
                Doubt::LetterV
            }
            Some(next) if is_temporal(next) => Doubt::Temporal(span.clone()),
            Some(next) if follows && self.is_letter_among_capitals(span, next) => {
                Doubt::WordsSideBySide
            }
            _ if (follows || next.is_some()) && cuts(word).is_some() => Doubt::WordsSideBySide,
            _ => {
                if cuts(word).is_some() {
                    self.spellings.add_whole_word(span);
                }
                return;
            }
        };
        if follows {
            self.notes.join(span.start, doubt.clone());
        }
        if let Some(next) = next {
            self.notes.join(next.span.start, doubt);
        }
    }

    /// `A u B`, where the letter stands for a sign that the keyboard lacks.
    fn is_letter_among_capitals(&self, word: &Span, next: &Piece) -> bool {
        matches!(self.written(word), "u" | "n" | "x" | "o")
            && self.text[..word.start].trim_end().ends_with(char::is_uppercase)
            && self.written(&next.span).starts_with(char::is_uppercase)
    }

    /// `P(x)` and `x(1)`: brackets that a product would not need are those of a call or an index.
    pub(super) fn note_application(&mut self, name: &Span, brackets: &Brackets, list: &Span) {
        let is_lone = |pieces: &[Piece]| match pieces {
            [Piece { kind: PieceKind::Number { .. }, .. }] => true,
            [Piece { kind: PieceKind::Word, span }] => {
                cuts(self.written(span)).is_none() || !self.dialect.is_algebraic()
            }
            _ => false,
        };
        if list.start == name.end && brackets.is_plain() && is_lone(&brackets.arguments[0].left) {
            self.notes.join(list.start, Doubt::Application(name.clone()));
        }
    }
}
