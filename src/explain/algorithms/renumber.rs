//! The step between two epochs, at which the nodes get new ids.

use crate::bdd::Renumbering;
use crate::explain::context::StepContext;
use crate::explain::explanation::{Explanation, Storage};
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::pictures;
use crate::text::counted;
use crate::trace::TracedOperation;

const COLLECT: &[(Part, &str)] = &[
    (Part::Head, "collect garbage:"),
    (Part::Choose, " mark the nodes still in use"),
    (Part::Delete, " drop all the others"),
    (Part::Make, " number the rest afresh"),
];

const REORDER: &[(Part, &str)] = &[
    (Part::Head, "reorder:"),
    (Part::Choose, " look for a better order"),
    (Part::Make, " number the nodes afresh"),
];

pub(super) struct Renumber(pub Renumbering);

impl Explanation for Renumber {
    fn pseudocode(&self) -> Pseudocode {
        match self.0 {
            Renumbering::Collection => Pseudocode { title: "Collect garbage", lines: COLLECT },
            Renumbering::Reordering => Pseudocode { title: "Reorder", lines: REORDER },
        }
    }

    fn storage(&self, _: &TracedOperation) -> Storage {
        Storage::UniqueTable
    }

    fn heading(&self, _: &StepContext) -> String {
        self.pseudocode().title.to_lowercase()
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let order = cx.graph.order;
        let change = match self.0 {
            Renumbering::Collection => "The unique table is cleared of garbage".to_owned(),
            Renumbering::Reordering if order == cx.trace.graph_at(cx.at.previous()).order => {
                "Reordering keeps the order as it is".to_owned()
            }
            Renumbering::Reordering => {
                format!("The order changes to {}", cx.narrator.var_list(order.vars()))
            }
        };
        let before = cx.trace.operation_at(cx.at.previous());
        let restart = match before.is_some_and(|operation| operation.was_abandoned()) {
            true => " The operation that ran out of room starts again.",
            false => "",
        };
        let left = counted(cx.trace.rows_at(cx.at) - 2, "node");
        format!("{change}, which leaves {left}, numbered afresh.{restart}")
    }

    /// The functions that the next operation works on, with their new ids.
    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let next = cx.trace.operation_at(cx.at.next());
        let panels =
            next.and_then(|next| pictures::operands(&cx.narrator.context(next, cx.at.next())));
        Vec::from_iter(panels.filter(|panels| !panels.is_empty()))
    }
}
