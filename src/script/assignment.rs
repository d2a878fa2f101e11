//! An input to a function, as a person types it: `0110`, or `a=1,b=0`.

use rustc_hash::FxHashMap;

use super::named::Named;
use crate::bdd::{Literal, VarId};
use crate::text::{counted, printable, suggestion};

impl Named<'_> {
    /// The value of each root. Bits follow the order. Named values may leave out variables that
    /// no root depends on.
    pub(crate) fn evaluate(&self, input: &str) -> Result<Vec<bool>, String> {
        let literals =
            if input.contains('=') { self.read_named(input) } else { self.read_bits(input) }?;
        let mut values = vec![None; self.variables.len()];
        for (var, value) in literals {
            if values[var.index()].replace(value).is_some() {
                return Err(format!(
                    "`{}` is given twice",
                    printable(&self.variables[var.index()])
                ));
            }
        }
        if values.contains(&None) {
            let support = self.graph.support(&self.nodes());
            if let Some(var) = support.into_iter().find(|var| values[var.index()].is_none()) {
                let name = printable(&self.variables[var.index()]);
                return Err(format!("the function depends on `{name}`, which has no value"));
            }
        }
        let value = |var: VarId| values[var.index()] == Some(true);
        Ok(self.roots.iter().map(|root| self.graph.evaluate(root.id, value)).collect())
    }

    fn read_bits(&self, input: &str) -> Result<Vec<Literal>, String> {
        let input = input.trim();
        if let Some((at, stray)) = input.chars().enumerate().find(|(_, c)| !matches!(c, '0' | '1'))
        {
            let stray = stray.escape_debug();
            return Err(format!(
                "character {} of the input is `{stray}`; each must be 0 or 1",
                at + 1
            ));
        }
        let vars = self.graph.order.vars();
        if input.len() != vars.len() {
            let names = self.order().take(12).map(printable).collect::<Vec<_>>().join(" ");
            let more = if vars.len() > 12 { " ..." } else { "" };
            let (given, wanted) = (counted(input.len(), "bit"), counted(vars.len(), "variable"));
            return Err(format!(
                "the input has {given}, but the order has {wanted}: {names}{more}"
            ));
        }
        Ok(vars.iter().copied().zip(input.chars().map(|bit| bit == '1')).collect())
    }

    /// Each name runs up to its `=0` or `=1`, so it may hold spaces and commas.
    fn read_named(&self, input: &str) -> Result<Vec<Literal>, String> {
        let ids: FxHashMap<&str, usize> =
            self.variables.iter().map(String::as_str).zip(0..).collect();
        let is_gap = |c: char| c == ',' || c.is_whitespace();
        let mut literals = Vec::new();
        let mut rest = input.trim_start_matches(is_gap);
        while !rest.is_empty() {
            let (name, tail) = rest.split_once('=').unwrap_or((rest, ""));
            let (name, tail) = (name.trim(), tail.trim_start());
            let (value, tail) = tail.split_at(tail.find(is_gap).unwrap_or(tail.len()));
            let shown = printable(name);
            let index =
                ids.get(name).or_else(|| ids.get(name.trim_matches('"'))).ok_or_else(|| {
                    format!("there is no variable `{shown}`{}", suggestion(name, self.order()))
                })?;
            if !matches!(value, "0" | "1") {
                return Err(format!("`{shown}` needs the value 0 or 1, as in `{shown}=1`"));
            }
            literals.push((VarId::new(*index), value == "1"));
            rest = tail.trim_start_matches(is_gap);
        }
        Ok(literals)
    }
}
