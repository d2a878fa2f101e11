//! The lines of a script, and the tokens of a line.

use pest::Parser;

use super::grammar::{Pair, Pairs, Rule, ScriptGrammar};
use crate::limits::{Limit, Limits};
use crate::script::remark::{ScriptError, Span};

/// Stack that pest needs for one level of brackets, with room for an unoptimised build.
const STACK_PER_LEVEL: usize = if cfg!(debug_assertions) { 16 << 10 } else { 4 << 10 };
const STACK_BASE: usize = 128 << 10;

/// A line of the script without its ending, together with the lines that continue it.
#[derive(Clone, Copy)]
pub(crate) struct SourceLine<'a> {
    /// The offset of `text` in the script.
    pub start: usize,
    pub text: &'a str,
}

/// A token, placed in the whole script.
#[derive(Clone, Debug)]
pub(crate) struct Lexeme<'a> {
    pub rule: Rule,
    pub span: Span,
    pub text: &'a str,
}

impl<'a> SourceLine<'a> {
    pub(super) fn span(self, pair: &Pair) -> Span {
        let span = pair.as_span();
        self.start + span.start()..self.start + span.end()
    }

    /// A quick test that spares most lines from being parsed in search of a statement.
    pub(crate) fn may_have_word(self, word: &str) -> bool {
        let is_word = |bytes: &[u8]| bytes.eq_ignore_ascii_case(word.as_bytes());
        self.text.as_bytes().windows(word.len()).any(is_word)
    }

    /// Runs pest again on a part of a line that it has parsed.
    pub(super) fn with_room<T>(self, parse: impl FnOnce() -> T) -> T {
        let stack = STACK_BASE + self.rough_depth_bound() * STACK_PER_LEVEL;
        stacker::maybe_grow(stack, stack, parse)
    }

    /// The tokens, read one at a time so that a caller can stop early.
    pub(crate) fn tokens(self) -> impl Iterator<Item = Lexeme<'a>> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let pair = ScriptGrammar::parse(Rule::token, rest.text).ok()?.next()?;
            let span = rest.span(&pair);
            rest = SourceLine { start: span.end, text: &rest.text[pair.as_span().end()..] };
            Some(Lexeme { rule: pair.as_rule(), span, text: pair.as_str() })
        })
    }

    /// What pest makes of the line. It holds a `no_` rule if the line is faulty.
    pub(super) fn pairs(self, limits: &Limits) -> Result<Pairs<'a>, ScriptError> {
        let stack = STACK_BASE + self.depth_bound(limits)? * STACK_PER_LEVEL;
        stacker::maybe_grow(stack, stack, || ScriptGrammar::parse(Rule::line, self.text)).map_err(
            |error| {
                ScriptError::new(self.start..self.start + self.text.len(), error.variant.message())
            },
        )
    }

    /// An upper bound on the depth of the line's brackets, which is how deep pest will recurse.
    fn depth_bound(self, limits: &Limits) -> Result<usize, ScriptError> {
        let rough = self.rough_depth_bound();
        if rough <= limits.depth {
            return Ok(rough);
        }
        let (mut depth, mut deepest) = (0_usize, 0);
        for token in self.tokens() {
            match token.rule {
                Rule::open => depth += 1,
                Rule::close => depth = depth.saturating_sub(1),
                _ => continue,
            }
            limits.check(Limit::Depth, depth).map_err(|b| ScriptError::limit(token.span, b))?;
            deepest = deepest.max(depth);
        }
        Ok(deepest)
    }

    /// A bound that needs no tokens. A closing bracket may be mere text only in quotes, or in a comment
    /// that more of the statement follows.
    fn rough_depth_bound(self) -> usize {
        let opened = self.text.bytes().filter(|byte| matches!(byte, b'(' | b'[' | b'{')).count();
        if opened <= 1 {
            return opened;
        }
        let may_be_text =
            self.text.contains(['"', '“', '”', '„', '\n', '\r']) || self.text.contains("/*");
        let depths = self.text.bytes().scan(0_usize, |depth, byte| {
            match byte {
                b'(' | b'[' | b'{' => *depth += 1,
                b')' | b']' | b'}' if !may_be_text => *depth = depth.saturating_sub(1),
                _ => {}
            }
            Some(*depth)
        });
        depths.max().unwrap_or(0)
    }
}
