//! The values that the user has given to variables, which light a path in the diagram.

use std::collections::BTreeMap;

use super::evaluation::Evaluation;
use crate::bdd::{NodeId, Path, VarId};

#[derive(Debug, Default)]
pub(crate) struct PartialAssignment(BTreeMap<VarId, bool>);

impl PartialAssignment {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn value(&self, var: VarId) -> Option<bool> {
        self.0.get(&var).copied()
    }

    /// The path that the values choose from `root`, and the node at which it ends.
    pub(crate) fn walk(&self, evaluation: &Evaluation, root: NodeId) -> (Path, NodeId) {
        evaluation.run.named().graph.walk(root, |var| self.value(var))
    }

    pub(crate) fn literals(&self) -> impl Iterator<Item = (VarId, bool)> {
        self.0.iter().map(|(&var, &value)| (var, value))
    }
}

impl FromIterator<(VarId, bool)> for PartialAssignment {
    fn from_iter<I: IntoIterator<Item = (VarId, bool)>>(literals: I) -> PartialAssignment {
        PartialAssignment(literals.into_iter().collect())
    }
}
