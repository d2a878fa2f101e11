//! Names with indices, such as `c[i+1]`, and ranges of names, such as `x1..x4`.

use std::rc::Rc;

use pest::Parser;

use super::arithmetic::Arithmetic;
use super::grammar::{Pair, Rule, ScriptGrammar};
use super::lines::SourceLine;
use super::parser::next;
use super::tree::{BracketShape, Identifier, Piece};
use crate::script::remark::Span;

pub(crate) struct NamePattern {
    pub first: IndexedName,
    /// The `x4` of `x1..x4`.
    pub last: Option<IndexedName>,
}

pub(crate) struct IndexedName {
    pub stem: Span,
    pub indices: Vec<NameIndex>,
}

/// One pair of brackets in a name.
pub(crate) struct NameIndex {
    /// Square brackets stay in the name, and curly ones do not.
    pub shape: BracketShape,
    pub ranges: Vec<IndexRange>,
    /// The `_in` of `x{i}_in`.
    pub suffix: Span,
    /// The same brackets as part of a formula, if they can be that: `a[b+c]` is a product, and
    /// `f[1/a]` a substitution, unless the names in them are integers.
    pub as_brackets: Option<Piece>,
}

/// `i+1`, or `3..0`.
pub(crate) struct IndexRange {
    pub from: Arithmetic,
    pub to: Option<Arithmetic>,
}

impl NamePattern {
    /// Whether it is written as a range, and so can stand only in a list.
    pub(crate) fn is_range(&self) -> bool {
        let mut ranges = self.first.indices.iter().flat_map(|index| &index.ranges);
        self.last.is_some() || ranges.any(|range| range.to.is_some())
    }
}

impl NameIndex {
    pub(crate) fn names(&self) -> impl Iterator<Item = &Span> {
        let ends = self.ranges.iter().flat_map(|range| [&range.from].into_iter().chain(&range.to));
        ends.flat_map(Arithmetic::names)
    }
}

impl SourceLine<'_> {
    /// The name at the start of the text, with its indices.
    pub(crate) fn leading_name(self) -> Option<Identifier> {
        let parts = self.with_room(|| ScriptGrammar::parse(Rule::name, self.text)).ok()?;
        self.identifiers(parts).pop()
    }

    /// The word at `stem`, together with the `pattern` that follows it.
    pub(super) fn with_pattern(self, stem: Span, pattern: Pair) -> Identifier {
        let span = stem.start..self.span(&pattern).end;
        let last = pattern.clone().into_inner().find(|part| part.as_rule() == Rule::last_name);
        let last = last.map(|last| {
            let word = last.clone().into_inner().nth(1).expect("a word follows the dots");
            self.indexed_name(self.span(&word), last)
        });
        let pattern = NamePattern { first: self.indexed_name(stem, pattern), last };
        Identifier { span, is_quoted: false, is_primed: false, pattern: Some(Rc::new(pattern)) }
    }

    fn indexed_name(self, stem: Span, parts: Pair) -> IndexedName {
        let mut indices: Vec<NameIndex> = Vec::new();
        for part in parts.into_inner() {
            match (part.as_rule(), indices.last_mut()) {
                (Rule::square_index | Rule::curly_index, _) => indices.push(self.name_index(part)),
                (Rule::name_text, Some(index)) => {
                    (index.suffix, index.as_brackets) = (self.span(&part), None);
                }
                _ => {}
            }
        }
        IndexedName { stem, indices }
    }

    fn name_index(self, pair: Pair) -> NameIndex {
        let (span, text) = (self.span(&pair), pair.as_str());
        let range = |range: Pair| {
            let mut ends = range.into_inner();
            let from = self.arithmetic(next(&mut ends));
            IndexRange { from, to: ends.next_back().map(|to| self.arithmetic(to)) }
        };
        NameIndex {
            shape: BracketShape::of(&text[..1]),
            ranges: pair.into_inner().map(range).collect(),
            suffix: span.end..span.end,
            as_brackets: SourceLine { start: span.start, text }.as_brackets(),
        }
    }

    fn as_brackets(self) -> Option<Piece> {
        let mut pairs = self.with_room(|| ScriptGrammar::parse(Rule::group, self.text)).ok()?;
        let is_closed = pairs.clone().flatten().next_back()?.as_rule() == Rule::close;
        is_closed.then(|| self.piece(next(&mut pairs)))
    }
}
