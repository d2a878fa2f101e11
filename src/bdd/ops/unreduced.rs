//! The pass that makes an unreduced diagram canonical.

use rustc_hash::FxHashMap;

use crate::bdd::store::manager::Solved;
use crate::bdd::{Edit, Event, Manager, Node, NodeId, Observer, UnreducedDiagram};

impl Manager {
    /// Removes redundant tests and merges duplicates from the bottom up, then enters what is left
    /// in the unique table. Leaves must already be the terminals 0 and 1.
    pub(in crate::bdd) fn canonise(
        &mut self,
        diagram: &UnreducedDiagram,
        observer: &mut impl Observer,
    ) -> Solved {
        let mut nodes: Vec<(NodeId, Node)> =
            diagram.iter().filter(|(id, _)| !id.is_terminal()).collect();
        nodes.sort_by_key(|(_, node)| std::cmp::Reverse(node.level));
        let mut stands_for: Vec<NodeId> = (0..diagram.nodes.len() as u32).map(NodeId).collect();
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
        let root = stands_for[diagram.root.index()];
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
