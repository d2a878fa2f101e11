//! Count: each node gets the number of its models, over the variables from its own level down.

use std::ops::Range;

use num_bigint::BigUint;
use serde_json::{Value, json};

use crate::bdd::{Event, NodeId, VarList};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{pictures, standard};
use crate::text::{counted, grouped, magnitude};
use crate::trace::{Step, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "n(0) = 0, n(1) = 1"),
    (Part::Choose, "for each u, bottom up:"),
    (Part::Make, " n(u) = n(lo) + n(hi), each"),
    (Part::Join, "  doubled per skipped level"),
    (Part::Return, "return n(root), likewise"),
];

/// A count of this many bits still fits the last sentence at 80 columns.
const MOST_BITS_SPELT: u64 = 128;

/// It has the variables that are counted, unless they all are.
pub(super) struct CountModels<'a>(pub Option<&'a VarList>);

impl CountModels<'_> {
    /// How many of the variables on these levels are counted.
    fn counted_on(&self, cx: &StepContext, levels: Range<usize>) -> usize {
        let vars = &cx.graph.order.vars()[levels];
        self.0
            .map_or(vars.len(), |counted| vars.iter().filter(|&&var| counted.contains(var)).count())
    }
}

impl Explanation for CountModels<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Count", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("count({})", cx.operand_name(0))
    }

    fn announcement(&self, _: &StepContext) -> String {
        "To count models, start from the terminals, where 0 has none and 1 has one, and work upwards.".to_owned()
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Step::Event(Event::Value(id)) = cx.step else { return standard::sentence(cx) };
        let node = cx.graph.node(id);
        let [value, low, high] = [id, node.low, node.high].map(|id| cx.value_text(id));
        let factor = |child: NodeId| match self
            .counted_on(cx, cx.graph.depth(id) + 1..cx.graph.depth(child))
        {
            _ if child == NodeId::FALSE => String::new(),
            0 => String::new(),
            skipped @ 1..10 => format!("*{}", 1 << skipped),
            skipped => format!("*2^{skipped}"),
        };
        let (low_factor, high_factor) = (factor(node.low), factor(node.high));
        let rule = match low_factor.is_empty() && high_factor.is_empty() {
            true => "the sum of its children's",
            false => "its children's, doubled for each variable that an edge skips",
        };
        format!(
            "Node {id} counts models from {} down, {rule}: {low}{low_factor} + {high}{high_factor} = {value}.",
            cx.level_name(node.level),
        )
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let root = cx.operation.operands[0];
        let at_root = root.value().map(BigUint::from).or_else(|| cx.value(root).cloned())?;
        let exact = |count: &BigUint| match count.bits() {
            ..=MOST_BITS_SPELT => grouped(count),
            _ => format!("about {}, which `bddscope ask` prints in full", magnitude(count)),
        };
        Some(match self.counted_on(cx, 0..cx.graph.depth(root)) {
            0 => format!(
                "The number on the root is the answer, so the count of models is {}.",
                exact(&at_root)
            ),
            above => format!(
                "The root has {}, doubled for the {} above it, so the count of models is {}.",
                magnitude(&at_root),
                counted(above, "free variable"),
                exact(&(&at_root << above)),
            ),
        })
    }

    fn value_text(&self, state: &StepState, id: NodeId) -> Option<String> {
        state.value::<BigUint>(id).map(magnitude)
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        pictures::pass(cx)
    }

    /// The line's own function may test variables that are not counted.
    fn closing_illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        if self.0.is_some() { pictures::pass(cx) } else { Vec::new() }
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        Vec::from_iter(cx.detail::<BigUint>().map(|count| ("value", json!(count.to_string()))))
    }
}
