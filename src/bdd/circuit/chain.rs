//! Joins many functions by one associative operator, in a sequence that keeps the work small.
//!
//! No one sequence suits every chain, and a bad one costs exponentially more than a good one. A
//! chain is joined from the bottom level up. If a long one proves costly, other sequences are
//! started beside it, they share the time, and the first to finish gives the result. Where the
//! chain was written as a tree of gates, that sequence gets most of the time.

use super::schedule::{Incidence, Schedule, TreePart};
use crate::bdd::store::manager::FIRST_COLLECTION;
use crate::bdd::{Bdd, Level, Manager, Observer, Operator, Stop};

/// A chain with no more operands than this is simply joined from the bottom up.
const SHORT: usize = 32;
/// Where operands depend on more variables than this on average, they overlap too much for the
/// other sequences to help.
const DENSE: usize = 16;
/// A written sequence is started once the chain has made this many nodes, and some for each operand.
const WRITTEN_AFTER: usize = 1 << 13;
const NODES_PER_OPERAND: usize = 4;

/// The handicaps of the schedules.
const WRITTEN: usize = 1;
const CLOSEST_FIRST: usize = 3;
const BOTTOM_UP: usize = 6;
const CLUSTERED: usize = 12;
const FROM_THE_LEFT: usize = 8;

/// A function, with a flag that stands for its negation without building it.
#[derive(Clone, Debug)]
pub(in crate::bdd) struct SignedFunction {
    pub function: Bdd,
    pub negated: bool,
}

impl From<Bdd> for SignedFunction {
    fn from(function: Bdd) -> SignedFunction {
        SignedFunction { function, negated: false }
    }
}

/// `op` with the signs of its operands folded in.
fn absorbing(op: Operator, left: &SignedFunction, right: &SignedFunction) -> Operator {
    Operator::from_fn(|a, b| op.evaluate(a != left.negated, b != right.negated))
}

/// One schedule, part of the way through.
struct ScheduleRun {
    op: Operator,
    schedule: Schedule,
    /// The operands and then the results, each until it has been used.
    values: Vec<Option<SignedFunction>>,
    joined: usize,
    /// Calls that were not in the cache.
    work: usize,
    /// Its share of the time is inversely proportional to this.
    handicap: usize,
}

impl ScheduleRun {
    fn new(
        op: Operator,
        operands: Vec<SignedFunction>,
        schedule: Schedule,
        handicap: usize,
    ) -> ScheduleRun {
        let values = operands.into_iter().map(Some).collect();
        ScheduleRun { op, schedule, values, joined: 0, work: 0, handicap }
    }

    fn next(&self) -> Option<(Operator, &Bdd, &Bdd)> {
        let [left, right] = self.schedule.joins.get(self.joined)?.map(|at| self.value(at));
        Some((absorbing(self.op, left, right), &left.function, &right.function))
    }

    fn accept(&mut self, result: Bdd) {
        self.schedule.joins[self.joined].iter().for_each(|&at| self.values[at] = None);
        self.values.push(Some(result.into()));
        self.joined += 1;
    }

    fn share(&self) -> usize {
        self.work * self.handicap
    }

    fn value(&self, at: usize) -> &SignedFunction {
        self.values[at].as_ref().expect("a schedule uses each value once")
    }

    fn result(&self) -> Bdd {
        self.value(self.values.len() - 1).function.clone()
    }
}

impl Manager {
    /// `op` is and, or or xor.
    pub(crate) fn combine(
        &mut self,
        op: Operator,
        operands: Vec<Bdd>,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let total = operands.len();
        let operands = operands.into_iter().map(SignedFunction::from).collect();
        self.join_all(
            op,
            operands,
            None,
            |manager, joined| manager.control().report(joined, total),
            observer,
        )
    }

