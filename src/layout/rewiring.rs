//! Routes a diagram afresh after each step that takes edges away, while its nodes stay put.
//!
//! One routing for all steps would leave the last edges winding round nodes that are long gone.

use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use super::layered::{BlockKind, Layered, Reach};
use super::placement::Placement;
use super::sifting::{CountedParts, Sifter};
use super::wiring::Wiring;
use super::{Density, LayoutGraph, Lifetime, sides};
use crate::bdd::Branch;

/// Past this many stretches times nodes, one routing serves all steps.
const MOST_WORK: usize = 2_500;

/// The costs of a trunk's column, where a crossing costs 32 and each column of a sideways run 1/2.
const BEND: i32 = 5;
/// A sidestep too short to show its dash.
const JOG: i32 = 12;
/// Leaving the column that it had at the step before.
const MOVE: i32 = 4;
/// Making the panel wider.
const OUTSIDE: i32 = 16;

/// The stretches of steps within which no edge goes away, if the diagram is worth routing for each.
pub(super) fn stretches(diagram: &LayoutGraph) -> Option<Vec<Lifetime>> {
    let ends = diagram.edges.iter().filter(|edge| !edge.life.is_empty()).map(|edge| edge.life.end);
    let mut bounds: Vec<usize> = ends.chain([0, usize::MAX]).collect();
    bounds.sort_unstable();
    bounds.dedup();
    let stretches: Vec<Lifetime> = bounds.windows(2).map(|pair| pair[0]..pair[1]).collect();
    (stretches.len() > 1 && stretches.len() * diagram.nodes.len() <= MOST_WORK).then_some(stretches)
}

/// Routes one stretch after another round the labels of a first wiring.
pub(super) struct Rewirer<'a> {
    diagram: &'a LayoutGraph,
    density: Density,
    /// The column of each label. Labels are the first blocks, and the same in every stretch.
    label_columns: Vec<i32>,
    span: (i32, i32),
    /// The column that the trunk to each target last had.
    trunk_columns: FxHashMap<(NodeIndex, Branch), i32>,
}

impl<'a> Rewirer<'a> {
    pub(super) fn new(diagram: &'a LayoutGraph, first: &Wiring, density: Density) -> Rewirer<'a> {
        let label_columns = first.placement.columns[..first.layered.captions.len()].to_vec();
        let trunk_columns = FxHashMap::default();
        let mut rewirer =
            Rewirer { diagram, density, label_columns, span: first.span(), trunk_columns };
        rewirer.remember(first);
        rewirer
    }

    fn remember(&mut self, wiring: &Wiring) {
        let column = |trunk: NodeIndex| {
            (destination(&wiring.layered, trunk), wiring.placement.columns[trunk.index()])
        };
        self.trunk_columns = trunks(&wiring.layered).map(column).collect();
    }

    /// `layered` holds the edges of the next stretch.
    pub(super) fn route(&mut self, mut layered: Layered<'a>) -> Wiring<'a> {
        let mut columns = self.label_columns.clone();
        columns.extend(trunks(&layered).map(|trunk| {
            let (target, branch) = destination(&layered, trunk);
            *self
                .trunk_columns
                .get(&(target, branch))
                .unwrap_or(&self.label_columns[target.index()])
        }));
        let mut obstacles = self.standing_labels(&layered);
        let mut sifter = Sifter::new(&layered, CountedParts::Everything);
        // The second round lets each trunk answer those that were placed after it.
        for trunk in trunks(&layered).chain(trunks(&layered)) {
            obstacles.retain(|&block| block != trunk);
            columns[trunk.index()] =
                self.best_column(&layered, &mut sifter, &columns, &obstacles, trunk);
            obstacles.push(trunk);
        }
        let order: Vec<NodeIndex> = by_column(&columns).into_iter().map(NodeIndex::new).collect();
        sides::assign(&mut layered, &order);
        let placement = Placement { play: vec![Reach::default(); columns.len()], columns };
        let wiring = Wiring::new(layered, placement, &order, self.density);
        self.remember(&wiring);
        wiring
    }

    /// All but those of the nodes that have gone.
    fn standing_labels(&self, layered: &Layered) -> Vec<NodeIndex> {
        let mut last_edges = FxHashMap::default();
        for edge in &self.diagram.edges {
            let end = last_edges.entry(edge.from).or_insert(0);
            *end = edge.life.end.max(*end);
        }
        let stands = layered.captions.iter().filter(|caption| {
            let node = &self.diagram.nodes[caption.node];
            node.more.children
                || layered.graph.neighbors_undirected(caption.block).next().is_some()
                || last_edges.get(&node.id).is_none_or(|&end| end > layered.steps.start)
        });
        stands.map(|caption| caption.block).collect()
    }

    fn best_column(
        &self,
        layered: &Layered,
        sifter: &mut Sifter,
        columns: &[i32],
        obstacles: &[NodeIndex],
        trunk: NodeIndex,
    ) -> i32 {
        let graph = &layered.graph;
        let beside = obstacles.iter().filter(|&&block| {
            graph[block].top <= graph[trunk].bottom && graph[trunk].top <= graph[block].bottom
        });
        let taken: Vec<(i32, i32)> = beside
            .map(|&block| {
                let (x, extent) = (columns[block.index()], graph[block].extent);
                (x - extent.left - 1, x + extent.right + 1)
            })
            .collect();
        let (target, branch) = destination(layered, trunk);
        let side = if branch == Branch::Low { -1 } else { 1 };
        let ports =
            graph.neighbors_directed(trunk, Incoming).map(|source| columns[source.index()] + side);
        let ends: Vec<i32> = ports.chain([columns[target.index()]]).collect();
        let before = self.trunk_columns.get(&(target, branch)).copied();

        let order = by_column(columns);
        sifter.start_from(&order);
        let prices = sifter.prices(trunk.index());
        let cost = |&x: &i32| {
            let run = |&end: &i32| match (x - end).abs() {
                0 => 0,
                1 => 1,
                2 => JOG,
                length => BEND + length / 2,
            };
            prices[order.partition_point(|&block| columns[block] < x)]
                + ends.iter().map(run).sum::<i32>()
                + MOVE * i32::from(before.is_some_and(|before| before != x))
                + OUTSIDE * i32::from(x < self.span.0 || x > self.span.1)
        };
        let next_to_obstacles = taken.iter().flat_map(|&(left, right)| [left - 1, right + 1]);
        let candidates = before.into_iter().chain(ends.iter().copied()).chain(next_to_obstacles);
        let free =
            candidates.filter(|x| !taken.iter().any(|(left, right)| (left..=right).contains(&x)));
        free.min_by_key(cost).expect("the column left of every obstacle is free")
    }
}

fn trunks<'l>(layered: &'l Layered) -> impl Iterator<Item = NodeIndex> + 'l {
    layered.graph.node_indices().filter(|&block| layered.graph[block].role == BlockKind::Trunk)
}

fn destination(layered: &Layered, trunk: NodeIndex) -> (NodeIndex, Branch) {
    let onward = layered.graph.edges(trunk).next().expect("a trunk leads to its target");
    (onward.target(), onward.weight().branch)
}

fn by_column(columns: &[i32]) -> Vec<usize> {
    let mut blocks: Vec<usize> = (0..columns.len()).collect();
    blocks.sort_by_key(|&block| columns[block]);
    blocks
}
