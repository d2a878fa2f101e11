//! The relational product: and-exists in one recursion.

use crate::bdd::{BaseCase, Event, NodeId, VarList};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::standard;
use crate::trace::{Step, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "product(u, v):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if 0 or nothing to do: u&v"),
    (Part::Choose, " x = first variable of u, v"),
    (Part::Low, " lo = product(u[0], v[0])"),
    (Part::Prune, " if x bound and lo = 1: 1"),
    (Part::High, " hi = product(u[1], v[1])"),
    (Part::Join, " if x bound: r = lo or hi"),
    (Part::Make, " else r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

/// The quantified variables.
pub(super) struct RelationalProduct<'a>(pub &'a VarList);

/// Whether the step closes a call that had no need of its high side.
fn skips_high_side(state: &StepState) -> bool {
    let has_one_child = |call| state.trace.children(call).take(2).count() == 1;
    state.step == Step::Event(Event::Return(NodeId::TRUE))
        && state.open_call().is_some_and(has_one_child)
}

impl Explanation for RelationalProduct<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Product", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        let both = format!("{} & {}", cx.bracketed_operand(0), cx.bracketed_operand(1));
        match self.0.listed() {
            [] => both,
            vars => format!("exists {}. {both}", cx.narrator.var_list(vars)),
        }
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let (left, right) = (cx.operand_name(0), cx.operand_name(1));
        match self.0.listed() {
            [] => format!("Join {left} with {right} by and. No variable can be quantified yet."),
            vars => format!(
                "The relational product joins {left} with {right} by and, and quantifies {} away in the same recursion.",
                cx.narrator.var_list(vars),
            ),
        }
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let is_quantified = cx.trace.var_at(cx.at).is_some_and(|var| self.0.contains(var));
        match cx.step {
            Step::Split if is_quantified => format!(
                "{}, which is quantified, so solve both sides and then join them by or.",
                Split::at(cx).opening(),
            ),
            Step::Split => format!(
                "{}, which stays in the result, so solve both sides and rebuild the test over them.",
                Split::at(cx).opening(),
            ),
            Step::Event(Event::Base(NodeId::FALSE, _)) => {
                "One operand is 0, so no assignment satisfies both, and the answer is 0.".to_owned()
            }
            Step::Event(Event::Base(_, BaseCase::Terminal)) => {
                "Both operands are 1, so the answer is 1.".to_owned()
            }
            Step::Event(Event::Base(result, _)) => format!(
                "One operand is 1, and node {result} lies below every quantified variable, so it is the answer."
            ),
            _ if skips_high_side(cx) => format!(
                "The low side of {} is already 1, and 1 or anything is 1, so the call returns 1 without its high side.",
                Split::at(cx).name,
            ),
            _ => standard::sentence(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        if skips_high_side(state) { Some(Part::Prune) } else { standard::line(state) }
    }
}
