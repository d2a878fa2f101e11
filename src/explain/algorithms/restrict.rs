//! Restrict: each test of a fixed variable gives way to one child.

use crate::bdd::{CallRole, Literal};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::standard;
use crate::explain::words::{bit, branch_word};
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "restrict(u):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if below all fixed: u"),
    (Part::Choose, " x = variable of u"),
    (Part::Selected, " if x fixed: restrict(child)"),
    (Part::Low, " lo = restrict(low u)"),
    (Part::High, " hi = restrict(high u)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

pub(super) struct Restrict<'a>(pub &'a [Literal]);

impl Explanation for Restrict<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Restrict", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("restrict({}, {})", cx.operand_name(0), cx.narrator.settings(self.0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To fix {} in {}, replace each test of a fixed variable by the child it selects, and rebuild above.",
            cx.narrator.settings(self.0),
            cx.operand_name(0),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.step, cx.next_call().map(|call| call.role)) {
            (Step::Split, Some(CallRole::Selected(branch))) => format!(
                "{}, which is fixed to {}, so it gives way to its {} child.",
                Split::at(cx).opening(),
                bit(branch),
                branch_word(branch)
            ),
            (Step::Split, _) => format!(
                "{}, which stays free, but a fixed variable may lie below, so restrict both children.",
                Split::at(cx).opening(),
            ),
            _ => standard::sentence(cx),
        }
    }
}
