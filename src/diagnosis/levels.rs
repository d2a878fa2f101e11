//! A function's widest levels, and the variables whose values are carried across them.
//!
//! A level has a node for each thing that the diagram must remember of the variables above it. A
//! variable is carried across the level if some nodes are reached only with it at 0, and others
//! only with it at 1. Fixing it, either way, then leaves the level narrower.

use std::cmp::Reverse;

use crate::bdd::{Control, Graph, Level, NodeId, Stop, VarId};

const MOST_LEVELS: usize = 3;
/// A variable is carried if fixing it takes away at least one node in this many.
const LEAST_SAVING: usize = 10;
/// The variables that one pass follows.
const BATCH: usize = u64::BITS as usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WideLevel {
    pub level: Level,
    pub var: VarId,
    pub nodes: usize,
    /// Those that cost most first, and among equals from the top down.
    pub carried: Vec<CarriedVariable>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CarriedVariable {
    pub var: VarId,
    /// The level's nodes that are still reached when the variable is fixed at its worse value.
    pub nodes_if_fixed: usize,
}

/// `nodes` are those of one function, children before parents. The widest level comes first.
pub(super) fn widest_levels(
    graph: Graph,
    nodes: &[NodeId],
    control: &Control,
) -> Result<Vec<WideLevel>, Stop> {
    let widths = graph.widths(nodes);
    let used: Vec<usize> = (0..widths.len()).filter(|&level| widths[level] > 0).collect();
    let mut widest = used.clone();
    widest.sort_by_key(|&level| Reverse(widths[level]));
    let wide_level = |&at: &usize| {
        let level = Level::new(at);
        WideLevel { level, var: graph.order.var(level), nodes: widths[at], carried: Vec::new() }
    };
    let mut levels: Vec<WideLevel> = widest.iter().take(MOST_LEVELS).map(wide_level).collect();
    let lowest = levels.iter().filter(|wide| wide.nodes > 1).map(|wide| wide.level).max();
    let Some(lowest) = lowest else { return Ok(levels) };
    let upper = UpperPart::new(graph, nodes, lowest);
    let above = &used[..used.partition_point(|&level| level < lowest.index())];
    for (done, batch) in above.chunks(BATCH).enumerate() {
        control.check()?;
        control.report(done * BATCH, above.len());
        let known = upper.known_values(batch);
        levels.iter_mut().for_each(|wide| wide.add_carried(graph, &upper, &known, batch));
    }
    levels.iter_mut().for_each(|wide| wide.carried.sort_by_key(|carried| carried.nodes_if_fixed));
    Ok(levels)
}

/// The nodes down to some level, numbered densely with the root last.
struct UpperPart {
    levels: Vec<Level>,
    /// `None` for a child below the part.
    children: Vec<[Option<u32>; 2]>,
}

/// For the values 0 and 1: a bit for each variable of a batch that has it on every path to a node.
type KnownValues = [u64; 2];

impl UpperPart {
    fn new(graph: Graph, nodes: &[NodeId], lowest: Level) -> UpperPart {
        let mut places = vec![None; graph.nodes.len()];
        let mut part = UpperPart { levels: Vec::new(), children: Vec::new() };
        for &id in nodes.iter().filter(|&&id| graph.node(id).level <= lowest) {
            let node = graph.node(id);
            places[id.index()] = Some(part.levels.len() as u32);
            part.levels.push(node.level);
            part.children.push([node.low, node.high].map(|child| places[child.index()]));
        }
        part
    }

    /// `batch` has the levels of the variables to follow, in rising order.
    fn known_values(&self, batch: &[usize]) -> Vec<KnownValues> {
        let mut known = vec![[u64::MAX; 2]; self.levels.len()];
        known[self.levels.len() - 1] = [0; 2];
        for (at, children) in self.children.iter().enumerate().rev() {
            let own = batch.binary_search(&self.levels[at].index()).map_or(0, |bit| 1 << bit);
            for (value, child) in children.iter().enumerate() {
                let Some(child) = child.map(|child| child as usize) else { continue };
                known[child][value] &= known[at][value] | own;
                known[child][1 - value] &= known[at][1 - value];
            }
        }
        known
    }
}

impl WideLevel {
    fn add_carried(
        &mut self,
        graph: Graph,
        upper: &UpperPart,
        known: &[KnownValues],
        batch: &[usize],
    ) {
        let on_level = upper.levels.iter().zip(known).filter(|(level, _)| **level == self.level);
        let known: Vec<KnownValues> = on_level.map(|(_, known)| *known).collect();
        for (bit, &level) in batch.iter().enumerate() {
            let only_with =
                |value: usize| known.iter().filter(|k| k[value] >> bit & 1 == 1).count();
            let saved = only_with(0).min(only_with(1));
            if saved * LEAST_SAVING >= self.nodes {
                let var = graph.order.var(Level::new(level));
                self.carried.push(CarriedVariable { var, nodes_if_fixed: self.nodes - saved });
            }
        }
    }
}
