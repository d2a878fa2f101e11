//! Finds the same place in two traces of one run that differ in their cache or their short cuts.

use std::ops::Range;

use super::log::Trace;
use super::step::{CallId, StepId};

impl Trace {
    /// The step of `other` that matches step `at`: the same step of the call that is reached by the
    /// same branches. If `other` answers on the way there without recursion, it is that answer.
    pub(crate) fn counterpart(&self, at: StepId, other: &Trace) -> StepId {
        let stretch = self.owners.partition_point(|owner| owner.0 <= at).checked_sub(1);
        let stretches = stretch.and_then(|index| self.stretch(index).zip(other.stretch(index)));
        let Some((own, theirs)) = stretches.filter(|_| at < self.last()) else {
            return other.last();
        };
        let Some(open) = self.call_at(at) else {
            return StepId(theirs.start.0 + (at.0 - own.start.0)).min(theirs.end.previous());
        };
        let mut path: Vec<CallId> = self.callers(open).collect();
        let outermost = path.pop().unwrap_or(open);
        let place = self.outermost_calls(own).position(|call| call == outermost);
        let Some(mut twin) = place.and_then(|place| other.outermost_calls(theirs).nth(place))
        else {
            return other.last();
        };
        let mut caller = outermost;
        while let Some(call) = path.pop() {
            let place = self.children(caller).position(|child| child == call);
            match place.and_then(|place| other.children(twin).nth(place)) {
                Some(child) => (caller, twin) = (call, child),
                None => return other.record(twin).end.min(other.last()),
            }
        }
        let (own, theirs) = (self.record(open), other.record(twin));
        // The step after a call is its answer in one trace where it is its split in the other.
        let step = match at.0 - own.start.0 {
            offset @ (0 | 1) => StepId(theirs.start.0 + offset),
            _ => StepId(theirs.end.0.saturating_sub(own.end.0 - at.0)).max(theirs.start.next()),
        };
        step.min(other.last())
    }

    /// The steps from one change of the innermost operation to the next.
    fn stretch(&self, index: usize) -> Option<Range<StepId>> {
        Some(
            self.owners.get(index)?.0
                ..self.owners.get(index + 1).map_or(self.last(), |next| next.0),
        )
    }

    fn outermost_calls(&self, steps: Range<StepId>) -> impl Iterator<Item = CallId> {
        let first_from = move |at: StepId| {
            let index = self.calls.partition_point(|call| call.start < at);
            self.calls
                .get(index)
                .filter(|call| call.start < steps.end)
                .map(|_| CallId(index as u32))
        };
        std::iter::successors(first_from(steps.start), move |&call| {
            first_from(self.record(call).end)
        })
    }
}
