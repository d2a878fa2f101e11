//! Functions given by the rows of their truth table: `m(3, 5)`, `ΠM(0)` and `table(0110)`.

use super::names::VariableOrigin;
use super::{Elaborator, PositionalUse, Result, error};
use crate::bdd::VarId;
use crate::script::program::{Expr, ExprId};
use crate::script::remark::Span;
use crate::script::syntax::{Identifier, RowList, RowListKind};
use crate::text::{counted, grouped};

const MOST_VARIABLES: usize = u64::BITS as usize;

impl Elaborator<'_> {
    pub(super) fn rows(&mut self, list: &RowList, span: &Span) -> Result<ExprId> {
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
