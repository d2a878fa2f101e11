//! The relational product: a conjunction and an existential quantification in one recursion, so
//! that the conjunction itself is never built.
//!
//! ```text
//!   x is kept:        (x)            x is quantified:   (u0 & v0) or (u1 & v1)
//!                   ╎     │
//!              u0 & v0   u1 & v1
//! ```

use crate::bdd::store::manager::Solved;
use crate::bdd::store::solve::Base;
use crate::bdd::{
    BaseCase, Bdd, CallRole, Level, Manager, NodeId, Observer, Operation, Operator, Stop,
    Subproblem, VarId, VarList,
};

/// For each level down to the lowest quantified one, whether it is quantified.
struct QuantifiedLevels(Vec<bool>);

impl QuantifiedLevels {
    fn new(manager: &Manager, vars: &[VarId]) -> QuantifiedLevels {
        let levels = || vars.iter().map(|&var| manager.order.level(var).index());
        let mut is_quantified = vec![false; levels().max().map_or(0, |lowest| lowest + 1)];
        levels().for_each(|level| is_quantified[level] = true);
        QuantifiedLevels(is_quantified)
    }

    /// `None` below every quantified level.
    #[inline]
    fn at(&self, level: Level) -> Option<bool> {
        self.0.get(level.index()).copied()
    }
}

impl Manager {
    /// `exists vars. f & g`
    pub(crate) fn product_observed(
        &mut self,
        f: &Bdd,
        g: &Bdd,
        vars: &[VarId],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            let listed = || VarList::new(vars.iter().copied());
            manager.begin(observer, [f.id(), g.id()], || Operation::Product(listed()));
            let levels = QuantifiedLevels::new(manager, vars);
            manager.product_nodes(f.id(), g.id(), CallRole::Outermost, &levels, observer)
        })
    }

    #[inline(always)]
    fn product_nodes(
        &mut self,
        u: NodeId,
        v: NodeId,
        role: CallRole,
        levels: &QuantifiedLevels,
        observer: &mut impl Observer,
    ) -> Solved {
        let base = self.product_base(u, v, levels);
        self.solve(Subproblem::Own(u, Some(v)), role, base, observer, |manager, observer| {
            manager.split_product(u, v, levels, observer)
        })
    }

    #[inline(always)]
    fn product_base(&self, u: NodeId, v: NodeId, levels: &QuantifiedLevels) -> Base {
        match (u.min(v), u.max(v)) {
            (NodeId::FALSE, _) => Some((NodeId::FALSE, BaseCase::Terminal)),
            (NodeId::TRUE, NodeId::TRUE) => Some((NodeId::TRUE, BaseCase::Terminal)),
            (NodeId::TRUE, other) if levels.at(self.node(other).level).is_none() => {
                Some((other, BaseCase::Untouched))
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn split_product(
        &mut self,
        u: NodeId,
        v: NodeId,
        levels: &QuantifiedLevels,
        observer: &mut impl Observer,
    ) -> Solved {
        let level = self.node(u).level.min(self.node(v).level);
        let is_quantified = match levels.at(level) {
            Some(is_quantified) => is_quantified,
            // Apply makes the same nodes here, and its cache entries outlive this operation.
            None if observer.style().is_none() => {
                return self.apply_nodes(Operator::AND, u, v, CallRole::Join, observer);
            }
            None => false,
        };
        let (u0, u1) = self.graph().cofactors(u, level);
        let (v0, v1) = self.graph().cofactors(v, level);
        let low = self.product_nodes(u0, v0, CallRole::LOW, levels, observer)?;
        if is_quantified && low == NodeId::TRUE {
            return Ok(low);
        }
        let high = self.product_nodes(u1, v1, CallRole::HIGH, levels, observer)?;
        match is_quantified {
            true => self.apply_nodes(Operator::OR, low, high, CallRole::Join, observer),
            false => self.mk(level, low, high, observer),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use crate::bdd::tests::{assert_canonical, from_table};
    use crate::bdd::{Manager, Operator, VarId};

    #[test]
    fn the_product_is_a_conjunction_followed_by_exists() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut manager = Manager::new(6);
        for _ in 0..300 {
            let tables = [(); 2].map(|()| rng.random::<u64>() & rng.random::<u64>());
            let [f, g] = tables.map(|bits| from_table(&mut manager, |row| bits >> row & 1 == 1));
            let vars: Vec<VarId> = (0..6).map(VarId::new).filter(|_| rng.random()).collect();
            let product = manager.relational_product(&f, &g, &vars).unwrap();
            let both = manager.apply(Operator::AND, &f, &g).unwrap();
            assert_eq!(product, manager.exists(&both, &vars).unwrap());
        }
        assert_canonical(&manager);
    }
}
