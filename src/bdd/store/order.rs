//! A variable order: which variable stands at which level.

use crate::bdd::{Level, VarId};

/// A one-to-one map between the variables `0..n` and the levels `0..n`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Order {
    vars: Vec<VarId>,
    levels: Vec<Level>,
}

impl Order {
    /// Variable `i` at level `i`.
    pub(crate) fn identity(count: usize) -> Order {
        Order {
            vars: (0..count).map(VarId::new).collect(),
            levels: (0..count).map(Level::new).collect(),
        }
    }

    /// This order with `first` moved to the top. The others, and repeats, keep their sequence.
    pub(crate) fn led_by(&self, first: impl IntoIterator<Item = VarId>) -> Order {
        let mut levels = vec![Level::TERMINAL; self.len()];
        let mut vars = Vec::with_capacity(self.len());
        for var in first.into_iter().chain(self.vars.iter().copied()) {
            if levels[var.index()] == Level::TERMINAL {
                levels[var.index()] = Level::new(vars.len());
                vars.push(var);
            }
        }
        Order { vars, levels }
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

    /// Exchanges the variable at `upper` with the one below it.
    pub(crate) fn swap(&mut self, upper: Level) {
        let at = upper.index();
        self.levels.swap(self.vars[at].index(), self.vars[at + 1].index());
        self.vars.swap(at, at + 1);
    }
}
