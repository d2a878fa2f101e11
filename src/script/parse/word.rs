//! Names in a formula: what they refer to, and the products and bars hidden in a word.

use super::notes::Doubt;
use super::precedence::Yard;
use super::scope::{Name, Standing};
use super::split::cuts;
use super::{Reader, Result, part};
use crate::script::grammar::{Pair, Rule};
use crate::script::spelling::{cited, is_bar, normalise, short_subscript, unquote};
use crate::script::{Expr, ExprId, Span};

impl<'a> Reader<'a> {
    /// The name that a word or a quoted name spells, without regard to bars.
    pub(super) fn spelled(&self, pair: &Pair<'a>) -> Name<'a> {
        match pair.as_rule() {
            Rule::quoted => unquote(pair.as_str()),
            _ => self.word_name(pair.as_str()),
        }
    }

    /// As `spelled`, for a place where a negation cannot stand.
    pub(super) fn name(&self, pair: &Pair<'a>) -> Result<Name<'a>> {
        let word = pair.as_str();
        if pair.as_rule() == Rule::word && word.contains(is_bar) && !self.scope.is_known(word) {
            let hint = "put it in quotes if the bar is part of the name";
            return self.error(
                pair,
                format!("expected a name, but {} is a negation; {hint}", cited(word)),
            );
        }
        Ok(self.spelled(pair))
    }

    pub(super) fn word_name(&self, word: &'a str) -> Name<'a> {
        let name = normalise(word);
        let subscript = short_subscript(&name);
        // A file or a caller may have declared a name that a script would spell otherwise.
        if (name != word || subscript.is_some()) && self.scope.is_known(word) {
            return word.into();
        }
        match subscript {
            Some((letter, digits)) if self.dialect.is_latex() => format!("{letter}{digits}").into(),
            _ => name,
        }
    }

    /// The function or variable called `name`. A name that is new makes a variable.
    pub(super) fn reference(
        &mut self,
        name: Name<'a>,
        standing: Standing,
        span: &Span,
    ) -> Result<ExprId> {
        let expr = match self.scope.binding(&name) {
            Some(binding) => binding.expr(),
            None => Expr::Var(self.scope.declare(name, standing, span)?),
        };
        Ok(self.program.add(expr, span.clone()))
    }

    /// Feeds a word to the yard, factor by factor if it is a product, so that `ab'` negates only `b`.
    pub(super) fn word(
        &mut self,
        yard: &mut Yard,
        pair: &Pair<'a>,
        next: Option<&Pair>,
    ) -> Result<()> {
        let (word, span) = (pair.as_str(), self.span(pair));
        let touches = !self.text[..span.start].ends_with(char::is_whitespace);
        let is_torn = word.starts_with('_') && yard.is_after_operand() && touches;
        if is_torn || word.ends_with('_') && self.text[span.end..].starts_with('{') {
            let message =
                "a subscript is letters and digits straight after its name, as in `x_{12}'`";
            return self.error(pair, message);
        }
        let is_known = self.scope.is_known(&self.word_name(word));
        if is_known && bars_cover_name(word) {
            return self.factor(yard, word, span);
        }
        let Some(factors) = self.split(word, &span)? else {
            self.note_side_by_side(word, &span, yard.is_after_operand(), next);
            return self.factor(yard, word, span);
        };
        let mut previous: Option<&str> = None;
        for factor in factors {
            let (text, start) = (&word[factor.clone()], span.start + factor.start);
            match previous
                .replace(text)
                .map(|before| (before.contains(is_bar), text.contains(is_bar)))
            {
                Some((true, true)) => self.notes.insert(start, " & ", Doubt::AdjacentBars),
                Some(_) => self.notes.insert(start, " & ", Doubt::Split),
                None => {}
            }
            self.factor(yard, text, start..start + text.len())?;
        }
        Ok(())
    }

    /// `\bar{x}_1`
    pub(super) fn barred(&mut self, yard: &mut Yard, pair: Pair<'a>) -> Result<()> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner().skip(1);
        let (letter, subscript) = (part(&mut parts).as_str(), part(&mut parts).as_str());
        let word = format!("{letter}_{{{}}}", subscript.trim_matches(['_', '{', '}']));
        let id = self.reference(normalise(&word).into_owned().into(), Standing::Used, &span)?;
        yard.operand(self, id, span.clone())?;
        yard.postfix(self, span.end, Expr::Not)
    }

    fn factor(&mut self, yard: &mut Yard, word: &'a str, span: Span) -> Result<()> {
        let name = self.word_name(word);
        let bars = if name == word { 0 } else { stacked_bars(word) };
        let id = self.reference(name, Standing::Used, &span)?;
        yard.operand(self, id, span.clone())?;
        (0..bars).try_for_each(|_| yard.postfix(self, span.end, Expr::Not))
    }

    /// An unknown word beside another operand may be meant as an operator or a function:
    /// `a adn b`, `p v q`, `simplify(f)`.
    fn note_side_by_side(&mut self, word: &str, span: &Span, follows: bool, next: Option<&Pair>) {
        let next = next.filter(|next| starts_operand(next));
        let doubt = match word {
            "v" | "V" if follows && next.is_some() => Doubt::LetterV,
            _ if (follows || next.is_some()) && cuts(word).is_some() => Doubt::WordsSideBySide,
            _ => return,
        };
        if follows {
            self.notes.join(self.text, span.start, doubt);
        }
        if let Some(next) = next {
            self.notes.join(self.text, self.span(next).start, doubt);
        }
    }
}

fn starts_operand(piece: &Pair) -> bool {
    use Rule::*;
    match piece.as_rule() {
        group => !piece.as_str().starts_with('['),
        rule => {
            matches!(
                rule,
                word | quoted | number | one | zero | rows | barred | not | overline | quantifier
            )
        }
    }
}

/// Whether any bars on `word` can be meant for the whole of it: on every letter, or only the last.
fn bars_cover_name(word: &str) -> bool {
    let Some(cuts) = word.contains(is_bar).then(|| cuts(word)).flatten() else { return true };
    let barred: Vec<_> = cuts.windows(2).map(|cut| word[cut[0]..cut[1]].contains(is_bar)).collect();
    !barred.contains(&false) || !barred[..barred.len() - 1].contains(&true)
}

/// The most bars that stand over one character.
fn stacked_bars(word: &str) -> usize {
    let (mut most, mut stacked) = (0, 0);
    for c in word.chars() {
        let below = if c.is_alphanumeric() { 0 } else { stacked };
        stacked = if is_bar(c) { below + 1 } else { 0 };
        most = most.max(stacked);
    }
    most
}
