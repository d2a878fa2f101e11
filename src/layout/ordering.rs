//! Decides which block is left of which, so that few edges cross and low edges go left.
//!
//! The search is bounded by counted work and seeded, so a graph always gets the same order.

use std::collections::VecDeque;

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::layered::{BlockKind, Layered};
use super::sifting::{CROSSING, CountedParts, Sifter};
use crate::bdd::Branch;

/// A small graph gets this many steps of search for each pair of blocks.
const WORK_PER_PAIR: usize = 140;
/// How much worse than its best place a block may be put, at first, and the rounds until it may not.
const HEAT: i32 = 4 * CROSSING;
const COOLING_ROUNDS: usize = 6;
/// A cost that annealing returns to this often in a row is taken to be the least.
const MOST_REPEATS: usize = 3;

/// The blocks from left to right.
#[derive(Clone, Debug)]
pub(super) struct BlockOrder {
    pub blocks: Vec<NodeIndex>,
    /// The pairs of wires that cross. Once routed, a pair may cross more than once.
    pub least_crossings: usize,
}

/// Up to `most` orders found in about `work` steps of search, the best first. There is at least one.
pub(super) fn orders(
    layered: &Layered,
    work: usize,
    most: usize,
) -> impl Iterator<Item = BlockOrder> {
    let is_leaf = |block: usize| layered.graph[NodeIndex::new(block)].role.is_leaf();
    let mut starts = [depth_first(layered), by_probability(layered)];
    starts.iter_mut().for_each(|list| list.retain(|&block| !is_leaf(block)));
    let mut search = CrossingSearch::new(layered, CountedParts::Skeleton, work);
    search.improve(starts);
    search.vary(most - 1);
    let mut seen = FxHashSet::default();
    let distinct =
        search.found.into_iter().filter(move |(_, list)| seen.insert(rows(layered, list)));
    distinct.take(most).map(move |(cost, skeleton)| {
        let mut list = with_leaves(layered, skeleton);
        if list.iter().any(|&block| is_leaf(block)) {
            list =
                CrossingSearch::new(layered, CountedParts::FirstEdges, work).refine(&list, is_leaf);
        }
        if layered.graph.edge_weights().any(|link| link.is_redirect) {
            let is_late = |block| layered.is_late(NodeIndex::new(block));
            list =
                CrossingSearch::new(layered, CountedParts::Everything, work).refine(&list, is_late);
        }
        let blocks = list.into_iter().map(NodeIndex::new).collect();
        BlockOrder { blocks, least_crossings: (cost / i64::from(CROSSING)) as usize }
    })
}

/// The blocks of each row from left to right. Lists that agree on these give the same drawing.
fn rows(layered: &Layered, list: &[usize]) -> Vec<Vec<usize>> {
    let mut rows = vec![Vec::new(); layered.rows];
    for &index in list {
        let block = &layered.graph[NodeIndex::new(index)];
        rows[block.top..=block.bottom].iter_mut().for_each(|row| row.push(index));
    }
    rows
}

struct CrossingSearch {
    sifter: Sifter,
    rng: ChaCha8Rng,
    /// How many more times a block may be moved.
    moves: usize,
    is_queued: Vec<bool>,
    /// The orders at which the search has come to rest, by rising cost.
    found: Vec<(i64, Vec<usize>)>,
}

impl CrossingSearch {
    fn new(layered: &Layered, scope: CountedParts, work: usize) -> CrossingSearch {
        let (sifter, blocks) = (Sifter::new(layered, scope), layered.graph.node_count());
        let moves = work.min(WORK_PER_PAIR * blocks * blocks) * blocks / sifter.work().max(1);
        CrossingSearch {
            sifter,
            rng: ChaCha8Rng::seed_from_u64(0),
            moves,
            is_queued: vec![false; blocks],
            found: Vec::new(),
        }
    }

    /// Improves the starts, then anneals the best order again and again.
    fn improve(&mut self, starts: [Vec<usize>; 2]) {
        if self.moves < starts[0].len() / 8 {
            // Even to price the starts would take too long.
            return self.found.extend(starts.into_iter().take(1).map(|list| (0, list)));
        }
        for start in &starts {
            self.sifter.start_from(start);
            self.record();
        }
        for (_, start) in self.found.clone() {
            if self.moves > 0 && self.found[0].0 > 0 {
                self.sifter.start_from(&start);
                self.settle(&start);
                self.settle(&start);
                self.record();
            }
        }
        let mut repeats = 0;
        while self.moves > 2 * starts[0].len() && self.found[0].0 > 0 && repeats < MOST_REPEATS {
            let (least, best) = self.found[0].clone();
            self.sifter.start_from(&best);
            self.anneal(&best);
            self.settle(&best);
            repeats = if self.record() == least { repeats + 1 } else { 0 };
        }
    }

    /// Wanders among the orders that are as good as the best. Once routed, one may be better, since
    /// a pair of wires can cross more than once.
    fn vary(&mut self, variants: usize) {
        let (least, best) = self.found[0].clone();
        if variants == 0 || least < 2 * i64::from(CROSSING) {
            return;
        }
        self.sifter.start_from(&best);
        for _ in 0..variants {
            best.iter().for_each(|&block| self.sifter.jostle(block, CROSSING / 4, &mut self.rng));
            self.record();
        }
    }

    /// Keeps the present order, and returns its cost. A tie goes to the earlier order, as the starts
    /// are the most regular.
    fn record(&mut self) -> i64 {
        self.sifter.mirror_if_better();
        let (cost, list) = (self.sifter.cost(), self.sifter.list());
        if self.found.iter().all(|(_, known)| known != list) {
            let place = self.found.partition_point(|&(known, _)| known <= cost);
            self.found.insert(place, (cost, list.to_vec()));
        }
        cost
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
