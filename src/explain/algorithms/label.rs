//! Reduction by labels: every node is labelled from the bottom up, and then equal labels merge.

use serde_json::{Value, json};

use super::reduce_given::ReduceRows;
use crate::bdd::{Edit, GivenDiagram, LabelledNode, NeedlessNode, NodeId, ReductionRule};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::quiz::{Question, QuizAnswer};
use crate::explain::shared::unreduced;
use crate::explain::words::node_text;
use crate::trace::StepState;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "label the terminals #0, #1"),
    (Part::Choose, "for each u, bottom level up:"),
    (Part::Redundant, " if #lo = #hi: #u = #lo"),
    (Part::Duplicate, " if v has x, #lo, #hi: #v"),
    (Part::Found, " else: #u = next label"),
    (Part::Join, "merge nodes of equal label"),
    (Part::Make, "number the rest afresh"),
];

pub(super) struct LabelRows<'a>(pub &'a GivenDiagram);

impl LabelRows<'_> {
    /// The steps after the labelling are those of reduce.
    fn as_reduce(&self) -> ReduceRows<'_> {
        ReduceRows(self.0)
    }
}

impl Explanation for LabelRows<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Reduce by labels", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("label({})", cx.operand_name(0))
    }

    fn announcement(&self, _: &StepContext) -> String {
        "Label the nodes level by level from the bottom, so that equal labels mean equal functions. The terminals get #0 and #1.".to_owned()
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.detail::<LabelledNode>(), cx.step.edit()) {
            (Some(labelled), _) => labelling_sentence(cx, labelled),
            (_, Some(Edit::Merge { gone, kept } | Edit::Bypass { gone, child: kept })) => format!(
                "Node {gone} has the same label as {kept}, so it goes, and the edges into it lead to {kept}.",
                kept = node_text(kept),
            ),
            _ => self.as_reduce().sentence(cx),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        self.as_reduce().conclusion(cx)
    }

    fn row_text(&self, cx: &StepContext) -> String {
        match (cx.detail::<LabelledNode>(), cx.step.edit()) {
            (Some(LabelledNode { node, label, low, high, .. }), _) => {
                let var = cx.narrator.var_name(node.var);
                format!("{}: ({var}, #{}, #{}) gets #{}", node.id, low.0, high.0, label.0)
            }
            (_, Some(Edit::Bypass { gone, child })) => format!("merge {gone} into {child}"),
            _ => self.as_reduce().row_text(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        let Some(labelled) = state.detail::<LabelledNode>() else {
            return state.step.edit().map(|_| Part::Join).or_else(|| unreduced::line(state));
        };
        Some(match labelled.needless.map(|needless| needless.rule) {
            Some(ReductionRule::Redundant) => Part::Redundant,
            Some(ReductionRule::Duplicate) => Part::Duplicate,
            None => Part::Found,
        })
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        let mut values = self.as_reduce().variables(cx);
        if let Some(&LabelledNode { label, low, high, .. }) = cx.detail() {
            let labels = [("#lo", low), ("#hi", high), ("#u", label)];
            values.extend(labels.map(|(name, label)| (name, label.0.to_string())));
        }
        values
    }

    /// A label stays beside its node until the node has its id in the unique table.
    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let mut illustrations = unreduced::illustrations(cx);
        for panel in illustrations.iter_mut().flatten() {
            for (at, _) in cx.trace.steps(cx.operation.steps.clone()) {
                if let Some(LabelledNode { node, label, .. }) = cx.moved_to(at).detail() {
                    panel
                        .notes
                        .entry(node.id)
                        .or_default()
                        .insert(0, (at, format!("#{}", label.0)));
                }
            }
        }
        illustrations
    }

    fn close_up(&self, _: &StepContext) -> Option<Illustration> {
        None
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        match state.detail::<LabelledNode>().map(|labelled| (labelled.node.id, labelled.needless)) {
            Some((id, None)) => vec![unreduced::node(id, Emphasis::New)],
            Some((id, Some(NeedlessNode { kept, .. }))) => {
                vec![
                    unreduced::node(kept, Emphasis::Reused),
                    unreduced::node(id, Emphasis::Current),
                ]
            }
            None => self.as_reduce().highlights(state),
        }
    }

    fn question(&self, cx: &StepContext) -> Option<Question> {
        let LabelledNode { node, label, .. } = cx.detail()?;
        let text = format!("Which label does node {} get?", node.id);
        Some(Question { text, answer: QuizAnswer::Node(NodeId(label.0 as u32)) })
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        let Some(LabelledNode { label, .. }) = cx.detail() else { return Vec::new() };
        vec![("event", json!("label")), ("label", json!(label.0))]
    }
}

fn labelling_sentence(cx: &StepContext, labelled: &LabelledNode) -> String {
    let (id, var) = (labelled.node.id, cx.narrator.var_name(labelled.node.var));
    let [label, low, high] = [labelled.label, labelled.low, labelled.high].map(|label| label.0);
    match labelled.needless {
        Some(NeedlessNode { rule: ReductionRule::Redundant, .. }) => format!(
            "Both children of node {id} have the label #{low}, so its test of {var} is redundant, and it gets #{label} too."
        ),
        Some(NeedlessNode { kept, .. }) => format!(
            "Node {id} tests {var} with low #{low} and high #{high}, just as node {kept} does, so it gets the same label, #{label}."
        ),
        None => format!(
            "Node {id} is the first to test {var} with low #{low} and high #{high}, so it gets the next label, #{label}."
        ),
    }
}
