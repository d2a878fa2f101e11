//! The Boolean difference, which holds two restrictions and an apply.

use crate::bdd::{Operation, VarId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "diff(f, x):"),
    (Part::Low, " lo = restrict(f, x=0)"),
    (Part::High, " hi = restrict(f, x=1)"),
    (Part::Join, " return lo xor hi"),
];

pub(super) struct BooleanDifference(pub VarId);

impl Explanation for BooleanDifference {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Difference", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("diff({}, {})", cx.operand_name(0), cx.narrator.var_name(self.0))
    }

    fn announce_part(&self, part: &StepContext) -> Option<String> {
        match &part.operation.operation {
            Operation::Restrict(values) => Some(format!(
                "The Boolean difference compares two cofactors, so {} restrict {} to {}.",
                if values[0].1 { "now" } else { "first" },
                part.operand_name(0),
                part.narrator.settings(values),
            )),
            Operation::Apply(_) => Some(
                "The Boolean difference is the xor of the two cofactors: it is 1 exactly where they disagree.".to_owned(),
            ),
            _ => None,
        }
    }
}
