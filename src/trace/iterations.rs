//! Which iterations of a fixpoint are recorded step by step, so that a trace stays bounded.
//!
//! The first iterations are recorded until they have used an allowance of steps. Each later one
//! leaves only its summary. A [`Replay`] moves the allowance to a chosen iteration.

use crate::bdd::{Bdd, IterationId, Stop};

/// Iterations are recorded in full until they have taken this many steps, or an eighth of the step
/// limit. One iteration may take as many again before the rest of it is left out.
const ALLOWANCE: usize = 50_000;

/// What a second run of the same line is to record.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Replay {
    /// The iteration to record, after those that it is nested in.
    pub iterations: Vec<IterationId>,
    /// Where the first run was interrupted, so that this one ends in the same place.
    pub stop_at: Option<IterationId>,
}

/// What an interrupted fixpoint leaves.
#[derive(Clone, Debug)]
pub(crate) struct PartialSet {
    pub set: Bdd,
    /// The first iteration that was not completed.
    pub stop_at: IterationId,
}

pub(super) struct IterationFilter {
    replay: Replay,
    most_steps: usize,
    next: IterationId,
    /// No iteration that begins at or after this step is recorded, unless it is asked for.
    allowance_end: usize,
    /// For each open iteration, the step from which the rest of it is left out.
    open: Vec<usize>,
    /// While steps are left out: how many iterations were open when that began.
    muted_depth: Option<usize>,
}

impl IterationFilter {
    pub(super) fn new(replay: Replay, most_steps: usize) -> IterationFilter {
        let (next, open) = Default::default();
        let allowance_end = if replay.iterations.is_empty() { usize::MAX } else { 0 };
        IterationFilter { replay, most_steps, next, allowance_end, open, muted_depth: None }
    }

    /// `now` is the number of steps so far.
    pub(super) fn enter(&mut self, now: usize) -> Result<IterationId, Stop> {
        let id = self.next;
        if self.replay.stop_at == Some(id) {
            return Err(Stop::Cancelled);
        }
        self.next.0 += 1;
        let allowance = ALLOWANCE.min(self.most_steps / 8);
        if self.allowance_end == usize::MAX || self.replay.iterations.last() == Some(&id) {
            self.allowance_end = now + allowance;
        }
        self.open.push(match self.replay.iterations.contains(&id) {
            true => now + self.most_steps / 2,
            false if now < self.allowance_end => now + allowance,
            false => now,
        });
        self.update(now);
        Ok(id)
    }

    pub(super) fn leave(&mut self) {
        self.muted_depth.take_if(|depth| *depth == self.open.len());
        self.open.pop();
    }

    /// Starts leaving steps out if the innermost iteration has had its share.
    pub(super) fn update(&mut self, now: usize) {
        if self.open.last().is_some_and(|&end| now >= end) {
            self.muted_depth.get_or_insert(self.open.len());
        }
    }

    /// Leaves out the rest of the innermost iteration, and returns whether there is one.
    pub(super) fn skip_rest(&mut self) -> bool {
        self.update(usize::MAX);
        self.is_inside()
    }

    pub(super) fn is_inside(&self) -> bool {
        !self.open.is_empty()
    }

    pub(super) fn is_muted(&self) -> bool {
        self.muted_depth.is_some()
    }

    /// Ends every iteration, and gives the first that a replay must not begin.
    pub(super) fn interrupt(&mut self) -> IterationId {
        let was_inside = !std::mem::take(&mut self.open).is_empty();
        self.muted_depth = None;
        self.replay.stop_at.unwrap_or(IterationId(self.next.0 - u64::from(was_inside)))
    }
}
