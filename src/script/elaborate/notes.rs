//! Notes that show how a line was read, where another convention would read it otherwise.

use rustc_hash::FxHashSet;

use crate::script::remark::{Remark, Span};
use crate::text::printable;

/// Notes are limited, because finding the line of each takes a pass over the script.
const MOST_NOTES: usize = 100;
/// Bytes of a long formula that are shown before and after the first doubtful place.
const BEFORE: usize = 40;
const AFTER: usize = 80;

/// Why a formula could be read in another way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    XorBesideOr,
    XorBesideImplies,
    ImpliesBesideIff,
    ChainedImplies,
    ChainedIff,
    NandOrNor,
    Comparison,
    QuantifierScope,
    BigOperatorScope,
    Split,
    AdjacentBars,
    WordsSideBySide,
    LetterV,
    Tilde,
}

impl Doubt {
    fn reason(self) -> &'static str {
        match self {
            Doubt::XorBesideOr => "xor binds tighter than or",
            Doubt::XorBesideImplies => "xor binds tighter than implies",
            Doubt::ImpliesBesideIff => "implies binds tighter than iff",
            Doubt::ChainedImplies => "implies groups to the right",
            Doubt::ChainedIff => "iff groups to the left, and does not say that all are equal",
            Doubt::NandOrNor => "nand binds like and, nor like or, and both group to the left",
            Doubt::Comparison => "== and != bind as loosely as iff",
            Doubt::QuantifierScope => "a quantifier reaches as far right as it can",
            Doubt::BigOperatorScope => "a big operator reaches to the last use of its index",
            Doubt::Split => "names run together are a product, unless quoted or declared whole",
            Doubt::AdjacentBars => "each bar negates one letter",
            Doubt::WordsSideBySide => "operands side by side are joined by and",
            Doubt::Tilde => "~ is not, and iff is written <->",
            Doubt::LetterV => "the letter v is a variable, and or is written |",
        }
    }
}

fn and_at(text: &str, at: usize) -> &'static str {
    if text[..at].ends_with(' ') { "& " } else { " & " }
}

#[derive(Default)]
pub(super) struct Notes {
    remarks: Vec<Remark>,
    /// Text that would make the current formula unambiguous, with the offsets to insert it at.
    insertions: Vec<(usize, &'static str)>,
    doubts: Vec<Doubt>,
    /// Where operands stand side by side. If a note writes out any `&`, it writes out these too.
    implied_ands: Vec<usize>,
    /// The places of the insertions. A loop meets each place again in every round.
    marked: FxHashSet<Span>,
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

    pub(super) fn insert(&mut self, at: usize, text: &'static str, doubt: Doubt) {
        if self.marked.insert(at..at) {
            self.insertions.push((at, text));
            self.doubt(doubt);
        }
    }

    fn doubt(&mut self, doubt: Doubt) {
        if !self.doubts.contains(&doubt) {
            self.doubts.push(doubt);
        }
    }

    /// Shows the and that is implied before the operand at `at`.
    pub(super) fn join(&mut self, text: &str, at: usize, doubt: Doubt) {
        self.insert(at, and_at(text, at), doubt);
    }

    pub(super) fn imply_and(&mut self, at: usize) {
        self.implied_ands.push(at);
    }

    pub(super) fn bracket(&mut self, span: &Span, doubt: Doubt) {
        if self.marked.insert(span.clone()) {
            self.insertions.extend([(span.start, "("), (span.end, ")")]);
            self.doubt(doubt);
        }
    }

    /// Ends a statement's formula, with one note for all that was in doubt.
    pub(super) fn end_formula(&mut self, text: &str, formula: Span) {
        let mut implied_ands = std::mem::take(&mut self.implied_ands);
        if self.insertions.is_empty() {
            return;
        }
        self.marked = FxHashSet::default();
        implied_ands.sort_unstable();
        implied_ands.dedup();
        let spelt: FxHashSet<usize> =
            self.insertions.iter().filter(|pair| pair.1.contains('&')).map(|pair| pair.0).collect();
        implied_ands.retain(|at| !spelt.is_empty() && !spelt.contains(at) && formula.contains(at));
        self.insertions.extend(implied_ands.into_iter().map(|at| (at, and_at(text, at))));
        let reading = self.reading(text, &formula);
        let reasons: Vec<_> = self.doubts.drain(..).map(Doubt::reason).collect();
        self.add(formula, format!("read as `{}`: {}", printable(&reading), reasons.join("; ")));
    }

    fn reading(&mut self, text: &str, formula: &Span) -> String {
        self.insertions.sort_by_key(|&(at, inserted)| (at, inserted != ")", inserted == "("));
        let first = self.insertions[0].0;
        let start = text.floor_char_boundary(first.saturating_sub(BEFORE)).max(formula.start);
        let end = text.floor_char_boundary(first + AFTER).min(formula.end);
        let mut reading = String::from(if start > formula.start { "..." } else { "" });
        let mut copied = start;
        for (at, inserted) in self.insertions.drain(..).take_while(|&(at, _)| at <= end).take(AFTER)
        {
            reading.extend([&text[copied..at], inserted]);
            copied = at;
        }
        reading.extend([&text[copied..end], if end < formula.end { "..." } else { "" }]);
        reading.replace('\t', " ")
    }

    pub(super) fn into_remarks(mut self) -> Vec<Remark> {
        let shown = self.remarks.len().min(MOST_NOTES);
        self.remarks[..shown].sort_by_key(|remark| remark.span.start);
        self.remarks
    }
}
