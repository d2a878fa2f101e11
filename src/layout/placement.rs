//! Gives each block a column: parents over their children, and no closer than their labels allow.

use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use super::Density;
use super::layered::{Block, BlockKind, Layered, Reach};
use super::polish::polish;
use super::tidy;

const ROUNDS: usize = 40;
const MOST_PLAY: i32 = 2;
/// Columns that a repeated terminal may stand from its parent when nothing holds it off.
const LONGEST_STALK: u32 = 6;

/// `right` stands at least `distance` columns right of `left`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Spacing {
    pub left: usize,
    pub right: usize,
    pub distance: i32,
}

/// Both are indexed by block.
pub(super) struct Placement {
    pub columns: Vec<i32>,
    /// How far a block may still move, even if its neighbours do too.
    pub play: Vec<Reach>,
}

/// `order` holds the blocks from left to right. Polishing may move `work` blocks on trial.
pub(super) fn place(
    layered: &Layered,
    order: &[NodeIndex],
    density: Density,
    work: usize,
) -> Placement {
    let mut spacings = spacings(layered, order, density);
    let mirror = mirror(layered, order);
    if let Some(mirror) = &mirror {
        reflect_spacings(&mut spacings, mirror);
    }
    let tree = tidy::place(layered, order, &spacings);
    let is_decision_tree =
        tree.is_some() && layered.graph.node_weights().all(|block| !block.role.is_leaf());
    let mut x = tree.unwrap_or_else(|| relax(layered, &spacings));
    if let Some(mirror) = &mirror {
        x = (0..x.len()).map(|block| (x[block] - x[mirror[block]]) / 2.0).collect();
    }
    let mut columns = rounded(&x, &spacings);
    if !is_decision_tree {
        let is_exact = |mirror: &&[usize]| {
            columns.iter().zip(*mirror).all(|(&own, &twin)| own == -columns[twin])
        };
        polish(layered, &spacings, mirror.as_deref().filter(is_exact), work, &mut columns);
    }
    align_loose_blocks(layered, &spacings, &mut columns);
    let mut play = vec![Reach { left: MOST_PLAY, right: MOST_PLAY }; columns.len()];
    for &Spacing { left, right, distance } in &spacings {
        let share = (columns[right] - columns[left] - distance) / 2;
        play[left].right = play[left].right.min(share);
        play[right].left = play[right].left.min(share);
    }
    Placement { columns, play }
}

/// The columns that the fullest row takes in any order, with one free cell left of each block.
pub(super) fn least_width(layered: &Layered) -> usize {
    let mut widths = vec![0; layered.rows];
    for block in layered.graph.node_weights() {
        let cells = (block.extent.left + block.extent.right + 2) as usize;
        widths[block.top..=block.bottom].iter_mut().for_each(|width| *width += cells);
    }
    widths.into_iter().max().unwrap_or(0)
}

/// Widens each spacing to that of its mirror image, since twins' labels may differ in width.
fn reflect_spacings(spacings: &mut [Spacing], mirror: &[usize]) {
    let distances = distances(spacings);
    for Spacing { left, right, distance } in spacings {
        *distance = distances[&(mirror[*right], mirror[*left])].max(*distance);
    }
}

/// The least distance between each pair of neighbours.
pub(super) fn distances(spacings: &[Spacing]) -> FxHashMap<(usize, usize), i32> {
    spacings.iter().map(|spacing| ((spacing.left, spacing.right), spacing.distance)).collect()
}

fn rounded(x: &[f64], spacings: &[Spacing]) -> Vec<i32> {
    // Snapping first keeps rounding errors from deciding a half. Halves round away from the axis.
    let mut columns: Vec<i32> =
        x.iter().map(|x| ((x * 64.0).round() / 64.0).round() as i32).collect();
    for &Spacing { left, right, distance } in spacings {
        columns[right] = columns[right].max(columns[left] + distance);
    }
    columns
}

