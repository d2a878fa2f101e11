//! What the questions whose answer is a list of cubes have in common.

use crate::bdd::{Cubes, ListProgress};
use crate::explain::narrator::Narrator;
use crate::trace::StepState;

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
}
