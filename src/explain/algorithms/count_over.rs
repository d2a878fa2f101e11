//! Counting over some variables, which holds the quantification of the others and a count.

use crate::bdd::{Operation, VarList};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "count(f over V):"),
    (Part::Join, " g = exists(f, all but V)"),
    (Part::Return, " count g on the levels of V"),
];

pub(super) struct CountOver<'a>(pub &'a VarList);

impl Explanation for CountOver<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Count over", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("count({} over {})", cx.operand_name(0), cx.narrator.var_list(self.0.listed()))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To count the values of {} that extend to a model of {}, quantify the other variables away and count what is left.",
            cx.narrator.var_list(self.0.listed()),
            cx.operand_name(0),
        )
    }

    fn announce_part(&self, part: &StepContext) -> Option<String> {
        matches!(part.operation.operation, Operation::Measure(_)).then(|| {
            format!(
                "This diagram tests nothing but {}. Count its models upwards, and let only those variables double a count.",
                part.narrator.var_list(self.0.listed())
            )
        })
    }
}
