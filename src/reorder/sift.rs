//! Rudell's sifting: each variable in turn tries the other levels and settles at the best.

use std::cmp::Reverse;
use std::mem::take;
use std::ops::Range;

use super::forecast::{Forecast, Outlook};
use super::levels::Levels;
use super::swap::Scratch;
use crate::bdd::{
    Bdd, Event, Manager, NodeId, Observer, Operation, SiftPhase, SiftStep, Silent, Stop, VarId,
};

/// Among thousands of variables each travels less far, so that a pass stays near this many swaps.
const SWAPS_PER_PASS: usize = 2_000_000;
const SHORTEST_REACH: usize = 8;
/// No variable turns back before the diagram has grown by this many nodes.
const SLACK: usize = 64;

/// How far the diagram may grow past the best size before a variable turns back.
#[derive(Clone, Copy)]
pub(super) enum GrowthCap {
    /// By a fifth.
    Usual,
    /// A narrow variable turns back sooner, since most of the diagram has little to do with it.
    Tight,
}

impl GrowthCap {
    /// The largest size at which a variable that started with `width` nodes goes on.
    fn largest(self, best: usize, width: usize) -> usize {
        let growth = match self {
            GrowthCap::Usual => best / 5,
            GrowthCap::Tight => (best / 5).min(2 * width + best / 50),
        };
        best + growth.max(SLACK)
    }
}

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

#[derive(Clone, Copy, PartialEq)]
enum SiftDirection {
    Up,
    Down,
}

/// Adjacent variables that travel together, and the best place that they have seen.
struct Journey {
    /// Where they start.
    home: Range<usize>,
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
            let is_led = self.is_tied(level) && self.width(self.var_at(level - 1)) > 0;
            if level + length <= self.order.len() && !is_led {
                let block = self.with_partners(level..level + length);
                let range =
                    level.saturating_sub(reach)..self.order.len().min(level + length + reach);
                self.sift_block(block, range, observer);
            }
        }
        self.size < before
    }

    /// Moves the block to its best place within `range`. A single variable that nobody watches
    /// finds that place by forecasts, and otherwise the block travels to each place.
    pub(super) fn sift_block(
        &mut self,
        mut block: Range<usize>,
        range: Range<usize>,
        observer: &mut impl Observer,
    ) {
        let (start, var) = (block.start, self.var_at(block.start));
        self.report(SiftPhase::Pick, var, observer);
        let nearer_end_first = match block.start - range.start < range.end - block.end {
            true => [SiftDirection::Up, SiftDirection::Down],
            false => [SiftDirection::Down, SiftDirection::Up],
        };
        let home = block.clone();
        let mut journey = Journey { best_level: start, best_size: self.size, home, range };
        for way in nearer_end_first {
            if block.len() > 1 || observer.style().is_some() {
                self.travel(&mut block, start, observer);
                let at_home = self.outlook(&block);
                self.explore(&mut journey, way, at_home, |levels, _| {
                    levels.step(&mut block, way, observer);
                    levels.outlook(&block)
                });
            } else if way == SiftDirection::Up {
                self.scratch.ascent = self.foresee(&mut journey, way, |s| take(&mut s.ascent));
            } else {
                self.scratch.descent = self.foresee(&mut journey, way, |s| take(&mut s.descent));
            }
        }
        self.travel(&mut block, journey.best_level, observer);
        self.report(SiftPhase::Settle, var, observer);
    }

    /// Explores by the forecast that `borrow` takes out of the buffers, and returns it.
    fn foresee<F: Forecast>(
        &mut self,
        journey: &mut Journey,
        way: SiftDirection,
        borrow: impl FnOnce(&mut Scratch) -> F,
    ) -> F {
        let mut forecast = borrow(&mut self.scratch);
        forecast.start(self, self.var_at(journey.home.start));
        self.explore(journey, way, forecast.outlook(), |levels, next| {
            levels.work += 1;
            forecast.pass(levels, next);
            forecast.outlook()
        });
        self.work += forecast.outlook().work;
        forecast
    }

    fn outlook(&self, block: &Range<usize>) -> Outlook {
        let width = |level| self.width(self.var_at(level));
        Outlook { size: self.size, width: block.clone().map(width).sum(), work: 0 }
    }

    /// Goes on while a level ahead could still beat the best. `pass` takes the block past the
    /// variable at a level.
    fn explore(
        &mut self,
        journey: &mut Journey,
        way: SiftDirection,
        mut outlook: Outlook,
        mut pass: impl FnMut(&mut Levels, usize) -> Outlook,
    ) {
        let Journey { home, range, best_level, best_size } = journey;
        let mut movers = self.order.vars()[home.clone()].to_vec();
        movers.retain(|&var| self.width(var) > 0);
        let ahead = match way {
            SiftDirection::Up => range.start..home.start,
            SiftDirection::Down => home.end..range.end,
        };
        let mut hope: usize = ahead.clone().map(|level| self.most_saved(level, &movers, way)).sum();
        let width = outlook.width;
        for steps in 0..ahead.len() {
            let least = outlook.size.saturating_sub(hope + outlook.width - movers.len());
            let too_large = outlook.size > self.budget.min(self.growth.largest(*best_size, width));
            if least >= *best_size || too_large || self.is_cancelled() {
                break;
            }
            let (next, arrival, border) = match way {
                SiftDirection::Up => [home.start - steps - 1; 3].into(),
                SiftDirection::Down => {
                    (home.end + steps, home.start + steps + 1, home.end + steps + 1)
                }
            };
            let splits_twins = self.is_tied(border);
            hope -= self.most_saved(next, &movers, way);
            outlook = pass(self, next);
            if outlook.size < *best_size && !splits_twins {
                (*best_level, *best_size) = (arrival, outlook.size);
            }
        }
    }

    /// The most nodes that a level can lose when `movers` pass it. A variable that sinks past
    /// it merges its nodes at best in pairs; one that rises leaves it at least a node.
    fn most_saved(&self, level: usize, movers: &[VarId], way: SiftDirection) -> usize {
        let var = self.var_at(level);
        let passing = movers.iter().filter(|&&mover| self.interact(mover, var)).count();
        let width = self.width(var);
        match way {
            _ if passing == 0 => 0,
            SiftDirection::Up => width - 1,
            SiftDirection::Down => width - 1 - (width - 1).unbounded_shr(passing as u32),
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
