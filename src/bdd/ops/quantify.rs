//! Exists and forall: at each quantified variable, the two cofactors are joined by or, or by and.

use super::restrict::Targets;
use crate::bdd::store::manager::Solved;
use crate::bdd::{
    Bdd, CallRole, Manager, NodeId, Observer, Operation, Operator, Quantifier, Stop, Subproblem,
    VarId, VarList,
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
            let listed = || VarList::new(vars.iter().copied());
            manager.begin(observer, [f.id()], || Operation::Quantify(quantifier, listed()));
            let joins = Targets::new(manager, vars.iter().map(|&var| (var, quantifier.operator())));
            manager.quantify_node(f.id(), CallRole::Outermost, &joins, observer)
        })
    }

    fn quantify_node(
        &mut self,
        u: NodeId,
        role: CallRole,
        joins: &Targets<Operator>,
        observer: &mut impl Observer,
    ) -> Solved {
        let base = joins.base_case(self, u);
        self.solve(Subproblem::Own(u, None), role, base, observer, |manager, observer| {
            let node = manager.node(u);
            let low = manager.quantify_node(node.low, CallRole::LOW, joins, observer)?;
            let high = manager.quantify_node(node.high, CallRole::HIGH, joins, observer)?;
            match joins.at(node.level) {
                Some(op) => manager.apply_nodes(op, low, high, CallRole::Join, observer),
                None => manager.mk(node.level, low, high, observer),
            }
        })
    }
}
