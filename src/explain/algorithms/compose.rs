//! Compose: each test of a replaced variable becomes an if-then-else.

use crate::bdd::{CallRole, Event, VarList};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::{standard, table};
use crate::explain::words::{listed, node_text};
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "compose(u):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if below all replaced: u"),
    (Part::Choose, " x = variable of u"),
    (Part::Low, " lo = compose(low u)"),
    (Part::High, " hi = compose(high u)"),
    (Part::Join, " r = ite(new x, hi, lo), or"),
    (Part::Make, "  mk(x, lo, hi) if x stays"),
    (Part::CacheAndReturn, " cache r, return r"),
];

/// The replaced variables. Their functions are the operands after the first.
pub(super) struct Compose<'a>(pub &'a VarList);

impl Explanation for Compose<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Compose", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        let pairs = self.0.listed().iter().zip(1..).map(|(&var, operand)| {
            format!("{}={}", cx.narrator.var_name(var), cx.operand_name(operand))
        });
        format!("compose({}, {})", cx.operand_name(0), listed(pairs, ", "))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To compute {}, work upwards, turning each test of a replaced variable into an ite.",
            self.heading(cx)
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.step, cx.open_call().zip(cx.frame().and_then(|call| cx.trace.level_of(call)))) {
            (Step::Split, Some((_, level))) if self.0.contains(cx.graph.order.var(level)) => {
                format!(
                    "{}, which is replaced, so compose both children and then choose between them by ite.",
                    Split::at(cx).opening(),
                )
            }
            (Step::Event(Event::Call(call)), Some((ite, level))) if call.role == CallRole::Join => {
                format!(
                    "Both branches are done, and {} now chooses between them in place of {}: call {}.",
                    node_text(cx.arguments()[0]),
                    cx.level_name(level),
                    cx.call_text(ite),
                )
            }
            (Step::Event(Event::Mk(mk)), _) if cx.next_call().is_some() => format!(
                "A child now tests {0} or an earlier variable, so {0} needs ite and a node of its own: {1}",
                cx.level_name(mk.node.level),
                table::variable_source(mk),
            ),
            _ => standard::sentence(cx),
        }
    }
}
