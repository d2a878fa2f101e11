//! Functions given by the rows of their truth table: `m(3, 5)`, `ΠM(0)` and `table(0110)`.

use super::scope::Standing;
use super::{Positional, Reader, Result, part};
use crate::bdd::VarId;
use crate::script::grammar::{Pair, Rule};
use crate::script::spelling::cited;
use crate::script::{Expr, ExprId, ScriptError, Span};
use crate::text::{counted, grouped};

const MOST_VARIABLES: usize = u64::BITS as usize;

impl<'a> Reader<'a> {
    pub(super) fn rows(&mut self, pair: Pair<'a>) -> Result<ExprId> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let kind = part(&mut parts);
        self.note_hidden_name(&kind);
        let (numbers, mut over): (Vec<_>, Vec<_>) =
            parts.partition(|p| p.as_rule() == Rule::number);
        let is_positional = over.is_empty() && self.row_vars.is_none();
        let vars = self.row_variables(over.pop(), &span)?;
        let rows = match kind.as_rule() {
            Rule::table => self.table(&numbers, vars.len(), &span)?,
            _ => self.row_numbers(&numbers, vars.len())?,
        };
        let expr = self.program.add(Expr::Minterms { vars, rows }, span.clone());
        if is_positional {
            self.positional.push(Positional { expr, span: span.end - 1..span.end - 1 });
        }
        if kind.as_rule() == Rule::maxterms {
            let message =
                "`M(..)` is read as maxterms, the rows that are 0; `m(..)` lists minterms";
            self.notes.add(span.clone(), message.to_owned());
        }
        Ok(match kind.as_rule() {
            Rule::maxterms | Rule::product => self.program.add(Expr::Not(expr), span),
            _ => expr,
        })
    }

    fn row_variables(&mut self, over: Option<Pair<'a>>, span: &Span) -> Result<Vec<VarId>> {
        let vars = match over {
            Some(over) => self.distinct_variables(over.into_inner(), Standing::Parameter)?,
            None => self.row_vars.clone().unwrap_or_else(|| self.scope.declared_order().to_vec()),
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
        Err(ScriptError::new(span.clone(), message))
    }

    fn row_numbers(&self, numbers: &[Pair], variables: usize) -> Result<Vec<u64>> {
        let last = u64::MAX >> (MOST_VARIABLES - variables);
        let row = |number: &Pair| match number.as_str().parse::<u64>() {
            // With a leading zero it may be meant as binary.
            Ok(row) if row <= last && row.to_string() == number.as_str() => Ok(row),
            _ => {
                let (over, found) = (counted(variables, "variable"), cited(number.as_str()));
                let message =
                    format!("expected a row number from 0 to {last} for {over}, but found {found}");
                self.error(number, message)
            }
        };
        let mut rows = numbers.iter().map(row).collect::<Result<Vec<_>>>()?;
        rows.sort_unstable();
        rows.dedup();
        Ok(rows)
    }

    fn table(&self, numbers: &[Pair], variables: usize, span: &Span) -> Result<Vec<u64>> {
        if let Some(other) = numbers.iter().find(|n| n.as_str().contains(|c| c != '0' && c != '1'))
        {
            return self.error(other, "a truth table holds only the bits 0 and 1");
        }
        let bits = || numbers.iter().flat_map(|number| number.as_str().bytes());
        let (wanted, found) = (1_u128 << variables, bits().count());
        if wanted != found as u128 {
            let (over, wanted, found) =
                (counted(variables, "variable"), grouped(wanted), grouped(found));
            let message =
                format!("a truth table over {over} has {wanted} bits, but this has {found}");
            return Err(ScriptError::new(span.clone(), message));
        }
        Ok((0..).zip(bits()).filter(|&(_, bit)| bit == b'1').map(|(row, _)| row).collect())
    }
}
