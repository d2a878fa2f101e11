//! From the text to its modules, one item at a time.

use pest::Parser;

use super::terms::TermReader;
use super::tree::*;
use super::{Pair, Rule, Unsupported, VerilogGrammar, every, gap, name, name_in, part, parts};
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::formats::read::builder::CircuitBuilder;
use crate::formats::read::grammars::{Remainder, deepest};
use crate::limits::Limits;

/// The words that open an item which takes a synthesis tool to turn into gates.
const BEHAVIOURAL: [&str; 27] = [
    "always",
    "always_comb",
    "always_ff",
    "always_latch",
    "initial",
    "function",
    "task",
    "generate",
    "genvar",
    "for",
    "if",
    "case",
    "begin",
    "integer",
    "int",
    "real",
    "defparam",
    "typedef",
    "enum",
    "import",
    "package",
    "wand",
    "wor",
    "bufif0",
    "bufif1",
    "notif0",
    "notif1",
];

pub(super) fn design<'a>(
    text: &'a str,
    unsupported: Unsupported,
    builder: &mut CircuitBuilder,
) -> Result<Design<'a>, FileFault> {
    let mut design = Design::default();
    let mut open: Option<Module> = None;
    let mut rest = Remainder::of(text);
    loop {
        rest = rest.after(gap(rest.text));
        if rest.text.is_empty() {
            return open
                .map_or(Ok(design), |_| Err(FileFault::cut_off(text, "before `endmodule`")));
        }
        let (place, item) = (rest.place(), item(rest, unsupported, builder.limits)?);
        let mut length = item.as_span().end();
        let mut terms = TermReader { terms: &mut design.terms, place, unsupported };
        match (item.as_rule(), &mut open) {
            (Rule::header, None)
                if part(&item, Rule::declaration).or(every(&item, Rule::name).nth(1)).is_none() =>
            {
                builder.note(format!(
                    "the module {} has no ports, so it is left out as a test bench",
                    quoted(name_in(&item))
                ));
                length += rest_of_module(&rest.text[length..])
                    .ok_or_else(|| FileFault::cut_off(text, "before `endmodule`"))?;
            }
            (Rule::header, None) => open = Some(Module::of(item, &mut terms)?),
            (Rule::header, Some(_)) => {
                return Err(place.fault("`endmodule` must come before the next module"));
            }
            (Rule::semicolon, _) => {}
            (_, None) => return Err(place.fault("only `module` can stand outside a module")),
            (Rule::endmodule, _) => design.modules.extend(open.take()),
            (_, Some(module)) => {
                module.bytes += length;
                module.add(item, &mut terms)?;
            }
        }
        rest = rest.after(length);
    }
}

/// The length of `text` up to and including `endmodule`.
fn rest_of_module(text: &str) -> Option<usize> {
    let skipped = VerilogGrammar::parse(Rule::skipped, text).ok()?.as_str().len();
    Some(skipped + VerilogGrammar::parse(Rule::endmodule, &text[skipped..]).ok()?.as_str().len())
}

fn item<'a>(
    rest: Remainder<'a>,
    unsupported: Unsupported,
    limits: &Limits,
) -> Result<Pair<'a>, FileFault> {
    let word = leading_word(rest.text);
    if BEHAVIOURAL.contains(&word) {
        return Err(unsupported.at(rest.place(), quoted(word)));
    }
    let outline = VerilogGrammar::parse(Rule::outline, rest.text).into_iter().flatten();
    let marks: Vec<Rule> = outline.flat_map(Pair::into_inner).map(|mark| mark.as_rule()).collect();
    let brackets = marks.iter().filter(|&&mark| mark != Rule::question);
    let choices = marks.iter().filter(|&&mark| mark == Rule::question).count();
    let depth = choices + deepest(brackets.map(|&mark| mark == Rule::opening));
    match rest.nested(depth, limits, || VerilogGrammar::parse(Rule::item, rest.text))? {
        Ok(mut pairs) => Ok(pairs.next().expect("an item is not empty")),
        Err(error) => {
            let statement = rest.text.split(';').next().unwrap_or_default();
            Err(match statement.find('`') {
                Some(at) => {
                    let directive = format!(
                        "the directive or macro {}",
                        quoted(leading_word(&statement[at + 1..]))
                    );
                    unsupported.at(rest.after(at).place(), directive)
                }
                None => rest.fault(&error, describe),
            })
        }
    }
}

fn leading_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '$').next().unwrap_or_default()
}

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::name | Rule::declared | Rule::instance | Rule::assignment => "a name",
        Rule::expression | Rule::operation | Rule::operand | Rule::number => "an expression",
        Rule::and => "an operator",
        Rule::instances => "a declaration, `assign` or an instance",
        Rule::open | Rule::connections => "`(`",
        Rule::close => "`)`",
        Rule::close_square => "`]`",
        Rule::close_curly => "`}`",
        Rule::semicolon => "`;`",
        Rule::equals => "`=`",
        Rule::colon => "`:`",
        _ => return None,
    })
}

