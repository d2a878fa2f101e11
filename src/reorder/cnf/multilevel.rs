//! Arranges the variables of a formula from coarse to fine.
//!
//! Tightly tied blocks are paired until few are left. Those are arranged, and then split again,
//! with sifting at each scale. So whole subtrees of a feature model find their place as one, and
//! the variables that separate them end up above them.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::line::{BlockGraph, BlockLine, WidthModel};
use super::ties::Tie;
use crate::bdd::Control;

/// So few blocks need no coarser view.
const FEW_BLOCKS: usize = 4;
/// Of a larger tie, a block considers only so many members as its partner.
const MOST_CONSIDERED: usize = 32;
/// The cost of a variable that about three ties pass over.
const NARROW_COST: f64 = 6.0;

/// Variables from the top down, and the size that the model expects of them.
#[derive(Clone)]
pub(super) struct EstimatedOrder {
    pub vars: Vec<usize>,
    pub cost: f64,
}

pub(super) struct Arranger<'a> {
    graph: BlockGraph,
    model: WidthModel,
    /// Once it is cancelled, nothing is sifted any more.
    control: &'a Control,
}

impl<'a> Arranger<'a> {
    pub(super) fn new(sizes: Vec<f64>, ties: Vec<Tie>, control: &'a Control) -> Arranger<'a> {
        Arranger { model: WidthModel::new(&ties), graph: BlockGraph::new(sizes, ties), control }
    }

    /// A new order for each seed.
    pub(super) fn arrange(&self, reach: usize, seed: u64) -> EstimatedOrder {
        let vars = self.arrange_blocks(&self.graph, reach, &mut ChaCha8Rng::seed_from_u64(seed));
        self.estimated(vars)
    }

    /// Moves runs of neighbours as blocks, `cycles` times with different runs.
    pub(super) fn refine(
        &self,
        order: EstimatedOrder,
        cycles: usize,
        reach: usize,
        seed: u64,
    ) -> EstimatedOrder {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        (0..cycles).fold(order, |best, _| {
            let next =
                self.estimated(self.refine_blocks(&self.graph, best.vars.clone(), reach, &mut rng));
            if next.cost < best.cost { next } else { best }
        })
    }

    pub(super) fn estimated(&self, vars: Vec<usize>) -> EstimatedOrder {
        let line = BlockLine::new(&self.graph, &self.model, vars);
        EstimatedOrder { cost: line.cost(), vars: line.blocks }
    }

    pub(super) fn is_narrow(&self, order: &EstimatedOrder) -> bool {
        order.cost <= self.graph.sizes.iter().sum::<f64>() * NARROW_COST
    }

    fn sifted(&self, graph: &BlockGraph, blocks: Vec<usize>, reach: usize) -> Vec<usize> {
        let mut line = BlockLine::new(graph, &self.model, blocks);
        if self.control.check().is_ok() {
            line.sift(reach);
        }
        line.blocks
    }

    fn arrange_blocks(&self, graph: &BlockGraph, reach: usize, rng: &mut ChaCha8Rng) -> Vec<usize> {
        let groups = tied_pairs(graph, rng);
        let coarse = if groups.len() <= FEW_BLOCKS {
            (0..groups.len()).collect()
        } else {
            let size = |group: &Vec<usize>| group.iter().map(|&block| graph.sizes[block]).sum();
            self.arrange_blocks(
                &graph.contracted(&groups, groups.iter().map(size).collect()),
                reach,
                rng,
            )
        };
        self.sifted(graph, expanded(&coarse, &groups), reach)
    }

    fn refine_blocks(
        &self,
        graph: &BlockGraph,
        blocks: Vec<usize>,
        reach: usize,
        rng: &mut ChaCha8Rng,
    ) -> Vec<usize> {
        if blocks.len() <= FEW_BLOCKS {
            return self.sifted(graph, blocks, reach);
        }
        let line = BlockLine::new(graph, &self.model, blocks);
        let runs = neighbouring_pairs(&line, rng);
        // A run keeps its present cost, and that scales with the ties that come to pass over it.
        let size = |run: &std::ops::Range<usize>| {
            run.clone().map(|at| line.cost_at(at)).sum::<f64>() / line.width_around(run.clone())
        };
        let groups: Vec<Vec<usize>> =
            runs.iter().map(|run| line.blocks[run.clone()].to_vec()).collect();
        let coarse = graph.contracted(&groups, runs.iter().map(size).collect());
        let coarse = self.refine_blocks(&coarse, (0..groups.len()).collect(), reach, rng);
        self.sifted(graph, expanded(&coarse, &groups), reach)
    }
}

fn expanded(coarse: &[usize], groups: &[Vec<usize>]) -> Vec<usize> {
    coarse.iter().flat_map(|&group| &groups[group]).copied().collect()
}

/// Cuts the line into runs of one or two blocks, joining first across the heaviest gaps.
fn neighbouring_pairs(line: &BlockLine, rng: &mut ChaCha8Rng) -> Vec<std::ops::Range<usize>> {
    let count = line.blocks.len();
    let excess = |gap: usize| line.width_around(gap..gap) / line.width_around(gap - 1..gap + 1);
    let mut gaps: Vec<(f64, usize)> =
        (1..count).map(|gap| (excess(gap) * (1.0 + rng.random::<f64>()), gap)).collect();
    gaps.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut is_joined = vec![false; count + 1];
    for &(_, gap) in &gaps[..count * 2 / 3] {
        is_joined[gap] = !is_joined[gap - 1] && !is_joined[gap + 1];
    }
    let starts = (0..count).filter(|&at| !is_joined[at]);
    starts.map(|at| at..at + 1 + usize::from(is_joined[at + 1])).collect()
}

/// Each block in turn joins the group to which it is most tightly tied, for that group's size.
fn tied_pairs(graph: &BlockGraph, rng: &mut ChaCha8Rng) -> Vec<Vec<usize>> {
    let count = graph.sizes.len();
    let mut blocks: Vec<usize> = (0..count).collect();
    blocks.shuffle(rng);
    let mut groups: Vec<Vec<usize>> = (0..count).map(|block| vec![block]).collect();
    let (mut group_of, mut sizes): (Vec<usize>, _) = ((0..count).collect(), graph.sizes.clone());
    let (mut pulls, mut pulled) = (vec![0.0; count], Vec::new());
    let mut left = count;
    for block in blocks {
        if groups[block].len() != 1 || left * 10 <= count * 6 {
            continue;
        }
        for tie in graph.ties_of[block].iter().map(|&at| &graph.ties[at]) {
            let start = rng.random_range(0..=tie.members.len().saturating_sub(MOST_CONSIDERED));
            for &other in tie.members[start..].iter().take(MOST_CONSIDERED).filter(|&&b| b != block)
            {
                pulls[group_of[other]] += f64::from(tie.weight) / (tie.members.len() - 1) as f64;
                pulled.push(group_of[other]);
            }
        }
        let rated =
            pulled.drain(..).map(|group| (std::mem::take(&mut pulls[group]) / sizes[group], group));
        if let Some((_, group)) = rated.max_by(|a, b| a.0.total_cmp(&b.0)) {
            groups[block].clear();
            groups[group].push(block);
            (group_of[block], left) = (group, left - 1);
            sizes[group] += graph.sizes[block];
        }
    }
    groups.retain(|group| !group.is_empty());
    groups
}
