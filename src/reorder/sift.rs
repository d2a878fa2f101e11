//! Rudell's sifting: each variable in turn tries the other levels and settles at the best.

use std::cmp::Reverse;
use std::ops::Range;

use super::levels::Levels;
use crate::bdd::{
    Bdd, Event, Manager, NodeId, Observer, Operation, SiftPhase, SiftStep, Silent, Stop, VarId,
};

/// Among thousands of variables each travels less far, so that a pass stays near this many swaps.
const SWAPS_PER_PASS: usize = 2_000_000;
const SHORTEST_REACH: usize = 8;
/// A variable turns back when the diagram has grown by a fifth and by this many nodes.
const SLACK: usize = 64;

/// Sifts every variable, again and again while that gains. `roots` are only passed on to the
/// observer. When cancelled, the manager keeps the best order so far.
pub(crate) fn sift(
    manager: &mut Manager,
    roots: &[Bdd],
    observer: &mut impl Observer,
) -> Result<(), Stop> {
    let table = observer.style().map(|_| (manager.graph().snapshot(), manager.numbering()));
    Levels::edit(manager, |levels| {
        if let Some((table, numbering)) = &table {
            let operands = roots.iter().map(Bdd::id);
            observer.begin(table.graph(), *numbering, operands, || Operation::Sift(levels.size));
        }
        levels.sift(usize::MAX, observer);
        observer.end(roots.first().map_or(NodeId::FALSE, Bdd::id));
    });
    manager.control().check()
}

#[derive(Clone, Copy)]
enum SiftDirection {
    Up,
    Down,
}

/// Adjacent variables that travel together, and the best place that they have seen.
struct Journey {
    block: Range<usize>,
    /// The levels that the block may use.
    range: Range<usize>,
    best_level: usize,
    best_size: usize,
}

impl Levels {
    /// Passes over all variables until one gains nothing or the work reaches `deadline`.
    pub(super) fn sift(&mut self, deadline: usize, observer: &mut impl Observer) {
        while self.sift_pass(1, deadline, observer) {}
    }

    /// Sifts each variable, the widest first, in a block of `length` with those just below it.
    /// Returns whether that gained.
    pub(super) fn sift_pass(
        &mut self,
        length: usize,
        deadline: usize,
        observer: &mut impl Observer,
    ) -> bool {
        let before = self.size;
        let mut vars = self.support();
        vars.sort_by_key(|&var| Reverse(self.width(var)));
        let reach = (SWAPS_PER_PASS / (vars.len() * length).max(1)).max(SHORTEST_REACH);
        for (done, &var) in vars.iter().enumerate() {
            if self.work >= deadline || self.is_cancelled() {
                break;
            }
            // With a deadline, this is a small part of a search that reports for itself.
            if deadline == usize::MAX {
                self.control.report(done, vars.len());
            }
            self.control.report_nodes(self.size);
            let level = self.level_of(var);
            if level + length <= self.order.len() {
                let range =
                    level.saturating_sub(reach)..self.order.len().min(level + length + reach);
                self.sift_block(level..level + length, range, observer);
            }
        }
        self.size < before
    }

    /// Moves the block to its best place within `range`.
    pub(super) fn sift_block(
        &mut self,
        block: Range<usize>,
        range: Range<usize>,
        observer: &mut impl Observer,
    ) {
        let var = self.var_at(block.start);
        self.report(SiftPhase::Pick, var, observer);
        let nearer_end_first = match block.start - range.start < range.end - block.end {
            true => [SiftDirection::Up, SiftDirection::Down],
            false => [SiftDirection::Down, SiftDirection::Up],
        };
        let start = block.start;
        let mut journey = Journey { best_level: start, best_size: self.size, block, range };
        self.explore(&mut journey, nearer_end_first[0], observer);
        self.travel(&mut journey.block, start, observer);
        self.explore(&mut journey, nearer_end_first[1], observer);
        self.travel(&mut journey.block, journey.best_level, observer);
        self.report(SiftPhase::Settle, var, observer);
    }

    /// Moves on while a level ahead could still beat the best.
    fn explore(&mut self, journey: &mut Journey, way: SiftDirection, observer: &mut impl Observer) {
        let Journey { block, range, best_level, best_size } = journey;
        let ahead = match way {
            SiftDirection::Up => range.start..block.start,
            SiftDirection::Down => block.end..range.end,
        };
        let mut hope: usize = ahead.clone().map(|level| self.most_saved(level, block, way)).sum();
        for _ in ahead {
            let own: usize =
                block.clone().map(|level| self.width(self.var_at(level)).saturating_sub(1)).sum();
            let too_large = self.size > self.budget.min(*best_size + SLACK.max(*best_size / 5));
            if self.size >= *best_size + hope + own || too_large || self.is_cancelled() {
                break;
            }
            let next = match way {
                SiftDirection::Up => block.start - 1,
                SiftDirection::Down => block.end,
            };
            hope -= self.most_saved(next, block, way);
            self.step(block, way, observer);
            if self.size < *best_size {
                (*best_level, *best_size) = (block.start, self.size);
            }
        }
    }

    /// The most nodes that a level can lose when the block passes it. A variable that sinks past
    /// it merges its nodes at best in pairs; one that rises leaves it at least a node.
    fn most_saved(&self, level: usize, block: &Range<usize>, way: SiftDirection) -> usize {
        let var = self.var_at(level);
        let passing = block.clone().filter(|&own| self.interact(self.var_at(own), var)).count();
        let width = self.width(var);
        match way {
            _ if passing == 0 => 0,
            SiftDirection::Up => width - 1,
            SiftDirection::Down => width - width.div_ceil(1 << passing),
        }
    }

    fn travel(&mut self, block: &mut Range<usize>, level: usize, observer: &mut impl Observer) {
        while block.start != level {
            let way = if level < block.start { SiftDirection::Up } else { SiftDirection::Down };
            self.step(block, way, observer);
        }
    }

    /// Moves the block towards `level`, no further than the first size above `peak`.
    pub(super) fn push(&mut self, mut block: Range<usize>, level: usize, peak: usize) {
        while block.start != level && self.size <= peak {
            let next = if level < block.start { block.start - 1 } else { block.start + 1 };
            self.travel(&mut block, next, &mut Silent);
        }
    }

    fn step(&mut self, block: &mut Range<usize>, way: SiftDirection, observer: &mut impl Observer) {
        match way {
            SiftDirection::Up => {
                *block = block.start - 1..block.end - 1;
                block.clone().for_each(|upper| self.swap(upper));
            }
            SiftDirection::Down => {
                block.clone().rev().for_each(|upper| self.swap(upper));
                *block = block.start + 1..block.end + 1;
            }
        }
        let var = self.var_at(block.start);
        self.report(SiftPhase::Move, var, observer);
    }

    fn report(&self, phase: SiftPhase, var: VarId, observer: &mut impl Observer) {
        let detail = || SiftStep { phase, var, level: self.order.level(var), size: self.size };
        observer.step_with(Event::Note { node: None, var: Some(var) }, detail);
    }
}