impl<'a> Module<'a> {
    fn of(header: Pair<'a>, terms: &mut TermReader<'a, '_>) -> Result<Self, FileFault> {
        let (ports, parameters, declarations, items) = Default::default();
        let (name, place, bytes) = (name_in(&header), terms.place, header.as_str().len());
        let mut module = Module { name, place, ports, parameters, declarations, items, bytes };
        // The first two parts are the keyword and the module's name.
        for entry in parts(header).skip(2) {
            match entry.as_rule() {
                Rule::name => module.ports.push(super::name(&entry)),
                Rule::declaration => {
                    module.ports.extend(every(&entry, Rule::declared).map(|d| name_in(&d)))
                }
                _ => {}
            }
            module.add(entry, terms)?;
        }
        Ok(module)
    }

    fn add(&mut self, item: Pair<'a>, terms: &mut TermReader<'a, '_>) -> Result<(), FileFault> {
        match item.as_rule() {
            Rule::declaration | Rule::parameters => self.declare(&item, terms),
            Rule::assignments => every(&item, Rule::assignment).try_for_each(|assignment| {
                let [target, value] = terms.all_in(assignment)?;
                self.items.push((terms.place, ModuleItem::Assign { target, value }));
                Ok(())
            }),
            Rule::instances => self.instantiate(&item, terms),
            _ => Ok(()),
        }
    }

    fn declare(
        &mut self,
        item: &Pair<'a>,
        terms: &mut TermReader<'a, '_>,
    ) -> Result<(), FileFault> {
        let (place, word) = (terms.place, |rule| part(item, rule).map(|word| word.as_str()));
        let direction = match word(Rule::direction) {
            Some("inout") => {
                return Err(place
                    .fault("an `inout` port has no one function; make it an input or an output"));
            }
            other => other.map(|word| {
                if word == "input" { PortDirection::Input } else { PortDirection::Output }
            }),
        };
        let range = part(item, Rule::range).map(|range| terms.all_in(range)).transpose()?;
        let is_signed = word(Rule::signed).or(word(Rule::integer)).is_some();
        let (net_type, is_local) = (word(Rule::net_type), word(Rule::localparam).is_some());
        for declared in every(item, Rule::declared) {
            let declaration =
                NetDeclaration { name: name_in(&declared), place, direction, range, is_signed };
            if part(&declared, Rule::range).is_some() {
                return Err(terms.unsupported.at(place, "an array"));
            }
            let value =
                part(&declared, Rule::expression).map(|value| terms.read(value)).transpose()?;
            let value = match (net_type, value) {
                (Some("reg" | "logic"), Some(_)) => {
                    return Err(terms.unsupported.at(place, "a register with a start value"));
                }
                (Some(supply @ ("supply0" | "supply1")), _) => {
                    Some(terms.add(Term::Fill(supply == "supply1")))
                }
                _ => value,
            };
            if item.as_rule() == Rule::parameters {
                let value = value.ok_or_else(|| place.fault("a parameter needs a value"))?;
                self.parameters.push(ModuleParameter { declaration, value, is_local });
                continue;
            }
            self.declarations.push(declaration);
            if let Some(value) = value {
                let target = terms.add(Term::Name(declaration.name));
                self.items.push((place, ModuleItem::Assign { target, value }));
            }
        }
        Ok(())
    }

    fn instantiate(
        &mut self,
        item: &Pair<'a>,
        terms: &mut TermReader<'a, '_>,
    ) -> Result<(), FileFault> {
        let (place, primitive) = (terms.place, part(item, Rule::primitive));
        let overrides =
            part(item, Rule::overrides).map_or(Ok(Vec::new()), |list| connections(&list, terms))?;
        for instance in every(item, Rule::instance) {
            let range =
                part(&instance, Rule::range).map(|range| terms.all_in(range)).transpose()?;
            let ports = connections(&instance, terms)?;
            let item = match &primitive {
                Some(kind) => {
                    let terminals =
                        ports.iter().map(|port| port.value.filter(|_| port.name.is_none()));
                    let terminals =
                        terminals.collect::<Option<Vec<_>>>().filter(|list| list.len() >= 2);
                    let terminals = terminals.ok_or_else(|| misconnected(place, kind.as_str()))?;
                    ModuleItem::Primitive { kind: kind.as_str(), range, terminals }
                }
                None if range.is_some() => {
                    return Err(terms.unsupported.at(place, "an array of modules"));
                }
                None => ModuleItem::Instance {
                    module: name_in(item),
                    overrides: overrides.clone(),
                    ports,
                },
            };
            self.items.push((place, item));
        }
        Ok(())
    }
}

fn misconnected(place: FilePlace, kind: &str) -> FileFault {
    place.fault(format!("`{kind}` takes its output and then its inputs, as in `{kind} (y, a, ..)`"))
}

/// The connections of an instance, or the values that it gives to parameters.
fn connections<'a>(
    owner: &Pair<'a>,
    terms: &mut TermReader<'a, '_>,
) -> Result<Vec<Connection<'a>>, FileFault> {
    let mut connections = Vec::new();
    for entry in parts(part(owner, Rule::connections).unwrap_or_else(|| owner.clone())) {
        let port = part(&entry, Rule::name).map(|port| name(&port));
        let value = match (port, part(&entry, Rule::actual)) {
            // `.a` alone connects the port to the signal of its own name.
            (Some(port), None) => Some(terms.add(Term::Name(port))),
            (_, actual) => {
                let expression = part(actual.as_ref().unwrap_or(&entry), Rule::expression);
                expression.map(|expression| terms.read(expression)).transpose()?
            }
        };
        connections.push(Connection { name: port, value });
    }
    Ok(connections)
}
