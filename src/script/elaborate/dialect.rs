//! The notation of a whole script, which decides how its words are read.

use std::cell::OnceCell;

use super::census::TokenCensus;
use crate::script::syntax::spelling::is_bar;
use crate::script::syntax::{self, Lexeme, Rule, SourceLine};

/// Each answer takes a pass over the script, so it is worked out only if a word depends on it.
pub(super) struct Dialect<'a> {
    text: &'a str,
    algebraic: OnceCell<bool>,
    latex: OnceCell<bool>,
    census: OnceCell<TokenCensus<'a>>,
}

impl<'a> Dialect<'a> {
    pub(super) fn of(text: &'a str) -> Dialect<'a> {
        Dialect {
            text,
            algebraic: OnceCell::new(),
            latex: OnceCell::new(),
            census: OnceCell::new(),
        }
    }

    pub(super) fn census(&self) -> &TokenCensus<'a> {
        self.census.get_or_init(|| TokenCensus::of(self.text))
    }

    /// A script with integers has `+` in its arithmetic, which says nothing about its formulas.
    pub(super) fn keep_words_whole(&self) {
        self.algebraic.get_or_init(|| false);
    }

    /// Whether the script uses `+`, a prime or a bar, and no sign for and, so that `ab` is a product.
    pub(super) fn is_algebraic(&self) -> bool {
        *self.algebraic.get_or_init(|| {
            let (mut algebraic, mut in_quantifier) = (false, false);
            for token in syntax::lines(self.text).flat_map(SourceLine::tokens) {
                match token.rule {
                    Rule::and if !(in_quantifier && token.text == ".") => return false,
                    Rule::range | Rule::big_and | Rule::big_or | Rule::big_xor => return false,
                    Rule::word if token.text.contains('.') => return false,
                    Rule::plus | Rule::prime | Rule::overline => algebraic = true,
                    Rule::word => algebraic |= token.text.contains(is_bar),
                    _ => {}
                }
                in_quantifier = match token.rule {
                    Rule::exists | Rule::forall => true,
                    Rule::word | Rule::quoted | Rule::separator => in_quantifier,
                    _ => false,
                };
            }
            algebraic
        })
    }

    /// Whether the script is written in LaTeX, so that `x_1` is `x1`.
    pub(super) fn is_latex(&self) -> bool {
        let shows_latex = |token: Lexeme| match token.rule {
            Rule::math | Rule::big_and | Rule::big_or | Rule::big_xor => true,
            Rule::word => token.text.contains('{'),
            _ => token.text.starts_with('\\') && token.text != "\\/",
        };
        *self.latex.get_or_init(|| {
            syntax::lines(self.text)
                .filter(|line| line.text.contains(['\\', '$', '{']))
                .flat_map(SourceLine::tokens)
                .any(shows_latex)
        })
    }
}
