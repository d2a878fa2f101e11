//! Numbers that a question attaches to variables.

use super::node::VarId;
use super::order::Order;

/// A number for each of some variables, such as its probability or its weight.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct VarWeights(Box<[(VarId, f64)]>);

impl VarWeights {
    /// Of several numbers for one variable, the last counts.
    pub(crate) fn new(weights: impl IntoIterator<Item = (VarId, f64)>) -> VarWeights {
        let mut weights: Vec<_> = weights.into_iter().collect();
        weights.reverse();
        weights.sort_by_key(|&(var, _)| var);
        weights.dedup_by_key(|&mut (var, _)| var);
        VarWeights(weights.into())
    }

    pub(crate) fn get(&self, var: VarId) -> Option<f64> {
        self.0.binary_search_by_key(&var, |&(var, _)| var).ok().map(|at| self.0[at].1)
    }

    /// The number of each level's variable, or `usual` if it has none.
    pub(in crate::bdd) fn by_level(&self, order: &Order, usual: f64) -> Vec<f64> {
        let mut weights = vec![usual; order.len()];
        for &(var, weight) in &self.0 {
            weights[order.level(var).index()] = weight;
        }
        weights
    }
}

/// Which end of the scale a search for the best model looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Maximize,
    Minimize,
}
