//! Anysat: a walk from the root that never takes an edge to 0.

use crate::bdd::{Branch, Event, NodeId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::Highlight;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::quiz::Question;
use crate::explain::shared::{pictures, standard, walks};
use crate::explain::words::node_text;
use crate::trace::{Step, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "u = root; if u = 0: none"),
    (Part::Choose, "while u tests some x:"),
    (Part::High, " if low u = 0: x=1, go high"),
    (Part::Low, " else: x=0, go low"),
    (Part::Return, "return the values set"),
];

pub(super) struct AnySat;

impl Explanation for AnySat {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Anysat", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("anysat({})", cx.operand_name(0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "In a reduced diagram every node but 0 has a path to 1. So to satisfy {}, walk down and just avoid 0.",
            cx.operand_name(0)
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Step::Event(Event::Walk(id, branch)) = cx.step else { return standard::sentence(cx) };
        let node = cx.graph.node(id);
        let (setting, child) = (cx.setting(node.level, branch), node_text(node.child(branch)));
        match branch {
            Branch::Low => format!(
                "The low edge of node {id} does not lead to 0, so set {setting} and follow it to {child}."
            ),
            Branch::High => format!(
                "The low edge of node {id} leads to 0, so set {setting} and follow the high edge to {child}."
            ),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let name = cx.operand_name(0);
        let literals = cx.graph.literals(&cx.trace.walked(cx.operation, cx.at));
        let rest = match literals.len() < cx.graph.order.len() {
            true => ", whatever the other variables are",
            false => "",
        };
        Some(match cx.operation.operands[0] {
            NodeId::FALSE => walks::no_model(cx),
            NodeId::TRUE => format!("{name} is the terminal 1, so every assignment satisfies it."),
            _ => format!(
                "The walk has reached 1: {name} is true for {}{rest}.",
                cx.narrator.assignment(&literals)
            ),
        })
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        pictures::pass(cx)
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        walks::highlights(state)
    }

    fn question(&self, cx: &StepContext) -> Option<Question> {
        walks::question(cx)
    }
}
