//! A combinational circuit without names: what a file describes, and what ordering looks at.

use crate::bdd::{GateId, Operator, VarId, Wire};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Gate {
    Constant(bool),
    Input(VarId),
    /// Any number of inputs joined by and, or or xor, in whatever sequence is fastest.
    Chain(Operator, Box<[Wire]>),
    /// Condition, then, else.
    Ite([Wire; 3]),
}

impl Gate {
    pub(crate) fn inputs(&self) -> &[Wire] {
        match self {
            Gate::Constant(_) | Gate::Input(_) => &[],
            Gate::Chain(_, wires) => wires,
            Gate::Ite(wires) => wires,
        }
    }
}

/// Gates in an order where each comes after those it reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Netlist {
    gates: Vec<Gate>,
}

impl Netlist {
    pub(crate) fn add(&mut self, gate: Gate) -> Wire {
        debug_assert!(gate.inputs().iter().all(|wire| wire.gate.index() < self.gates.len()));
        self.gates.push(gate);
        Wire { gate: GateId(self.gates.len() as u32 - 1), negated: false }
    }

    pub(crate) fn gates(&self) -> &[Gate] {
        &self.gates
    }

    pub(crate) fn gate(&self, id: GateId) -> &Gate {
        &self.gates[id.index()]
    }
}
