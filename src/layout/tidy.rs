//! Columns for a graph whose first edges form a tree: each subtree is drawn by itself, set as close
//! to its sibling as their outlines allow, and its parent stands midway above the two.

use petgraph::graph::NodeIndex;
use rustc_hash::FxHashMap;

use super::layered::Layered;
use super::placement::{self, Spacing};
use crate::bdd::Branch;

/// The outermost blocks of a subtree in one row, with their columns from the subtree's root.
#[derive(Clone, Copy)]
struct Rim {
    left: (usize, f64),
    right: (usize, f64),
}

/// The least distance between any two blocks of a row, allowing for all that stand between them.
struct BlockDistances {
    /// The column of each row and block when the row is packed to the left.
    packed: FxHashMap<(usize, usize), i32>,
}

impl BlockDistances {
    fn new(layered: &Layered, order: &[NodeIndex], spacings: &[Spacing]) -> BlockDistances {
        let between = placement::distances(spacings);
        let mut rightmost = vec![None; layered.rows];
        let mut packed = FxHashMap::default();
        for &block in order {
            for row in layered.graph[block].top..=layered.graph[block].bottom {
                let left = rightmost[row].replace(block.index());
                let column =
                    left.map_or(0, |left| packed[&(row, left)] + between[&(left, block.index())]);
                packed.insert((row, block.index()), column);
            }
        }
        BlockDistances { packed }
    }

    fn between(&self, row: usize, left: usize, right: usize) -> f64 {
        f64::from(self.packed[&(row, right)] - self.packed[&(row, left)])
    }
}

/// The columns, if the first edges form one tree. Late blocks stand next to their left neighbours.
pub(super) fn place(
    layered: &Layered,
    order: &[NodeIndex],
    spacings: &[Spacing],
) -> Option<Vec<f64>> {
    let (late, mut members): (Vec<NodeIndex>, Vec<NodeIndex>) =
        order.iter().partition(|&&block| layered.is_late(block));
    let parents = || members.iter().map(|&block| layered.first_parents(block).count());
    if parents().any(|count| count > 1) || parents().filter(|&count| count == 0).count() != 1 {
        return None;
    }
    members.sort_by_key(|&block| layered.graph[block].top);
    let mut x = offsets(layered, &members, &BlockDistances::new(layered, order, spacings));
    for &block in &members {
        children(layered, block).for_each(|child| x[child] += x[block.index()]);
    }
    let leftmost = x.iter().copied().fold(0.0, f64::min);
    late.into_iter().for_each(|block| x[block.index()] = leftmost);
    for spacing in spacings.iter().filter(|spacing| layered.is_late(NodeIndex::new(spacing.right)))
    {
        x[spacing.right] = x[spacing.right].max(x[spacing.left] + f64::from(spacing.distance));
    }
    Some(x)
}

/// How far each block stands from its parent. `members` are sorted from the top down.
fn offsets(layered: &Layered, members: &[NodeIndex], distances: &BlockDistances) -> Vec<f64> {
    let mut offsets = vec![0.0; layered.graph.node_count()];
    let mut outlines: Vec<Vec<Rim>> = vec![Vec::new(); offsets.len()];
    for &block in members.iter().rev() {
        let (top, below) = (layered.graph[block].top, layered.graph[block].bottom + 1);
        let mut outline =
            vec![Rim { left: (block.index(), 0.0), right: (block.index(), 0.0) }; below - top];
        let mut children = children(layered, block);
        match (children.next(), children.next()) {
            (Some(a), Some(b)) => {
                let (left, right) =
                    if distances.between(below, a, b) > 0.0 { (a, b) } else { (b, a) };
                let [left_rims, right_rims] =
                    [left, right].map(|child| std::mem::take(&mut outlines[child]));
                let facing = left_rims.iter().zip(&right_rims).zip(below..);
                let apart = facing.map(|((a, b), row)| {
                    a.right.1 + distances.between(row, a.right.0, b.left.0) - b.left.1
                });
                let half = (apart.fold(0.0, f64::max) / 2.0).ceil();
                (offsets[left], offsets[right]) = (-half, half);
                outline.extend(joined(&left_rims, &right_rims, half));
            }
            (Some(only), None) => outline.append(&mut outlines[only]),
            _ => {}
        }
        outlines[block.index()] = outline;
    }
    offsets
}

fn children(layered: &Layered, block: NodeIndex) -> impl Iterator<Item = usize> {
    Branch::BOTH
        .into_iter()
        .filter_map(move |branch| layered.first_child(block, branch))
        .map(NodeIndex::index)
}

/// The outline of two subtrees whose roots stand `half` to either side.
fn joined(left: &[Rim], right: &[Rim], half: f64) -> Vec<Rim> {
    let moved = |rim: &Rim, by: f64| Rim {
        left: (rim.left.0, rim.left.1 + by),
        right: (rim.right.0, rim.right.1 + by),
    };
    let row = |at: usize| {
        let (a, b) =
            (left.get(at).map(|rim| moved(rim, -half)), right.get(at).map(|rim| moved(rim, half)));
        Some(Rim { left: a.or(b)?.left, right: b.or(a)?.right })
    };
    (0..).map_while(row).collect()
}
