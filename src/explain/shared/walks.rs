//! What the questions that end on a path to 1 have in common.

use super::standard;
use crate::bdd::{Event, NodeId};
use crate::explain::context::StepContext;
use crate::explain::marks::Highlight;
use crate::explain::picture::PanelRole;
use crate::explain::quiz::{Question, QuizAnswer};
use crate::trace::{Step, StepState};

/// A pass is drawn on its operand, but its close-up and the last step have only a result.
pub(in crate::explain) const PASS_PANELS: [PanelRole; 2] =
    [PanelRole::Operand(0), PanelRole::Result];

pub(in crate::explain) fn no_model(cx: &StepContext) -> String {
    format!("The diagram of {} is the terminal 0, so there is no model.", cx.operand_name(0))
}

/// The usual highlights, and the whole path once the walk has reached 1.
pub(in crate::explain) fn highlights(state: &StepState) -> Vec<Highlight> {
    let has_arrived = matches!(state.step, Step::Done | Step::Event(Event::Note { .. }));
    if !has_arrived || state.operation.operands[0].is_terminal() {
        return standard::highlights(state);
    }
    let path = state.trace.walked(state.operation, state.at);
    PASS_PANELS.map(|role| Highlight::Path(role, path.clone(), NodeId::TRUE)).into()
}

pub(in crate::explain) fn question(cx: &StepContext) -> Option<Question> {
    let Step::Event(Event::Walk(id, branch)) = cx.step else { return None };
    Some(Question {
        text: format!("Where does the walk go from node {id}?"),
        answer: QuizAnswer::Node(cx.graph.node(id).child(branch)),
    })
}
