//! Reduce: the full decision tree, shrunk one rule at a time.

use super::build::{Formula, TruthTable};
use crate::bdd::{
    Bdd, Edit, Event, Level, Manager, Node, NodeId, Observer, Operation, Stop, UnreducedDiagram,
};

impl Manager {
    pub(crate) fn reduce(
        &mut self,
        formula: impl Formula,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            let table = manager.tabulate(&formula, Operation::Reduce, observer)?;
            let mut tree = decision_tree(&table, manager.order.len());
            observer.unreduced(&tree);
            merge_leaves(&mut tree, observer);
            manager.canonise(&tree, observer)
        })
    }
}

/// Tests are numbered from 2 at the root, row by row. The first 0 and the last 1 have the
/// terminals' ids, so that the leaves that remain stand on the outside, as in a textbook.
fn decision_tree(table: &TruthTable, variables: usize) -> UnreducedDiagram {
    let rows = 1u32 << variables;
    let mut tree = UnreducedDiagram { nodes: vec![None; rows as usize + 1], root: NodeId(2) };
    let kept = [(0..rows).find(|&row| !table.get(row)), (0..rows).rfind(|&row| table.get(row))];
    let leaves: Vec<NodeId> = (0..rows)
        .map(|row| {
            let value = NodeId::terminal(table.get(row));
            if kept[value.index()] != Some(row) {
                return tree.add(Node::terminal(value));
            }
            tree.nodes[value.index()] = Some(Node::terminal(value));
            value
        })
        .collect();
    // Places are those of a binary heap: the root is 1, and the children of p are 2p and 2p + 1.
    let id = |place: u32| match place.checked_sub(rows) {
        Some(row) => leaves[row as usize],
        None => NodeId(place + 1),
    };
    for place in 1..rows {
        let node =
            Node { level: Level(place.ilog2()), low: id(2 * place), high: id(2 * place + 1) };
        tree.nodes[id(place).index()] = Some(node);
    }
    tree.root = id(1);
    tree
}

fn merge_leaves(tree: &mut UnreducedDiagram, observer: &mut impl Observer) {
    let first_copy =
        tree.iter().find(|(id, node)| node.level == Level::TERMINAL && !id.is_terminal());
    let Some((first_copy, _)) = first_copy else { return };
    let copies = tree.nodes.split_off(first_copy.index());
    for value in [false, true] {
        if copies.contains(&Some(Node::terminal(NodeId::terminal(value)))) {
            observer.step(Event::Edit(Edit::MergeLeaves(value)));
        }
    }
    for child in tree.nodes.iter_mut().flatten().flat_map(|node| [&mut node.low, &mut node.high]) {
        let copy = child.index().checked_sub(first_copy.index()).and_then(|at| copies[at]);
        *child = copy.map_or(*child, |leaf| leaf.low);
    }
}
