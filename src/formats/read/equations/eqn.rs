//! The equation files of ABC and SIS: `INORDER`, `OUTORDER`, and an equation for each signal.

use pest::Parser;
use rustc_hash::FxHashSet;

use super::formula::SignalFormula;
use super::{EquationGrammar, Pair, Rule, name, parse};
use crate::formats::fault::{FileFault, FilePlace};
use crate::formats::read::builder::CircuitBuilder;
use crate::formats::read::grammars::Remainder;
use crate::formats::read::network::Network;
use crate::formats::read::significant_lines;
use crate::limits::Limits;

type PlacedName<'a> = (&'a str, FilePlace);

#[derive(Default)]
struct EquationFile<'a> {
    inputs: Option<Vec<PlacedName<'a>>>,
    outputs: Option<Vec<PlacedName<'a>>>,
    equations: Vec<(PlacedName<'a>, SignalFormula<'a>)>,
}

/// Whether both lists are there, and one is among the first statements. With one alone the text is
/// as good a script, and the ending of its name decides.
pub(in super::super) fn is_recognised(text: &str) -> bool {
    const LISTS: [&str; 2] = ["INORDER", "OUTORDER"];
    let heads = || {
        let statements = significant_lines(text).flat_map(|(_, line)| line.split(';'));
        statements.filter_map(|statement| Some(statement.split_once('=')?.0.trim()))
    };
    heads().take(2).any(|head| LISTS.contains(&head))
        && LISTS.iter().all(|list| heads().any(|head| head == *list))
}

pub(in super::super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let mut file = EquationFile::parse(text, builder.limits)?;
    let inputs = file.inputs.take().unwrap_or_else(|| file.undefined());
    let outputs = file.outputs.take().unwrap_or_else(|| file.unread());
    let mut network = Network::new();
    for (name, place) in inputs {
        network.bind(name, builder.variable(name)?, place)?;
    }
    for ((name, place), mut formula) in file.equations {
        if formula.mixes_xor_with_and {
            builder.note("`*` binds tighter than `^`, as in ABC; in SIS it is the other way round");
        }
        let inputs = std::mem::take(&mut formula.inputs);
        network.drive(name, formula, inputs, place)?;
    }
    for (name, place) in outputs {
        let wire = network.wire(name, place, builder)?;
        builder.output(name, wire);
    }
    for (name, wire) in network.all(builder)? {
        builder.internal(name, wire);
    }
    Ok(())
}

impl<'a> EquationFile<'a> {
    fn parse(text: &'a str, limits: &Limits) -> Result<Self, FileFault> {
        let mut file = EquationFile::default();
        let mut rest = Remainder::of(text);
        loop {
            let gap = EquationGrammar::parse(Rule::gap, rest.text);
            rest = rest.after(gap.map_or(0, |gap| gap.as_str().len()));
            if rest.text.is_empty() {
                return Ok(file);
            }
            let statement = parse(Rule::statement, rest, rest.text, limits)?.next();
            let statement = statement.expect("every statement has a semicolon");
            let end = statement.as_span().end();
            file.add(statement, rest.place())?;
            rest = rest.after(end);
        }
    }

    fn add(&mut self, statement: Pair<'a>, place: FilePlace) -> Result<(), FileFault> {
        let parts = statement.clone().into_inner();
        let names = parts.filter(|part| matches!(part.as_rule(), Rule::word | Rule::quoted));
        let names = names.map(|part| (name(&part), place));
        match statement.as_rule() {
            Rule::inputs => self.inputs.get_or_insert_default().extend(names),
            Rule::outputs => self.outputs.get_or_insert_default().extend(names),
            Rule::equation => {
                let sums = statement.into_inner().filter(|part| part.as_rule() == Rule::sum);
                for (target, sum) in names.zip(sums) {
                    self.equations.push((target, SignalFormula::of(sum, place)?));
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The inputs of a file without `INORDER`: the names that have no equation.
    fn undefined(&self) -> Vec<PlacedName<'a>> {
        let mut known: FxHashSet<&str> =
            self.equations.iter().map(|&((name, _), _)| name).collect();
        let read = self
            .equations
            .iter()
            .flat_map(|((_, place), formula)| formula.inputs.iter().map(|&name| (name, *place)));
        read.filter(|&(name, _)| known.insert(name)).collect()
    }

    /// The outputs of a file without `OUTORDER`: the signals that no equation reads.
    fn unread(&self) -> Vec<PlacedName<'a>> {
        let read: FxHashSet<_> = self.equations.iter().flat_map(|(_, f)| &f.inputs).collect();
        let targets = self.equations.iter().map(|&(target, _)| target);
        targets.filter(|(name, _)| !read.contains(name)).collect()
    }
}
