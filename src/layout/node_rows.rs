//! A diagram that is given by its rows, as something to draw.

use rustc_hash::FxHashMap;

use super::{Edge, LayoutGraph, LayoutNode, LayoutRoot, Place};
use crate::bdd::{Branch, Level, NodeId};
use crate::script::NodeRows;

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
