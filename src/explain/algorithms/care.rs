//! Constrain and simplify: where one side of the care set is 0, the other side stands alone.

use crate::bdd::{BaseCase, CallRole, CareMethod, Event, NodeId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::Highlight;
use crate::explain::picture::PanelRole;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::standard;
use crate::explain::words::{branch_word, node_text};
use crate::trace::{Step, StepState};

const CONSTRAIN: &[(Part, &str)] = &[
    (Part::Head, "constrain(u, v):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if v = 1 or u terminal: u"),
    (Part::Shortcut, " if u = v: return 1"),
    (Part::Choose, " x = earlier variable"),
    (Part::Selected, " if v0 or v1 = 0: other side"),
    (Part::Low, " lo = constrain(u0, v0)"),
    (Part::High, " hi = constrain(u1, v1)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

const SIMPLIFY: &[(Part, &str)] = &[
    (Part::Head, "simplify(u, v):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if v = 1 or u terminal: u"),
    (Part::Shortcut, " if u = v: return 1"),
    (Part::Choose, " x = earlier variable"),
    (Part::Selected, " if v0 or v1 = 0: other side"),
    (Part::Join, " if u lacks x: v = v0 or v1"),
    (Part::Low, " lo = simplify(u0, v0)"),
    (Part::High, " hi = simplify(u1, v1)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

pub(super) struct WithinCareSet(pub CareMethod);

impl WithinCareSet {
    fn split(&self, cx: &StepContext, [u, care]: [NodeId; 2]) -> Option<String> {
        let (name, level) = (Split::at(cx).name, cx.trace.level_of(cx.open_call()?)?);
        Some(match cx.next_call()?.role {
            CallRole::Selected(branch) => format!(
                "The care set, node {care}, is 0 for {}, so that side does not matter: drop the test and keep the {} side.",
                cx.setting(level, branch.other()),
                branch_word(branch),
            ),
            CallRole::Join => format!(
                "The care set, node {care}, tests {name} but node {u} does not. To keep {name} out of the result, quantify it out of the care set."
            ),
            _ if cx.graph.node(u).level != level => format!(
                "Only the care set, node {care}, tests {name}, and both its sides matter. So split on {name}, which may enter the result."
            ),
            _ => format!(
                "Node {u} tests {name}, and the care set allows both values, so solve both sides and rebuild the test."
            ),
        })
    }

    fn base(&self, [u, care]: [NodeId; 2], why: BaseCase) -> String {
        match care {
            _ if why == BaseCase::Shortcut => {
                format!(
                    "Node {u} is the care set itself, so it is 1 wherever it matters: return 1."
                )
            }
            _ if u.is_terminal() => format!("The terminal {u} cannot be simpler, so it stays."),
            NodeId::TRUE => {
                format!("The care set is 1, so every input matters and node {u} stays.")
            }
            _ => "The care set is 0, so no input matters and any function would do: return 0."
                .to_owned(),
        }
    }
}

impl Explanation for WithinCareSet {
    fn pseudocode(&self) -> Pseudocode {
        match self.0 {
            CareMethod::Constrain => Pseudocode { title: "Constrain", lines: CONSTRAIN },
            CareMethod::Simplify => Pseudocode { title: "Simplify", lines: SIMPLIFY },
        }
    }

    fn heading(&self, cx: &StepContext) -> String {
        let name = self.pseudocode().title.to_lowercase();
        format!("{name}({} given {})", cx.operand_name(0), cx.operand_name(1))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "The result must agree with {} only where the care set {} holds, so drop each test whose one side lies outside it.",
            cx.operand_name(0),
            cx.operand_name(1),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let own = <[NodeId; 2]>::try_from(cx.arguments()).ok().and_then(|nodes| match cx.step {
            Step::Split => self.split(cx, nodes),
            Step::Event(Event::Base(_, why)) => Some(self.base(nodes, why)),
            Step::Event(Event::Call(call)) if call.role == CallRole::Join => {
                let (open, text) = cx.open_call().map(|open| (open, cx.call_text(open)))?;
                Some(match cx.trace.is_inner(cx.operation, open) {
                    true => format!("An input matters if it does for either value, so join the two sides of the care set: call {text}."),
                    false => format!("Go on with the wider care set, {}: call {text}.", node_text(nodes[1])),
                })
            }
            _ => None,
        });
        own.unwrap_or_else(|| standard::sentence(cx))
    }

    /// A care set that simplify has widened is drawn among the results.
    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let calls = std::iter::successors(state.open_call(), |&call| state.trace.parent(call));
        let mut roles = calls.map(|call| state.trace.call(call).role);
        let widened = state.arguments().get(1).copied().filter(|care| !care.is_terminal());
        let widened = widened.filter(|_| roles.any(|role| role == CallRole::Join));
        let lit = widened.map(|care| Highlight::Path(PanelRole::Result, Vec::new(), care));
        lit.into_iter().chain(standard::highlights(state)).collect()
    }
}
