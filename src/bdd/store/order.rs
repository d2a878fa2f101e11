//! A variable order: which variable stands at which level.

use std::sync::Arc;

use crate::bdd::{Level, VarId};

/// A one-to-one map between the variables `0..n` and the levels `0..n`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Order {
    vars: Vec<VarId>,
    levels: Vec<Level>,
    /// For each variable of a transition system: the state variable and the twin that it is one of.
    pairs: Option<Arc<[Option<[VarId; 2]>]>>,
}

impl Order {
    /// Variable `i` at level `i`.
    pub(crate) fn identity(count: usize) -> Order {
        Order {
            vars: (0..count).map(VarId::new).collect(),
            levels: (0..count).map(Level::new).collect(),
            pairs: None,
        }
    }

    /// This order with each twin directly below its state variable, where every order that is
    /// derived from it keeps it. Each of `twins` is a state variable and its twin.
    pub(crate) fn with_twins(self, twins: &[(VarId, VarId)]) -> Order {
        if twins.is_empty() {
            return self;
        }
        let mut pairs = vec![None; self.len()];
        for &(state, twin) in twins {
            pairs[state.index()] = Some([state, twin]);
            pairs[twin.index()] = Some([state, twin]);
        }
        Order { pairs: Some(pairs.into()), ..self }.led_by([])
    }

    pub(crate) fn has_twins(&self) -> bool {
        self.pairs.is_some()
    }

    fn pair(&self, var: VarId) -> Option<&[VarId; 2]> {
        self.pairs.as_ref()?[var.index()].as_ref()
    }

    /// The next-state twin of a state variable. It belongs directly below that variable.
    pub(crate) fn twin(&self, var: VarId) -> Option<VarId> {
        self.pair(var).filter(|pair| pair[0] == var).map(|pair| pair[1])
    }

    pub(crate) fn is_twin(&self, var: VarId) -> bool {
        self.pair(var).is_some_and(|pair| pair[1] == var)
    }

    /// This order with `first` moved to the top. The others, and repeats, keep their sequence.
    /// A state variable and its twin go together to the first place that either has.
    pub(crate) fn led_by(&self, first: impl IntoIterator<Item = VarId>) -> Order {
        let mut levels = vec![Level::TERMINAL; self.len()];
        let mut vars = Vec::with_capacity(self.len());
        for var in first.into_iter().chain(self.vars.iter().copied()) {
            if levels[var.index()] == Level::TERMINAL {
                for &member in self.pair(var).map_or(std::slice::from_ref(&var), |pair| pair) {
                    levels[member.index()] = Level::new(vars.len());
                    vars.push(member);
                }
            }
        }
        Order { vars, levels, pairs: self.pairs.clone() }
    }

    pub(crate) fn len(&self) -> usize {
        self.vars.len()
    }

    /// The variables from the top down.
    pub(crate) fn vars(&self) -> &[VarId] {
        &self.vars
    }

    #[inline]
    pub(crate) fn var(&self, level: Level) -> VarId {
        self.vars[level.index()]
    }

    #[inline]
    pub(crate) fn level(&self, var: VarId) -> Level {
        self.levels[var.index()]
    }

    /// The level of `var` as a number, or one below the last level if there is no such variable.
    #[inline]
    pub(crate) fn depth(&self, var: VarId) -> usize {
        self.levels.get(var.index()).map_or(self.levels.len(), |level| level.index())
    }

    /// Exchanges the variable at `upper` with the one below it.
    pub(crate) fn swap(&mut self, upper: Level) {
        let at = upper.index();
        self.levels.swap(self.vars[at].index(), self.vars[at + 1].index());
        self.vars.swap(at, at + 1);
    }
}
