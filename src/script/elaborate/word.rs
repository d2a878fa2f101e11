//! Names in a formula: what they refer to, and the products and bars hidden in a word.

use super::doubt::Doubt;
use super::names::{Name, VariableOrigin};
use super::precedence::ShuntingYard;
use super::split::cuts;
use super::{Elaborator, Result, error};
use crate::script::program::{Expr, ExprId};
use crate::script::remark::Span;
use crate::script::syntax::spelling::{cited, is_bar, normalise, short_subscript, unquote};
use crate::script::syntax::{BarredLetter, Identifier, Piece};

impl<'a> Elaborator<'a> {
    /// The name that a word or a quoted name spells, without regard to bars.
    pub(super) fn spelled(&self, name: &Identifier) -> Name<'a> {
        let written = self.written(&name.span);
        if name.is_quoted { unquote(written) } else { self.word_name(written) }
    }

    /// As `spelled`, for a place where a negation cannot stand.
    pub(super) fn name(&self, name: &Identifier) -> Result<Name<'a>> {
        let word = self.written(&name.span);
        if let Some(pattern) = &name.pattern {
            return self.indexed_name(pattern, &name.span);
        }
        if !name.is_quoted && self.scoped().subscripted(word).is_some() {
            return Ok(self.in_dialect(self.scoped().stem(&name.span)));
        }
        if !name.is_quoted && word.contains(is_bar) && !self.names.is_known(word) {
            let hint = "put it in quotes if the bar is part of the name";
            let message = format!("expected a name, but {} is a negation; {hint}", cited(word));
            return error(&name.span, message);
        }
        Ok(self.spelled(name))
    }

    pub(super) fn word_name(&self, word: &'a str) -> Name<'a> {
        let name = normalise(word);
        let subscript = short_subscript(&name);
        // A file or a caller may have declared a name that a script would spell otherwise.
        if (name != word || subscript.is_some()) && self.names.is_known(word) {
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
        origin: VariableOrigin,
        span: &Span,
    ) -> Result<ExprId> {
        let expr = match self.names.binding(&name) {
            Some(binding) => binding.expr(),
            None => Expr::Var(self.names.declare(name, origin, span)?),
        };
        Ok(self.program.add(expr, span.clone()))
    }

    pub(super) fn quoted(&mut self, span: &Span) -> Result<ExprId> {
        self.reference(unquote(self.written(span)), VariableOrigin::Quoted, span)
    }

    /// Pushes a word as an operand. A product goes in factor by factor, so that `ab'` negates only `b`.
    pub(super) fn word(
        &mut self,
        yard: &mut ShuntingYard,
        span: Span,
        next: Option<&Piece>,
    ) -> Result<()> {
        let word = self.written(&span);
        let touches = !self.text[..span.start].ends_with(char::is_whitespace);
        let is_torn = word.starts_with('_') && yard.is_after_operand() && touches;
        if is_torn || word.ends_with('_') && self.text[span.end..].starts_with('{') {
            let message =
                "a subscript is letters and digits straight after its name, as in `x_{12}'`";
            return error(&span, message);
        }
        // Most words are known names with no bar or subscript to interpret.
        if word.is_ascii() && self.names.is_known(word) {
            let id = self.reference(word.into(), VariableOrigin::Used, &span)?;
            return yard.operand(self, id, span);
        }
        if let Some(factors) = self.scoped().subscripted(word) {
            return factors.into_iter().try_for_each(|(place, name)| {
                let place = span.start + place.start..span.start + place.end;
                self.subscripted(yard, name, place)
            });
        }
        if self.scoped().value(&span).is_some() {
            let hint = "it can stand in an index, a range or a comparison, but not in a formula";
            return error(&span, format!("{} is an integer: {hint}", cited(word)));
        }
        let is_known = self.names.is_known(&self.word_name(word));
        if is_known && bars_cover_name(word) {
            return self.factor(yard, word, span);
        }
        if self.dotted_product(yard, &span)? {
            return Ok(());
        }
        self.check_neighbours(&span, yard.is_after_operand(), next)?;
        let Some(factors) = self.split(word, &span)? else {
            self.note_side_by_side(&span, yard.is_after_operand(), next);

            return self.factor(yard, word, span);
        };
        let mut previous: Option<&str> = None;
        for factor in factors {
            let (text, start) = (&word[factor.clone()], span.start + factor.start);
            match previous
                .replace(text)
                .map(|before| (before.contains(is_bar), text.contains(is_bar)))
            {
                Some((true, true)) => self.notes.join(start, Doubt::AdjacentBars),
                Some(_) => self.notes.join(start, Doubt::Split(span.clone())),
                None => {}
            }
            self.factor(yard, text, start..start + text.len())?;
        }
        self.notes.prefer_split(self.text, &span);
        Ok(())
    }

    /// Pushes the text at `span`, which spells `name` once its subscript has been replaced.
    fn subscripted(&mut self, yard: &mut ShuntingYard, name: String, span: Span) -> Result<()> {
        let id = self.reference(self.in_dialect(name), VariableOrigin::Quoted, &span)?;
        yard.operand(self, id, span.clone())?;
        (0..stacked_bars(self.written(&span)))
            .try_for_each(|_| yard.postfix(self, span.end, Expr::Not))
    }

    /// `\bar{x}_1`
    pub(super) fn barred(
        &mut self,
        yard: &mut ShuntingYard,
        barred: &BarredLetter,
        span: Span,
    ) -> Result<()> {
        let (letter, subscript) = (self.written(&barred.letter), self.written(&barred.subscript));
        let word = format!("{letter}_{{{}}}", subscript.trim_matches(['_', '{', '}']));
        let name = match self.scoped().subscripted(&word) {
            Some(factors) => factors.into_iter().map(|(_, name)| name).collect(),
            None => normalise(&word).into_owned(),
        };
        let id = self.reference(name.into(), VariableOrigin::Used, &span)?;
        yard.operand(self, id, span.clone())?;
        yard.postfix(self, span.end, Expr::Not)
    }

    fn factor(&mut self, yard: &mut ShuntingYard, word: &'a str, span: Span) -> Result<()> {
        let name = self.word_name(word);
        let bars = if name == word { 0 } else { stacked_bars(word) };
        let id = self.reference(name, VariableOrigin::Used, &span)?;
        yard.operand(self, id, span.clone())?;
        (0..bars).try_for_each(|_| yard.postfix(self, span.end, Expr::Not))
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
