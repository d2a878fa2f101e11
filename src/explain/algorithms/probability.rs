//! Probability: each node gets the mean of its children, weighted by its variable's chances.

use serde_json::{Value, json};

use crate::bdd::{Event, NodeId, VarWeights};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{pictures, standard};
use crate::text::{precise, rounded_probability};
use crate::trace::{Step, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "p(0) = 0, p(1) = 1"),
    (Part::Choose, "for each u, bottom up:"),
    (Part::Make, " p(u) = (p(lo) + p(hi)) / 2"),
    (Part::Return, "return p(root)"),
];

const WEIGHTED: &[(Part, &str)] = &[
    (Part::Head, "p(0) = 0, p(1) = 1"),
    (Part::Choose, "for each u, bottom up:"),
    (Part::Selected, " q = chance that x = 1"),
    (Part::Make, " p(u) = (1-q) p(lo) + q p(hi)"),
    (Part::Return, "return p(root)"),
];

/// It has the chances that variables are 1, if any are given.
pub(super) struct Probability<'a>(pub Option<&'a VarWeights>);

impl Explanation for Probability<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Probability", lines: if self.0.is_some() { WEIGHTED } else { LINES } }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("probability({})", cx.operand_name(0))
    }

    fn announcement(&self, _: &StepContext) -> String {
        "To find how often the function is 1 on a random input, start from the terminals and work upwards.".to_owned()
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Step::Event(Event::Value(id)) = cx.step else { return standard::sentence(cx) };
        let node = cx.graph.node(id);
        let [value, low, high] = [id, node.low, node.high].map(|id| cx.value_text(id));
        if let Some(chance) = self.0.and_then(|chances| chances.get(cx.graph.var(id))) {
            let [of_zero, of_one] = [1.0 - chance, chance].map(precise);
            return format!(
                "{} is 1 with probability {of_one}, so node {id} weighs its children: {of_zero}*{low} + {of_one}*{high} = {value}.",
                cx.level_name(node.level),
            );
        }
        format!(
            "{} is 0 or 1 equally often, so node {id} gets the mean of its children: ({low} + {high}) / 2 = {value}.",
            cx.level_name(node.level),
        )
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let value = cx.value_text(cx.operation.operands[0]);
        Some(format!("The number on the root is the answer, so the probability is {value}."))
    }

    fn value_text(&self, state: &StepState, id: NodeId) -> Option<String> {
        state.value::<f64>(id).map(|&probability| rounded_probability(probability))
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        pictures::pass(cx)
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        Vec::from_iter(cx.detail::<f64>().map(|probability| ("value", json!(probability))))
    }
}
