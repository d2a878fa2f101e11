//! The diagram of a single variable, which is one request to the unique table.

use crate::bdd::{Outcome, VarId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{pictures, table};
use crate::trace::StepState;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "mk(x, lo, hi):"),
    (Part::Redundant, " if lo = hi: return lo"),
    (Part::Found, " if in table: return its id"),
    (Part::Make, " add a row, return its id"),
];

pub(super) struct MakeVariable(pub VarId);

impl Explanation for MakeVariable {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Make a node", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        cx.narrator.var_name(self.0)
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let source = cx.step.mk().map(table::variable_source).unwrap_or_default();
        format!("The variable {} is one test, with low 0 and high 1: {source}", self.heading(cx))
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        state.step.mk().map(|mk| if mk.outcome == Outcome::New { Part::Make } else { Part::Found })
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        pictures::operands_and_result(cx, Some(self.heading(cx)))
    }
}
