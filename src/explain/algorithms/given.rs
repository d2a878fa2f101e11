//! A diagram given by its nodes: each row goes through `mk`, children first.

use crate::bdd::{GivenDiagram, Outcome};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::Highlight;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{table, unreduced};
use crate::text::counted;
use crate::trace::StepState;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "for each row, bottom up:"),
    (Part::Make, " mk(x, low, high)"),
    (Part::Return, "return the root's node"),
];

pub(super) struct EnterRows<'a>(pub &'a GivenDiagram);

impl Explanation for EnterRows<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Given nodes", lines: LINES }
    }

    fn heading(&self, _: &StepContext) -> String {
        "nodes(..)".to_owned()
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let rows = counted(self.0.nodes().len(), "row");
        match cx.operation.holds_operations() {
            true => format!(
                "The diagram of {rows} does not follow the current order, so each row is built as an if-then-else."
            ),
            false => format!(
                "To use the diagram as a function, enter its {rows} in the unique table, children first."
            ),
        }
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Some((mk, id)) = cx.step.mk().zip(cx.operation.entered(cx.at)) else {
            return unreduced::sentence(cx);
        };
        let (call, reason) = (table::mk_call(cx, mk), table::mk_reason(cx, mk));
        match mk.outcome {
            Outcome::New if mk.id == id => format!("Row {id} is {call}: {reason}"),
            _ => format!("In the unique table's ids, row {id} is {call}: {reason}"),
        }
    }

    fn row_text(&self, cx: &StepContext) -> String {
        unreduced::row_text(cx)
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        unreduced::illustrations(cx)
    }

    fn close_up(&self, _: &StepContext) -> Option<Illustration> {
        None
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        unreduced::highlights(state)
    }
}
