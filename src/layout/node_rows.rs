//! A diagram that is given by its rows, as something to draw.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edge, LayoutGraph, LayoutNode, LayoutRoot, Moment, NodeKey, Place};
use crate::bdd::{Branch, Level, NodeId};
use crate::script::{NodeRow, NodeRows};

impl LayoutGraph {
    /// An edge whose child is not typed yet, has no row, or does not lie below, gets an open end:
    /// a leaf of its own with a question mark.
    pub(crate) fn of_rows(given: &NodeRows) -> LayoutGraph {
        let levels: FxHashMap<NodeId, Level> =
            given.rows.iter().map(|row| (row.id, row.level)).collect();
        let mut graph = LayoutGraph::default();
        let mut open_ends: Vec<Option<NodeId>> = Vec::new();
        for row in &given.rows {
            graph.rows.insert(row.level, given.order[row.level.index()].clone());
            graph.nodes.push(LayoutNode::new(row.id.0, Place::Row(row.level)));
            for (branch, child) in Branch::BOTH.into_iter().zip(row.children) {
                let is_below = |id: &NodeId| id.is_terminal() || levels.get(id) > Some(&row.level);
                let to = child
                    .filter(is_below)
                    .map_or_else(|| open_end(&mut open_ends, child), |id| id.0);
                graph.edges.push(Edge::new(row.id.0, branch, to));
            }
        }
        graph.roots.extend(given.root.map(|root| LayoutRoot::new(&given.name, root.0)));
        graph.add_terminals();
        for (index, child) in open_ends.into_iter().enumerate() {
            let text = Some(child.map_or("?".to_owned(), |id| format!("{id}?")));
            graph.nodes.push(LayoutNode {
                text,
                ..LayoutNode::new(open_end_id(index), Place::Terminal(true))
            });
        }
        graph
    }

    /// The rows of the panel with this index as it stands at `moment`. `None` unless it is one whole
    /// diagram then. `order` has the name of each level.
    pub(crate) fn rows_at(
        &self,
        panel: usize,
        moment: Moment,
        order: &[String],
    ) -> Option<NodeRows> {
        let shown =
            self.nodes.iter().filter(|node| (moment.is_visible)(NodeKey { panel, id: node.id }));
        let shown: FxHashMap<u32, &LayoutNode> = shown.map(|node| (node.id, node)).collect();
        let id_of = |node: &LayoutNode| match node.place {
            Place::Terminal(value) => NodeId::terminal(value),
            Place::Row(_) => NodeId(node.shown_id()),
        };
        let edges =
            self.edges.iter().filter(|edge| edge.life.contains(&moment.step) && !edge.complemented);
        let targets: FxHashMap<_, _> = edges
            .filter_map(|edge| Some(((edge.from, edge.branch), id_of(shown.get(&edge.to)?))))
            .collect();
        let row = |node: &&LayoutNode| {
            let Place::Row(level) = node.place else { return None };
            let children = Branch::BOTH.map(|branch| targets.get(&(node.id, branch)).copied());
            Some(NodeRow { id: id_of(node), level, children })
        };
        let mut rows: Vec<NodeRow> = shown.values().filter_map(row).collect();
        rows.sort_by_key(|row| row.id);
        let children: FxHashSet<Option<NodeId>> =
            rows.iter().flat_map(|row| row.children).collect();
        let roots: Vec<NodeId> =
            rows.iter().map(|row| row.id).filter(|&id| !children.contains(&Some(id))).collect();
        let name = self.roots.first().map(|root| root.name.clone()).unwrap_or_default();
        (roots.len() == 1 && !children.contains(&None)).then(|| NodeRows {
            name,
            order: order.to_vec(),
            rows,
            root: Some(roots[0]),
        })
    }
}

/// The id of the leaf that stands for `child`. Edges to one missing row share theirs.
fn open_end(open_ends: &mut Vec<Option<NodeId>>, child: Option<NodeId>) -> u32 {
    let shared = open_ends.iter().position(|&end| end.is_some() && end == child);
    open_end_id(shared.unwrap_or_else(|| {
        open_ends.push(child);
        open_ends.len() - 1
    }))
}

/// Above every id that a row can have.
fn open_end_id(index: usize) -> u32 {
    crate::bdd::GivenDiagram::LARGEST_ID + 1 + index as u32
}
