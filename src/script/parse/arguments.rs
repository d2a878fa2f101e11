//! What stands between brackets: formulas, variables and assignments.

use rustc_hash::FxHashSet;

use super::formula::{constant, sole_piece};
use super::scope::Standing;
use super::{Reader, Result, part};
use crate::bdd::VarId;
use crate::script::grammar::{Pair, Rule};
use crate::script::spelling::cited;
use crate::script::{ExprId, Literal};

/// A formula, or two with `=` or `/` between them.
pub(super) struct Argument<'a> {
    pub first: Pair<'a>,
    /// The sign, and the formula after it.
    pub second: Option<(Pair<'a>, Pair<'a>)>,
}

pub(super) struct Group<'a> {
    pub open: &'a str,
    pub arguments: Vec<Argument<'a>>,
}

impl Group<'_> {
    /// Whether the brackets could be mere grouping.
    pub(super) fn is_plain(&self) -> bool {
        matches!(self.arguments[..], [Argument { second: None, .. }])
    }
}

impl<'a> Reader<'a> {
    pub(super) fn group(&self, pair: &Pair<'a>) -> Result<Group<'a>> {
        let mut parts = pair.clone().into_inner();
        let open = part(&mut parts).as_str();
        let mut arguments: Vec<Argument> = Vec::new();
        while let Some(next) = parts.next() {
            match (next.as_rule(), arguments.last_mut()) {
                (Rule::close, _) if next.as_str() == closer(open) => {}
                (Rule::close, _) => {
                    let (wanted, found) = (closer(open), next.as_str());
                    let message =
                        format!("expected `{wanted}` to close `{open}`, but found `{found}`");
                    return self.error(&next, message);
                }
                (Rule::equals | Rule::slash, Some(last)) => {
                    last.second = Some((next, part(&mut parts)))
                }
                _ => arguments.push(Argument { first: next, second: None }),
            }
        }
        Ok(Group { open, arguments })
    }

    /// An argument that is a formula.
    pub(super) fn operand(&mut self, argument: &Argument<'a>) -> Result<ExprId> {
        match &argument.second {
            None => self.formula(argument.first.clone()),
            Some((sign, _)) => self.error(sign, misplaced(sign.as_rule())),
        }
    }

    /// Arguments that are each a variable.
    pub(super) fn variables(&mut self, arguments: &[Argument<'a>]) -> Result<Vec<VarId>> {
        if let Some((sign, _)) = arguments.iter().find_map(|argument| argument.second.as_ref()) {
            return self.error(sign, "expected a variable alone, with no value");
        }
        let names = arguments.iter().map(|argument| argument.first.clone());
        self.distinct_variables(names, Standing::Mentioned)
    }

    /// Arguments of the form `a=..`, as their variables and their right sides.
    pub(super) fn assignments(
        &mut self,
        arguments: &[Argument<'a>],
    ) -> Result<(Vec<VarId>, Vec<Pair<'a>>)> {
        let value = |argument: &Argument<'a>| match &argument.second {
            Some((sign, value)) if sign.as_rule() == Rule::equals => Ok(value.clone()),
            _ => self.error(&argument.first, "expected a variable, `=` and its value, as in `a=1`"),
        };
        let values = arguments.iter().map(value).collect::<Result<_>>()?;
        let names = arguments.iter().map(|argument| argument.first.clone());
        Ok((self.distinct_variables(names, Standing::Mentioned)?, values))
    }

    /// Arguments of the form `a=1`.
    pub(super) fn literals(&mut self, arguments: &[Argument<'a>]) -> Result<Vec<Literal>> {
        let (vars, values) = self.assignments(arguments)?;
        let literal = |(var, value)| match constant(&value) {
            Some(bit) => Ok((var, bit)),
            None => self
                .error(&value, "expected 0 or 1; `compose` puts a formula in a variable's place"),
        };
        vars.into_iter().zip(values).map(literal).collect()
    }

    /// Each variable with the formula that takes its place.
    pub(super) fn substitutes(
        &mut self,
        vars: Vec<VarId>,
        formulas: Vec<Pair<'a>>,
    ) -> Result<Vec<(VarId, ExprId)>> {
        vars.into_iter().zip(formulas).map(|(var, pair)| Ok((var, self.formula(pair)?))).collect()
    }

    pub(super) fn distinct_variables(
        &mut self,
        names: impl IntoIterator<Item = Pair<'a>>,
        standing: Standing,
    ) -> Result<Vec<VarId>> {
        let mut seen = FxHashSet::default();
        let distinct = |pair: Pair<'a>| {
            let var = self.variable(&pair, standing)?;
            if !seen.insert(var) {
                return self.error(&pair, format!("{} is listed twice", cited(pair.as_str())));
            }
            Ok(var)
        };
        names.into_iter().map(distinct).collect()
    }

    /// A name in a place where only a variable can stand.
    pub(super) fn variable(&mut self, pair: &Pair<'a>, standing: Standing) -> Result<VarId> {
        let piece = sole_piece(pair);
        if !matches!(piece.as_rule(), Rule::word | Rule::quoted) {
            return self
                .error(pair, format!("expected a variable, but found {}", cited(pair.as_str())));
        }
        let name = self.name(&piece)?;
        let is_hidden_input = standing == Standing::Mentioned && self.scope.var(&name).is_some();
        if self.scope.binding(&name).is_some() && !is_hidden_input {
            return self
                .error(pair, format!("expected a variable, but {} is a function", cited(&name)));
        }
        self.scope.declare(name, standing, &self.span(pair))
    }
}

pub(super) fn closer(open: &str) -> &'static str {
    match open {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        _ => "\\}",
    }
}

/// What to say of an `=` or a `/` in the middle of a formula.
pub(super) fn misplaced(sign: Rule) -> &'static str {
    if sign == Rule::slash {
        "`/` belongs in a substitution such as `f[1/a]`; not is written `!`"
    } else {
        "`=` defines the one name on its left; to compare two formulas, write `<->`"
    }
}