/// Lines up each late block, and each repeated terminal that has strayed from its parent, with one
/// of its links, as far as it can move without pushing.
fn align_loose_blocks(layered: &Layered, spacings: &[Spacing], columns: &mut [i32]) {
    let graph = &layered.graph;
    let has_strayed = |block: NodeIndex| {
        let is_far = |parent: NodeIndex| {
            columns[parent.index()].abs_diff(columns[block.index()]) > LONGEST_STALK
        };
        graph[block].role.is_leaf() && graph.neighbors_directed(block, Incoming).any(is_far)
    };
    let is_loose: Vec<bool> =
        graph.node_indices().map(|block| layered.is_late(block) || has_strayed(block)).collect();
    let mut limits = FxHashMap::<usize, Vec<Spacing>>::default();
    for &spacing in spacings {
        for block in [spacing.left, spacing.right].into_iter().filter(|&block| is_loose[block]) {
            limits.entry(block).or_default().push(spacing);
        }
    }
    for block in graph.node_indices().filter(|&block| is_loose[block.index()]) {
        let (mut least, mut most) = (i32::MIN, i32::MAX);
        for &Spacing { left, right, distance } in limits.get(&block.index()).into_iter().flatten() {
            if right == block.index() {
                least = least.max(columns[left] + distance);
            } else {
                most = most.min(columns[right] - distance);
            }
        }
        let below =
            graph.edges(block).map(|link| columns[link.target().index()] + link.weight().to_port);
        let above = graph
            .edges_directed(block, Incoming)
            .map(|link| columns[link.source().index()] + link.weight().from_port);
        let miss = |aim: &i32| aim.abs_diff(*aim.clamp(&least, &most));
        if let Some(aim) = below.chain(above).min_by_key(miss) {
            columns[block.index()] = aim.clamp(least, most);
        }
    }
}

/// Each block's twin, if the graph in this order is its own mirror image, branches aside.
fn mirror(layered: &Layered, order: &[NodeIndex]) -> Option<Vec<usize>> {
    let graph = &layered.graph;
    let mut rows = vec![Vec::new(); layered.rows];
    for &block in order {
        rows[graph[block].top..=graph[block].bottom].iter_mut().for_each(|row| row.push(block));
    }
    let mut twins = vec![None; order.len()];
    for (&block, &twin) in rows.iter().flat_map(|row| row.iter().zip(row.iter().rev())) {
        let is_trunk = |block: NodeIndex| graph[block].role == BlockKind::Trunk;
        if *twins[block.index()].get_or_insert(twin) != twin || is_trunk(block) != is_trunk(twin) {
            return None;
        }
    }
    let twins: Vec<NodeIndex> = twins.into_iter().collect::<Option<_>>()?;
    let mut links = graph.edge_references().filter(|link| !link.weight().is_redirect);
    links
        .all(|link| graph.contains_edge(twins[link.source().index()], twins[link.target().index()]))
        .then(|| twins.into_iter().map(NodeIndex::index).collect())
}

/// Sorted so that every spacing into a block comes before any out of it.
fn spacings(layered: &Layered, order: &[NodeIndex], density: Density) -> Vec<Spacing> {
    let mut rightmost: Vec<Option<NodeIndex>> = vec![None; layered.rows];
    let mut spacings = Vec::new();
    for &right in order {
        let block = &layered.graph[right];
        for slot in &mut rightmost[block.top..=block.bottom] {
            let Some(left) = slot.replace(right) else { continue };
            let distance = distance(&layered.graph[left], block, density);
            let spacing = Spacing { left: left.index(), right: right.index(), distance };
            if spacings.last() != Some(&spacing) {
                spacings.push(spacing);
            }
        }
    }
    spacings
}

fn distance(left: &Block, right: &Block, density: Density) -> i32 {
    let gap = match (density, left.role, right.role) {
        (Density::Airy, BlockKind::Inner, BlockKind::Inner) => 5,
        (Density::Airy, ..) | (Density::Normal, BlockKind::Inner, BlockKind::Inner) => 3,
        _ => 1,
    };
    left.extent.right + gap + 1 + right.extent.left
}

/// Lets links pull blocks together like springs. Left and right are treated alike, so a symmetric
/// graph stays symmetric.
fn relax(layered: &Layered, spacings: &[Spacing]) -> Vec<f64> {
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
    x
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
