//! One step of one operation, together with the names that are needed to speak of it.

use std::ops::Deref;

use super::algorithms::{explanation_of, explanation_of_call};
use super::explanation::Explanation;
use super::narrator::Narrator;
use super::words::{bit, node_text};
use crate::bdd::{Branch, Level, NodeId};
use crate::trace::{CallId, StepId, StepState};

#[derive(Clone, Copy)]
pub(super) struct StepContext<'a> {
    pub narrator: Narrator<'a>,
    pub state: StepState<'a>,
}

impl<'a> Deref for StepContext<'a> {
    type Target = StepState<'a>;

    fn deref(&self) -> &StepState<'a> {
        &self.state
    }
}

/// The explanation of the code that a step runs. The apply inside exists is explained as apply.
pub(super) fn explanation_at<'a>(state: &StepState<'a>) -> Box<dyn Explanation + 'a> {
    match state.frame() {
        Some(call) => explanation_of_call(state.operation, state.trace.call(call).subproblem),
        None => explanation_of(state.operation),
    }
}

impl<'a> StepContext<'a> {
    /// The same operation at another of its steps.
    pub(super) fn moved_to(&self, at: StepId) -> StepContext<'a> {
        self.narrator.context(self.operation, at)
    }

    pub(super) fn level_name(&self, level: Level) -> String {
        self.narrator.var_name(self.graph.order.var(level))
    }

    /// `x = 0`
    pub(super) fn setting(&self, level: Level, branch: Branch) -> String {
        format!("{} = {}", self.level_name(level), bit(branch))
    }

    /// What the user calls one of the operation's operands.
    pub(super) fn operand_name(&self, index: usize) -> String {
        let label = self.operation.operand_label(index);
        let name = label.and_then(|label| self.narrator.label_text(label));
        name.unwrap_or_else(|| node_text(self.operation.operands[index]))
    }

    /// An operand's name, in brackets if it is more than one word.
    pub(super) fn bracketed_operand(&self, index: usize) -> String {
        match self.operand_name(index) {
            name if name.contains(['&', '|', '^', '+', '*', '>', '?', ' ']) => format!("({name})"),
            name => name,
        }
    }

    /// What the user calls the operation's result.
    pub(super) fn result_name(&self) -> Option<String> {
        self.narrator.label_text(self.operation.result_label()?)
    }

    pub(super) fn heading(&self) -> String {
        explanation_of(self.operation).heading(self)
    }

    pub(super) fn call_text(&self, call: CallId) -> String {
        let subproblem = self.trace.call(call).subproblem;
        explanation_of_call(self.operation, subproblem).call_text(self, self.shown_call(subproblem))
    }

    /// What a pass has written on a node as of this step. A terminal has its own value.
    pub(super) fn value_text(&self, id: NodeId) -> String {
        let written = explanation_of(self.operation).value_text(self, id);
        written.or(id.is_terminal().then(|| id.to_string())).unwrap_or_default()
    }
}
