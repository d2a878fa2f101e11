//! The ids of a circuit's gates and wires, by which an observer is told where a function came from.

use std::ops::Not;

/// A gate's place in its netlist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct GateId(pub u32);

impl GateId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A gate's output or its negation. An inverter is no gate, since apply absorbs it for free.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Wire {
    pub gate: GateId,
    pub negated: bool,
}

impl Not for Wire {
    type Output = Wire;

    fn not(self) -> Wire {
        Wire { negated: !self.negated, ..self }
    }
}
