//! Builds the functions of a netlist, gate by gate.

use super::{Bdd, Gate, Label, Manager, Netlist, NodeId, Observer, Operator, Stop, VarId, Wire};

impl Manager {
    /// The functions on `wanted`. The netlist's input `i` is the variable `vars[i]`.
    pub(crate) fn build_wires(
        &mut self,
        netlist: &Netlist,
        vars: &[VarId],
        wanted: &[Wire],
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Stop> {
        let mut readers = vec![0u32; netlist.gates().len()];
        wanted.iter().for_each(|wire| readers[wire.gate.index()] += 1);
        for (at, gate) in netlist.gates().iter().enumerate().rev() {
            if readers[at] > 0 {
                gate.inputs().iter().for_each(|wire| readers[wire.gate.index()] += 1);
            }
        }
        let mut values: Vec<Option<Bdd>> = vec![None; readers.len()];
        let mut read =
            |manager: &mut Manager, values: &mut [Option<Bdd>], wire: Wire, observer: &mut _| {
                let at = wire.gate.index();
                let value = values[at].clone().expect("a gate comes after those it reads");
                readers[at] -= 1;
                if readers[at] == 0 {
                    values[at] = None;
                }
                if wire.negated { manager.not_observed(&value, observer) } else { Ok(value) }
            };
        let mut needed = vec![false; values.len()];
        wanted.iter().for_each(|wire| needed[wire.gate.index()] = true);
        for (at, gate) in netlist.gates().iter().enumerate().rev() {
            if needed[at] {
                gate.inputs().iter().for_each(|wire| needed[wire.gate.index()] = true);
            }
        }
        for (at, gate) in netlist.gates().iter().enumerate().filter(|(at, _)| needed[*at]) {
            self.control().report(at, values.len());
            let inputs = gate.inputs().iter().map(|&wire| read(self, &mut values, wire, observer));
            let inputs = inputs.collect::<Result<Vec<Bdd>, Stop>>()?;
            let value = self.build_gate(gate, vars, inputs, false, observer)?;
            let wire = Wire { gate: super::GateId(at as u32), negated: false };
            observer.label(value.id(), Label::Wire(wire));
            values[at] = Some(value);
        }
        wanted.iter().map(|&wire| read(self, &mut values, wire, observer)).collect()
    }

    /// One gate, or its negation, from the functions on its input wires.
    pub(crate) fn build_gate(
        &mut self,
        gate: &Gate,
        vars: &[VarId],
        inputs: Vec<Bdd>,
        negated: bool,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let value = match (gate, &inputs[..]) {
            (Gate::Constant(value), _) => self.handle(NodeId::terminal(*value)),
            (Gate::Input(input), _) => self.variable(vars[input.index()], observer)?,
            (Gate::Chain(op, _), [f, g]) => {
                let op = Operator::from_fn(|a, b| op.evaluate(a, b) != negated);
                return self.apply_observed(op, f, g, observer);
            }
            (Gate::Chain(op, _), _) => self.combine(*op, inputs, observer)?,
            (Gate::Ite(_), _) => {
                self.ite_observed([&inputs[0], &inputs[1], &inputs[2]], observer)?
            }
        };
        if negated { self.not_observed(&value, observer) } else { Ok(value) }
    }
}
