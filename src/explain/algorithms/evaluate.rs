//! Evaluate: a walk from the root, in which each variable's value chooses the edge.

use crate::bdd::Event;
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{pictures, standard};
use crate::explain::words::{branch_word, node_text};
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "u = root"),
    (Part::Choose, "while u tests some x:"),
    (Part::Low, " if x = 0: u = low u"),
    (Part::High, " if x = 1: u = high u"),
    (Part::Return, "return u"),
];

pub(super) struct Evaluate;

impl Explanation for Evaluate {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Evaluate", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("eval({})", cx.operand_name(0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To evaluate {}, start at {} and let each variable's value choose the edge.",
            cx.operand_name(0),
            node_text(cx.operation.operands[0])
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Step::Event(Event::Walk(id, branch)) = cx.step else { return standard::sentence(cx) };
        let (level, child) = (cx.graph.node(id).level, cx.graph.node(id).child(branch));
        let passing = match &cx.graph.order.vars()[level.index() + 1..cx.graph.depth(child)] {
            [] => String::new(),
            skipped => {
                format!(
                    ", passing over {}, which cannot matter here",
                    cx.narrator.var_list(skipped)
                )
            }
        };
        format!(
            "Node {id} tests {}, and {}, so follow its {} edge to {}{passing}.",
            cx.level_name(level),
            cx.setting(level, branch),
            branch_word(branch),
            node_text(child),
        )
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let end = cx.operation.result?;
        Some(format!("The walk has reached the terminal {end}, which is the function's value."))
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        pictures::pass(cx)
    }
}
