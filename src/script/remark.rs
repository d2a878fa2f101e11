//! Errors and notes, and how they are shown under the line that they concern.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::limits::Breach;
use crate::text::printable;

/// Byte offsets into the script's text.
pub(crate) type Span = Range<usize>;

/// A remark on a place in the script: an error's cause, or a note on how it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remark {
    pub span: Span,
    pub message: String,
}

/// Why a script was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ScriptError {
    pub remark: Remark,
    /// A limit was reached, as opposed to the script being at fault.
    pub is_limit: bool,
}

/// Characters shown on each side of the marked text, and at most of the marked text itself.
const CONTEXT: usize = 36;
const MARKED: usize = 60;

impl ScriptError {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> ScriptError {
        ScriptError { remark: Remark { span, message: message.into() }, is_limit: false }
    }

    pub(crate) fn limit(span: Span, breach: Breach) -> ScriptError {
        ScriptError { is_limit: true, ..ScriptError::new(span, breach.to_string()) }
    }

    /// The cause, the place in `origin` and the marked line of `text`, with no final newline.
    pub(crate) fn render(&self, text: &str, origin: &str) -> String {
        render(Level::ERROR, &self.remark, text, origin)
    }
}

impl Remark {
    /// As [`ScriptError::render`], for a note.
    pub(crate) fn render(&self, text: &str, origin: &str) -> String {
        render(Level::NOTE, self, text, origin)
    }
}

/// The line and the column in characters of a byte offset, both counted from 1.
pub(crate) fn position(text: &str, offset: usize) -> (usize, usize) {
    let offset = text.floor_char_boundary(offset);
    let ends_line = |&(at, end): &(usize, &str)| end == "\n" || !text[at..].starts_with("\r\n");
    let line = text[..offset].match_indices(['\n', '\r']).filter(ends_line).count();
    (line + 1, line_before(text, offset).chars().count() + 1)
}

fn line_before(text: &str, offset: usize) -> &str {
    text[..offset].rsplit(['\n', '\r']).next().unwrap_or("").trim_start_matches('\u{feff}')
}

fn render(level: Level, remark: &Remark, text: &str, origin: &str) -> String {
    let (line, column) = position(text, remark.span.start);
    let (source, marked) = excerpt(text, &remark.span);
    let snippet =
        Snippet::source(source).line_start(line).annotation(AnnotationKind::Primary.span(marked));
    let report = level.primary_title(printable(&remark.message)).element(snippet);
    let rendered = Renderer::plain().term_width(usize::from(u16::MAX)).render(&[report]);
    // Given the origin, the renderer would count the column in the excerpt, not in the line.
    let gutter = " ".repeat(line.to_string().len());
    rendered.replacen('\n', &format!("\n{gutter}--> {}:{line}:{column}\n", printable(origin)), 1)
}

/// The printable text round `span` on its line, and the place of `span` in that.
fn excerpt(text: &str, span: &Span) -> (String, Span) {
    let start = text.floor_char_boundary(span.start);
    let before = line_before(text, start);
    let rest = text[start..].split(['\n', '\r']).next().unwrap_or("");
    let (marked, after) = rest.split_at(rest.floor_char_boundary(span.len()));

    let from = before.char_indices().rev().nth(CONTEXT - 1).map_or(0, |(at, _)| at);
    let mut source = if from > 0 { "...".to_owned() } else { String::new() };
    source += &shown(&before[from..], CONTEXT);
    let mark = source.len();
    source += &shown(marked, MARKED);
    let mark = mark..source.len();
    if marked.chars().nth(MARKED).is_none() {
        source += &shown(after, CONTEXT);
    }
    (source, mark)
}

/// The first `most` characters of `piece`, safe for a terminal.
fn shown(piece: &str, most: usize) -> String {
    let end = piece.char_indices().nth(most).map_or(piece.len(), |(at, _)| at);
    let cut = if end < piece.len() { "..." } else { "" };
    format!("{}{cut}", printable(&piece[..end].replace('\t', " ")))
}
