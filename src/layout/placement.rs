//! Gives each block a column: parents over their children, and no closer than their labels allow.

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::Detail;
use super::layered::{Block, Layered, Role};

const ROUNDS: usize = 40;

/// `right` stands at least `distance` columns right of `left`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Spacing {
    pub left: usize,
    pub right: usize,
    pub distance: i32,
}

/// The column of each block, given the blocks from left to right.
pub(super) fn place(layered: &Layered, order: &[NodeIndex], detail: Detail) -> Vec<i32> {
    let spacings = spacings(layered, order, detail);
    relax(layered, &spacings)
}

/// Sorted so that every spacing into a block comes before any out of it.
fn spacings(layered: &Layered, order: &[NodeIndex], detail: Detail) -> Vec<Spacing> {
    let mut rightmost: Vec<Option<NodeIndex>> = vec![None; layered.rows];
    let mut spacings = Vec::new();
    for &right in order {
        let block = &layered.graph[right];
        for slot in &mut rightmost[block.top..=block.bottom] {
            let Some(left) = slot.replace(right) else { continue };
            let distance = distance(&layered.graph[left], block, detail);
            let spacing = Spacing { left: left.index(), right: right.index(), distance };
            if spacings.last() != Some(&spacing) {
                spacings.push(spacing);
            }
        }
    }
    spacings
}

fn distance(left: &Block, right: &Block, detail: Detail) -> i32 {
    let gap = match (left.role, right.role, detail) {
        (Role::Inner, Role::Inner, Detail::Full) => 3,
        _ => 1,
    };
    left.extent.right + gap + 1 + right.extent.left
}

/// Lets links pull blocks together like springs. Left and right are treated alike, so a symmetric
/// graph stays symmetric.
fn relax(layered: &Layered, spacings: &[Spacing]) -> Vec<i32> {
    let graph = &layered.graph;
    let mut x = vec![0.0; graph.node_count()];
    separate(&mut x, spacings);
    for _ in 0..ROUNDS {
        let mut pulls = vec![(0.0, 0.0); x.len()];
        for link in graph.edge_references() {
            let (from, to) = (link.source().index(), link.target().index());
            let slant =
                x[to] - x[from] + f64::from(link.weight().to_port - link.weight().from_port);
            let weight = if link.weight().is_redirect { 0.001 } else { 1.0 };
            pulls[from] = (pulls[from].0 + 2.0 * weight * slant, pulls[from].1 + 2.0 * weight);
            pulls[to] = (pulls[to].0 - weight * slant, pulls[to].1 + weight);
        }
        for (x, (pull, weight)) in x.iter_mut().zip(pulls) {
            if weight > 0.0 {
                *x += 0.8 * pull / weight;
            }
        }
        separate(&mut x, spacings);
    }
    let mut columns: Vec<i32> = x.iter().map(|x| x.round() as i32).collect();
    for spacing in spacings {
        columns[spacing.right] =
            columns[spacing.right].max(columns[spacing.left] + spacing.distance);
    }
    columns
}

/// Restores the spacings by the mean of pushing everything right and pushing everything left.
fn separate(x: &mut [f64], spacings: &[Spacing]) {
    let mut rightwards = x.to_vec();
    for &Spacing { left, right, distance } in spacings {
        rightwards[right] = rightwards[right].max(rightwards[left] + f64::from(distance));
    }
    for &Spacing { left, right, distance } in spacings.iter().rev() {
        x[left] = x[left].min(x[right] - f64::from(distance));
    }
    for (x, rightwards) in x.iter_mut().zip(rightwards) {
        *x = x.midpoint(rightwards);
    }
}
