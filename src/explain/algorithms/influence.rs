//! The influence of a variable, which holds a Boolean difference and its probability.

use crate::bdd::VarId;
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "influence(f, x):"),
    (Part::Join, " d = diff(f, x)"),
    (Part::Return, " return probability(d)"),
];

pub(super) struct InfluenceOf(pub VarId);

impl Explanation for InfluenceOf {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Influence", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("influence({}, {})", cx.operand_name(0), cx.narrator.var_name(self.0))
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let pass = cx.narrator.context(cx.trace.operation_near(cx.at)?, cx.at);
        Some(format!(
            "The influence of {} is {}: that is how often flipping it flips the function.",
            cx.narrator.var_name(self.0),
            pass.value_text(cx.operation.result?),
        ))
    }
}
