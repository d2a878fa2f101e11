//! The syntax tree of `nodes(..)`.

use pest::Parser;

use super::grammar::{Pair, Rule, ScriptGrammar};
use super::lines::SourceLine;
use super::tree::Identifier;
use crate::script::remark::Span;

pub(crate) struct ParsedNodeTable {
    pub rows: Vec<ParsedNodeRow>,
    pub is_closed: bool,
}

/// A row as far as it has been typed.
pub(crate) struct ParsedNodeRow {
    pub span: Span,
    pub id: Span,
    pub var: Option<Identifier>,
    /// The low child, and then the high one.
    pub children: Vec<Span>,
}

impl SourceLine<'_> {
    pub(super) fn node_table(self, pair: Pair) -> ParsedNodeTable {
        let is_closed = pair.clone().into_inner().any(|part| part.as_rule() == Rule::table_end);
        let rows = pair.into_inner().filter(|part| part.as_rule() == Rule::node_row);
        ParsedNodeTable { rows: rows.map(|row| self.node_row(row)).collect(), is_closed }
    }

    fn node_row(self, pair: Pair) -> ParsedNodeRow {
        let start = self.span(&pair).start;
        let span = start..start + pair.as_str().trim_end().len();
        let numbers = pair.clone().into_inner().filter(|part| part.as_rule() == Rule::number);
        let mut children: Vec<Span> = numbers.map(|number| self.span(&number)).collect();
        let id = children.remove(0);
        ParsedNodeRow { span, id, var: self.identifiers(pair.into_inner()).pop(), children }
    }

    /// The table that `offset` lies in, as far as it can be read, even if the line has a fault.
    pub(crate) fn node_table_at(self, offset: usize) -> Option<ParsedNodeTable> {
        let before = self.tokens().take_while(|token| token.span.start <= offset);
        let keyword = before.filter(|token| token.text.eq_ignore_ascii_case("nodes")).last()?;
        let start = keyword.span.start;
        let rest = SourceLine { start, text: &self.text[start - self.start..] };
        let pair =
            rest.with_room(|| ScriptGrammar::parse(Rule::node_table, rest.text)).ok()?.next()?;
        (offset <= rest.span(&pair).end).then(|| rest.node_table(pair))
    }
}
