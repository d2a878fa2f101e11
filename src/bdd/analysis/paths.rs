//! Walks from a root to a terminal.

use crate::bdd::{Bdd, Branch, Event, Graph, Literal, Manager, NodeId, Observer, Operation, VarId};

/// The edges of a walk, from the root down.
pub(crate) type Path = Vec<(NodeId, Branch)>;

impl Graph<'_> {
    /// Follows `value` from `root`, to a terminal or to the first variable that has no value.
    pub(crate) fn walk(
        &self,
        root: NodeId,
        value: impl Fn(VarId) -> Option<bool>,
    ) -> (Path, NodeId) {
        let (mut path, mut at) = (Path::new(), root);
        while let Some(value) =
            Some(at).filter(|at| !at.is_terminal()).and_then(|at| value(self.var(at)))
        {
            path.push((at, Branch::of(value)));
            at = self.node(at).child(Branch::of(value));
        }
        (path, at)
    }

    /// The path to 1 that follows `after` when paths are listed with `first` branches first.
    /// After the last path, or after none, comes the first.
    pub(crate) fn next_path(
        &self,
        root: NodeId,
        after: &[(NodeId, Branch)],
        first: Branch,
    ) -> Option<Path> {
        let leads_on = |id: NodeId, branch| self.node(id).child(branch) != NodeId::FALSE;
        let turn =
            after.iter().rposition(|&(id, branch)| branch == first && leads_on(id, first.other()));
        let mut path = turn.map_or_else(Path::new, |turn| {
            [&after[..turn], &[(after[turn].0, first.other())]].concat()
        });
        let mut at = path.last().map_or(root, |&(id, branch)| self.node(id).child(branch));
        while !at.is_terminal() {
            let branch = if leads_on(at, first) { first } else { first.other() };
            path.push((at, branch));
            at = self.node(at).child(branch);
        }
        (at == NodeId::TRUE).then_some(path)
    }

    /// The values that a path gives to the variables it tests.
    pub(crate) fn literals(&self, path: &[(NodeId, Branch)]) -> Vec<Literal> {
        path.iter().map(|&(id, branch)| (self.var(id), branch == Branch::High)).collect()
    }

    /// Values under which two different functions disagree, whatever the other variables are.
    pub(crate) fn difference(&self, mut u: NodeId, mut v: NodeId) -> Vec<Literal> {
        let mut literals = Vec::new();
        while !(u.is_terminal() && v.is_terminal()) {
            let level = self.node(u).level.min(self.node(v).level);
            let ((u0, u1), (v0, v1)) = (self.cofactors(u, level), self.cofactors(v, level));
            literals.push((self.order.var(level), u0 == v0));
            (u, v) = if u0 == v0 { (u1, v1) } else { (u0, v0) };
        }
        literals
    }
}

impl Manager {
    /// Walks `f` under `value`. Fails with the first variable on the way that has none.
    pub(crate) fn evaluate_observed(
        &self,
        f: &Bdd,
        value: impl Fn(VarId) -> Option<bool>,
        observer: &mut impl Observer,
    ) -> Result<bool, VarId> {
        let (path, end) = self.graph().walk(f.id(), value);
        let result = end.value().ok_or_else(|| self.graph().var(end))?;
        self.begin(observer, [f.id()], || Operation::Evaluate);
        path.into_iter().for_each(|(id, branch)| observer.step(Event::Walk(id, branch)));
        observer.end(end);
        Ok(result)
    }
}
