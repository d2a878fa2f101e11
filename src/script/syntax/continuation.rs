//! Joins a line with those that continue it: a statement goes on while a bracket is open.

use super::grammar::Rule;
use super::lines::SourceLine;

/// The lines of `text` that are not empty, each joined with the lines that continue it.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = SourceLine<'_>> {
    let mut next = 0;
    // The script is refused at a bracket that is never closed. Looking for the end of each later
    // one as well would take quadratic time.
    let mut is_broken = false;
    std::iter::from_fn(move || {
        let mut rest = single_lines(text, next);
        let first = rest.next()?;
        let mut end = first.end();
        if !is_broken && first.may_leave_open() {
            let closing = closing_line(first, rest.clone());
            is_broken = closing.is_none();
            end = closing.or_else(|| rest.take_while(is_row).last()).map_or(end, SourceLine::end);
        }
        next = end;
        Some(SourceLine { start: first.start, text: &text[first.start..end] })
    })
}

/// The lines from the offset `from` on that are not empty, whichever way they end.
fn single_lines(text: &str, from: usize) -> impl Iterator<Item = SourceLine<'_>> + Clone {
    let lines = text[from..].split(['\n', '\r']).scan(from, |next, text| {
        let start = std::mem::replace(next, *next + text.len() + 1);
        Some(SourceLine { start, text })
    });
    lines.filter(|line| !line.text.is_empty())
}

/// The first line, from `first` on, at whose end no bracket is open.
fn closing_line<'a>(
    first: SourceLine<'a>,
    rest: impl Iterator<Item = SourceLine<'a>>,
) -> Option<SourceLine<'a>> {
    let mut depth = 0_usize;
    [first].into_iter().chain(rest).find(|line| {
        if line.text.contains(['(', '[', '{', ')', ']', '}']) {
            depth = line.tokens().fold(depth, |depth, token| match token.rule {
                Rule::open => depth + 1,
                Rule::close => depth.saturating_sub(1),
                _ => depth,
            });
        }
        depth == 0
    })
}

/// A bracket that is never closed keeps the rows below it, so that `nodes(` can be drawn as it is typed.
fn is_row(line: &SourceLine) -> bool {
    line.tokens().next().is_none_or(|token| matches!(token.rule, Rule::number | Rule::comment))
}

impl SourceLine<'_> {
    fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// A quick test that spares most lines from being read twice.
    fn may_leave_open(self) -> bool {
        let (mut opened, mut closed, mut may_comment) = (0, 0, false);
        for byte in self.text.bytes() {
            opened += usize::from(matches!(byte, b'(' | b'[' | b'{'));
            closed += usize::from(matches!(byte, b')' | b']' | b'}'));
            may_comment |= matches!(byte, b'#' | b'/');
        }
        opened > closed || (opened > 0 && may_comment)
    }
}
