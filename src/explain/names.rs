//! The user's own names for variables, functions and signals, made safe and short.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::narrator::{Narrator, Notation};
use super::words::{listed, spellings};
use crate::bdd::{Gate, Label, Literal, Operator, SetRole, VarId, Wire};
use crate::script::{Scope, Span, Statement, assignment_text, brief_assignment};
use crate::text::{clipped, printable, width};

/// A name inside a sentence takes at most this many cells.
pub(super) const LONGEST_NAME: usize = 28;
const LONGEST_ASSIGNMENT: usize = 90;

/// The names of the traced circuit's wires, once any has been asked for.
pub(super) type SignalNames = OnceLock<FxHashMap<Wire, String>>;

impl Narrator<'_> {
    /// Text from the user, safe and short enough for a sentence.
    pub(super) fn shown(&self, text: &str, cells: usize) -> String {
        let head: String = text.chars().take(cells * 2).collect();
        let shown = clipped(&printable(&head), cells).into_owned();
        if self.notation == Notation::Ascii { shown.replace('…', "...") } else { shown }
    }

    pub(crate) fn var_name(&self, var: VarId) -> String {
        self.shown(&self.result.variables[var.index()], LONGEST_NAME)
    }

    pub(super) fn var_list(&self, vars: &[VarId]) -> String {
        listed(vars.iter().map(|&var| self.var_name(var)), ", ")
    }

    /// `a=1, b=0`
    pub(crate) fn settings(&self, literals: &[Literal]) -> String {
        let setting =
            |&(var, value): &Literal| format!("{}={}", self.var_name(var), u8::from(value));
        listed(literals.iter().map(setting), ", ")
    }

    /// As [`Narrator::settings`] where the values are the answer, and so get most of the sentence.
    pub(crate) fn assignment(&self, literals: &[Literal]) -> String {
        let names = self.result.variables;
        let whole = assignment_text(literals, names);
        let fits = width(&whole) <= LONGEST_ASSIGNMENT;
        self.shown(
            &if fits { whole } else { brief_assignment(literals, names) },
            LONGEST_ASSIGNMENT,
        )
    }

    /// `a & !b`
    pub(super) fn conjunction(&self, literals: &[Literal]) -> String {
        let literal = |&(var, value): &Literal| {
            format!("{}{}", if value { "" } else { "!" }, self.var_name(var))
        };
        if literals.is_empty() {
            "1".to_owned()
        } else {
            listed(literals.iter().map(literal), " & ")
        }
    }

    pub(super) fn symbol(&self, op: Operator) -> &'static str {
        match self.notation {
            Notation::Unicode => spellings(op).symbol,
            Notation::Ascii => spellings(op).word,
        }
    }

    pub(super) fn label_text(&self, label: &Label) -> Option<String> {
        match label {
            Label::Span(span, round) => {
                let line = self.subject.line();
                let is_whole = matches!(&self.script.program.line(line).statement,
                    Statement::Function { name: Some(_), body } if self.script.program.span(*body) == *span);
                let text = if is_whole {
                    self.script.line_name(line)
                } else {
                    self.script.instance_text(self.balanced(span.clone()), Scope(*round))
                };
                Some(self.shown(&text, LONGEST_NAME))
            }
            Label::FirstOperands(count) => Some(format!("the first {count}")),
            Label::Given(label, _) => self.label_text(label).map(|text| match text.get(..6) {
                Some(start) if start.eq_ignore_ascii_case("nodes(") => "nodes(..)".to_owned(),
                _ => text,
            }),
            Label::Set(role) => Some(set_name(*role)),
            Label::Wire(wire) => self.wire_name(*wire),
            Label::Cofactor(literal) => Some(format!("cofactor {}", self.settings(&[*literal]))),
        }
    }

    /// A span, with the brackets that close those it opens.
    fn balanced(&self, span: Span) -> Span {
        let text = &self.script.text;
        let head = text[span.clone()].bytes().take(LONGEST_NAME * 4);
        let open: isize =
            head.map(|byte| isize::from(byte == b'(') - isize::from(byte == b')')).sum();
        let after = text[span.end..].char_indices().take_while(|(_, c)| matches!(c, ')' | ' '));
        let closing = after.filter(|(_, c)| *c == ')').take(open.max(0) as usize).last();
        span.start..closing.map_or(span.end, |(at, _)| span.end + at + 1)
    }

    fn wire_name(&self, wire: Wire) -> Option<String> {
        let program = &self.script.program;
        let load = program.gate_of(self.subject).map_or(self.subject.line(), |(load, _)| load);
        let circuit = program.circuit(load)?;
        let sign = |negated| if negated { "!" } else { "" };
        if let Gate::Input(input) = circuit.netlist.gate(wire.gate) {
            let name = self.shown(&circuit.variables[input.index()], LONGEST_NAME);
            return Some(format!("{}{name}", sign(wire.negated)));
        }
        let names = self.signal_names.get_or_init(|| {
            // Collected last, the earliest name of a wire is the one that stays.
            circuit
                .outputs
                .iter()
                .chain(&circuit.internals)
                .rev()
                .map(|signal| (signal.wire, signal.name.clone()))
                .collect()
        });
        let (name, negated) = names
            .get(&wire)
            .map(|name| (name, false))
            .or(names.get(&!wire).map(|name| (name, true)))?;
        Some(format!("{}{}", sign(negated), self.shown(name, LONGEST_NAME)))
    }
}

/// As the pseudocode calls a set.
fn set_name(role: SetRole) -> String {
    let name = match role {
        SetRole::Initial => "init",
        SetRole::Reached => "reached",
        SetRole::Iterate => "Z",
        SetRole::Added => "new",
        SetRole::Removed => "dropped",
        SetRole::Successors => "image",
        SetRole::Predecessors => "preimage",
        SetRole::Confined => "AX Z",
        SetRole::Complement => "outside",
        SetRole::Primed => "primed",
        SetRole::Partial => "partial",
        SetRole::Failing => "failing",
        SetRole::Relation => "trans",
        SetRole::Part(number) => return format!("part {number}"),
    };
    name.to_owned()
}
