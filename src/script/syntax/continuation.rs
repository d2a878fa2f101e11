//! Joins a line with those that continue it. A statement goes on while a bracket is open, after an
//! operator, and before a line that starts with a binary operator.

use std::borrow::Cow;

use super::grammar::{Rule, is_word};
use super::lines::{Lexeme, SourceLine};

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The lines of `text` that hold more than a line comment, each joined with the lines that continue it.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = SourceLine<'_>> {
    let mut joiner = LineJoiner { text, is_broken: false };
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = text.len() - skip_line_comments(&text[next..]).len();
        let line = joiner.from(start).first_line();
        let code = line.without_line_comment();
        next = match code.is_plainly_whole(&text[line.end()..]) {
            true => code.end(),
            false => joiner.end(line),
        };
        (start < text.len()).then(|| SourceLine { start, text: &text[start..next] })
    })
}

/// `text` without the blanks, line ends and line comments that it starts with.
fn skip_line_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches([' ', '\t', '\n', '\r']);
        if !text.starts_with('#') && !text.starts_with("//") {
            return text;
        }
        text = &text[text.find(LINE_ENDS).unwrap_or(text.len())..];
    }
}

/// A part of a statement without its comments and line ends, to be shown on one line.
pub(crate) fn one_line(text: &str) -> Cow<'_, str> {
    let is_break = |gap: &str| gap.contains(LINE_ENDS) || gap.contains("/*");
    if !is_break(text) {
        return Cow::Borrowed(text);
    }
    let (mut line, mut previous) = (String::new(), None::<Lexeme>);
    for token in (SourceLine { start: 0, text }).tokens() {
        let gap = &text[previous.as_ref().map_or(0, |last| last.span.end)..token.span.start];
        let is_tight =
            token.rule == Rule::close || previous.is_some_and(|last| last.rule == Rule::open);
        line += if !is_break(gap) {
            gap
        } else if is_tight {
            ""
        } else {
            " "
        };
        line += token.text;
        previous = Some(token);
    }
    Cow::Owned(line)
}

struct LineJoiner<'a> {
    text: &'a str,
    /// The script is refused at a bracket that is never closed. Looking for the end of each later
    /// one as well would take quadratic time.
    is_broken: bool,
}

impl<'a> LineJoiner<'a> {
    fn from(&self, start: usize) -> SourceLine<'a> {
        SourceLine { start, text: &self.text[start..] }
    }

    /// Where the statements end that start on `line`.
    fn end(&mut self, line: SourceLine<'a>) -> usize {
        let mut tokens = self.from(line.start).tokens();
        let Some(mut last) = tokens.next() else { return self.text.len() };
        let (mut depth, mut has_binder) = (0_usize, false);
        // Where to stop if the open bracket turns out never to be closed.
        let mut fallback = None;
        loop {
            match last.rule {
                Rule::open => depth += 1,
                Rule::close => depth = depth.saturating_sub(1),
                _ => has_binder |= is_binder(&last),
            }
            fallback = fallback.filter(|_| depth > 0);
            let Some(next) = tokens.next() else { break };
            if self.text[last.span.end..next.span.start].contains(LINE_ENDS) {
                let goes_on = self.goes_on(&last, &next, has_binder);
                if depth == 0 || self.is_broken {
                    if !goes_on || !needs_operand(last.rule) && self.starts_call(&next) {
                        return last.span.end;
                    }
                } else if !goes_on && next.rule != Rule::number {
                    // The rows of `nodes(` start with a number, and are drawn as they are typed.
                    fallback.get_or_insert(last.span.end);
                }
            }
            last = next;
        }
        self.is_broken |= depth > 0;
        fallback.unwrap_or(last.span.end)
    }

    /// Whether an operator joins the line that ends with `last` to the one that starts with `next`.
    fn goes_on(&self, last: &Lexeme, next: &Lexeme, has_binder: bool) -> bool {
        let is_full_stop = last.text == "."
            && !has_binder
            && !self.text[..last.span.start].ends_with(char::is_whitespace);
        if last.text == ";" || is_full_stop {
            false
        } else if needs_operand(last.rule) {
            !self.starts_statement(next)
        } else {
            is_binary(next.rule)
        }
    }

    /// A line that was left unfinished must not swallow the definition below it.
    fn starts_statement(&self, first: &Lexeme) -> bool {
        let line = self.from(first.span.start).first_line();
        let mut depth = 0_usize;
        let is_outside = |token: &Lexeme| {
            depth = (depth + usize::from(token.rule == Rule::open))
                .saturating_sub(usize::from(token.rule == Rule::close));
            depth == 0 && token.rule != Rule::close
        };
        let outside: Vec<_> =
            line.tokens().take(32).filter(is_outside).take(3).map(|token| token.rule).collect();
        match outside[..] {
            [Rule::word | Rule::quoted, Rule::equals, ..]
            | [Rule::word, Rule::word, Rule::equals] => true,
            [Rule::word, Rule::word | Rule::quoted, ..] => {
                ["order", "set", "load", "state"].contains(&first.text)
            }
            _ => false,
        }
    }

    /// `or(a, b)` is a call, but `or (a & b)` continues a formula.
    fn starts_call(&mut self, first: &Lexeme) -> bool {
        let mut tokens = self.from(first.span.end).tokens().peekable();
        let is_opened = tokens.next().is_some_and(|token| token.rule == Rule::open);
        if !is_opened || !first.text.starts_with(char::is_alphabetic) || self.is_broken {
            return false;
        }
        let (mut depth, mut in_binder) = (1, false);
        for token in tokens {
            match (token.rule, token.text) {
                (Rule::open, _) => depth += 1,
                (Rule::close, _) if depth == 1 => return false,
                (Rule::close, _) => depth -= 1,
                (Rule::exists | Rule::forall, _) => in_binder = true,
                (_, "." | ":") => in_binder = false,
                (Rule::range, _) => return true,
                (_, ",") if depth == 1 && !in_binder => return true,
                _ => {}
            }
        }
        self.is_broken = true;
        true
    }
}

