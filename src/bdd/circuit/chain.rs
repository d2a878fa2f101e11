//! Joins many functions by one associative operator, in a sequence that keeps the work small.
//!
//! No one sequence suits every chain, and a bad one costs exponentially more than a good one. A
//! chain is joined from the bottom level up. If a long one proves costly, two other sequences are
//! started beside it, they share the time, and the first to finish gives the result.

use super::schedule::{Incidence, Schedule};
use crate::bdd::store::manager::FIRST_COLLECTION;
use crate::bdd::{Bdd, Level, Manager, Observer, Operator, Stop};

/// A chain with no more operands than this is simply joined from the bottom up.
const SHORT: usize = 32;
/// Where operands depend on more variables than this on average, they overlap too much for the
/// other sequences to help.
const DENSE: usize = 16;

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
            |manager, joined| manager.control().report(joined, total),
            observer,
        )
    }

    /// `progress` is called with the number of operands that have been used.
    pub(in crate::bdd) fn join_all(
        &mut self,
        op: Operator,
        mut operands: Vec<SignedFunction>,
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
        let tops: Vec<Level> = operands.iter().map(|f| self.node(f.function.id()).level).collect();
        let mut first = ScheduleRun::new(op, operands, Schedule::bottom_up(&tops), 2);
        let mut made = 0;
        while let Some((op, f, g)) = first.next() {
            let rows = self.rows();
            let result = self.apply_observed(op, f, g, observer)?;
            first.accept(result);
            first.work += self.misses;
            progress(self, first.joined);
            // Rows made are the same in a watched and a silent run, so both start the race together.
            made += self.rows().saturating_sub(rows);
            if let Some(operands) = spare.take_if(|_| made > FIRST_COLLECTION)
                && let Some(rivals) = self.rivals(first.op, operands)
            {
                observer.stop_watching();
                return self.race(rivals.into_iter().chain([first]).collect(), progress);
            }
        }
        Ok(first.result())
    }

    fn rivals(&self, op: Operator, operands: Vec<SignedFunction>) -> Option<[ScheduleRun; 2]> {
        let levels = |f: &SignedFunction| -> Vec<Level> {
            self.support(&f.function).into_iter().map(|var| self.order.level(var)).collect()
        };
        let supports: Vec<Vec<Level>> = operands.iter().map(levels).collect();
        if supports.iter().map(Vec::len).sum::<usize>() > DENSE * supports.len() {
            return None;
        }
        let incidence = Incidence::new(&supports);
        Some([
            ScheduleRun::new(op, operands.clone(), Schedule::closest_first(&incidence), 1),
            ScheduleRun::new(op, operands, Schedule::clustered(&incidence), 4),
        ])
    }

    /// Advances the attempt that has had the least share so far. One that runs out of nodes is dropped.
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
                Err(Stop::Limit(_)) if !others.is_empty() => drop(attempts.remove(0)),
                Err(stop) => return Err(stop),
            }
            progress(self, attempts.iter().map(|attempt| attempt.joined).fold(0, usize::max));
        }
    }
}

#[cfg(test)]
mod tests;
