//! What a netlist says about its variables before any diagram is built.

use rustc_hash::FxHashSet;

use crate::bdd::{Gate, GateId, Netlist, Order, VarId, Wire};

/// The gates that the outputs read.
pub(super) struct Structure {
    pub netlist: Netlist,
    pub outputs: Vec<Wire>,
}

impl Structure {
    /// The gates as a depth-first walk from the outputs leaves them, with ties in `rank` as written.
    pub(super) fn walk(&self, rank: impl Fn(GateId) -> usize) -> Vec<GateId> {
        enum GateVisit {
            Enter(GateId),
            Leave(GateId),
        }
        let enter = |wires: &[Wire], pending: &mut Vec<GateVisit>| {
            let mut gates: Vec<GateId> = wires.iter().map(|wire| wire.gate).collect();
            gates.sort_by_key(|&gate| rank(gate));
            pending.extend(gates.into_iter().rev().map(GateVisit::Enter));
        };
        let mut seen = vec![false; self.netlist.gates().len()];
        let (mut pending, mut left) = (Vec::new(), Vec::new());
        enter(&self.outputs, &mut pending);
        while let Some(visit) = pending.pop() {
            match visit {
                GateVisit::Leave(gate) => left.push(gate),
                GateVisit::Enter(gate) if !std::mem::replace(&mut seen[gate.index()], true) => {
                    pending.push(GateVisit::Leave(gate));
                    enter(self.netlist.gate(gate).inputs(), &mut pending);
                }
                GateVisit::Enter(_) => {}
            }
        }
        left
    }

    pub(super) fn variable(&self, gate: GateId) -> Option<VarId> {
        match self.netlist.gate(gate) {
            Gate::Input(var) => Some(*var),
            _ => None,
        }
    }

    fn variables(&self, rank: impl Fn(GateId) -> usize) -> impl Iterator<Item = VarId> {
        self.walk(rank).into_iter().filter_map(|gate| self.variable(gate))
    }

    pub(super) fn pins(&self) -> usize {
        self.netlist.gates().iter().map(|gate| gate.inputs().len()).sum()
    }

    /// The functions depend on no more variables than this.
    pub(super) fn variables_read(&self) -> usize {
        self.variables(|_| 0).collect::<FxHashSet<VarId>>().len()
    }

    /// The variables as first met, then those that are never met.
    pub(super) fn appearance(&self, start: &Order) -> Order {
        start.led_by(self.variables(|_| 0))
    }

    /// As first met when the deepest input of each gate is followed first (Malik and others).
    pub(super) fn deepest_first(&self, start: &Order) -> Order {
        let depths = self.depths();
        start.led_by(self.variables(|gate| usize::MAX - depths[gate.index()]))
    }

    /// For each gate, the most gates on a way from it to a variable.
    pub(super) fn depths(&self) -> Vec<usize> {
        let mut depths: Vec<usize> = Vec::with_capacity(self.netlist.gates().len());
        for gate in self.netlist.gates() {
            let deepest = gate.inputs().iter().map(|wire| depths[wire.gate.index()]).max();
            depths.push(deepest.map_or(0, |depth| depth + 1));
        }
        depths
    }
}

/// The depth-first order of a problem's netlist.
pub(crate) fn structural_order(problem: &impl super::Problem) -> Order {
    let (netlist, outputs) = problem.structure();
    Structure { netlist, outputs }.deepest_first(&problem.order())
}
