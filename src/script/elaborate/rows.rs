//! Functions given by the rows of their truth table: `m(3, 5)`, `ΠM(0)` and `table(0110)`.

use super::names::VariableOrigin;
use super::{Elaborator, PositionalUse, Result, error};
use crate::bdd::VarId;
use crate::script::program::{Expr, ExprId};
use crate::script::remark::Span;
use crate::script::syntax::{Identifier, Infix, Piece, PieceKind, RowList, RowListKind, span_of};
use crate::text::{counted, grouped};

const MOST_VARIABLES: usize = u64::BITS as usize;

impl Elaborator<'_> {
    pub(super) fn rows(&mut self, list: &RowList, span: &Span) -> Result<ExprId> {
        if list.kind == RowListKind::DontCares {
            return error(span, "don't-care rows follow the minterms, as in `m(1, 3) + d(5)`");
        }
        self.note_hidden_name(&list.keyword);
        let is_positional = list.over.is_none() && self.row_vars.is_none();
        let vars = self.row_variables(list.over.as_deref(), span)?;
        let rows = match list.kind {
            RowListKind::Table => self.table(&list.numbers, vars.len(), span)?,
            _ => self.row_numbers(&list.numbers, vars.len())?,
        };
        let expr = self.program.add(Expr::Minterms { vars, rows }, span.clone());
        if is_positional {
            self.positional.push(PositionalUse { expr, span: span.end - 1..span.end - 1 });
        }
        if list.kind == RowListKind::CapitalM {
            let message =
                "`M(..)` is read as maxterms, the rows that are 0; `m(..)` lists minterms";
            self.notes.add(span.clone(), message.to_owned());
        }
        Ok(match list.kind {
            RowListKind::CapitalM | RowListKind::Maxterms => {
                self.program.add(Expr::Not(expr), span.clone())
            }
            _ => expr,
        })
    }

    /// Takes a `+ d(5)` from the pieces that follow `list`, and gives the rest. A diagram has a
    /// value on every row, so these get the value of the rows that are not listed.
    pub(super) fn dont_cares<'t>(
        &mut self,
        list: &RowList,
        pieces: &'t [Piece],
    ) -> Result<&'t [Piece]> {
        let has_sign =
            matches!(pieces, [Piece { kind: PieceKind::Infix(Infix::Or | Infix::And), .. }, ..]);
        let found = self.dont_care_rows(&pieces[usize::from(has_sign)..]);
        let Some((numbers, rest)) = found.filter(|_| list.kind != RowListKind::Table) else {
            return Ok(pieces);
        };
        let span = span_of(&pieces[usize::from(has_sign)..pieces.len() - rest.len()]);
        let variables = self.row_variables(list.over.as_deref(), &span)?.len();
        let (listed, free) =
            (self.row_numbers(&list.numbers, variables)?, self.row_numbers(&numbers, variables)?);
        if let Some(row) = free.iter().find(|row| listed.binary_search(row).is_ok()) {
            return error(
                &span,
                format!("row {row} is listed both with a value and as a don't-care"),
            );
        }
        let value = u8::from(list.kind != RowListKind::Minterms);
        let shown: Vec<String> = free.iter().take(6).map(u64::to_string).collect();
        let rows = shown.join(", ") + if shown.len() < free.len() { ", .." } else { "" };
        let advice = format!("`simplify(f given !m({rows}))` chooses them for a small diagram");
        self.notes.add(span, format!("the don't-care rows count as {value} here; {advice}"));
        Ok(rest)
    }

    /// The numbers of a `d(5)` at the start of `pieces`, and the pieces after it.
    fn dont_care_rows<'t>(&self, pieces: &'t [Piece]) -> Option<(Vec<Span>, &'t [Piece])> {
        match pieces {
            [Piece { kind: PieceKind::Rows(list), .. }, rest @ ..]
                if list.kind == RowListKind::DontCares =>
            {
                Some((list.numbers.clone(), rest))
            }
            [name, Piece { kind: PieceKind::Brackets(list), .. }, rest @ ..] => {
                let name = self.written(&name.span);
                let is_free =
                    matches!(name, "d" | "D" | "dc" | "DC") && self.names.binding(name).is_none();
                let number = |piece: &Piece| {
                    matches!(piece.kind, PieceKind::Number { .. }).then(|| piece.span.clone())
                };
                let numbers = list.arguments.iter().flat_map(|argument| &argument.left).map(number);
                is_free.then(|| Some((numbers.collect::<Option<_>>()?, rest)))?
            }
            _ => None,
        }
    }

    fn row_variables(&mut self, over: Option<&[Identifier]>, span: &Span) -> Result<Vec<VarId>> {
        let vars = match over {
            Some(over) => self.distinct_variables(over, VariableOrigin::Parameter)?,
            None => self.row_vars.clone().unwrap_or_else(|| self.names.declared_order().to_vec()),
        };
        let message = match vars.len() {
            0 => "these rows need variables: add a line such as `order a b c`, or write `f(a, b, c) = ..`".to_owned(),
            1..=MOST_VARIABLES => return Ok(vars),
            count => format!(
                "rows can be over at most {MOST_VARIABLES} variables, but there are {}; \
                 name some, as in `m(1, 2 over a b)`",
                grouped(count)
            ),
        };
        error(span, message)
    }

    fn row_numbers(&self, numbers: &[Span], variables: usize) -> Result<Vec<u64>> {
        let last = u64::MAX >> (MOST_VARIABLES - variables);
        let row = |number: &Span| match self.written(number).parse::<u64>() {
            // With a leading zero it may be meant as binary.
            Ok(row) if row <= last && row.to_string() == self.written(number) => Ok(row),
            _ => {
                let (over, found) = (counted(variables, "variable"), self.cited(number));
                let message =
                    format!("expected a row number from 0 to {last} for {over}, but found {found}");
                error(number, message)
            }
        };
        let mut rows = numbers.iter().map(row).collect::<Result<Vec<_>>>()?;
        rows.sort_unstable();
        rows.dedup();
        Ok(rows)
    }

    fn table(&self, numbers: &[Span], variables: usize, span: &Span) -> Result<Vec<u64>> {
        if let Some(other) =
            numbers.iter().find(|n| self.written(n).contains(|c| c != '0' && c != '1'))
        {
            return error(other, "a truth table holds only the bits 0 and 1");
        }
        let bits = || numbers.iter().flat_map(|number| self.written(number).bytes());
        let (wanted, found) = (1_u128 << variables, bits().count());
        if wanted != found as u128 {
            let (over, wanted, found) =
                (counted(variables, "variable"), grouped(wanted), grouped(found));
            let message =
                format!("a truth table over {over} has {wanted} bits, but this has {found}");
            return error(span, message);
        }
        Ok((0..).zip(bits()).filter(|&(_, bit)| bit == b'1').map(|(row, _)| row).collect())
    }
}
