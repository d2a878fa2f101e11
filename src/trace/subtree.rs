//! A call together with the calls below it.

use super::log::Trace;
use super::operation::TracedOperation;
use super::step::{CallId, StepId};

/// What a call does between its first step and its last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CallPart {
    /// It makes this call.
    Call(CallId),
    /// It takes this step itself.
    Step(StepId),
}

impl Trace {
    /// The parts of a call, in sequence.
    pub(crate) fn parts(&self, call: CallId) -> impl Iterator<Item = CallPart> {
        let record = self.record(call);
        let part_at = move |at: StepId| {
            let open = self.call_at(at.min(self.last())).filter(|_| at < record.end)?;
            match open == call {
                true => Some(CallPart::Step(at)),
                false => (self.parent(open) == Some(call)).then_some(CallPart::Call(open)),
            }
        };
        std::iter::successors(part_at(record.start.next()), move |&part| match part {
            CallPart::Step(at) => part_at(at.next()),
            CallPart::Call(child) => part_at(self.record(child).end.next()),
        })
    }

    /// The number of calls that a call makes, directly or through others.
    pub(crate) fn calls_below(&self, call: CallId) -> usize {
        let record = self.record(call);
        let after = self.operation_at(record.start).map_or(self.last(), |within| within.steps.end);
        self.counts(record.start.next()..record.end.min(after)).calls
    }

    /// A call, its caller, and so on outwards.
    pub(crate) fn callers(&self, call: CallId) -> impl Iterator<Item = CallId> {
        std::iter::successors(Some(call), |&call| self.parent(call))
    }

    /// The call that is open at a step of an operation. Where none is, the outermost call that
    /// returned last, or else the first that is to come.
    pub(crate) fn call_near(&self, operation: &TracedOperation, at: StepId) -> Option<CallId> {
        self.call_at(at).or_else(|| {
            let first = self.calls.partition_point(|call| call.start < operation.steps.start);
            let index = self.calls.partition_point(|call| call.start <= at).max(first + 1) - 1;
            let is_within = operation.steps.contains(&self.calls.get(index)?.start);
            is_within.then(|| self.callers(CallId(index as u32)).last())?
        })
    }
}
