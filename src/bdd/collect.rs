//! Garbage collection, and handing the nodes over for reordering.

use super::memory::{self, Array};
use super::{Bdd, Manager, Node, NodeId, Order};

/// A manager's nodes in a form that a level swap may rewrite in place.
#[derive(Clone, Debug)]
pub(crate) struct Parts {
    /// By id. Only what `roots` reach counts, and a child's id may exceed its parent's.
    pub nodes: Vec<Node>,
    pub order: Order,
    /// One for each live handle.
    pub roots: Vec<NodeId>,
}

impl Manager {
    /// Drops the nodes that no handle reaches. The others slide down and keep their sequence, so
    /// children stay below their parents and two sweeps are enough.
    pub(crate) fn collect(&mut self) {
        let live = self.handles.live();
        self.table.rewrite(|nodes, moved| {
            // First a mark, then the new id.
            memory::reset(moved, nodes.len());
            live.iter().for_each(|function| moved[function.id().index()] = 1);
            mark_descendants(nodes, moved);
            let kept = slide_down(nodes, moved);
            nodes.truncate(kept);
            live.iter()
                .for_each(|function| function.renumber(NodeId(moved[function.id().index()])));
        });
        self.after_renumbering();
    }

    /// Lets `change` rewrite the nodes and the order. Each root must keep its function, and the
    /// nodes they reach must be reduced and ordered again when it returns.
    pub(crate) fn rearrange<T>(&mut self, change: impl FnOnce(&mut Parts) -> T) -> T {
        let live = self.handles.live();
        let mut parts = Parts {
            nodes: self.table.nodes().to_vec(),
            order: self.order.clone(),
            roots: live.iter().map(Bdd::id).collect(),
        };
        let result = change(&mut parts);
        self.table.rewrite(|nodes, _| {
            let moved = parts.list_children_first(nodes);
            for (function, root) in live.iter().zip(&parts.roots) {
                function.renumber(moved[root.index()]);
            }
        });
        self.order = parts.order;
        self.after_renumbering();
        result
    }
}

fn mark_descendants(nodes: &[Node], marks: &mut [u32]) {
    for (id, node) in nodes.iter().enumerate().skip(2).rev() {
        if marks[id] != 0 {
            marks[node.low.index()] = 1;
            marks[node.high.index()] = 1;
        }
    }
}

/// Turns each mark into its node's new id, and returns the number of rows kept.
fn slide_down(nodes: &mut [Node], moved: &mut [u32]) -> usize {
    moved[..2].copy_from_slice(&[0, 1]);
    let mut kept = 2;
    for id in 2..nodes.len() {
        if moved[id] != 0 {
            let Node { level, low, high } = nodes[id];
            let [low, high] = [low, high].map(|child| NodeId(moved[child.index()]));
            nodes[kept] = Node { level, low, high };
            moved[id] = kept as u32;
            kept += 1;
        }
    }
    kept
}

impl Parts {
    /// Fills `rows` as building the roots, low branch first, would. Returns each node's new id.
    fn list_children_first(&self, rows: &mut Array<Node>) -> Vec<NodeId> {
        let mut moved = vec![NodeId::NONE; self.nodes.len()];
        moved[..2].copy_from_slice(&[NodeId::FALSE, NodeId::TRUE]);
        rows.truncate(2);
        let mut pending: Vec<NodeId> = self.roots.iter().rev().copied().collect();
        while let Some(&id) = pending.last() {
            let node = self.nodes[id.index()];
            let (low, high) = (moved[node.low.index()], moved[node.high.index()]);
            if moved[id.index()] != NodeId::NONE {
                pending.pop();
            } else if low == NodeId::NONE {
                pending.push(node.low);
            } else if high == NodeId::NONE {
                pending.push(node.high);
            } else {
                moved[id.index()] = NodeId(rows.len() as u32);
                rows.push(Node { level: node.level, low, high });
            }
        }
        moved
    }
}
