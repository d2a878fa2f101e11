//! Decides which block is left of which, so that few edges cross and low edges go left.
//!
//! The search is bounded by counted work and seeded, so a graph always gets the same order.

use std::cmp::Ordering;
use std::collections::VecDeque;

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::layered::{BlockKind, Layered};
use super::sifting::{CROSSING, CountedParts, Sifter};
use crate::bdd::Branch;

/// Steps of search for each pair of blocks. Small graphs get the first, up to the total beside it,
/// and large graphs the second.
const THOROUGH: (usize, usize) = (70, 400_000);
const HASTY: (usize, usize) = (1, 12_000_000);
/// How much worse than its best place a block may be put, at first, and the rounds until it may not.
const HEAT: i32 = 4 * CROSSING;
const COOLING_ROUNDS: usize = 6;
/// A cost that annealing returns to this often in a row is taken to be the least.
const MOST_REPEATS: usize = 2;

/// The blocks from left to right.
pub(super) fn order(layered: &Layered) -> Vec<NodeIndex> {
    let graph = &layered.graph;
    let role = |block: usize| graph[NodeIndex::new(block)].role;
    let mut search = CrossingSearch::new(layered, CountedParts::Skeleton);
    let mut starts = [depth_first(layered), by_probability(layered)];
    starts.iter_mut().for_each(|list| list.retain(|&block| !role(block).is_leaf()));
    let mut list = with_leaves(layered, search.best_from(starts));

    if graph.node_weights().any(|block| block.role.is_leaf()) {
        list = CrossingSearch::new(layered, CountedParts::FirstEdges)
            .refine(&list, |block| role(block).is_leaf());
    }
    if graph.edge_weights().any(|link| link.is_redirect) {
        let is_late = |block| layered.is_late(NodeIndex::new(block));
        list = CrossingSearch::new(layered, CountedParts::Everything).refine(&list, is_late);
    }
    list.into_iter().map(NodeIndex::new).collect()
}

struct CrossingSearch {
    sifter: Sifter,
    rng: ChaCha8Rng,
    /// How many more times a block may be moved.
    moves: usize,
    is_queued: Vec<bool>,
}

impl CrossingSearch {
    fn new(layered: &Layered, scope: CountedParts) -> CrossingSearch {
        let (sifter, blocks) = (Sifter::new(layered, scope), layered.graph.node_count());
        let [thorough, hasty] =
            [THOROUGH, HASTY].map(|(each, most)| most.min(each * blocks * blocks));
        let moves = thorough.max(hasty) * blocks / sifter.work().max(1);
        CrossingSearch {
            sifter,
            rng: ChaCha8Rng::seed_from_u64(0),
            moves,
            is_queued: vec![false; blocks],
        }
    }

    /// Improves the starts, then anneals the best order again and again.
    fn best_from(&mut self, starts: [Vec<usize>; 2]) -> Vec<usize> {
        if self.moves < starts[0].len() / 8 {
            // Even to price the starts would take too long.
            let [first, _] = starts;
            return first;
        }
        let mut starts = starts.map(|list| {
            self.sifter.start_from(&list);
            (self.sifter.cost(), list)
        });
        starts.sort_by_key(|(cost, _)| *cost);
        let mut best = starts[0].clone();
        for (_, start) in &starts {
            if self.moves > 0 && best.0 > 0 {
                self.sifter.start_from(start);
                self.settle(start);
                self.settle(start);
                self.keep_if_better(&mut best);
            }
        }
        let mut repeats = 0;
        while self.moves > 2 * best.1.len() && best.0 > 0 && repeats < MOST_REPEATS {
            self.sifter.start_from(&best.1);
            self.anneal(&best.1);
            self.settle(&best.1);
            repeats = if self.keep_if_better(&mut best).is_eq() { repeats + 1 } else { 0 };
        }
        best.1
    }

    /// A tie goes to the earlier order, as the starts are the most regular.
    fn keep_if_better(&self, best: &mut (i64, Vec<usize>)) -> Ordering {
        let cost = self.sifter.cost();
        let verdict = cost.cmp(&best.0);
        if verdict.is_lt() {
            *best = (cost, self.sifter.list().to_vec());
        }
        verdict
    }