    /// `written` is the tree of gates that the operands are the leaves of. `progress` is called
    /// with the number of operands that have been used.
    pub(in crate::bdd) fn join_all(
        &mut self,
        op: Operator,
        mut operands: Vec<SignedFunction>,
        written: Option<&[TreePart]>,
        progress: impl Fn(&Manager, usize),
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        match &operands[..] {
            [] => return Ok(self.constant(op.identity())),
            [only] if only.negated => return self.not_observed(&only.function, observer),
            [only] => return Ok(only.function.clone()),
            [f, g] => {
                return self.apply_observed(
                    absorbing(op, f, g),
                    &f.function,
                    &g.function,
                    observer,
                );
            }
            _ => {}
        }
        let mut spare = None;
        if operands.len() > SHORT {
            self.propagate_units(op, &mut operands, observer)?;
            spare = Some(operands.clone());
        }
        let patience = match written {
            Some(_) => FIRST_COLLECTION.min(WRITTEN_AFTER + NODES_PER_OPERAND * operands.len()),
            None => FIRST_COLLECTION,
        };
        let schedule = Schedule::bottom_up(&self.tops(&operands));
        let mut first = ScheduleRun::new(op, operands, schedule, BOTTOM_UP);
        let mut made = 0;
        while let Some((op, f, g)) = first.next() {
            let rows = self.rows();
            let result = self.apply_observed(op, f, g, observer)?;
            first.accept(result);
            first.work += self.misses;
            progress(self, first.joined);
            // Rows made are the same in a watched and a silent run, so both start the race together.
            made += self.rows().saturating_sub(rows);
            if let Some(operands) = spare.take_if(|_| made > patience && first.next().is_some()) {
                let mut attempts = self.rivals(first.op, &operands, written);
                drop(operands);
                attempts.push(first);
                observer.stop_watching();
                return self.race(attempts, progress);
            }
        }
        Ok(first.result())
    }

    fn tops(&self, operands: &[SignedFunction]) -> Vec<Level> {
        operands.iter().map(|f| self.node(f.function.id()).level).collect()
    }

    fn rivals(
        &self,
        op: Operator,
        operands: &[SignedFunction],
        written: Option<&[TreePart]>,
    ) -> Vec<ScheduleRun> {
        let mut schedules = match (self.incidence(operands), written) {
            (Some(incidence), _) => vec![
                (Schedule::closest_first(&incidence), CLOSEST_FIRST),
                (Schedule::clustered(&incidence), CLUSTERED),
            ],
            (None, None) => vec![(Schedule::from_the_left(operands.len()), FROM_THE_LEFT)],
            (None, Some(_)) => Vec::new(),
        };
        let as_written = |tree| (Schedule::gate_by_gate(tree, &self.tops(operands)), WRITTEN);
        schedules.extend(written.map(as_written));
        let run =
            |(schedule, handicap)| ScheduleRun::new(op, operands.to_vec(), schedule, handicap);
        schedules.into_iter().map(run).collect()
    }

    /// `None` if the operands are dense.
    fn incidence(&self, operands: &[SignedFunction]) -> Option<Incidence> {
        let mut room = DENSE * operands.len();
        let levels = |f: &SignedFunction| {
            let support = self.support(&f.function);
            room = room.checked_sub(support.len())?;
            Some(support.into_iter().map(|var| self.order.level(var)).collect())
        };
        let supports: Vec<Vec<Level>> = operands.iter().map(levels).collect::<Option<_>>()?;
        Some(Incidence::new(&supports))
    }

    /// Advances the attempt that has had the least share so far. When the nodes run out, an attempt
    /// is dropped: first one that follows the text, so that it costs the others no memory.
    fn race(
        &mut self,
        mut attempts: Vec<ScheduleRun>,
        progress: impl Fn(&Manager, usize),
    ) -> Result<Bdd, Stop> {
        loop {
            attempts.sort_by_key(|attempt| attempt.next().map(|_| attempt.share()));
            let [attempt, others @ ..] = &mut attempts[..] else {
                unreachable!("one always stays")
            };
            // One apply can take longer than another schedule's whole run, so it gets an allowance.
            let largest = others.iter().map(ScheduleRun::share).max();
            let allowance = largest.map_or(usize::MAX, |share| 2 * share / attempt.handicap);
            let Some((op, f, g)) = attempt.next() else { return Ok(attempt.result()) };
            let outcome = self.apply_within(allowance, op, f, g);
            attempt.work += self.misses + 1;
            match outcome {
                Ok(Some(result)) => attempt.accept(result),
                Ok(None) => {}
                Err(Stop::Limit(_)) if !others.is_empty() => {
                    let follows_text = attempts.iter().position(|it| it.schedule.follows_text);
                    attempts.remove(follows_text.unwrap_or(0));
                }
                Err(stop) => return Err(stop),
            }
            progress(self, attempts.iter().map(|attempt| attempt.joined).fold(0, usize::max));
        }
    }
}

#[cfg(test)]
mod tests;
