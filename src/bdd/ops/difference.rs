//! The Boolean difference, which is made of two restrictions and an apply.

use crate::bdd::{Bdd, Label, Manager, Observer, Operation, Operator, Stop, VarId};

impl Manager {
    /// `f[0/var] ^ f[1/var]`: true where flipping `var` flips `f`.
    pub(crate) fn diff_observed(
        &mut self,
        f: &Bdd,
        var: VarId,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run_parts(
            observer,
            &[f],
            || Operation::Difference(var),
            |manager, observer| {
                let mut cofactor = |value| -> Result<Bdd, Stop> {
                    let cofactor = manager.restrict_observed(f, &[(var, value)], observer)?;
                    observer.label(cofactor.id(), Label::Cofactor((var, value)));
                    Ok(cofactor)
                };
                let (low, high) = (cofactor(false)?, cofactor(true)?);
                manager.apply_observed(Operator::XOR, &low, &high, observer)
            },
        )
    }
}
