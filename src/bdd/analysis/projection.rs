//! Counting over some of the variables.

use num_bigint::BigUint;

use crate::bdd::{
    Bdd, Manager, Measure, Observer, Operation, Quantifier, Silent, Stop, Subgraph, VarId, VarList,
};

impl Manager {
    /// `f` with every variable but `kept` quantified existentially.
    pub(crate) fn project(
        &mut self,
        f: &Bdd,
        kept: &VarList,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let mut others = Subgraph::new(self.graph(), f.id()).support();
        others.retain(|&var| !kept.contains(var));
        match others[..] {
            [] => Ok(f.clone()),
            _ => self.quantify_observed(Quantifier::Exists, f, &others, observer),
        }
    }

    /// The number of assignments to `vars` that extend to a model of `f`.
    pub(crate) fn count_over_observed(
        &mut self,
        f: &Bdd,
        vars: &[VarId],
        observer: &mut impl Observer,
    ) -> Result<BigUint, Stop> {
        let kept = VarList::new(vars.iter().copied());
        let operation = || Operation::CountOver(kept.clone());
        let projected = self.run_parts(observer, &[f], operation, |manager, observer| {
            let projected = manager.project(f, &kept, observer)?;
            manager.measure(Measure::ModelsOver(kept.clone()), &projected, observer);
            Ok(projected)
        })?;
        Ok(Subgraph::new(self.graph(), projected.id()).models_over(&kept, &mut Silent))
    }
}
