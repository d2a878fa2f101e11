//! A scratch diagram that need not be reduced, and the pass that makes it canonical.

use rustc_hash::FxHashMap;

use crate::bdd::store::manager::Solved;
use crate::bdd::{Edit, Event, Manager, Node, NodeId, Observer};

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

impl Manager {
    /// Removes redundant tests and merges duplicates from the bottom up, then enters what is left
    /// in the unique table. Leaves must already be the terminals 0 and 1.
    pub(in crate::bdd) fn canonise(
        &mut self,
        draft: &UnreducedDiagram,
        observer: &mut impl Observer,
    ) -> Solved {
        let mut nodes: Vec<(NodeId, Node)> =
            draft.iter().filter(|(id, _)| !id.is_terminal()).collect();
        nodes.sort_by_key(|(_, node)| std::cmp::Reverse(node.level));
        let mut stands_for: Vec<NodeId> = (0..draft.nodes.len() as u32).map(NodeId).collect();
        let mut distinct = FxHashMap::default();
        let mut kept_nodes = Vec::new();
        for (id, node) in nodes {
            self.count_miss()?;
            let node = with_children(node, &stands_for);
            if node.low == node.high {
                observer.step(Event::Edit(Edit::Bypass { gone: id, child: node.low }));
                stands_for[id.index()] = node.low;
            } else if let Some(&kept) = distinct.get(&node) {
                observer.step(Event::Edit(Edit::Merge { gone: id, kept }));
                stands_for[id.index()] = kept;
            } else {
                distinct.insert(node, id);
                kept_nodes.push((id, node));
            }
        }
        let root = stands_for[draft.root.index()];
        let mut in_table = stands_for;
        for (id, node) in kept_nodes {
            let Node { level, low, high } = with_children(node, &in_table);
            observer.step(Event::Edit(Edit::Enter(id)));
            in_table[id.index()] = self.mk(level, low, high, observer)?;
        }
        Ok(in_table[root.index()])
    }
}

fn with_children(node: Node, replacement: &[NodeId]) -> Node {
    Node { low: replacement[node.low.index()], high: replacement[node.high.index()], ..node }
}