    fn anneal(&mut self, blocks: &[usize]) {
        let rounds = COOLING_ROUNDS.min(self.moves / blocks.len() - 1);
        self.moves -= rounds * blocks.len();
        for round in (1..=rounds).rev() {
            for &block in blocks {
                let slack = self.rng.random_range(0..=HEAT * round as i32 / COOLING_ROUNDS as i32);
                self.sifter.jostle(block, slack, &mut self.rng);
            }
        }
    }

    /// Sifts `blocks`, and then the blocks linked to any that gained, until none does.
    fn settle(&mut self, blocks: &[usize]) {
        let mut queue: VecDeque<usize> = blocks.iter().copied().collect();
        blocks.iter().for_each(|&block| self.is_queued[block] = true);
        while let Some(block) = queue.pop_front().filter(|_| self.moves > 0) {
            self.moves -= 1;
            if self.sifter.sift(block) > 0 {
                let linked = self.sifter.linked(block);
                queue.extend(
                    linked.filter(|&other| !std::mem::replace(&mut self.is_queued[other], true)),
                );
            }
            self.is_queued[block] = false;
        }
    }

    /// Moves only the chosen blocks, and only for a gain.
    fn refine(mut self, list: &[usize], is_chosen: impl Fn(usize) -> bool) -> Vec<usize> {
        self.sifter.start_from(list);
        let chosen = list.iter().filter(|&&block| is_chosen(block));
        chosen
            .clone()
            .chain(chosen)
            .take(self.moves)
            .for_each(|&block| self.sifter.sift_in_place(block));
        self.sifter.list().to_vec()
    }
}

/// Sets each repeated terminal next to its parent, on the side of its branch.
fn with_leaves(layered: &Layered, skeleton: Vec<usize>) -> Vec<usize> {
    let graph = &layered.graph;
    let leaves = |block: usize, branch: Branch| {
        let links =
            graph.edges(NodeIndex::new(block)).filter(move |link| link.weight().branch == branch);
        links
            .map(|link| link.target())
            .filter(|&child| graph[child].role.is_leaf())
            .map(NodeIndex::index)
    };
    let family =
        |block| leaves(block, Branch::Low).chain([block]).chain(leaves(block, Branch::High));
    let mut is_listed = vec![false; graph.node_count()];
    let list = skeleton.into_iter().flat_map(family);
    list.filter(|&block| !std::mem::replace(&mut is_listed[block], true)).collect()
}

/// The roots in their order, then every other block, from the top down.
fn from_the_top(layered: &Layered) -> Vec<NodeIndex> {
    let mut blocks: Vec<NodeIndex> =
        layered.roots.iter().copied().chain(layered.graph.node_indices()).collect();
    blocks.sort_by_key(|&block| layered.graph[block].top);
    blocks
}

/// Each block between what its low and its high edge reach first: the order of a tidy tree.
fn depth_first(layered: &Layered) -> Vec<usize> {
    let mut seen = vec![false; layered.graph.node_count()];
    let mut list = Vec::with_capacity(seen.len());
    let mut pending = Vec::new();
    for start in from_the_top(layered) {
        let mut next = Some(start);
        loop {
            while let Some(block) = next.filter(|block| !seen[block.index()]) {
                seen[block.index()] = true;
                pending.push(block);
                next = layered.first_child(block, Branch::Low);
            }
            let Some(block) = pending.pop() else { break };
            list.push(block.index());
            next = layered.first_child(block, Branch::High);
        }
    }
    list
}

/// From the blocks most likely to end in 0 to those most likely to end in 1. This draws threshold
/// functions without a crossing, and keeps the long edges to the terminals on the outside.
fn by_probability(layered: &Layered) -> Vec<usize> {
    let graph = &layered.graph;
    let mut chance = vec![0.0; graph.node_count()];
    let mut blocks: Vec<NodeIndex> = graph.node_indices().collect();
    blocks.sort_by_key(|&block| std::cmp::Reverse(graph[block].bottom));
    for block in blocks {
        let children = Branch::BOTH.map(|branch| layered.first_child(block, branch));
        let [low, high] = children.map(|child| child.map(|child| chance[child.index()]));
        chance[block.index()] = match (graph[block].role, low.or(high).zip(high.or(low))) {
            (BlockKind::Terminal(value) | BlockKind::Leaf(value), _) => f64::from(u8::from(value)),
            (_, Some((low, high))) => f64::midpoint(low, high),
            (_, None) => 0.5,
        };
    }
    let mut list: Vec<usize> = (0..chance.len()).collect();
    list.sort_by(|&a, &b| chance[a].total_cmp(&chance[b]));
    list
}
