//! Answers each question about a step from the explanation of the step's algorithm.

use serde_json::Value;

use super::algorithms::explanation_of;
use super::context::{StepContext, explanation_at};
use super::explanation::Storage;
use super::names::SignalNames;
use super::picture::Illustration;
use super::pseudocode::Listing;
use super::quiz::Question;
use super::words::bit;
use crate::bdd::{BaseCase, Event, NodeId};
use crate::script::{self, Named, Script, Subject};
use crate::trace::{CallId, Step, StepId, Trace, TracedOperation, TreeRow};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    #[default]
    Unicode,
    Ascii,
}

/// A trace, with all that is needed to put it into words.
#[derive(Clone, Copy)]
pub(crate) struct Narrator<'a> {
    pub trace: &'a Trace,
    pub result: Named<'a>,
    pub notation: Notation,
    pub(super) script: &'a Script,
    pub(super) subject: &'a Subject,
    /// The number of inner nodes in the result.
    pub(super) size: usize,
    pub(super) answer: Option<&'a dyn script::Answer>,
    pub(super) signal_names: &'a SignalNames,
}

impl<'a> Narrator<'a> {
    pub(super) fn context(&self, operation: &'a TracedOperation, at: StepId) -> StepContext<'a> {
        StepContext { narrator: *self, state: self.trace.state(operation, at) }
    }

    /// `None` for the last step, which belongs to no operation.
    pub(super) fn context_at(&self, at: StepId) -> Option<StepContext<'a>> {
        Some(self.context(self.trace.operation_at(at)?, at))
    }

    /// One plain sentence on what a step does, and why.
    pub(crate) fn sentence(&self, at: StepId) -> String {
        let Some(cx) = self.context_at(at) else { return self.conclusion() };
        if cx.step != Step::Begin {
            return explanation_at(&cx).sentence(&cx);
        }
        let holder = self.trace.holder(cx.operation);
        let as_part = holder.and_then(|holder| explanation_of(holder).announce_part(&cx));
        let opening = as_part.unwrap_or_else(|| explanation_of(cx.operation).announcement(&cx));
        opening + cx.remark_on_given_ids()
    }

    /// An operation in a few words.
    pub(crate) fn heading(&self, operation: &'a TracedOperation) -> String {
        self.context(operation, operation.steps.start).heading()
    }

    pub(crate) fn storage_of(&self, operation: &TracedOperation) -> Storage {
        explanation_of(operation).storage(operation)
    }

    /// Where a step's operation keeps its work. `None` for the last step.
    pub(crate) fn storage(&self, at: StepId) -> Option<Storage> {
        self.trace.operation_at(at).map(|operation| self.storage_of(operation))
    }

    /// What an operation has cost up to a step.
    pub(crate) fn counters(&self, operation: &'a TracedOperation, at: StepId) -> String {
        explanation_of(operation).counters(&self.context(operation, at))
    }

    /// Whether a step's operation is shown in close-ups once it does not fit whole.
    pub(crate) fn prefers_close_ups(&self, at: StepId) -> bool {
        let operation = self.trace.operation_at(at);
        operation.is_some_and(|operation| explanation_of(operation).prefers_close_ups())
    }

    /// The code that a step runs. A call is shown at its caller's line, with its caller's values.
    pub(crate) fn listing(&self, at: StepId) -> Listing {
        let Some(operation) = self.trace.operation_near(at) else { return Listing::default() };
        let cx = self.context(operation, at);
        let explanation = explanation_at(&cx);
        let current = explanation.line(&cx).filter(|_| cx.step != Step::Done);
        explanation.pseudocode().listing(self.trace.style, current, explanation.variables(&cx))
    }

    /// What to ask before showing step `next`. That step's sentence explains the answer.
    pub(crate) fn question(&self, next: StepId) -> Option<Question> {
        let cx = self.context_at(next)?;
        explanation_at(&cx).question(&cx)
    }

    /// The text of a row of the call tree, as of step `at`.
    pub(crate) fn row_text(&self, row: TreeRow, at: StepId) -> String {
        let Some(cx) = self.context_at(row.step) else {
            let answer = self.answer.map(|answer| format!("answer: {}", self.answer_text(answer)));
            return answer.unwrap_or_else(|| self.outcome());
        };
        match row.call {
            Some(call) => call_with_result(&cx, call, at),
            None if cx.step == Step::Begin => cx.heading(),
            None => explanation_at(&cx).row_text(&cx),
        }
    }

    /// The choice that leads from a call's parent to it, such as `x=0`.
    pub(crate) fn side_text(&self, row: TreeRow) -> Option<String> {
        let level = self.trace.level_of(self.trace.parent(row.call?)?)?;
        let name = self.context_at(row.step)?.level_name(level);
        Some(format!("{name}={}", bit(self.trace.side(row)?)))
    }

    /// The formula that a node of decompose's diagram still has to represent.
    pub(crate) fn residual_text(&self, operation: &'a TracedOperation, id: NodeId) -> String {
        self.context(operation, operation.steps.start).residual_text(id)
    }

    /// The ways to draw the whole operation that a step belongs to, the best first.
    pub(crate) fn illustrations(&self, at: StepId) -> Vec<Illustration> {
        let draw = |cx: StepContext| explanation_of(cx.operation).illustrations(&cx);
        self.context_at(at).map(draw).unwrap_or_default()
    }

    /// The ways to draw the last step, if that shows something other than the reduced result.
    pub(crate) fn closing_illustrations(&self) -> Vec<Illustration> {
        let last = self.trace.last();
        let ending = self.trace.operation_near(last).filter(|_| self.trace.cutoff.is_none());
        let draw = |operation| {
            explanation_of(operation).closing_illustrations(&self.context(operation, last))
        };
        let own = ending.map(draw).filter(|illustrations| !illustrations.is_empty());
        own.unwrap_or_else(|| Vec::from_iter(self.given_illustration()))
    }

    /// A drawing of one step of an operation that is not drawn whole.
    pub(crate) fn close_up(&self, at: StepId) -> Option<Illustration> {
        let cx = self.context_at(at)?;
        explanation_of(cx.operation).close_up(&cx)
    }

    /// The value that stands beside a node of the result, if the trace ends with a pass over it.
    pub(crate) fn final_value(&self, id: NodeId) -> Option<String> {
        let last = self.trace.last();
        let operation = self.trace.operation_near(last).filter(|_| self.trace.cutoff.is_none())?;
        explanation_of(operation).value_text(&self.trace.state(operation, last), id)
    }

    /// The keys that a step's algorithm adds to its line of JSON.
    pub(crate) fn json_fields(&self, at: StepId) -> Vec<(&'static str, Value)> {
        self.context_at(at).map(|cx| explanation_at(&cx).json_fields(&cx)).unwrap_or_default()
    }
}

fn call_with_result(cx: &StepContext, call: CallId, at: StepId) -> String {
    let text = cx.call_text(call);
    let Some(result) = cx.trace.result(call, at) else { return text };
    let remark = match cx.trace.step(cx.trace.record(call).end) {
        Step::Event(Event::CacheHit(_)) => " cached",
        Step::Event(Event::Base(_, BaseCase::Shortcut)) => " short cut",
        _ => "",
    };
    format!("{text} = {result}{remark}")
}
