//! Notes that show how a line was read, where another convention would read it otherwise.

use std::borrow::Cow;
use std::mem::discriminant;

use rustc_hash::FxHashSet;

use super::doubt::Doubt;
use super::split::looks_like_product;
use crate::script::remark::{Remark, Span};
use crate::script::syntax::one_line;
use crate::text::printable;

/// Notes are limited, because finding the line of each takes a pass over the script.
const MOST_NOTES: usize = 100;
/// Bytes of a long formula that are shown before and after the first doubtful place.
const BEFORE: usize = 40;
const AFTER: usize = 80;

/// A change that makes a formula plain. Those at one offset are made in this sequence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Clarification {
    CloseQuote,
    CloseBracket,
    And,
    OpenBracket,
    Not,
    OpenQuote,
    /// An operator in another spelling, or none.
    Respelling(&'static str),
}

impl Clarification {
    /// `before` and `after` are the text on either side.
    fn text(self, before: &str, after: &str) -> Cow<'static, str> {
        let padding = |is_blank: bool| if is_blank { "" } else { " " };
        let left = padding(before.ends_with(char::is_whitespace));
        Cow::Borrowed(match self {
            Clarification::OpenQuote | Clarification::CloseQuote => "\"",
            Clarification::OpenBracket => "(",
            Clarification::CloseBracket => ")",
            Clarification::Not => "!",
            Clarification::And => return format!("{left}& ").into(),
            Clarification::Respelling("") => padding(!after.starts_with(char::is_alphanumeric)),
            Clarification::Respelling(sign) => {
                return format!("{left}{sign}{}", padding(after.starts_with(char::is_whitespace)))
                    .into();
            }
        })
    }
}

#[derive(Default)]
pub(super) struct Notes {
    remarks: Vec<Remark>,
    /// What would make the current formula unambiguous, with the text that each change replaces.
    changes: Vec<(Span, Clarification)>,
    doubts: Vec<Doubt>,
    /// Where operands stand side by side. If a note writes out any `&`, it writes out these too.
    implied_ands: Vec<usize>,
    /// What has been changed or enclosed. A loop meets each place again in every round.
    marked: FxHashSet<(Span, Clarification)>,
    /// The words that a note has already called one name.
    quoted: FxHashSet<Span>,
}

impl Notes {
    pub(super) fn add(&mut self, span: Span, message: String) {
        if self.remarks.iter().any(|known| known.span == span && known.message == message) {
            return;
        }
        let message = match self.remarks.len() {
            ..MOST_NOTES => message,
            MOST_NOTES => "further notes are left out".to_owned(),
            _ => return,
        };
        self.remarks.push(Remark { span, message });
    }

    /// Gives the current formula a note. Each kind of doubt is named once.
    pub(super) fn doubt(&mut self, doubt: Doubt) {
        if !self.doubts.iter().any(|known| discriminant(known) == discriminant(&doubt)) {
            self.doubts.push(doubt);
        }
    }

    fn change(&mut self, span: Span, change: Clarification, doubt: Doubt) {
        if self.marked.insert((span.clone(), change)) {
            self.changes.push((span, change));
        }
        self.doubt(doubt);
    }

    /// Shows the and that is implied before the operand at `at`.
    pub(super) fn join(&mut self, at: usize, doubt: Doubt) {
        self.change(at..at, Clarification::And, doubt);
    }

    /// Of the words that are split, the note names the one that is most likely meant whole.
    pub(super) fn prefer_split(&mut self, text: &str, word: &Span) {
        let rank = |word: &Span| (!looks_like_product(&text[word.clone()]), word.len());
        for doubt in &mut self.doubts {
            if let Doubt::Split(known) = doubt
                && rank(word) > rank(known)
            {
                *known = word.clone();
            }
        }
    }

    pub(super) fn respell(&mut self, span: &Span, sign: &'static str, doubt: Doubt) {
        self.change(span.clone(), Clarification::Respelling(sign), doubt);
    }

    /// Shows the operand from `start` to its `prime` with `!` instead.
    pub(super) fn move_prime(&mut self, start: usize, prime: &Span) {
        self.change(start..start, Clarification::Not, Doubt::Prime);
        self.respell(prime, "", Doubt::Prime);
    }

