//! The simplest problem: a netlist and a starting order.

use super::Problem;
use crate::bdd::{Bdd, Gate, Manager, Netlist, Order, Silent, Stop, VarId, Wire};

pub(crate) struct NetlistProblem {
    pub start: Order,
    pub netlist: Netlist,
    pub outputs: Vec<Wire>,
}

impl NetlistProblem {
    /// `wire` is given an input for each variable, adds the gates and returns the outputs.
    pub(crate) fn new(
        variables: usize,
        wire: impl FnOnce(&mut Netlist, Vec<Wire>) -> Vec<Wire>,
    ) -> NetlistProblem {
        let mut netlist = Netlist::default();
        let inputs = (0..variables).map(|var| netlist.add(Gate::Input(VarId::new(var)))).collect();
        NetlistProblem {
            start: Order::identity(variables),
            outputs: wire(&mut netlist, inputs),
            netlist,
        }
    }
}

impl Problem for NetlistProblem {
    fn order(&self) -> Order {
        self.start.clone()
    }

    fn structure(&self) -> (Netlist, Vec<Wire>) {
        (self.netlist.clone(), self.outputs.clone())
    }

    fn build(&self, manager: &mut Manager) -> Result<Vec<Bdd>, Stop> {
        let vars: Vec<VarId> = (0..self.start.len()).map(VarId::new).collect();
        manager.build_wires(&self.netlist, &vars, &self.outputs, &mut Silent)
    }

    fn build_restated(&self, manager: &mut Manager, other: &dyn Problem) -> Result<Vec<Bdd>, Stop> {
        other.build(manager)
    }
}
