//! The values that the user has given to variables, which light a path in the diagram.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::evaluation::Evaluation;
use crate::bdd::{Branch, GivenDiagram, NodeId, Path, VarId};

/// A cube lights at most this many stretches of path.
const MOST_STRETCHES: usize = 200;

#[derive(Debug, Default)]
pub(crate) struct PartialAssignment {
    values: BTreeMap<VarId, bool>,
    /// Whether they are an entry of a list, which lights every path that agrees with it.
    pub(super) is_cube: bool,
}

impl PartialAssignment {
    pub(crate) fn is_empty(&self) -> bool {
        self.values.is_empty() && !self.is_cube
    }

    pub(crate) fn is_cube(&self) -> bool {
        self.is_cube
    }

    pub(crate) fn value(&self, var: VarId) -> Option<bool> {
        self.values.get(&var).copied()
    }

    /// The path that the values choose from `root`, and the node at which it ends.
    pub(crate) fn walk(&self, evaluation: &Evaluation, root: NodeId) -> (Path, NodeId) {
        evaluation.run.named().graph.walk(root, |var| self.value(var))
    }

    /// What to light below `root`, as stretches of path with the nodes at which they end. A cube
    /// goes on along both edges of a variable that it lacks.
    pub(crate) fn lit_paths(&self, evaluation: &Evaluation, root: NodeId) -> Vec<(Path, NodeId)> {
        let graph = evaluation.run.named().graph;
        let (mut stretches, mut forks) = (vec![self.walk(evaluation, root)], FxHashSet::default());
        for at in 0..if self.is_cube { MOST_STRETCHES } else { 0 } {
            let Some(&(_, fork)) = stretches.get(at) else { break };
            if !fork.is_terminal() && forks.insert(fork) {
                stretches.extend(Branch::BOTH.map(|branch| {
                    let (rest, end) = self.walk(evaluation, graph.node(fork).child(branch));
                    ([vec![(fork, branch)], rest].concat(), end)
                }));
            }
        }
        stretches
    }

    /// The path through a diagram as it was given. If the values decide its function, a test of a
    /// variable that has none cannot matter, and the path goes on by its low edge.
    pub(crate) fn walk_given(&self, diagram: &GivenDiagram, is_decided: bool) -> (Path, NodeId) {
        let (mut path, mut end) = (Path::new(), diagram.root());
        while let Some(node) = diagram.node(end)
            && let Some(value) = self.value(node.var).or(is_decided.then_some(false))
        {
            path.push((end, Branch::of(value)));
            end = node.child(Branch::of(value));
        }
        (path, end)
    }

    pub(crate) fn literals(&self) -> impl Iterator<Item = (VarId, bool)> {
        self.values.iter().map(|(&var, &value)| (var, value))
    }
}

impl FromIterator<(VarId, bool)> for PartialAssignment {
    fn from_iter<I: IntoIterator<Item = (VarId, bool)>>(literals: I) -> PartialAssignment {
        PartialAssignment { values: literals.into_iter().collect(), is_cube: false }
    }
}
