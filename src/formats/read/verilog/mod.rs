//! Structural Verilog: modules, gate primitives and continuous assignments.
//!
//! `parse` and `terms` make the tree. `flatten` copies each module wherever it is instantiated,
//! and `evaluate` turns each expression into the gates of `bits`.

mod bits;
mod evaluate;
mod flatten;
mod parse;
mod scope;
mod terms;
#[cfg(test)]
mod tests;
mod tree;

use pest::Parser;

use super::builder::CircuitBuilder;
use super::yosys;
use crate::formats::fault::{FileFault, FilePlace};

#[derive(pest_derive::Parser)]
#[grammar = "formats/read/verilog/grammar.pest"]
struct VerilogGrammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// The widest vector. The standard lets a tool stop here.
const MOST_BITS: usize = 1 << 16;

/// Makes the refusals that tell how to get a file which is read.
#[derive(Clone, Copy)]
struct Unsupported<'a> {
    path: &'a str,
}

impl Unsupported<'_> {
    /// `what` is a noun phrase in the singular.
    fn at(self, place: FilePlace, what: impl std::fmt::Display) -> FileFault {
        let advice = yosys::advice(self.path, ".v");
        place.fault(format!("{what} is not read, only structural Verilog is; {advice}"))
    }
}

/// Whether the first thing after comments and directives is the head of a module.
pub(super) fn is_recognised(text: &str) -> bool {
    let mut rest = &text[gap(text)..];
    while rest.starts_with('`') {
        let after = rest.split_once('\n').map_or("", |(_, after)| after);
        rest = &after[gap(after)..];
    }
    let Some(head) =
        rest.strip_prefix("module").filter(|head| head.starts_with(char::is_whitespace))
    else {
        return false;
    };
    // In a script, `module` is a name that a sign follows.
    if !head[gap(head)..].starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '\\')) {
        return false;
    }
    let after_name =
        head.trim_start().trim_start_matches(|c: char| !c.is_whitespace() && !"(#;".contains(c));
    text.contains("endmodule") || after_name.trim_start().starts_with('(') && text.contains("input")
}

/// The length of the blanks and comments that `text` starts with.
fn gap(text: &str) -> usize {
    VerilogGrammar::parse(Rule::gap, text).map_or(0, |gap| gap.as_str().len())
}

pub(super) fn read(path: &str, text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let unsupported = Unsupported { path };
    let design = parse::design(text, unsupported, builder)?;
    flatten::build(&design, unsupported, builder)
}

/// A name without the backslash that escapes it.
fn name<'a>(pair: &Pair<'a>) -> &'a str {
    pair.as_str().strip_prefix('\\').unwrap_or(pair.as_str())
}

/// The parts of `pair` that are not mere punctuation.
fn parts(pair: Pair<'_>) -> impl Iterator<Item = Pair<'_>> {
    use Rule::{close, close_curly, close_square, equals, open, question, semicolon};
    pair.into_inner().filter(|part| {
        !matches!(
            part.as_rule(),
            open | close | close_square | close_curly | semicolon | equals | question
        )
    })
}

/// The first part of `pair` that matches `rule`.
fn part<'a>(pair: &Pair<'a>, rule: Rule) -> Option<Pair<'a>> {
    pair.clone().into_inner().find(|part| part.as_rule() == rule)
}

/// Every part of `pair` that matches `rule`.
fn every<'a>(pair: &Pair<'a>, rule: Rule) -> impl Iterator<Item = Pair<'a>> + use<'a> {
    pair.clone().into_inner().filter(move |part| part.as_rule() == rule)
}

/// The name that the grammar promises in `pair`.
fn name_in<'a>(pair: &Pair<'a>) -> &'a str {
    name(&part(pair, Rule::name).expect("the rule has a name"))
}
