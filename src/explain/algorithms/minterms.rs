//! A function from the list of rows where it is 1.

use crate::bdd::{Event, Subproblem, VarId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::standard;
use crate::text::{counted, grouped};
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "rows(list):"),
    (Part::Base, " if empty: 0; if full: 1"),
    (Part::Choose, " x = next variable"),
    (Part::Low, " lo = rows(those with x=0)"),
    (Part::High, " hi = rows(those with x=1)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::Return, " return r"),
];

pub(super) struct FromMinterms<'a>(pub &'a [VarId]);

/// The number of listed rows that agree with the values of a call.
fn rows_left(subproblem: Subproblem) -> usize {
    if let Subproblem::Expand { part, .. } = subproblem { part as usize } else { 0 }
}

impl Explanation for FromMinterms<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "From rows", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("rows over {}", cx.narrator.var_list(self.0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "The function is a list of the rows where it is 1, so halve the list on each of {} in turn.",
            cx.narrator.var_list(self.0),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.step, cx.subproblem().map(rows_left)) {
            (Step::Event(Event::Base(..)), Some(0)) => {
                "No listed row has these values, so the answer is 0.".to_owned()
            }
            (Step::Event(Event::Base(..)), Some(rows)) => format!(
                "Every row with these values is listed ({}), so the answer is 1.",
                counted(rows, "row")
            ),
            _ => standard::sentence(cx),
        }
    }

    fn call_text(&self, _: &StepContext, subproblem: Subproblem) -> String {
        format!("rows({} left)", grouped(rows_left(subproblem)))
    }

    fn given_text(&self, _: &StepContext, subproblem: Subproblem) -> String {
        counted(rows_left(subproblem), "row")
    }

    fn prefers_call_tree(&self) -> bool {
        true
    }
}
