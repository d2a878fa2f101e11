//! Nudges blocks, alone and in groups, for as long as that removes blemishes.

use petgraph::Direction::{self, Incoming, Outgoing};
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::blemishes::{self, Blemish};
use super::layered::Layered;
use super::placement::Spacing;

/// How many blocks may be moved on trial, for each block.
const WORK_PER_BLOCK: usize = 120;
const LARGEST_MOVE: usize = 48;
const LONGEST_STEP: i32 = 6;

/// What a block takes along when it moves, besides what it pushes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Company {
    Alone,
    /// Whatever hangs from it, or from which it hangs, by a straight line.
    Straight,
    /// Whatever can be reached from it in this direction, by straight lines or by no other way.
    Dependants(Direction),
}

const COMPANIES: [Company; 4] = [
    Company::Alone,
    Company::Straight,
    Company::Dependants(Outgoing),
    Company::Dependants(Incoming),
];

struct Priced {
    blemish: Blemish,
    cost: i32,
    /// The last trial that looked at it.
    trial: usize,
}

struct Polisher<'a> {
    layered: &'a Layered<'a>,
    columns: &'a mut [i32],
    mirror: Option<&'a [usize]>,
    /// For each block, its neighbours to the left and to the right, and their least distance.
    neighbours: Vec<[Vec<(usize, i32)>; 2]>,
    blemishes: Vec<Priced>,
    /// For each block, the blemishes that depend on it.
    involved: Vec<Vec<usize>>,
    /// The blocks moved by the present trial, and how far each block has moved.
    moved: Vec<usize>,
    shifts: Vec<i32>,
    /// Blocks that have moved but not yet pushed or pulled others. Kept to save allocations.
    pending: Vec<usize>,
    work: usize,
}

/// With a `mirror`, which names each block's twin, the columns stay symmetric about 0.
pub(super) fn polish(
    layered: &Layered,
    spacings: &[Spacing],
    mirror: Option<&[usize]>,
    most_work: usize,
    columns: &mut [i32],
) {
    let count = columns.len();
    let mut polisher = Polisher::new(layered, spacings, mirror, columns);
    let allowed = (WORK_PER_BLOCK * count).min(most_work);
    let mut is_due = vec![true; count];
    while polisher.work < allowed && is_due.contains(&true) {
        for block in 0..count {
            if std::mem::take(&mut is_due[block]) && polisher.work < allowed {
                polisher.improve(block, &mut is_due);
            }
        }
    }
}

