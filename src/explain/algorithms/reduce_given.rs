//! Reduce, from a diagram that is given by its nodes.

use crate::bdd::{Edit, GivenDiagram};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::quiz::{Question, QuizAnswer};
use crate::explain::shared::{standard, unreduced};
use crate::text::counted;
use crate::trace::StepState;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "start from the given nodes"),
    (Part::Choose, "for each u, bottom up:"),
    (Part::Redundant, " if low = high: remove u"),
    (Part::Duplicate, " if u has a twin: merge"),
    (Part::Make, "number the rest afresh"),
];

pub(super) struct ReduceRows<'a>(pub &'a GivenDiagram);

impl Explanation for ReduceRows<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Reduce", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("reduce({})", cx.operand_name(0))
    }

    fn announcement(&self, _: &StepContext) -> String {
        format!(
            "Start from the {} as given, and work up from the bottom: remove redundant tests and merge duplicates.",
            counted(self.0.nodes().len(), "node"),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match cx.step.mk().zip(cx.operation.entered(cx.at)) {
            Some((mk, id)) if mk.id == id => {
                format!(
                    "No rule applies to node {id}, so it stays, with the same id in the unique table."
                )
            }
            Some((mk, id)) => format!(
                "No rule applies to node {id}, so it stays. In the unique table it is node {}.",
                mk.id
            ),
            None => unreduced::sentence(cx),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let (given, left) = (self.0.nodes().len(), cx.narrator.size);
        let is_whole_line =
            cx.narrator.result.roots.first().map(|root| root.id) == cx.operation.result;
        is_whole_line.then(|| match given - left {
            0 => format!("Done: the diagram was reduced already, with {}.", counted(left, "node")),
            gone => format!(
                "Done: reducing took away {gone} of the {}. What is left is drawn with the ids of the unique table.",
                counted(given, "node"),
            ),
        })
    }

    fn row_text(&self, cx: &StepContext) -> String {
        match cx.step.mk().zip(cx.operation.entered(cx.at)) {
            Some((mk, id)) => format!("keep {id}, as node {}", mk.id),
            None => unreduced::row_text(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        unreduced::line(state)
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        Vec::from_iter(standard::current_node(cx))
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        unreduced::illustrations(cx)
    }

    fn close_up(&self, _: &StepContext) -> Option<Illustration> {
        None
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        match state.operation.entered(state.at) {
            Some(id) => vec![unreduced::node(id, Emphasis::Current)],
            None => unreduced::highlights(state),
        }
    }

    fn question(&self, cx: &StepContext) -> Option<Question> {
        let (Edit::Merge { gone, kept } | Edit::Bypass { gone, child: kept }) = cx.step.edit()?
        else {
            return None;
        };
        let text = format!("Node {gone} is the next to go. What takes its place?");
        Some(Question { text, answer: QuizAnswer::Node(kept) })
    }
}
