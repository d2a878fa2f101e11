//! Boolean networks in BoolNet's format. Each target is a latch, and its rule is the next state.

use rustc_hash::FxHashMap;

use super::formula::SignalFormula;
use super::{Rule, parse};
use crate::bdd::Wire;
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::formats::read::builder::CircuitBuilder;
use crate::formats::read::grammars::Remainder;
use crate::formats::read::network::Logic;
use crate::formats::read::significant_lines;
use crate::limits::Limits;

struct UpdateRule<'a> {
    target: &'a str,
    formula: SignalFormula<'a>,
    place: FilePlace,
}

/// `targets, factors`, in any of its spellings.
fn is_header(line: &str) -> bool {
    let mut cells = line.split(',').map(|cell| cell.trim().trim_matches('"').to_lowercase());
    cells.next().is_some_and(|cell| cell == "targets")
        && cells.next().is_some_and(|cell| cell == "factors" || cell == "functions")
}

/// Whether `line` starts with a name and a comma, as no line of a script does.
pub(in super::super) fn could_open(line: &str) -> bool {
    line.split_once(',').is_some_and(|(target, _)| {
        target.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && target.trim_end().chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
    })
}

pub(in super::super) fn has_header(text: &str) -> bool {
    significant_lines(text).next().is_some_and(|(_, line)| is_header(line))
}

/// Whether the first lines are all rules, and one has an operator.
pub(in super::super) fn has_rules(text: &str) -> bool {
    let lines = || significant_lines(text).take(20).map(|(_, line)| line);
    lines().all(could_open) && lines().any(|line| line.contains(['!', '&', '|']))
}

pub(in super::super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let rules = rules(text, builder.limits)?;
    let mut targets = FxHashMap::default();
    for rule in &rules {
        if let Some(earlier) = targets.insert(rule.target, rule.place) {
            let target = quoted(rule.target);
            return Err(rule.place.fault(format!("{target} has a rule on {earlier} already")));
        }
    }
    let mut wires: FxHashMap<&str, Wire> = FxHashMap::default();
    let read = rules.iter().flat_map(|rule| &rule.formula.inputs);
    for &name in read.filter(|&name| !targets.contains_key(name)) {
        if !wires.contains_key(name) {
            wires.insert(name, builder.variable(name)?);
            builder.note(format!(
                "{} has no rule, so it is an input, free at every step",
                quoted(name)
            ));
        }
    }
    for rule in &rules {
        wires.insert(rule.target, builder.variable(rule.target)?);
    }
    for rule in &rules {
        let inputs: Vec<Wire> = rule.formula.inputs.iter().map(|name| wires[name]).collect();
        let next = rule.formula.build(&inputs, builder);
        builder.latch(rule.target, wires[rule.target], next, None);
    }
    Ok(())
}

fn rules<'a>(text: &'a str, limits: &Limits) -> Result<Vec<UpdateRule<'a>>, FileFault> {
    let mut rules = Vec::new();
    let mut rest = Remainder::of(text);
    for line in text.split_inclusive('\n') {
        let content = line.split('#').next().unwrap_or_default().trim();
        let is_heading = rules.is_empty() && is_header(content);
        if !content.is_empty() && !is_heading {
            rules.push(rule(rest, content, limits)?);
        }
        rest = rest.after(line.len());
    }
    Ok(rules)
}

/// The rule at the start of `rest`, which is `line`.
fn rule<'a>(rest: Remainder<'a>, line: &str, limits: &Limits) -> Result<UpdateRule<'a>, FileFault> {
    let place = rest.place();
    if line.contains('[') {
        return Err(place.fault("time delays such as `a[-2]` are not read"));
    }
    let parts = parse(Rule::update, rest, line, limits)?;
    let part = |rule| parts.clone().find(|part| part.as_rule() == rule);
    if part(Rule::probability).is_some_and(|chance| chance.as_str().parse() != Ok(1.0)) {
        return Err(
            place.fault("probabilistic networks are not read; keep one rule for each target")
        );
    }
    let (target, formula) = (part(Rule::gene).zip(part(Rule::alternatives)))
        .expect("a rule has a target and a formula");
    Ok(UpdateRule { target: target.as_str(), formula: SignalFormula::of(formula, place)?, place })
}
