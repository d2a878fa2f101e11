//! Builds the functions of a netlist, gate by gate.

use super::chain::SignedFunction;
use super::plan::{Plan, inputs_for, signed};
use crate::bdd::{
    Bdd, Gate, Label, Manager, Netlist, NodeId, Observer, Operator, Stop, VarId, Wire,
};

/// A gate that is stepped through folds from the left if it has at most this many inputs.
const LONGEST_FOLD: usize = 24;

/// The functions of the gates that still have a reader: plain, negated or both.
struct GateFunctions(Vec<GateFunction>);

#[derive(Clone, Default)]
struct GateFunction {
    by_sign: [Option<Bdd>; 2],
    readers: u32,
}

impl GateFunctions {
    fn get(&self, wire: Wire) -> Option<&Bdd> {
        self.0[wire.gate.index()].by_sign[usize::from(wire.negated)].as_ref()
    }

    fn required(&self, wire: Wire) -> &Bdd {
        self.get(wire).expect("the plan builds a wire before its readers")
    }

    /// The wire's function, or else its negation marked as such.
    fn operand(&self, wire: Wire) -> SignedFunction {
        let negated = self.get(wire).is_none();
        SignedFunction { function: self.required(signed(wire, negated)).clone(), negated }
    }

    fn release(&mut self, wires: &[Wire]) {
        for wire in wires {
            let value = &mut self.0[wire.gate.index()];
            value.readers -= 1;
            if value.readers == 0 {
                *value = GateFunction::default();
            }
        }
    }
}

impl Manager {
    /// The functions on `wanted`. The netlist's input `i` is the variable `vars[i]`.
    pub(crate) fn build_wires(
        &mut self,
        netlist: &Netlist,
        vars: &[VarId],
        wanted: &[Wire],
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Stop> {
        let plan = Plan::new(netlist, wanted);
        let mut values = GateFunctions(vec![GateFunction::default(); netlist.gates().len()]);
        let (mut done, total) = (0, plan.steps().map(|(_, inputs)| inputs.len()).sum());
        for (id, inputs) in plan.steps() {
            let progress =
                |manager: &Manager, joined| manager.report_progress(done + joined, total);
            for wire in plan.wires(id) {
                let function = match (netlist.gate(id), values.get(!wire)) {
                    (Gate::Chain(..), Some(other)) => self.not_observed(other, observer)?,
                    (Gate::Chain(op, wires), None) if !wires.is_empty() => {
                        let operands = inputs_for(*op, inputs, wire.negated);
                        let operands = operands.map(|input| values.operand(input)).collect();
                        let op = if wire.negated { op.dual() } else { *op };
                        self.join_all(op, operands, plan.written(id), progress, observer)?
                    }
                    (Gate::Ite([condition, branches @ ..]), _) => {
                        let test = values.operand(*condition);
                        let [g, h] = branches.map(|b| values.required(signed(b, wire.negated)));
                        let (g, h) = if test.negated { (h, g) } else { (g, h) };
                        self.ite_observed([&test.function, g, h], observer)?
                    }
                    (leaf, _) => self.build_gate(leaf, vars, Vec::new(), wire.negated, observer)?,
                };
                observer.label(function.id(), Label::Wire(wire));
                self.report_gate(wire, &function);
                values.0[id.index()].by_sign[usize::from(wire.negated)] = Some(function);
            }
            values.0[id.index()].readers = plan.readers(id);
            values.release(inputs);
            progress(self, inputs.len());
            done += inputs.len();
        }
        Ok(wanted.iter().map(|&wire| values.required(wire).clone()).collect())
    }

    /// One gate, or its negation, from the functions on its input wires, as one would by hand.
    pub(crate) fn build_gate(
        &mut self,
        gate: &Gate,
        vars: &[VarId],
        inputs: Vec<Bdd>,
        negated: bool,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let plain = match (gate, &inputs[..]) {
            (Gate::Constant(value), _) => {
                return Ok(self.handle(NodeId::terminal(*value != negated)));
            }
            (Gate::Chain(op, _), [first, middle @ .., last]) if inputs.len() <= LONGEST_FOLD => {
                let mut fold = first.clone();
                for next in middle {
                    fold = self.apply_observed(*op, &fold, next, observer)?;
                }
                let closing = Operator::from_fn(|a, b| op.evaluate(a, b) != negated);
                return self.apply_observed(closing, &fold, last, observer);
            }
            (Gate::Chain(op, _), _) => self.combine(*op, inputs, observer)?,
            (Gate::Input(input), _) => self.variable(vars[input.index()], observer)?,
            (Gate::Ite(_), _) => self.ite_observed([0, 1, 2].map(|at| &inputs[at]), observer)?,
        };
        if negated { self.not_observed(&plain, observer) } else { Ok(plain) }
    }
}

#[cfg(test)]
mod tests;
