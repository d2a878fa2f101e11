//! Maximize and minimize: the best weights climb the nodes, and a walk follows the choices down.

use serde_json::{Value, json};

use crate::bdd::{Branch, Event, Goal, NodeId, VarWeights, WeighedNode};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::Highlight;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::quiz::Question;
use crate::explain::shared::walks::PASS_PANELS;
use crate::explain::shared::{pictures, standard, walks};
use crate::explain::words::{branch_word, node_text};
use crate::text::precise;
use crate::trace::{Step, StepState};

const MAXIMIZE: &[(Part, &str)] = &[
    (Part::Head, "b(1) = 0; avoid 0"),
    (Part::Choose, "for each u, bottom up:"),
    (Part::Make, " b(u) = max(b(lo), w+b(hi)),"),
    (Part::Join, "  each plus skipped w > 0"),
    (Part::Selected, "follow the better edges"),
];

const MINIMIZE: &[(Part, &str)] = &[
    (Part::Head, "b(1) = 0; avoid 0"),
    (Part::Choose, "for each u, bottom up:"),
    (Part::Make, " b(u) = min(b(lo), w+b(hi)),"),
    (Part::Join, "  each plus skipped w < 0"),
    (Part::Selected, "follow the better edges"),
];

pub(super) struct Optimize<'a>(pub Goal, pub &'a VarWeights);

/// `3 + 2 skipped + 1 = 6`: the terms are the variable's own weight, the skipped ones, and the child's.
fn sum_text(branch: Branch, [own, skipped, child]: [f64; 3]) -> String {
    let mut terms = Vec::from_iter((branch == Branch::High).then(|| precise(own)));
    terms.extend((skipped != 0.0).then(|| format!("{} skipped", precise(skipped))));
    terms.push(precise(child));
    match &terms[..] {
        [only] => only.clone(),
        _ => format!(
            "{} = {}",
            terms.join(" + ").replace("+ -", "- "),
            precise(own + skipped + child)
        ),
    }
}

impl Optimize<'_> {
    fn superlative(&self) -> &'static str {
        if self.0 == Goal::Maximize { "heaviest" } else { "lightest" }
    }

    fn weighing(&self, cx: &StepContext, id: NodeId, weighed: &WeighedNode) -> String {
        let level = cx.graph.node(id).level;
        let side = |branch: Branch| match weighed.edges[branch as usize] {
            Some(terms) => {
                format!("{} gives {}", cx.setting(level, branch), sum_text(branch, terms))
            }
            None => format!("{} leads to no model", cx.setting(level, branch)),
        };
        format!(
            "{} weighs {}. At node {id}, {} and {}, so the node gets {}.",
            cx.level_name(level),
            precise(self.1.get(cx.graph.var(id)).unwrap_or(0.0)),
            side(Branch::Low),
            side(Branch::High),
            precise(weighed.best),
        )
    }
}

impl Explanation for Optimize<'_> {
    fn pseudocode(&self) -> Pseudocode {
        match self.0 {
            Goal::Maximize => Pseudocode { title: "Maximize", lines: MAXIMIZE },
            Goal::Minimize => Pseudocode { title: "Minimize", lines: MINIMIZE },
        }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("{}({})", self.pseudocode().title.to_lowercase(), cx.operand_name(0))
    }

    fn announcement(&self, _: &StepContext) -> String {
        format!(
            "A variable at 1 adds its weight. Working upwards, give each node the weight of its {} way down to 1.",
            self.superlative()
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.step, cx.detail()) {
            (Step::Event(Event::Value(id)), Some(weighed)) => self.weighing(cx, id, weighed),
            (Step::Event(Event::Walk(id, branch)), _) => format!(
                "Node {id} got its {} from its {} edge, so set {} and go on to {}.",
                cx.value_text(id),
                branch_word(branch),
                cx.setting(cx.graph.node(id).level, branch),
                node_text(cx.graph.node(id).child(branch)),
            ),
            _ => standard::sentence(cx),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        if cx.operation.operands[0] == NodeId::FALSE {
            return Some(walks::no_model(cx));
        }
        let is_partial = cx.trace.walked(cx.operation, cx.at).len() < cx.graph.order.len();
        let rest = if is_partial { " A variable off the path takes its better value." } else { "" };
        let answer = cx.narrator.answer_text(cx.narrator.answer?);
        Some(format!("The {} model has the weight {answer}.{rest}", self.superlative()))
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match state.step {
            Step::Event(Event::Walk(..)) => Some(Part::Selected),
            _ => standard::line(state),
        }
    }

    fn value_text(&self, state: &StepState, id: NodeId) -> Option<String> {
        state.value::<WeighedNode>(id).map(|weighed| precise(weighed.best))
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        pictures::pass(cx)
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let mut highlights = Vec::new();
        if let (Step::Event(Event::Value(id)), Some(weighed)) =
            (state.step, state.detail::<WeighedNode>())
        {
            highlights.extend(PASS_PANELS.map(|role| Highlight::Edge(role, id, weighed.chosen)));
        }
        highlights.extend(walks::highlights(state));
        highlights
    }

    fn question(&self, cx: &StepContext) -> Option<Question> {
        walks::question(cx)
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        Vec::from_iter(cx.detail::<WeighedNode>().map(|weighed| ("value", json!(weighed.best))))
    }
}
