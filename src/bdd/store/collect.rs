//! Garbage collection, and handing the nodes over for reordering.

use super::memory::{self, Array};
use crate::bdd::{Bdd, Manager, Node, NodeId, Order};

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
        let (live, rows) = (self.handles.live(), self.rows());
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
        self.numbering.collections += u64::from(self.rows() < rows);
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
        self.numbering.reorderings += 1;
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

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use crate::bdd::store::manager::FIRST_COLLECTION;
    use crate::bdd::tests::{assert_canonical, from_table};
    use crate::bdd::{Literal, Manager, Silent, Stop, VarId};

    #[test]
    fn survivors_are_found_again_whichever_rows_they_slide_next_to() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut manager = Manager::new(6);
        let mut kept = Vec::new();
        for _ in 0..20 {
            for bits in (0..100).map(|_| rng.random::<u64>()) {
                kept.push((bits, from_table(&mut manager, |row| bits >> row & 1 == 1)));
            }
            kept.retain(|_| rng.random_bool(0.7));
            manager.collect();
            let rows = manager.rows();
            for (bits, function) in &kept {
                assert_eq!(from_table(&mut manager, |row| bits >> row & 1 == 1), *function);
            }
            assert_eq!(manager.rows(), rows);
            assert_canonical(&manager);
        }
    }

    #[test]
    fn a_large_table_that_stays_nearly_full_is_refused() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        let mut manager = Manager::new(1000);
        let mut cube = |manager: &mut Manager| {
            let literals: Vec<Literal> =
                (0..1000).map(|var| (VarId::new(var), rng.random())).collect();
            manager.conjunction(&literals, &mut Silent)
        };
        let mut kept = Vec::new();
        while manager.rows() < FIRST_COLLECTION {
            kept.push(cube(&mut manager).unwrap());
        }
        let live = manager.rows();
        let mut churn = |spare: usize| {
            manager.set_node_budget(live + spare);
            (0..100).try_for_each(|_| cube(&mut manager).map(drop))
        };
        assert_eq!(churn(live / 8), Ok(()));
        assert!(matches!(churn(live / 32), Err(Stop::Limit(_))));
    }
}
