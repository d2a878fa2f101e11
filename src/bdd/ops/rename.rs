//! Renaming: a copy of the diagram in which some variables are replaced by others, all at once.
//!
//! Where the new variable still stands above both children, the copy of a node is one `mk`. That
//! always holds between state variables and their twins. Any other test is put in place by ite.

use crate::bdd::store::manager::Solved;
use crate::bdd::{
    BaseCase, Bdd, CallRole, Level, Manager, NodeId, Observer, Operation, Stop, Subproblem, VarId,
};

impl Manager {
    /// Each pair is a variable and the one that takes its place.
    pub(crate) fn rename_observed(
        &mut self,
        f: &Bdd,
        pairs: &[(VarId, VarId)],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            manager.begin(observer, [f.id()], || Operation::Rename(pairs.into()));
            let new_levels = manager.new_levels(pairs);
            manager.rename_node(f.id(), CallRole::Outermost, &new_levels, observer)
        })
    }

    /// Where each level goes, down to the lowest that is renamed.
    fn new_levels(&self, pairs: &[(VarId, VarId)]) -> Vec<Level> {
        let level = |var| self.order.level(var);
        let count = pairs.iter().map(|&(old, _)| level(old).index() + 1).max().unwrap_or(0);
        let mut levels: Vec<Level> = (0..count).map(Level::new).collect();
        pairs.iter().for_each(|&(old, new)| levels[level(old).index()] = level(new));
        levels
    }

    fn rename_node(
        &mut self,
        u: NodeId,
        role: CallRole,
        new_levels: &[Level],
        observer: &mut impl Observer,
    ) -> Solved {
        let node = self.node(u);
        let why = if u.is_terminal() { BaseCase::Terminal } else { BaseCase::Untouched };
        let base = (node.level.index() >= new_levels.len()).then_some((u, why));
        self.solve(Subproblem::Own(u, None), role, base, observer, |manager, observer| {
            let low = manager.rename_node(node.low, CallRole::LOW, new_levels, observer)?;
            let high = manager.rename_node(node.high, CallRole::HIGH, new_levels, observer)?;
            let level = new_levels[node.level.index()];
            if level < manager.node(low).level.min(manager.node(high).level) {
                return manager.mk(level, low, high, observer);
            }
            let test = manager.mk(level, NodeId::FALSE, NodeId::TRUE, observer)?;
            manager.ite_nodes([test, high, low], CallRole::Join, observer)
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use crate::bdd::tests::{assert_canonical, from_table};
    use crate::bdd::{Manager, VarId};

    #[test]
    fn any_renaming_is_a_composition_with_variables() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        let mut manager = Manager::new(6);
        for _ in 0..300 {
            let bits = rng.random::<u64>();
            let f = from_table(&mut manager, |row| bits >> row & 1 == 1);
            let targets = (0..6).map(|old| (VarId::new(old), rng.random_range(0..10)));
            let pairs: Vec<_> = targets
                .filter(|pair| pair.1 < 6)
                .map(|(old, new)| (old, VarId::new(new)))
                .collect();
            let functions: Vec<_> =
                pairs.iter().map(|&(old, new)| (old, manager.var(new).unwrap())).collect();
            assert_eq!(manager.rename(&f, &pairs), manager.compose(&f, &functions));
        }
        assert_canonical(&manager);
    }
}
