//! Assembles a [`Circuit`] and keeps its rules about names, whatever the file says.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::bdd::{Gate, Netlist, Operator, VarId, Wire};
use crate::formats::fault::{FileFault, FilePlace};
use crate::formats::names::{Distinct, from_word, has_encoded_names};
use crate::limits::{Limit, Limits};
use crate::script::{Circuit, CountingTask, Signal};

/// All variables come first, then the outputs, then the internal names.
pub(super) struct CircuitBuilder<'a> {
    pub limits: &'a Limits,
    circuit: Circuit,
    names: Distinct,
    /// The variables that no output has been named after yet.
    unclaimed: FxHashMap<Wire, VarId>,
    spelling: fn(&str) -> Cow<'_, str>,
    truth: Option<Wire>,
}

/// `wire`, or its negation.
pub(super) fn negated_if(negate: bool, wire: Wire) -> Wire {
    if negate { !wire } else { wire }
}

impl<'a> CircuitBuilder<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        CircuitBuilder {
            limits,
            circuit: Circuit::default(),
            names: Distinct::default(),
            unclaimed: FxHashMap::default(),
            spelling: |name| Cow::Borrowed(name),
            truth: None,
        }
    }

    /// Undoes the encoding of names if `text` is marked as having it.
    pub(super) fn adopt_spelling(&mut self, text: &str) {
        if has_encoded_names(text) {
            self.spelling = from_word;
        }
    }

    /// Refuses a count that a header claims before anything of that size is made.
    pub(super) fn admit(&self, variables: usize, place: FilePlace) -> Result<usize, FileFault> {
        self.limits.check(Limit::Variables, variables).map_err(|breach| place.breach(breach))?;
        Ok(variables)
    }

    pub(super) fn variable(&mut self, name: &str) -> Result<Wire, FileFault> {
        let var = VarId::new(self.circuit.variables.len());
        self.admit(var.index() + 1, FilePlace::File)?;
        self.circuit.variables.push(self.names.claim(&(self.spelling)(name)));
        let wire = self.netlist().add(Gate::Input(var));
        self.unclaimed.insert(wire, var);
        Ok(wire)
    }

    pub(super) fn variables(
        &mut self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<Wire>, FileFault> {
        names.into_iter().map(|name| self.variable(name.as_ref())).collect()
    }

    pub(super) fn output(&mut self, name: &str, wire: Wire) {
        let name = (self.spelling)(name);
        let name = match self.unclaimed.get(&wire) {
            Some(var) if self.circuit.variables[var.index()] == name => {
                self.unclaimed.remove(&wire);
                name.into_owned()
            }
            _ => self.names.claim(&name),
        };
        self.circuit.outputs.push(Signal { name, wire });
    }

    /// Makes the variable on `state` a latch, with an output for its next value.
    pub(super) fn latch(&mut self, name: &str, state: Wire, next: Wire, initial: Option<bool>) {
        let &Gate::Input(var) = self.circuit.netlist.gate(state.gate) else {
            unreachable!("every reader makes a variable of a latch")
        };
        self.circuit.add_latch(var, next, initial);
        self.output(&format!("{name}_next"), next);
    }

    pub(super) fn properties(&mut self, bad_states: Vec<Wire>, constraints: Vec<Wire>) {
        (self.circuit.bad_states, self.circuit.constraints) = (bad_states, constraints);
    }

    /// Names a gate, unless a variable or an output has that name.
    pub(super) fn internal(&mut self, name: &str, wire: Wire) {
        let name = (self.spelling)(name);
        if !self.names.is_taken(&name) {
            self.circuit.internals.push(Signal { name: self.names.claim(&name), wire });
        }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        const MOST_NOTES: usize = 20;
        let note = note.into();
        if self.circuit.notes.len() < MOST_NOTES && !self.circuit.notes.contains(&note) {
            self.circuit.notes.push(note);
        }
    }

    pub(super) fn count_as(&mut self, task: CountingTask) {
        self.circuit.counting = task;
    }

    fn netlist(&mut self) -> &mut Netlist {
        &mut self.circuit.netlist
    }

    /// Whether `wire` comes from a gate that has inputs.
    pub(super) fn is_logic(&self, wire: Wire) -> bool {
        !self.circuit.netlist.gate(wire.gate).inputs().is_empty()
    }

    pub(super) fn constant(&mut self, value: bool) -> Wire {
        let netlist = &mut self.circuit.netlist;
        negated_if(!value, *self.truth.get_or_insert_with(|| netlist.add(Gate::Constant(true))))
    }

    pub(super) fn chain(&mut self, operator: Operator, wires: impl Into<Box<[Wire]>>) -> Wire {
        let wires = wires.into();
        match *wires {
            [] => self.constant(operator == Operator::AND),
            [only] => only,
            _ => self.netlist().add(Gate::Chain(operator, wires)),
        }
    }

    /// The product that gives each of `inputs` its value, where it has one.
    fn cube(&mut self, inputs: &[Wire], values: &[Option<bool>]) -> Wire {
        let literals = inputs.iter().zip(values);
        let literals = literals.filter_map(|(&wire, &value)| Some(negated_if(!value?, wire)));
        self.chain(Operator::AND, literals.collect::<Vec<_>>())
    }

    /// The outputs of a two-level cover. A row is a cube over `inputs`, and whether it is a term of
    /// each of the `outputs`. `operator` joins the terms. Outputs share the product of a row.
    pub(super) fn two_level(
        &mut self,
        operator: Operator,
        inputs: &[Wire],
        outputs: usize,
        rows: impl Iterator<Item = (impl AsRef<[Option<bool>]>, impl IntoIterator<Item = bool>)>,
    ) -> Vec<Wire> {
        let mut terms = vec![Vec::new(); outputs];
        for (cube, is_term) in rows {
            let mut product = None;
            for (sum, _) in terms.iter_mut().zip(is_term).filter(|&(_, is_term)| is_term) {
                sum.push(*product.get_or_insert_with(|| self.cube(inputs, cube.as_ref())));
            }
        }
        terms.into_iter().map(|terms| self.chain(operator, terms)).collect()
    }

    pub(super) fn note_dont_cares(&mut self) {
        self.note("each output is its on-set: don't-cares count as 0");
    }

    pub(super) fn ite(&mut self, condition: Wire, then: Wire, otherwise: Wire) -> Wire {
        if self.truth.is_some_and(|truth| (then, otherwise) == (truth, !truth)) {
            return condition;
        }
        self.netlist().add(Gate::Ite([condition, then, otherwise]))
    }

    pub(super) fn finish(self) -> Result<Circuit, FileFault> {
        if self.circuit.outputs.is_empty() {
            return Err(FileFault::of_file(
                "the file has no outputs, so there is no function to show",
            ));
        }
        Ok(self.circuit)
    }
}
