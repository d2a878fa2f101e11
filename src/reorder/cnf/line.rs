//! Sifting without a diagram: blocks of variables stand in a line, and each moves to where the
//! estimated size is least.
//!
//! Gap `g` lies above position `g`. Its load is the weight of the ties that cross it, and the
//! diagram's width there is taken to be exponential in the load.

use super::ties::Tie;

/// The factor by which a quarter of a bit widens a level. It is well below the fourth root of two,
/// since ties overlap in what they must remember.
const GROWTH: f64 = 1.08;
/// Past this load nothing could be built, and slower growth keeps the numbers finite.
const HOPELESS_LOAD: usize = 200;
/// The extra weight of a tie whose hub is below the gap.
const LATE_HUB: i32 = 1;
const MOST_PASSES: usize = 4;

/// Turns loads into estimated widths. It only adds and multiplies, which every machine does alike.
pub(super) struct WidthModel {
    widths: Vec<f64>,
}

impl WidthModel {
    pub(super) fn new(ties: &[Tie]) -> WidthModel {
        let most: i32 = ties.iter().map(|tie| tie.weight + LATE_HUB).sum();
        let mut widths = vec![1.0];
        for load in 0..most as usize {
            let factor = if load < HOPELESS_LOAD { GROWTH } else { 1.0 + 4.0 / load as f64 };
            widths.push(widths[load] * factor);
        }
        WidthModel { widths }
    }

    fn around(&self, loads: &[i32]) -> f64 {
        self.widths[loads[0] as usize] + self.widths[loads[1] as usize]
    }
}

/// Blocks, and the ties between them.
pub(super) struct BlockGraph {
    /// How much a block's estimated width counts: for a fresh block, its number of variables.
    pub sizes: Vec<f64>,
    pub ties: Vec<Tie>,
    pub ties_of: Vec<Vec<usize>>,
}

impl BlockGraph {
    pub(super) fn new(sizes: Vec<f64>, mut ties: Vec<Tie>) -> BlockGraph {
        // In a scattered sequence, a few members of a large tie show that it spans a window.
        let scattered = |&block: &usize| (block as u32).wrapping_mul(0x9e37_79b1);
        ties.iter_mut().for_each(|tie| tie.members.sort_unstable_by_key(scattered));
        let mut ties_of = vec![Vec::new(); sizes.len()];
        for (at, tie) in ties.iter().enumerate() {
            tie.members.iter().for_each(|&block| ties_of[block].push(at));
        }
        BlockGraph { sizes, ties, ties_of }
    }

    /// The graph whose blocks are these groups of blocks.
    pub(super) fn contracted(&self, groups: &[Vec<usize>], sizes: Vec<f64>) -> BlockGraph {
        let mut group_of = vec![0; self.sizes.len()];
        for (at, group) in groups.iter().enumerate() {
            group.iter().for_each(|&block| group_of[block] = at);
        }
        let contracted = |tie: &Tie| {
            let mut members: Vec<usize> =
                tie.members.iter().map(|&block| group_of[block]).collect();
            members.sort_unstable();
            members.dedup();
            (members.len() > 1).then(|| Tie {
                members,
                hub: tie.hub.map(|hub| group_of[hub]),
                ..*tie
            })
        };
        BlockGraph::new(sizes, self.ties.iter().filter_map(contracted).collect())
    }
}

pub(super) struct BlockLine<'a> {
    graph: &'a BlockGraph,
    model: &'a WidthModel,
    /// From the top down.
    pub blocks: Vec<usize>,
    positions: Vec<usize>,
    loads: Vec<i32>,
    /// The loads near a moving block, were it on the other side of each gap.
    other_loads: Vec<i32>,
}

impl<'a> BlockLine<'a> {
    pub(super) fn new(graph: &'a BlockGraph, model: &'a WidthModel, blocks: Vec<usize>) -> Self {
        let mut positions = vec![0; blocks.len()];
        blocks.iter().enumerate().for_each(|(at, &block)| positions[block] = at);
        let mut loads = vec![0; blocks.len() + 1];
        for tie in &graph.ties {
            let places = tie.members.iter().map(|&block| positions[block]);
            let (top, bottom) = places.fold((usize::MAX, 0), |(t, b), at| (t.min(at), b.max(at)));
            loads[top + 1] += tie.weight + LATE_HUB;
            loads[tie.hub.map_or(top, |hub| positions[hub]) + 1] -= LATE_HUB;
            loads[bottom + 1] -= tie.weight;
        }
        (1..loads.len()).for_each(|gap| loads[gap] += loads[gap - 1]);
        BlockLine { graph, model, other_loads: vec![0; loads.len() + 1], blocks, positions, loads }
    }

