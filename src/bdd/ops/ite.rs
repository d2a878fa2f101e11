//! If-then-else: apply with three operands.

use crate::bdd::store::manager::Solved;
use crate::bdd::store::solve::{Base, takes_shortcuts};
use crate::bdd::{
    BaseCase, Bdd, CallRole, Connective, Manager, NodeId, Observer, Operation, Stop, Subproblem,
};

impl Manager {
    pub(crate) fn ite_observed(
        &mut self,
        operands: [&Bdd; 3],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        if self.is_ite_only {
            return self.connective_as_ite(Connective::Ite, operands, observer);
        }
        self.run(observer, |manager, observer| {
            let nodes = operands.map(Bdd::id);
            manager.begin(observer, nodes, || Operation::Ite);
            manager.ite_nodes(nodes, CallRole::Outermost, observer)
        })
    }

    pub(in crate::bdd) fn ite_nodes(
        &mut self,
        nodes: [NodeId; 3],
        role: CallRole,
        observer: &mut impl Observer,
    ) -> Solved {
        let base = match observer.style() {
            Some(_) if self.is_ite_only => {
                base_case(nodes, true).map(|(id, _)| (id, BaseCase::Immediate))
            }
            _ => base_case(nodes, takes_shortcuts(observer)),
        };
        self.solve(Subproblem::Ite(nodes), role, base, observer, |manager, observer| {
            let [f, g, h] = nodes.map(|id| manager.node(id).level);
            let level = f.min(g).min(h);
            let cofactors = nodes.map(|id| manager.graph().cofactors(id, level));
            let low = manager.ite_nodes(cofactors.map(|pair| pair.0), CallRole::LOW, observer)?;
            let high = manager.ite_nodes(cofactors.map(|pair| pair.1), CallRole::HIGH, observer)?;
            manager.mk(level, low, high, observer)
        })
    }
}

fn base_case([f, g, h]: [NodeId; 3], shortcuts: bool) -> Base {
    match f.value() {
        Some(condition) => Some((if condition { g } else { h }, BaseCase::Terminal)),
        None if !shortcuts => None,
        None if g == h => Some((g, BaseCase::Shortcut)),
        None if (g, h) == (NodeId::TRUE, NodeId::FALSE) => Some((f, BaseCase::Shortcut)),
        None => None,
    }
}