    pub(super) fn bracket(&mut self, span: &Span, doubt: Doubt) {
        self.enclose(span, [Clarification::OpenBracket, Clarification::CloseBracket], doubt);
    }

    pub(super) fn quote(&mut self, word: &Span, doubt: Doubt) {
        self.quoted.insert(word.clone());
        self.enclose(word, [Clarification::OpenQuote, Clarification::CloseQuote], doubt);
    }

    pub(super) fn has_quoted(&self, word: &Span) -> bool {
        self.quoted.contains(word)
    }

    fn enclose(&mut self, span: &Span, [open, close]: [Clarification; 2], doubt: Doubt) {
        if self.marked.insert((span.clone(), open)) {
            self.changes.extend([(span.start..span.start, open), (span.end..span.end, close)]);
            self.doubt(doubt);
        }
    }

    pub(super) fn imply_and(&mut self, at: usize) {
        self.implied_ands.push(at);
    }

    pub(super) fn join_if_implied(&mut self, at: usize, doubt: Doubt) {
        if self.implied_ands.contains(&at) {
            self.join(at, doubt);
        }
    }

    pub(super) fn has_doubt(&self) -> bool {
        !self.doubts.is_empty()
    }

    pub(super) fn has_implied_and(&self) -> bool {
        !self.implied_ands.is_empty()
    }

    /// Where and is otherwise written out, a blank between two operands is likely a lost operator.
    pub(super) fn join_spaced_operands(&mut self, text: &str) {
        let is_spaced = |&at: &usize| {
            let before = text[..at].trim_end();
            let is_bracketed = before.ends_with(')') && text[at..].starts_with('(');
            before.len() < at
                && !is_bracketed
                && !self.marked.contains(&(at..at, Clarification::And))
        };
        if let Some(at) = self.implied_ands.iter().copied().find(is_spaced) {
            self.join(at, Doubt::WordsSideBySide);
        }
    }

    /// Ends a statement's formula, with one note for all that was in doubt.
    pub(super) fn end_formula(&mut self, text: &str, formula: Span) {
        if !self.doubts.is_empty() && self.remarks.len() <= MOST_NOTES {
            self.write_out_ands(&formula);
            let reading = self.reading(text, &formula);
            let reasons: Vec<_> = self.doubts.iter().map(|doubt| doubt.reason(text)).collect();
            self.add(formula, format!("read as `{}`: {}", printable(&reading), reasons.join("; ")));
        }
        if !self.doubts.is_empty() {
            (self.marked, self.changes, self.doubts) = Default::default();
        }
        self.implied_ands.clear();
    }

    fn write_out_ands(&mut self, formula: &Span) {
        use Clarification::{And, Not, OpenQuote};
        if self.changes.iter().any(|(_, change)| matches!(change, And | Not | OpenQuote)) {
            let is_new = |at: &usize| formula.contains(at) && self.marked.insert((*at..*at, And));
            let implied = self.implied_ands.iter().copied().filter(is_new);
            self.changes.extend(implied.map(|at| (at..at, And)));
        }
    }

    fn reading(&mut self, text: &str, formula: &Span) -> String {
        self.changes.sort_by_key(|(span, change)| (span.start, *change));
        let first = self.changes.first().map_or(formula.start, |(span, _)| span.start);
        let start = text.floor_char_boundary(first.saturating_sub(BEFORE)).max(formula.start);
        let end = text.floor_char_boundary(first + AFTER).min(formula.end);
        let (mut reading, mut copied) = (String::new(), start);
        for (span, change) in
            self.changes.iter().take_while(|(span, _)| span.end <= end).take(AFTER)
        {
            reading += &text[copied..span.start];
            reading += &change.text(&reading, &text[span.end..]);
            copied = span.end;
        }
        reading += &text[copied..end];
        let dots = |is_cut: bool| if is_cut { "..." } else { "" };
        [dots(start > formula.start), &one_line(&reading), dots(end < formula.end)]
            .concat()
            .replace('\t', " ")
    }

    pub(super) fn into_remarks(mut self) -> Vec<Remark> {
        let shown = self.remarks.len().min(MOST_NOTES);
        self.remarks[..shown].sort_by_key(|remark| remark.span.start);
        self.remarks
    }
}
