//! Reduce: the full decision tree, shrunk one rule at a time.

use crate::bdd::{Edit, NodeId, TermId, reduction_rate};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{Illustration, PanelRole};
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{pictures, unreduced};
use crate::text::{counted, grouped, percent};
use crate::trace::{Step, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "draw the decision tree"),
    (Part::Base, "merge equal leaves"),
    (Part::Choose, "for each u, bottom up:"),
    (Part::Redundant, " if low = high: remove u"),
    (Part::Duplicate, " if u has a twin: merge"),
    (Part::Make, "enter each node by mk"),
];

pub(super) struct Reduce(pub TermId);

impl Explanation for Reduce {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Reduce", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("reduce({})", cx.formula(self.0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "Start from the full decision tree, {} with one leaf for each row of the truth table.",
            counted((2 << cx.graph.order.len()) - 1, "node"),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match cx.step.edit() {
            Some(Edit::MergeLeaves(value)) => format!(
                "Duplicate terminals: all the {} leaves mean the same, so their edges will share one.",
                u8::from(value)
            ),
            _ => unreduced::sentence(cx),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let inner = cx.narrator.size;
        let with_leaves = inner + if inner == 0 { 1 } else { 2 };
        Some(format!(
            "Done: {}; no rule applies any more, and the tree has shrunk by {}.",
            cx.narrator.sized_outcome(),
            percent(reduction_rate(with_leaves, cx.graph.order.len())),
        ))
    }

    fn row_text(&self, cx: &StepContext) -> String {
        match cx.step.edit() {
            Some(Edit::MergeLeaves(value)) => format!("merge the {} leaves", u8::from(value)),
            _ => unreduced::row_text(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match state.step.edit() {
            Some(Edit::MergeLeaves(_)) => Some(Part::Base),
            _ => unreduced::line(state),
        }
    }

    fn counters(&self, cx: &StepContext) -> String {
        match cx.operation.unreduced_size(cx.at).filter(|_| cx.step != Step::Done) {
            Some(size) if cx.at == cx.operation.steps.start => {
                format!("{} nodes and leaves", grouped(size))
            }
            Some(size) => format!(
                "down to {} nodes and leaves · {} reduced",
                grouped(size),
                percent(reduction_rate(size, cx.graph.order.len()))
            ),
            None => String::new(),
        }
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        unreduced::illustrations(cx)
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::opening_close_up(cx)
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        match state.step.edit() {
            Some(Edit::MergeLeaves(value)) => vec![
                Highlight::Leaves(PanelRole::Scratch, value, Emphasis::Removed),
                unreduced::node(NodeId::terminal(value), Emphasis::Reused),
            ],
            _ => unreduced::highlights(state),
        }
    }
}
