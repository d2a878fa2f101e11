//! The formats that give a formula for each signal.

pub(super) mod bnet;
pub(super) mod eqn;
mod formula;
#[cfg(test)]
mod tests;

use pest::Parser;

use super::grammars::{Remainder, deepest};
use crate::formats::fault::FileFault;
use crate::limits::Limits;

#[derive(pest_derive::Parser)]
#[grammar = "formats/read/equations/grammar.pest"]
struct EquationGrammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
type Pairs<'a> = pest::iterators::Pairs<'a, Rule>;

/// Parses the start of `rest` as `rule`, which takes no more of it than `extent`.
fn parse<'a>(
    rule: Rule,
    rest: Remainder<'a>,
    extent: &str,
    limits: &Limits,
) -> Result<Pairs<'a>, FileFault> {
    let outline = EquationGrammar::parse(Rule::outline, extent).into_iter().flatten();
    let brackets = outline.filter(|pair| pair.as_rule() != Rule::quoted);
    let depth = deepest(brackets.map(|pair| pair.as_rule() == Rule::open));
    let parsed = rest.nested(depth, limits, || EquationGrammar::parse(rule, rest.text))?;
    parsed.map_err(|error| rest.fault(&error, describe))
}

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::or | Rule::xor | Rule::and => "an operator",
        Rule::word | Rule::gene | Rule::factor | Rule::condition => "a name",
        Rule::sum | Rule::parity | Rule::product | Rule::alternatives | Rule::conditions => {
            "a formula"
        }
        Rule::equation => "an equation",
        Rule::probability => "a probability",
        Rule::close => "`)`",
        Rule::equals => "`=`",
        Rule::comma => "`,`",
        Rule::semicolon => "`;`",
        _ => return None,
    })
}

/// A name without its quotes.
fn name<'a>(pair: &Pair<'a>) -> &'a str {
    pair.as_str().trim_matches('"')
}
