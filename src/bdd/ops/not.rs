//! Negation: a copy of the diagram with the terminals exchanged.

use crate::bdd::store::manager::Solved;
use crate::bdd::{BaseCase, Bdd, Call, Manager, NodeId, Observer, Operation, Stop};

impl Manager {
    pub(crate) fn not_observed(
        &mut self,
        f: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            manager.begin(observer, || Operation::Not(f.id()));
            manager.not_node(f.id(), observer)
        })
    }

    fn not_node(&mut self, u: NodeId, observer: &mut impl Observer) -> Solved {
        let base = u.value().map(|value| (NodeId::terminal(!value), BaseCase::Terminal));
        self.solve(Call::Not(u), base, observer, |manager, observer| {
            let node = manager.node(u);
            let low = manager.not_node(node.low, observer)?;
            let high = manager.not_node(node.high, observer)?;
            manager.mk(node.level, low, high, observer)
        })
    }
}
