//! Colours a line that may start inside a `/* */` comment.

use super::highlight::{Token, highlight};
use super::remark::Span;
use super::syntax::{Lexeme, Rule, SourceLine};

/// How many bytes above a line are searched for the start of a comment, for every line of a frame.
const LOOK_BACK: usize = 8 << 10;

/// As [`highlight`], for a `line` that has the text `above` before it.
pub(crate) fn highlight_below(above: &str, line: &str) -> Vec<(Span, Token)> {
    if !leaves_comment_open(above) {
        return highlight(line);
    }
    let end = line.find("*/").map_or(line.len(), |at| at + 2);
    let rest = highlight(&line[end..]).into_iter();
    let rest = rest.map(|(span, token)| (span.start + end..span.end + end, token));
    [(0..end, Token::Comment)].into_iter().chain(rest).collect()
}

fn leaves_comment_open(text: &str) -> bool {
    let near = &text[text.floor_char_boundary(text.len().saturating_sub(LOOK_BACK))..];
    let mut lines = near.rsplit("*/").next().unwrap_or(near).lines();
    lines.any(|text| {
        let opens = |token: Lexeme| token.rule == Rule::open_comment;
        text.contains("/*") && SourceLine { start: 0, text }.tokens().any(opens)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_reaches_from_an_earlier_line_to_its_end() {
        let wanted = [(0..4, Token::Comment), (5..6, Token::Name)];
        assert_eq!(highlight_below("a /* b\nc\n", "d */ e"), wanted);
        for above in ["a /* b */\n", "# /*\n", "\"/*\"\n"] {
            assert_eq!(highlight_below(above, "d"), [(0..1, Token::Name)], "{above}");
        }
    }
}
