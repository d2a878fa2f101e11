//! The functions of loaded files. Only the gates that a run needs are built.

use rustc_hash::FxHashMap;

use super::{Evaluator, Failure, Script, Subject};
use crate::bdd::{Bdd, Control, Label, Manager, Netlist, Observer, Silent, Stop, VarId, Wire};
use crate::script::program::{Expr, LineId, Program, Statement};
use crate::script::value::Cause;

/// A gate with more inputs than this, such as a CNF's conjunction, is left to the circuit builder.
const WIDEST_GATE: usize = 64;

/// The number of a `load` among the script's loads, and a wire of its circuit. Edits to other
/// lines leave the key as it is.
type SignalKey = (usize, Wire);

/// Functions already built. A later run that is given them does not build them again.
#[derive(Debug, Default)]
pub(crate) struct Signals(FxHashMap<SignalKey, Bdd>);

impl Signals {
    /// The same functions in a copy of their manager.
    pub(crate) fn fork(&self, manager: &Manager, control: Control) -> (Manager, Signals) {
        let (keys, functions): (Vec<SignalKey>, Vec<Bdd>) =
            self.0.iter().map(|(key, function)| (*key, function.clone())).unzip();
        let (fork, functions) = manager.fork(&functions, control);
        (fork, Signals(keys.into_iter().zip(functions).collect()))
    }

    /// Whether a run for `subject` would find any of its work done.
    pub(crate) fn help(&self, script: &Script, subject: &Subject) -> bool {
        let program = &script.program;
        let outputs =
            program.circuit(subject.line()).filter(|_| matches!(subject, Subject::Line(_)));
        let outputs = outputs.into_iter().flat_map(|circuit| &circuit.outputs);
        let mut wires = program.wires_read(std::slice::from_ref(subject));
        wires.extend(outputs.map(|output| (subject.line(), output.wire)));
        wires.into_iter().any(|(load, wire)| self.0.contains_key(&program.key(load, wire)))
    }

    /// Takes in functions that were built elsewhere, as [`Script::evaluate`] gives them.
    pub(crate) fn adopt(&mut self, script: &Script, subject: &Subject, functions: &[Bdd]) {
        let program = &script.program;
        let wires: Vec<(LineId, Wire)> =
            match (program.gate_of(subject), program.circuit(subject.line())) {
                (Some(gate), _) => vec![gate],
                (None, Some(circuit)) => {
                    circuit.outputs.iter().map(|o| (subject.line(), o.wire)).collect()
                }
                (None, None) => Vec::new(),
            };
        let keys = wires.into_iter().map(|(load, wire)| program.key(load, wire));
        self.0.extend(keys.zip(functions.iter().cloned()));
    }
}

impl Script {
    /// Whether the order is only that of a file, which another may replace if it does not fit.
    pub(crate) fn may_fall_back(&self) -> bool {
        let mut statements = self.program.lines.iter().map(|line| &line.statement);
        self.loads_files() && !statements.any(|statement| matches!(statement, Statement::Order))
    }
}

impl Program {
    fn key(&self, load: LineId, wire: Wire) -> SignalKey {
        ((0..load.0).filter(|&line| self.circuit(LineId(line)).is_some()).count(), wire)
    }

    pub(super) fn netlist(&self, load: LineId) -> (&Netlist, &[VarId]) {
        match &self.line(load).statement {
            Statement::Load { circuit, vars } => (&circuit.netlist, vars),
            _ => unreachable!("a signal refers to a load line"),
        }
    }

    /// The wires that must have their functions before the lines are run.
    fn wires_read(&self, subjects: &[Subject]) -> Vec<(LineId, Wire)> {
        let end = subjects.iter().map(|subject| subject.line().0 + 1).max().unwrap_or(0);
        let mut wires: Vec<(LineId, Wire)> = (self.exprs_before(end).iter())
            .filter_map(|expr| match expr {
                Expr::Signal { load, wire } => Some((*load, *wire)),
                _ => None,
            })
            .collect();
        // The watched gate is made last, from its inputs, so that its steps can be seen.
        if let Some((load, wire)) = subjects.last().and_then(|subject| self.gate_of(subject)) {
            if matches!(subjects.last(), Some(Subject::Line(line)) if line.0 + 1 == end) {
                wires.pop();
            }
            match self.netlist(load).0.gate(wire.gate).inputs() {
                inputs if inputs.len() > WIDEST_GATE => {}
                inputs => wires.extend(inputs.iter().map(|&input| (load, input))),
            }
        }
        wires.sort_unstable();
        wires.dedup();
        wires
    }
}

impl Evaluator<'_> {
    pub(super) fn build_signals(&mut self, subjects: &[Subject]) -> Result<(), Failure> {
        for group in self.program.wires_read(subjects).chunk_by(|a, b| a.0 == b.0) {
            let wires: Vec<Wire> = group.iter().map(|&(_, wire)| wire).collect();
            self.wires(group[0].0, &wires, &mut Silent)?;
        }
        Ok(())
    }

    /// The functions on `wires`. Those not yet known are built together, sharing their gates.
    pub(super) fn wires(
        &mut self,
        load: LineId,
        wires: &[Wire],
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Failure> {
        let Some(&first) = wires.first() else { return Ok(Vec::new()) };
        let (file, _) = self.program.key(load, first);
        let (netlist, vars) = self.program.netlist(load);
        let known = &mut self.signals.0;
        let missing: Vec<Wire> =
            wires.iter().copied().filter(|&wire| !known.contains_key(&(file, wire))).collect();
        if !missing.is_empty() {
            let built = self.manager.build_wires(netlist, vars, &missing, observer);
            let built = built.map_err(|stop| stopped(self.program, load, stop))?;
            known.extend(missing.into_iter().map(|wire| (file, wire)).zip(built));
        }
        Ok(wires.iter().map(|&wire| known[&(file, wire)].clone()).collect())
    }

    pub(super) fn outputs(
        &mut self,
        load: LineId,
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Failure> {
        let outputs = self.program.circuit(load).into_iter().flat_map(|circuit| &circuit.outputs);
        self.wires(load, &outputs.map(|output| output.wire).collect::<Vec<_>>(), observer)
    }

    /// One gate, from the functions on its inputs.
    pub(super) fn gate(
        &mut self,
        load: LineId,
        wire: Wire,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Failure> {
        let (netlist, vars) = self.program.netlist(load);
        let gate = netlist.gate(wire.gate);
        if gate.inputs().len() > WIDEST_GATE {
            return Ok(self.wires(load, &[wire], observer)?.remove(0));
        }
        let inputs = self.wires(load, gate.inputs(), &mut Silent)?;
        for (function, &input) in inputs.iter().zip(gate.inputs()) {
            observer.label(function.id(), Label::Wire(input));
        }
        let function = self.manager.build_gate(gate, vars, inputs, wire.negated, observer);
        let function = function.map_err(|stop| stopped(self.program, load, stop))?;
        observer.label(function.id(), Label::Wire(wire));
        Ok(function)
    }
}

fn stopped(program: &Program, load: LineId, stop: Stop) -> Failure {
    Failure::at(program.line(load).span.clone(), Cause::Stopped(stop))
}
