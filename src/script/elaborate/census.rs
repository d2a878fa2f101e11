//! What a pass over all the tokens of a script shows about its words and signs.

use rustc_hash::FxHashSet;

use crate::script::remark::Span;
use crate::script::syntax::{self, Lexeme, Rule};

#[derive(Default)]
pub(super) struct TokenCensus<'a> {
    /// The first sign for and.
    pub sign_for_and: Option<Span>,
    /// Whether it has a sign for and other than the dot.
    pub has_ampersand: bool,
    /// Whether it has `+` or a prime.
    pub has_algebraic_sign: bool,
    /// The words such as `k.0`.
    dotted_words: FxHashSet<&'a str>,
    /// The words that somewhere have no other operand beside them, and so are surely names.
    pub lone_words: FxHashSet<&'a str>,
}

impl<'a> TokenCensus<'a> {
    pub(super) fn of(text: &'a str) -> TokenCensus<'a> {
        let mut census = TokenCensus::default();
        for line in syntax::lines(text) {
            let (mut tokens, mut previous) = (line.tokens().peekable(), None);
            while let Some(token) = tokens.next() {
                census.add(previous, &token, tokens.peek().map(|next| next.rule));
                previous = Some(token.rule).filter(|_| token.text != ";");
            }
        }
        census
    }

    fn add(&mut self, previous: Option<Rule>, token: &Lexeme<'a>, next: Option<Rule>) {
        match token.rule {
            Rule::and => {
                self.sign_for_and.get_or_insert_with(|| token.span.clone());
                self.has_ampersand |= token.text != ".";
            }
            Rule::plus | Rule::prime => self.has_algebraic_sign = true,
            Rule::word if token.text.contains('.') => drop(self.dotted_words.insert(token.text)),
            Rule::word => {
                let follows =
                    matches!(previous, Some(Rule::word | Rule::quoted | Rule::close | Rule::prime));
                let precedes =
                    matches!(next, Some(Rule::word | Rule::quoted | Rule::open | Rule::not));
                let is_label = previous.is_none() && next == Some(Rule::colon);
                if !follows && !precedes && !is_label {
                    self.lone_words.insert(token.text);
                }
            }
            _ => {}
        }
    }

    /// Whether `k.0` is a name. It is a product where the dot is the script's sign for and, as in
    /// `a.1 + b.0`, and where one such word stands alone.
    pub(super) fn has_dotted_names(&self) -> bool {
        let is_no_constant = |word: &&str| !word.ends_with(".0") && !word.ends_with(".1");
        self.has_ampersand
            || self.dotted_words.len() > 1 && !self.has_algebraic_sign
            || self.dotted_words.iter().any(is_no_constant)
    }
}
