//! A diagram that need not be reduced, outside the unique table.

use super::node::{Node, NodeId};

/// An ordered graph with ids of its own. Ids 0 and 1 are the terminals; a tree has further leaves,
/// each with its value as both children.
#[derive(Clone, Debug)]
pub(crate) struct UnreducedDiagram {
    /// `None` where an id is not in use.
    pub nodes: Vec<Option<Node>>,
    pub root: NodeId,
}

impl UnreducedDiagram {
    pub(in crate::bdd) fn new() -> UnreducedDiagram {
        let terminals = [NodeId::FALSE, NodeId::TRUE].map(|id| Some(Node::terminal(id)));
        UnreducedDiagram { nodes: terminals.to_vec(), root: NodeId::FALSE }
    }

    pub(in crate::bdd) fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(Some(node));
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (NodeId, Node)> {
        (0..).map(NodeId).zip(&self.nodes).filter_map(|(id, node)| Some((id, (*node)?)))
    }
}
