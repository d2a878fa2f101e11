//! Columns for a graph whose first edges form a tree: each subtree is drawn by itself, set as close
//! to its sibling as their outlines allow, and its parent stands midway above the two.

use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;

use super::layered::Layered;
use super::placement::Spacing;
use crate::bdd::Branch;

/// The outermost blocks of a subtree in one row, with their columns from the subtree's root.
#[derive(Clone, Copy)]
struct Rim {
    left: (usize, f64),
    right: (usize, f64),
}

/// The columns, if the first edges form one tree. Blocks that only later edges use are left at their
/// left neighbours.
pub(super) fn place(
    layered: &Layered,
    order: &[NodeIndex],
    spacings: &[Spacing],
) -> Option<Vec<f64>> {
    let graph = &layered.graph;
    let parents = |block| {
        graph.edges_directed(block, Incoming).filter(|link| !link.weight().is_redirect).count()
    };
    let is_late =
        |block| parents(block) == 0 && graph.edges_directed(block, Incoming).next().is_some();
    let mut members: Vec<NodeIndex> =
        order.iter().copied().filter(|&block| !is_late(block)).collect();
    let roots = members.iter().filter(|&&block| parents(block) == 0).count();
    if roots != 1 || members.iter().any(|&block| parents(block) > 1) {
        return None;
    }
    members.sort_by_key(|&block| graph[block].top);

    // In a row packed to the left, the distance between two blocks allows for all between them.
    let mut packed = vec![vec![]; layered.rows];
    let mut rank = vec![0; order.len()];
    let distances: rustc_hash::FxHashMap<_, _> =
        spacings.iter().map(|spacing| ((spacing.left, spacing.right), spacing.distance)).collect();
    for (at, block) in order.iter().enumerate() {
        rank[block.index()] = at;
        for row in &mut packed[graph[*block].top..=graph[*block].bottom] {
            let column = row.last().map_or(0, |&(left, column): &(usize, i32)| {
                column + distances[&(left, block.index())]
            });
            row.push((block.index(), column));
        }
    }
    let distance = |row: usize, left: usize, right: usize| {
        let column = |block: usize| {
            packed[row][packed[row].partition_point(|&(other, _)| rank[other] < rank[block])].1
        };
        f64::from(column(right) - column(left))
    };

    let mut outlines: Vec<Vec<Rim>> = vec![Vec::new(); order.len()];
    let mut x = vec![0.0; order.len()];
    for &block in members.iter().rev() {
        let own = Rim { left: (block.index(), 0.0), right: (block.index(), 0.0) };
        let mut outline = vec![own; graph[block].bottom - graph[block].top + 1];
        let mut children = children(layered, block);
        children.sort_by_key(|&child| rank[child]);
        match children[..] {
            [left, right] => {
                let pairs =
                    outlines[left].iter().zip(&outlines[right]).zip(graph[block].bottom + 1..);
                let apart = pairs
                    .map(|((a, b), row)| a.right.1 + distance(row, a.right.0, b.left.0) - b.left.1);
                let half = (apart.fold(0.0, f64::max) / 2.0).ceil();
                (x[left], x[right]) = (-half, half);
                outline.extend(joined(
                    &std::mem::take(&mut outlines[left]),
                    &std::mem::take(&mut outlines[right]),
                    half,
                ));
            }
            [only] => outline.append(&mut outlines[only]),
            _ => {}
        }
        outlines[block.index()] = outline;
    }
    for &block in &members {
        children(layered, block).into_iter().for_each(|child| x[child] += x[block.index()]);
    }
    let leftmost = x.iter().copied().fold(0.0, f64::min);
    order.iter().filter(|&&block| is_late(block)).for_each(|block| x[block.index()] = leftmost);
    for spacing in spacings.iter().filter(|spacing| is_late(NodeIndex::new(spacing.right))) {
        x[spacing.right] = x[spacing.right].max(x[spacing.left] + f64::from(spacing.distance));
    }
    Some(x)
}

fn children(layered: &Layered, block: NodeIndex) -> Vec<usize> {
    Branch::BOTH
        .into_iter()
        .filter_map(|branch| layered.first_child(block, branch))
        .map(NodeIndex::index)
        .collect()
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
