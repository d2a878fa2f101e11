//! Apply: any binary operator, by Shannon expansion on the earlier of two top variables.
//!
//! ```text
//!   (x)         (x)                  (x)
//!  ╎   │   op  ╎   │     =         ╎     │
//!  u0  u1      v0  v1        u0 op v0   u1 op v1
//! ```

use crate::bdd::store::manager::Solved;
use crate::bdd::store::solve::{Base, takes_shortcuts};
use crate::bdd::{
    BaseCase, Bdd, CallRole, Manager, NodeId, Observer, Operation, Operator, Silent, Stop,
    Subproblem,
};

impl Manager {
    pub(crate) fn apply_observed(
        &mut self,
        op: Operator,
        f: &Bdd,
        g: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        if self.is_ite_only {
            return self.apply_as_ite(op, f, g, observer);
        }
        self.run(observer, |manager, observer| {
            manager.begin(observer, [f.id(), g.id()], || Operation::Apply(op));
            manager.apply_nodes(op, f.id(), g.id(), CallRole::Outermost, observer)
        })
    }

    /// An unwatched apply that gives up after about `allowance` calls that are not in the cache.
    pub(in crate::bdd) fn apply_within(
        &mut self,
        allowance: usize,
        op: Operator,
        f: &Bdd,
        g: &Bdd,
    ) -> Result<Option<Bdd>, Stop> {
        self.run_within(allowance, &mut Silent, |manager, observer| {
            manager.apply_nodes(op, f.id(), g.id(), CallRole::Outermost, observer)
        })
    }

    /// Inlined into [`Self::split`], so that base cases and cache hits cost no call.
    #[inline(always)]
    pub(in crate::bdd) fn apply_nodes(
        &mut self,
        op: Operator,
        u: NodeId,
        v: NodeId,
        role: CallRole,
        observer: &mut impl Observer,
    ) -> Solved {
        let base = base_case(op, u, v, takes_shortcuts(observer));
        self.solve(Subproblem::Apply(op, u, v), role, base, observer, |manager, observer| {
            manager.split(op, u, v, observer)
        })
    }

    #[inline(never)]
    fn split(
        &mut self,
        op: Operator,
        u: NodeId,
        v: NodeId,
        observer: &mut impl Observer,
    ) -> Solved {
        let level = self.node(u).level.min(self.node(v).level);
        let (u0, u1) = self.graph().cofactors(u, level);
        let (v0, v1) = self.graph().cofactors(v, level);
        let low = self.apply_nodes(op, u0, v0, CallRole::LOW, observer)?;
        let high = self.apply_nodes(op, u1, v1, CallRole::HIGH, observer)?;
        self.mk(level, low, high, observer)
    }
}

#[inline(always)]
pub(in crate::bdd) fn base_case(op: Operator, u: NodeId, v: NodeId, shortcuts: bool) -> Base {
    // With one operand constant, or both the same, the result depends on a single function.
    let (when_false, when_true, function) = match (u.value(), v.value()) {
        (Some(a), Some(b)) => {
            return Some((NodeId::terminal(op.evaluate(a, b)), BaseCase::Terminal));
        }
        _ if !shortcuts => return None,
        (Some(a), None) => (op.evaluate(a, false), op.evaluate(a, true), v),
        (None, Some(b)) => (op.evaluate(false, b), op.evaluate(true, b), u),
        _ if u == v => (op.evaluate(false, false), op.evaluate(true, true), u),
        _ => return None,
    };
    match (when_false, when_true) {
        (false, true) => Some((function, BaseCase::Shortcut)),
        (true, false) => None,
        (constant, _) => Some((NodeId::terminal(constant), BaseCase::Shortcut)),
    }
}
