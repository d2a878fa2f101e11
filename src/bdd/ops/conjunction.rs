//! Build for a conjunction of literals: the branch that falsifies a literal needs no call.

use crate::bdd::store::manager::Solved;
use crate::bdd::{
    BaseCase, Bdd, Branch, Call, Event, Literal, Manager, NodeId, Observer, Operation, Stop,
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
            manager.begin(observer, || Operation::Conjunction(sorted[..].into()));
            manager.conjoin_from(&sorted, 0, observer)
        })
    }

    fn conjoin_from(
        &mut self,
        literals: &[Literal],
        at: usize,
        observer: &mut impl Observer,
    ) -> Solved {
        observer.step(Event::Call(Call::Conjunction(at as u32)));
        let base = match literals[at..] {
            [] => Some((NodeId::TRUE, BaseCase::Terminal)),
            [(a, _), (b, _), ..] if a == b => Some((NodeId::FALSE, BaseCase::Contradiction)),
            _ => None,
        };
        self.answer(base, observer, |manager, observer| {
            let (var, value) = literals[at];
            let level = manager.order.level(var);
            let mut child = |branch| {
                if branch == Branch::of(value) {
                    return manager.conjoin_from(literals, at + 1, observer);
                }
                observer.step(Event::Pruned(level, branch));
                Ok(NodeId::FALSE)
            };
            let (low, high) = (child(Branch::Low)?, child(Branch::High)?);
            manager.mk(level, low, high, observer)
        })
    }
}
