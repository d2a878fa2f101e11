//! A function from the list of rows where it is 1, by halving the list on each variable in turn.

use crate::bdd::store::manager::Solved;
use crate::bdd::{
    BaseCase, Bdd, Call, CallRole, Level, Manager, NodeId, Observer, Operation, Stop, Subproblem,
    VarId,
};

impl Manager {
    /// `rows` are distinct, with `vars[0]` as their most significant bit.
    pub(crate) fn minterms(
        &mut self,
        vars: &[VarId],
        rows: &[u64],
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            let mut places: Vec<usize> = (0..vars.len()).collect();
            places.sort_by_key(|&place| manager.order.level(vars[place]));
            let by_level = |row: &u64| {
                places.iter().fold(0, |bits, place| bits << 1 | row >> (vars.len() - 1 - place) & 1)
            };
            let mut rows: Vec<u64> = rows.iter().map(by_level).collect();
            rows.sort_unstable();
            let vars: Vec<VarId> = places.iter().map(|&place| vars[place]).collect();
            manager.begin(observer, [], || Operation::Minterms(vars[..].into()));
            manager.halve(&vars, &rows, 0, CallRole::Outermost, observer)
        })
    }

    fn halve(
        &mut self,
        vars: &[VarId],
        rows: &[u64],
        depth: usize,
        role: CallRole,
        observer: &mut impl Observer,
    ) -> Solved {
        let level = vars.get(depth).map_or(Level::TERMINAL, |&var| self.order.level(var));
        let subproblem = Subproblem::Expand { depth: depth as u32, part: rows.len() as u32 };
        observer.call(|| Call { subproblem, role, level });
        let left = vars.len() - depth;
        let base = (rows.is_empty() || rows.len() as u128 == 1 << left)
            .then_some((NodeId::terminal(!rows.is_empty()), BaseCase::Terminal));
        self.answer(base, observer, |manager, observer| {
            let (zeros, ones) =
                rows.split_at(rows.partition_point(|row| row >> (left - 1) & 1 == 0));
            let low = manager.halve(vars, zeros, depth + 1, CallRole::LOW, observer)?;
            let high = manager.halve(vars, ones, depth + 1, CallRole::HIGH, observer)?;
            manager.mk(level, low, high, observer)
        })
    }
}