impl<'a> Polisher<'a> {
    fn new(
        layered: &'a Layered,
        spacings: &[Spacing],
        mirror: Option<&'a [usize]>,
        columns: &'a mut [i32],
    ) -> Polisher<'a> {
        let mut neighbours = vec![[Vec::new(), Vec::new()]; columns.len()];
        for &Spacing { left, right, distance } in spacings {
            neighbours[right][0].push((left, distance));
            neighbours[left][1].push((right, distance));
        }
        let blemishes = blemishes::list(layered, columns);
        let mut involved = vec![Vec::new(); columns.len()];
        for (at, blemish) in blemishes.iter().enumerate() {
            blemish.for_each_block(|block| {
                if involved[block].last() != Some(&at) {
                    involved[block].push(at);
                }
            });
        }
        Polisher {
            layered,
            mirror,
            neighbours,
            involved,
            blemishes: blemishes
                .into_iter()
                .map(|blemish| Priced { cost: blemish.cost(columns), blemish, trial: 0 })
                .collect(),
            moved: Vec::new(),
            shifts: vec![0; columns.len()],
            pending: Vec::new(),
            work: 0,
            columns,
        }
    }

    /// Makes the best move of `block`, if any is a gain, and marks the blocks that this affects.
    fn improve(&mut self, block: usize, is_due: &mut [bool]) {
        let mut best = (0, Company::Alone, 0);
        for step in self.steps(block) {
            let mut sizes = [0; COMPANIES.len()];
            for (at, company) in COMPANIES.into_iter().enumerate() {
                // Companies of one size are nearly always the same blocks.
                if self.attempt(block, company, step) && !sizes.contains(&self.moved.len()) {
                    sizes[at] = self.moved.len();
                    let change = self.change();
                    if change < best.0 {
                        best = (change, company, step);
                    }
                }
                self.undo();
            }
        }
        let (change, company, step) = best;
        if change < 0 && self.attempt(block, company, step) {
            for moved in self.moved.drain(..) {
                self.shifts[moved] = 0;
                for &at in &self.involved[moved] {
                    let Priced { blemish, cost, .. } = &mut self.blemishes[at];
                    *cost = blemish.cost(self.columns);
                    if !matches!(blemish, Blemish::Tracks(_)) {
                        blemish.for_each_block(|other| is_due[other] = true);
                    }
                }
            }
        }
    }

    /// One column either way, and whatever would cure one of the block's blemishes.
    fn steps(&self, block: usize) -> Vec<i32> {
        let flaws =
            self.involved[block].iter().map(|&at| &self.blemishes[at]).filter(|flaw| flaw.cost > 0);
        let mut steps: Vec<i32> =
            flaws.map(|flaw| flaw.blemish.cure(block, self.columns)).collect();
        let signs =
            [-1, 1].map(|sign| steps.iter().any(|step| step.signum() == sign).then_some(sign));
        steps.extend(signs.into_iter().flatten());
        steps.sort_unstable();
        steps.dedup();
        steps.retain(|&step| step != 0 && step.abs() <= LONGEST_STEP);
        steps
    }

    /// Moves a block with its company. Whatever the answer, the move is then kept or undone.
    fn attempt(&mut self, block: usize, company: Company, step: i32) -> bool {
        let side = usize::from(step > 0);
        self.shift(block, step);
        let mut pending = std::mem::take(&mut self.pending);
        pending.push(block);
        let mut has_company = company == Company::Alone;
        while let Some(block) = pending.pop() {
            self.work += 1;
            if self.moved.len() > LARGEST_MOVE {
                return false;
            }
            for at in 0..self.neighbours[block][side].len() {
                let (other, distance) = self.neighbours[block][side][at];
                let wanted = self.columns[block] + distance * step.signum() - self.columns[other];
                if wanted.signum() == step.signum() {
                    self.shift(other, self.shifts[other] + wanted);
                    pending.push(other);
                }
            }
            let first = pending.len();
            self.add_followers(block, company, &mut pending);
            for &follower in &pending[first..] {
                has_company = true;
                self.shift(follower, self.shifts[block]);
            }
        }
        self.pending = pending;
        has_company && self.mirror.is_none_or(|mirror| self.reflect(mirror))
    }

    fn add_followers(&self, block: usize, company: Company, followers: &mut Vec<usize>) {
        let graph = &self.layered.graph;
        let links = |block, direction| {
            graph.edges_directed(block, direction).filter(|link| !link.weight().is_redirect)
        };
        let has_moved = |block: NodeIndex| self.shifts[block.index()] != 0;
        let origin = |block: NodeIndex| self.columns[block.index()] - self.shifts[block.index()];
        let directions: &[Direction] = match &company {
            Company::Alone => &[],
            Company::Straight => &[Incoming, Outgoing],
            Company::Dependants(direction) => std::slice::from_ref(direction),
        };
        for &direction in directions {
            for link in links(NodeIndex::new(block), direction) {
                let other = if direction == Outgoing { link.target() } else { link.source() };
                let ports = link.weight().to_port - link.weight().from_port;
                let is_straight =
                    (origin(link.target()) - origin(link.source()) + ports).abs() <= 1;
                let depends = || {
                    let mut back = links(other, direction.opposite());
                    company != Company::Straight
                        && back.all(|link| has_moved(link.source()) || has_moved(link.target()))
                };
                if !has_moved(other) && (is_straight || depends()) {
                    followers.push(other.index());
                }
            }
        }
    }

    /// Moves the twins of the moved blocks the other way, unless that makes a clash.
    fn reflect(&mut self, mirror: &[usize]) -> bool {
        for at in 0..self.moved.len() {
            let block = self.moved[at];
            if self.shifts[mirror[block]] != 0 {
                return false;
            }
            self.shift(mirror[block], -self.shifts[block]);
        }
        self.moved.iter().all(|&block| {
            let is_clear = |&(other, distance): &(usize, i32)| {
                self.columns[other] - self.columns[block] >= distance
            };
            self.neighbours[block][1].iter().all(is_clear)
        })
    }

    /// Puts `block` at `shift`, which is not 0, from where it stood before the trial.
    fn shift(&mut self, block: usize, shift: i32) {
        if self.shifts[block] == 0 {
            self.moved.push(block);
        }
        self.columns[block] += shift - std::mem::replace(&mut self.shifts[block], shift);
    }

    fn undo(&mut self) {
        for block in self.moved.drain(..) {
            self.columns[block] -= std::mem::take(&mut self.shifts[block]);
        }
    }

    fn change(&mut self) -> i32 {
        let mut change = 0;
        for &at in self.moved.iter().flat_map(|&block| &self.involved[block]) {
            let Priced { blemish, cost, trial } = &mut self.blemishes[at];
            if std::mem::replace(trial, self.work) != self.work {
                change += blemish.cost(self.columns) - *cost;
            }
        }
        change
    }
}
