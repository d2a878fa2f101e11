//! Restriction by recursion.

use rustc_hash::FxHashMap;

use crate::bdd::store::manager::Solved;
use crate::bdd::store::solve::Base;
use crate::bdd::{
    BaseCase, Bdd, Branch, CallRole, Level, Literal, Manager, NodeId, Observer, Operation, Stop,
    Subproblem, VarId,
};

/// The levels that an operation changes, each with what it does there.
pub(in crate::bdd) struct Targets<T> {
    by_level: FxHashMap<Level, T>,
    lowest: Option<Level>,
}

impl<T: Copy> Targets<T> {
    pub(in crate::bdd) fn new(
        manager: &Manager,
        targets: impl Iterator<Item = (VarId, T)>,
    ) -> Self {
        let by_level: FxHashMap<Level, T> =
            targets.map(|(var, what)| (manager.order.level(var), what)).collect();
        Targets { lowest: by_level.keys().copied().max(), by_level }
    }

    pub(in crate::bdd) fn at(&self, level: Level) -> Option<T> {
        self.by_level.get(&level).copied()
    }

    /// A node below every target is its own result.
    pub(in crate::bdd) fn base_case(&self, manager: &Manager, u: NodeId) -> Base {
        let why = if u.is_terminal() { BaseCase::Terminal } else { BaseCase::Untouched };
        (Some(manager.node(u).level) > self.lowest).then_some((u, why))
    }
}

impl Manager {
    pub(crate) fn restrict_observed(
        &mut self,
        f: &Bdd,
        values: &[Literal],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            manager.begin(observer, [f.id()], || Operation::Restrict(values.into()));
            let targets = Targets::new(manager, values.iter().copied());
            manager.restrict_node(f.id(), CallRole::Outermost, &targets, observer)
        })
    }

    fn restrict_node(
        &mut self,
        u: NodeId,
        role: CallRole,
        values: &Targets<bool>,
        observer: &mut impl Observer,
    ) -> Solved {
        let base = values.base_case(self, u);
        self.solve(Subproblem::Own(u, None), role, base, observer, |manager, observer| {
            let node = manager.node(u);
            if let Some(branch) = values.at(node.level).map(Branch::of) {
                let role = CallRole::Selected(branch);
                return manager.restrict_node(node.child(branch), role, values, observer);
            }
            let low = manager.restrict_node(node.low, CallRole::LOW, values, observer)?;
            let high = manager.restrict_node(node.high, CallRole::HIGH, values, observer)?;
            manager.mk(node.level, low, high, observer)
        })
    }
}
