//! Constrain and simplify: a function that agrees with `f` wherever a care set `c` holds.
//!
//! ```text
//!   (x)            (x)
//!  ╎   │   given  ╎   │    =    f1 given c1
//!  f0  f1         0   c1
//! ```

use crate::bdd::store::manager::Solved;
use crate::bdd::store::solve::{Base, takes_shortcuts};
use crate::bdd::{
    BaseCase, Bdd, Branch, CallRole, CareMethod, Manager, NodeId, Observer, Operation, Operator,
    Stop, Subproblem,
};

impl Manager {
    pub(crate) fn within_care_set(
        &mut self,
        method: CareMethod,
        f: &Bdd,
        care: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            manager.begin(observer, [f.id(), care.id()], || Operation::Care(method));
            manager.care_nodes(method, [f.id(), care.id()], CallRole::Outermost, observer)
        })
    }

    fn care_nodes(
        &mut self,
        method: CareMethod,
        [u, care]: [NodeId; 2],
        role: CallRole,
        observer: &mut impl Observer,
    ) -> Solved {
        let base = base_case(u, care, takes_shortcuts(observer));
        self.solve(Subproblem::Own(u, Some(care)), role, base, observer, |manager, observer| {
            let graph = manager.graph();
            let level = graph.node(u).level.min(graph.node(care).level);
            let ((u0, u1), (c0, c1)) = (graph.cofactors(u, level), graph.cofactors(care, level));
            if c0 == NodeId::FALSE || c1 == NodeId::FALSE {
                let branch = Branch::of(c0 == NodeId::FALSE);
                let side = if branch == Branch::Low { [u0, c0] } else { [u1, c1] };
                return manager.care_nodes(method, side, CallRole::Selected(branch), observer);
            }
            if method == CareMethod::Simplify && u0 == u1 {
                let either = manager.apply_nodes(Operator::OR, c0, c1, CallRole::Join, observer)?;
                return manager.care_nodes(method, [u, either], CallRole::Join, observer);
            }
            let low = manager.care_nodes(method, [u0, c0], CallRole::LOW, observer)?;
            let high = manager.care_nodes(method, [u1, c1], CallRole::HIGH, observer)?;
            manager.mk(level, low, high, observer)
        })
    }
}

/// Only the outermost call can have the care set 0. Any result would do, and 0 is the usual one.
fn base_case(u: NodeId, care: NodeId, takes_shortcuts: bool) -> Base {
    match care.value() {
        _ if u.is_terminal() => Some((u, BaseCase::Terminal)),
        Some(true) => Some((u, BaseCase::Terminal)),
        Some(false) => Some((NodeId::FALSE, BaseCase::Terminal)),
        None => (takes_shortcuts && u == care).then_some((NodeId::TRUE, BaseCase::Shortcut)),
    }
}
