//! Prepares the diagrams that an exercise hands out: their ids, and the nodes that reducing removes.

use std::cmp::Reverse;

use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use crate::bdd::{Level, NodeId};
use crate::script::{NodeRow, NodeRows};

const FIRST_ID: u32 = 2;

/// An edge, as the index of its row and of its branch.
type RowEdge = (usize, usize);

/// Numbers reduced diagrams as one unique table would, so that a node which two of them share has
/// one id, and a trace of them has the ids of the sheet.
pub(super) fn number_together(diagrams: &mut [NodeRows]) {
    let mut table = FxHashMap::default();
    for diagram in diagrams {
        diagram.renumber(|row| {
            let next = NodeId(FIRST_ID + table.len() as u32);
            *table.entry((row.level, row.children)).or_insert(next)
        });
    }
}

/// Adds `extra` nodes to a reduced diagram and keeps its function: a duplicate, a redundant test, and
/// so on in turn. A later one may hide an earlier one, until reducing uncovers it. `None` if the
/// diagram has no place for one.
pub(super) fn unreduced(
    mut diagram: NodeRows,
    extra: usize,
    rng: &mut ChaCha8Rng,
) -> Option<NodeRows> {
    for turn in 0..extra {
        let id = NodeId(diagram.rows.iter().map(|row| row.id.0).max()? + 1);
        let ((parent, branch), row) = if turn % 2 == 0 {
            let edge = *shared_edges(&diagram).choose(rng)?;
            (edge, NodeRow { id, ..*diagram.row(target(&diagram, edge)?)? })
        } else {
            let edge = *skipping_edges(&diagram).choose(rng)?;
            let level = Level::new(diagram.rows[edge.0].level.index() + 1);
            (edge, NodeRow { id, level, children: [target(&diagram, edge); 2] })
        };
        diagram.rows[parent].children[branch] = Some(id);
        diagram.rows.push(row);
    }
    number_from_left_to_right(&mut diagram);
    Some(diagram)
}

/// Ids in the sequence of their making would give away which nodes were added.
fn number_from_left_to_right(diagram: &mut NodeRows) {
    let (mut met, mut pending) = (Vec::new(), Vec::from_iter(diagram.root));
    while let Some(id) = pending.pop() {
        if let Some(row) = diagram.row(id).filter(|row| !met.contains(*row)) {
            pending.extend(row.children.iter().rev().flatten());
            met.push(*row);
        }
    }
    met.sort_by_key(|row| Reverse(row.level));
    let ids: FxHashMap<NodeId, NodeId> =
        met.iter().map(|row| row.id).zip((FIRST_ID..).map(NodeId)).collect();
    diagram.renumber(|row| ids[&row.id]);
}

fn edges(diagram: &NodeRows) -> impl Iterator<Item = RowEdge> + use<> {
    (0..diagram.rows.len()).flat_map(|row| [(row, 0), (row, 1)])
}

fn target(diagram: &NodeRows, (row, branch): RowEdge) -> Option<NodeId> {
    diagram.rows[row].children[branch]
}

/// The edges into inner nodes that have another edge into them.
pub(super) fn shared_edges(diagram: &NodeRows) -> Vec<RowEdge> {
    let is_shared = |&edge: &RowEdge| {
        let child = target(diagram, edge).filter(|child| !child.is_terminal());
        child.is_some()
            && edges(diagram).any(|other| other != edge && target(diagram, other) == child)
    };
    edges(diagram).filter(is_shared).collect()
}

/// The edges that pass a level by.
fn skipping_edges(diagram: &NodeRows) -> Vec<RowEdge> {
    let skips = |&edge: &RowEdge| {
        let child = target(diagram, edge).and_then(|child| diagram.row(child));
        child.map_or(diagram.order.len(), |child| child.level.index())
            > diagram.rows[edge.0].level.index() + 1
    };
    edges(diagram).filter(skips).collect()
}
