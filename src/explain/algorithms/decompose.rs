//! Decompose: top-down from a queue of residual formulas, reducing on the way.

use crate::bdd::{Edit, TermId};
use crate::explain::context::StepContext;
use crate::explain::explanation::{Explanation, Storage};
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{Illustration, PanelRole};
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{pictures, unreduced};
use crate::explain::words::{bit, branch_word, node_text};
use crate::trace::{StepState, TracedOperation};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "queue the whole formula"),
    (Part::Choose, "take u; split on its x"),
    (Part::Prune, " equal halves: drop u (S)"),
    (Part::Base, " constant half: terminal"),
    (Part::Found, " half seen before: share (I)"),
    (Part::Low, " new half: new node, queue it"),
    (Part::Redundant, "last pass: drop if lo = hi"),
    (Part::Duplicate, "last pass: merge duplicates"),
    (Part::Make, "enter each node by mk"),
];

pub(super) struct Decompose(pub TermId);

impl Explanation for Decompose {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Decompose", lines: LINES }
    }

    fn storage(&self, _: &TracedOperation) -> Storage {
        Storage::Queue
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("decompose({})", cx.formula(self.0))
    }

    fn announcement(&self, _: &StepContext) -> String {
        "Decompose works from the top: each node carries what is left of the formula, and waits in a queue.".to_owned()
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let var = |id| unreduced::tested_by(cx, id);
        match cx.step.edit() {
            Some(Edit::Take { id, low, high }) if low == high => format!(
                "Take node {id} from the queue: {} = 0 and {0} = 1 both leave {}.",
                var(id),
                cx.formula(low)
            ),
            Some(Edit::Take { id, low, high }) => format!(
                "Take node {id} from the queue: {} = 0 leaves {}, and {0} = 1 leaves {}.",
                var(id),
                cx.formula(low),
                cx.formula(high),
            ),
            Some(Edit::Grow { parent, branch, id, term }) => format!(
                "No node has the residual {} yet, so the {} edge of node {parent} gets a new node {id}, which joins the queue.",
                cx.formula(term),
                branch_word(branch),
            ),
            Some(Edit::Link { parent, branch, id }) if id.is_terminal() => format!(
                "{} = {} decides the formula, so the {} edge of node {parent} goes to the terminal {id}.",
                var(parent),
                bit(branch),
                branch_word(branch),
            ),
            Some(Edit::Link { parent, branch, id }) => format!(
                "Type I reduction, for identical residuals: node {id} already has the residual {}, so the {} edge of node {parent} shares it.",
                cx.residual_text(id),
                branch_word(branch),
            ),
            Some(Edit::Sink { gone, id, is_new, .. }) => format!(
                "Type S reduction: the same residual on both sides makes testing {} useless, so node {gone} gives way to {}{}.",
                var(gone),
                node_text(id),
                if is_new { ", which joins the queue" } else { "" },
            ),
            Some(Edit::Merge { gone, kept }) => {
                format!(
                    "Their formulas differ, but nodes {}",
                    unreduced::duplicates(cx, gone, kept)
                )
            }
            _ => unreduced::sentence(cx),
        }
    }

    fn row_text(&self, cx: &StepContext) -> String {
        match cx.step.edit() {
            Some(Edit::Take { id, .. }) => format!("take {id}: {}", cx.residual_text(id)),
            Some(Edit::Grow { branch, id, .. }) => {
                format!(" {} to new {id}: {}", branch_word(branch), cx.residual_text(id))
            }
            Some(Edit::Link { branch, id, .. }) => {
                let rule = if id.is_terminal() { "" } else { ", type I" };
                format!(" {} to {id}{rule}", branch_word(branch))
            }
            Some(Edit::Sink { gone, id, .. }) => format!(" drop {gone} for {id}, type S"),
            _ => unreduced::row_text(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match state.step.edit() {
            Some(Edit::Take { .. }) => Some(Part::Choose),
            Some(Edit::Grow { .. }) => Some(Part::Low),
            Some(Edit::Link { id, .. }) if id.is_terminal() => Some(Part::Base),
            Some(Edit::Link { .. }) => Some(Part::Found),
            Some(Edit::Sink { .. }) => Some(Part::Prune),
            _ => unreduced::line(state),
        }
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        unreduced::illustrations(cx)
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::opening_close_up(cx)
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let node = unreduced::node;
        let edge = |parent, branch| Highlight::Edge(PanelRole::Scratch, parent, branch);
        match state.step.edit() {
            Some(Edit::Take { id, .. }) => vec![node(id, Emphasis::Current)],
            Some(Edit::Grow { parent, branch, id, .. }) => {
                vec![edge(parent, branch), node(parent, Emphasis::Current), node(id, Emphasis::New)]
            }
            Some(Edit::Link { parent, branch, id }) => {
                vec![
                    edge(parent, branch),
                    node(id, Emphasis::Reused),
                    node(parent, Emphasis::Current),
                ]
            }
            Some(Edit::Sink { gone, id, is_new, .. }) => {
                let emphasis = if is_new { Emphasis::New } else { Emphasis::Reused };
                vec![node(id, emphasis), node(gone, Emphasis::Removed)]
            }
            _ => unreduced::highlights(state),
        }
    }
}