    /// The estimated widths above and below the blocks at these positions.
    pub(super) fn width_around(&self, positions: std::ops::Range<usize>) -> f64 {
        self.model.around(&[self.loads[positions.start], self.loads[positions.end]])
    }

    pub(super) fn cost_at(&self, position: usize) -> f64 {
        self.graph.sizes[self.blocks[position]] * self.model.around(&self.loads[position..])
    }

    pub(super) fn cost(&self) -> f64 {
        (0..self.blocks.len()).map(|position| self.cost_at(position)).sum()
    }

    /// Passes over all blocks while that gains enough. None moves further than `reach` at once.
    pub(super) fn sift(&mut self, reach: usize) {
        let mut cost = self.cost();
        for _ in 0..MOST_PASSES {
            self.blocks.clone().into_iter().for_each(|block| self.sift_block(block, reach));
            let before = std::mem::replace(&mut cost, self.cost());
            if cost > 0.99 * before {
                break;
            }
        }
    }

    fn sift_block(&mut self, block: usize, reach: usize) {
        let from = self.positions[block];
        let (first, end) = (from.saturating_sub(reach), self.blocks.len().min(from + reach + 1));
        self.find_other_loads(block, first, end);
        let (loads, others, sizes) = (&self.loads, &self.other_loads, &self.graph.sizes);
        let mut best = (self.cost_at(from), from);
        let mut walk = |positions: &mut dyn Iterator<Item = usize>, side: usize| {
            let mut change = 0.0;
            for to in positions {
                let passed = self.model.around(&others[to..]) - self.model.around(&loads[to..]);
                change += sizes[self.blocks[to]] * passed;
                let own = sizes[block] * self.model.around(&[loads[to + side], others[to + side]]);
                if change + own <= best.0 {
                    best = (change + own, to);
                }
            }
        };
        walk(&mut (first..from).rev(), 0);
        walk(&mut (from + 1..end), 1);
        self.shift(from, best.1);
    }

    /// Fills in `other_loads` for the gaps from `first` to `end`.
    fn find_other_loads(&mut self, block: usize, first: usize, end: usize) {
        // First, the steps in how much heavier a gap is with the block below it than above it.
        let steps = &mut self.other_loads;
        steps[first..end + 2].fill(0);
        let mut add = |from: usize, to: usize, weight: i32| {
            steps[from.clamp(first, end + 1)] += weight;
            steps[to.clamp(first, end + 1)] -= weight;
        };
        for tie in self.graph.ties_of[block].iter().map(|&at| &self.graph.ties[at]) {
            let (mut top, mut bottom) = (usize::MAX, 0);
            for &other in tie.members.iter().filter(|&&other| other != block) {
                let below = self.positions[other] + 1;
                (top, bottom) = (top.min(below), bottom.max(below));
                if top <= first && bottom > end {
                    break;
                }
            }
            add(top, usize::MAX, tie.weight);
            add(0, bottom, -tie.weight);
            match tie.hub {
                Some(hub) if hub == block => add(top, usize::MAX, LATE_HUB),
                Some(_) => add(0, top, -LATE_HUB),
                None => {}
            }
        }
        let (position, mut heavier) = (self.positions[block], 0);
        for (gap, step) in (first..).zip(&mut steps[first..=end]) {
            heavier += *step;
            *step = self.loads[gap] + if gap > position { heavier } else { -heavier };
        }
    }

    fn shift(&mut self, from: usize, to: usize) {
        if to < from {
            self.blocks[to..=from].rotate_right(1);
            self.loads[to + 1..=from].copy_from_slice(&self.other_loads[to..from]);
        } else {
            self.blocks[from..=to].rotate_left(1);
            self.loads[from + 1..=to].copy_from_slice(&self.other_loads[from + 2..to + 2]);
        }
        (from.min(to)..=from.max(to)).for_each(|at| self.positions[self.blocks[at]] = at);
    }
}