fn is_binder(token: &Lexeme) -> bool {
    matches!(token.rule, Rule::exists | Rule::forall)
        || matches!(token.text, "mu" | "nu")
        || token.text.starts_with(['µ', 'μ', 'ν'])
}

fn is_binary(rule: Rule) -> bool {
    use Rule::{
        and, colon, equal, iff, implies, nand, nor, or, plus, question, unequal, xnor, xor,
    };
    [and, or, plus, xor, nand, nor, xnor, implies, iff, equal, unequal, question, colon]
        .contains(&rule)
}

fn needs_operand(rule: Rule) -> bool {
    is_binary(rule) || matches!(rule, Rule::not | Rule::equals)
}

impl<'a> SourceLine<'a> {
    fn end(self) -> usize {
        self.start + self.text.len()
    }

    fn first_line(self) -> SourceLine<'a> {
        SourceLine { text: self.text.split(LINE_ENDS).next().unwrap_or_default(), ..self }
    }

    /// Cuts off a comment, unless it takes the tokens to tell whether that is one.
    fn without_line_comment(self) -> SourceLine<'a> {
        match self.text.find(['#', '/', '"', '“', '”', '„', '\\']) {
            Some(at) if skip_line_comments(&self.text[at..]).is_empty() => {
                SourceLine { text: &self.text[..at], ..self }
            }
            _ => self,
        }
    }

    /// A quick test that spares most lines from being read twice. `below` is the text after the line.
    fn is_plainly_whole(self, below: &str) -> bool {
        let (mut opened, mut closed, mut may_hide) = (0, 0, false);
        for byte in self.text.bytes() {
            opened += usize::from(matches!(byte, b'(' | b'[' | b'{'));
            closed += usize::from(matches!(byte, b')' | b']' | b'}'));
            may_hide |= matches!(byte, b'#' | b'/');
        }
        let is_word_part = |c: char| c.is_alphanumeric() || c == '_' || c == '\\';
        let is_name =
            |word: &str| word.starts_with('_') || matches!(word, "0" | "1") || is_word(word);
        let (line, below) = (self.text.trim_end(), skip_line_comments(below));
        let ends_operand = line.ends_with([')', ']', ';', '"', '\''])
            || line.rsplit(|c| !is_word_part(c)).next().is_some_and(is_name);
        let starts_operand = below.is_empty()
            || below.starts_with('"')
            || below.split(|c| !is_word_part(c)).next().is_some_and(is_name);
        opened == closed && !may_hide && ends_operand && starts_operand
    }
}
