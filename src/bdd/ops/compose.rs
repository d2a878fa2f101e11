//! Simultaneous composition: each test becomes an if-then-else on the function put in its place.

use super::restrict::Targets;
use crate::bdd::store::manager::Solved;
use crate::bdd::{
    Bdd, CallRole, Manager, NodeId, Observer, Operation, Stop, Subproblem, VarId, VarList,
};

impl Manager {
    pub(crate) fn compose_observed(
        &mut self,
        f: &Bdd,
        substitution: &[(VarId, Bdd)],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            let nodes = || substitution.iter().map(|(var, function)| (*var, function.id()));
            let operands = std::iter::once(f.id()).chain(nodes().map(|(_, id)| id));
            let replaced = || VarList::new(nodes().map(|(var, _)| var));
            manager.begin(observer, operands, || Operation::Compose(replaced()));
            let targets = Targets::new(manager, nodes());
            manager.compose_node(f.id(), CallRole::Outermost, &targets, observer)
        })
    }

    fn compose_node(
        &mut self,
        u: NodeId,
        role: CallRole,
        substitution: &Targets<NodeId>,
        observer: &mut impl Observer,
    ) -> Solved {
        let base = substitution.base_case(self, u);
        self.solve(Subproblem::Own(u, None), role, base, observer, |manager, observer| {
            let node = manager.node(u);
            let low = manager.compose_node(node.low, CallRole::LOW, substitution, observer)?;
            let high = manager.compose_node(node.high, CallRole::HIGH, substitution, observer)?;
            let in_order = node.level < manager.node(low).level.min(manager.node(high).level);
            let test = match substitution.at(node.level) {
                Some(function) => function,
                None if in_order => return manager.mk(node.level, low, high, observer),
                // A child now tests an earlier variable, so only ite can put this test in place.
                None => manager.mk(node.level, NodeId::FALSE, NodeId::TRUE, observer)?,
            };
            manager.ite_nodes([test, high, low], CallRole::Join, observer)
        })
    }
}
