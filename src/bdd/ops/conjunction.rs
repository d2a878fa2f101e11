//! Build for a conjunction of literals: the branch that falsifies a literal needs no call.

use crate::bdd::store::manager::Solved;
use crate::bdd::{
    BaseCase, Bdd, Branch, Call, CallRole, Event, Level, Literal, Manager, NodeId, Observer,
    Operation, Stop, Subproblem,
};

impl Manager {
    pub(crate) fn conjunction(
        &mut self,
        literals: &[Literal],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            let mut sorted = literals.to_vec();
            sorted.sort_by_key(|&(var, value)| (manager.order.level(var), value));
            sorted.dedup();
            manager.begin(observer, [], || Operation::Conjunction(sorted[..].into()));
            manager.conjoin_from(&sorted, 0, CallRole::Outermost, observer)
        })
    }

    fn conjoin_from(
        &mut self,
        literals: &[Literal],
        at: usize,
        role: CallRole,
        observer: &mut impl Observer,
    ) -> Solved {
        let level = literals.get(at).map_or(Level::TERMINAL, |(var, _)| self.order.level(*var));
        let subproblem = Subproblem::Expand { depth: at as u32, part: 0 };
        observer.call(|| Call { subproblem, role, level });
        let base = match literals[at..] {
            [] => Some((NodeId::TRUE, BaseCase::Terminal)),
            [(a, _), (b, _), ..] if a == b => Some((NodeId::FALSE, BaseCase::Contradiction)),
            _ => None,
        };
        self.answer(base, observer, |manager, observer| {
            let (_, value) = literals[at];
            let mut child = |branch| {
                if branch == Branch::of(value) {
                    return manager.conjoin_from(
                        literals,
                        at + 1,
                        CallRole::Side(branch),
                        observer,
                    );
                }
                observer.step(Event::Pruned(level, branch));
                Ok(NodeId::FALSE)
            };
            let (low, high) = (child(Branch::Low)?, child(Branch::High)?);
            manager.mk(level, low, high, observer)
        })
    }
}
