//! What the questions whose answer is a list of cubes have in common.

use crate::bdd::{Cubes, ListProgress, Operation};
use crate::explain::narrator::Narrator;
use crate::trace::{StepId, StepState};

/// The latest step that added to the list, or none of it if there is no such step yet.
pub(in crate::explain) fn progress(state: &StepState) -> ListProgress {
    let steps = state.operation.steps.start..state.operation.steps.end.min(state.at.next());
    let details = state.trace.steps(steps).rev().filter_map(|(at, _)| state.trace.detail(at));
    details.copied().next().unwrap_or_default()
}

impl<'a> Narrator<'a> {
    pub(in crate::explain) fn cubes(&self) -> Option<&'a Cubes> {
        Some(&self.answer?.entries()?.cubes)
    }

    /// How many entries of the answer's list have been found by step `at`.
    pub(crate) fn entries_found(&self, at: StepId) -> u64 {
        match self.context_at(at) {
            None => self.cubes().map_or(0, Cubes::reachable_len),
            Some(cx) if matches!(cx.operation.operation, Operation::AllSat | Operation::Cover) => {
                progress(&cx).found
            }
            Some(_) => 0,
        }
    }
}
