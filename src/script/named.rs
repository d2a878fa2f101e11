//! Diagrams together with the names that a person gave them.

use crate::bdd::{Graph, NodeId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Root {
    pub name: String,
    pub id: NodeId,
}

/// Some functions of one manager, ready to be drawn or written.
#[derive(Clone, Copy)]
pub(crate) struct Named<'a> {
    pub graph: Graph<'a>,
    /// Indexed by `VarId`.
    pub variables: &'a [String],
    pub roots: &'a [Root],
}

impl<'a> Named<'a> {
    /// The names of the variables from the top down.
    pub(crate) fn order(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let variables = self.variables;
        self.graph.order.vars().iter().map(|var| variables[var.index()].as_str())
    }

    /// The name of the variable that an inner node tests.
    pub(crate) fn var_name(&self, id: NodeId) -> &'a str {
        &self.variables[self.graph.var(id).index()]
    }

    /// The inner nodes that the roots reach, children first.
    pub(crate) fn nodes(&self) -> Vec<NodeId> {
        self.graph.reachable(&self.roots.iter().map(|root| root.id).collect::<Vec<_>>())
    }
}
