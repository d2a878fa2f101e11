//! Exists and forall: at each quantified variable, the two cofactors are joined by or, or by and.

use super::restrict::Targets;
use crate::bdd::store::manager::Solved;
use crate::bdd::{
    Bdd, Call, Manager, NodeId, Observer, Operation, Operator, Quantifier, Stop, VarId,
};

impl Manager {
    pub(crate) fn quantify_observed(
        &mut self,
        quantifier: Quantifier,
        f: &Bdd,
        vars: &[VarId],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            manager.begin(observer, || Operation::Quantify(quantifier, f.id(), vars.into()));
            let joins = Targets::new(manager, vars.iter().map(|&var| (var, quantifier.operator())));
            manager.quantify_node(f.id(), &joins, observer)
        })
    }

    fn quantify_node(
        &mut self,
        u: NodeId,
        joins: &Targets<Operator>,
        observer: &mut impl Observer,
    ) -> Solved {
        let base = joins.base_case(self, u);
        self.solve(Call::Quantify(u), base, observer, |manager, observer| {
            let node = manager.node(u);
            let low = manager.quantify_node(node.low, joins, observer)?;
            let high = manager.quantify_node(node.high, joins, observer)?;
            match joins.at(node.level) {
                Some(op) => manager.apply_nodes(op, low, high, observer),
                None => manager.mk(node.level, low, high, observer),
            }
        })
    }
}
