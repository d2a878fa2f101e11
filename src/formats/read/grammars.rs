//! What the readers with a pest grammar share: room for nesting, and errors in words.

use pest::RuleType;
use pest::error::{Error, ErrorVariant, InputLocation};

use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::limits::{Limit, Limits};

/// Stack that pest needs for one level of nesting, with room for an unoptimised build.
const STACK_PER_LEVEL: usize = if cfg!(debug_assertions) { 16 << 10 } else { 4 << 10 };
const STACK_BASE: usize = 128 << 10;

/// The part of a file that is not yet parsed. Files are parsed a statement at a time, so that pest
/// never holds the tokens of a whole one.
#[derive(Clone, Copy)]
pub(super) struct Remainder<'a> {
    pub text: &'a str,
    /// The number of the line on which `text` starts.
    line: usize,
}

impl<'a> Remainder<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        Remainder { text, line: 1 }
    }

    pub(super) fn place(self) -> FilePlace {
        FilePlace::Line(self.line)
    }

    /// What is left after `bytes` more are parsed.
    pub(super) fn after(self, bytes: usize) -> Self {
        let (parsed, text) = self.text.split_at(bytes);
        Remainder { text, line: self.line + parsed.bytes().filter(|&byte| byte == b'\n').count() }
    }

    /// Runs a parser that recurses at most `depth` levels deep, unless that is over the limit.
    pub(super) fn nested<T>(
        self,
        depth: usize,
        limits: &Limits,
        parse: impl FnOnce() -> T,
    ) -> Result<T, FileFault> {
        limits.check(Limit::Depth, depth).map_err(|breach| self.place().breach(breach))?;
        let stack = STACK_BASE + depth * STACK_PER_LEVEL;
        Ok(stacker::maybe_grow(stack, stack, parse))
    }

    /// Says what was expected and what was found. `describe` names the rules that are worth naming.
    pub(super) fn fault<R: RuleType>(
        self,
        error: &Error<R>,
        describe: fn(R) -> Option<&'static str>,
    ) -> FileFault {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        let mut wanted = Vec::new();
        if let ErrorVariant::ParsingError { positives, .. } = &error.variant {
            wanted.extend(positives.iter().filter_map(|&rule| describe(rule)));
        }
        wanted.sort_unstable();
        wanted.dedup();
        let expected = match &*wanted {
            [] => "this is not allowed".to_owned(),
            [only] => format!("expected {only}"),
            [others @ .., last] => format!("expected {} or {last}", others.join(", ")),
        };
        let rest = self.after(at);
        match first_token(rest.text) {
            Some(found) => rest.place().fault(format!("{expected} at {}", quoted(found))),
            None => {
                let end = self.after(self.text[..at].trim_end().len());
                end.place().fault(format!("{expected} at the end of the line"))
            }
        }
    }
}

/// The word or the single other character that opens the first line of `text`.
fn first_token(text: &str) -> Option<&str> {
    let line = text.lines().next()?.trim();
    let word = line.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(line.len());
    Some(&line[..word.max(line.chars().next()?.len_utf8())])
}

/// How deep a text nests, given whether each of its brackets opens.
pub(super) fn deepest(brackets: impl Iterator<Item = bool>) -> usize {
    let depths = brackets.scan(0_usize, |depth, opens| {
        *depth = if opens { *depth + 1 } else { depth.saturating_sub(1) };
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}
