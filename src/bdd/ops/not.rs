//! Negation: a copy of the diagram with the terminals exchanged.

use crate::bdd::store::manager::Solved;
use crate::bdd::{BaseCase, Bdd, CallRole, Manager, NodeId, Observer, Operation, Stop, Subproblem};

impl Manager {
    pub(crate) fn not_observed(
        &mut self,
        f: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        if self.is_ite_only {
            return self.not_as_ite(f, observer);
        }
        self.run(observer, |manager, observer| {
            manager.begin(observer, [f.id()], || Operation::Not);
            manager.not_node(f.id(), CallRole::Outermost, observer)
        })
    }

    fn not_node(&mut self, u: NodeId, role: CallRole, observer: &mut impl Observer) -> Solved {
        let base = u.value().map(|value| (NodeId::terminal(!value), BaseCase::Terminal));
        self.solve(Subproblem::Not(u), role, base, observer, |manager, observer| {
            let node = manager.node(u);
            let low = manager.not_node(node.low, CallRole::LOW, observer)?;
            let high = manager.not_node(node.high, CallRole::HIGH, observer)?;
            manager.mk(node.level, low, high, observer)
        })
    }
}
