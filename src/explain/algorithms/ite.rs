//! If-then-else: apply with three operands.

use crate::bdd::{BaseCase, Event, NodeId, Subproblem};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::standard;
use crate::explain::words::{listed, node_text};
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "ite(u, v, w):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if u = 1: v; if u = 0: w"),
    (Part::Shortcut, " if an identity fits: use it"),
    (Part::Choose, " x = first variable of all"),
    (Part::Low, " lo = ite(all with x=0)"),
    (Part::High, " hi = ite(all with x=1)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

pub(super) struct IfThenElse;

impl Explanation for IfThenElse {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "If-then-else", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("ite({})", listed((0..3).map(|index| cx.operand_name(index)), ", "))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To compute {}, walk the three diagrams from the top until the condition is 0 or 1.",
            self.heading(cx)
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.step, &cx.arguments()[..]) {
            (Step::Split, _) => split(Split::at(cx)),
            (Step::Event(Event::Base(result, BaseCase::Terminal)), &[test, ..]) => format!(
                "The condition is {test}, so the answer is the {} operand, {}.",
                if test == NodeId::TRUE { "second" } else { "third" },
                node_text(result),
            ),
            (Step::Event(Event::Base(result, _)), [_, then, other]) if then == other => format!(
                "Short cut: both choices are {}, so the condition cannot matter.",
                node_text(result)
            ),
            (Step::Event(Event::Base(result, _)), _) => format!(
                "Short cut: choosing between 1 and 0 is the condition itself, {}.",
                node_text(result)
            ),
            _ => standard::sentence(cx),
        }
    }

    fn call_text(&self, _: &StepContext, subproblem: Subproblem) -> String {
        standard::call_text("ite", subproblem)
    }
}

fn split(Split { name, testing, others }: Split) -> String {
    if others.is_empty() {
        return format!("All three operands test {name}, so split them all.");
    }
    format!(
        "The earliest variable is {name}, so split {} and keep {} on both sides.",
        listed(testing.into_iter().map(node_text), " and "),
        listed(others.into_iter().map(node_text), " and "),
    )
}
