//! Allsat: a depth-first search that lists each path to 1.

use crate::bdd::{Branch, Event, MOST_PATHS_SHOWN, NodeId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::Highlight;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{lists, pictures, standard, walks};
use crate::explain::words::node_text;
use crate::text::{counted, magnitude};
use crate::trace::{Step, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "allsat(u):"),
    (Part::Prune, " if u = 0: return"),
    (Part::Found, " if u = 1: list the path"),
    (Part::Low, " x=0: allsat(low u)"),
    (Part::High, " x=1: allsat(high u)"),
];

pub(super) struct AllSat;

/// The values on the path that the search has walked.
fn path_text(cx: &StepContext) -> String {
    match &cx.graph.literals(&cx.trace.walked(cx.operation, cx.at))[..] {
        [] => "no variable is tested".to_owned(),
        literals => cx.narrator.settings(literals),
    }
}

impl Explanation for AllSat {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Allsat", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("allsat({})", cx.operand_name(0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To list every path of {} to 1, search depth first, low edges first, and leave out the edges to 0.",
            cx.operand_name(0)
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Step::Event(Event::Walk(id, branch)) = cx.step else {
            let number = lists::progress(cx).found;
            return format!(
                "The search has reached 1, so this is path {number}: {}.",
                path_text(cx)
            );
        };
        let node = cx.graph.node(id);
        let (setting, child) = (cx.setting(node.level, branch), node_text(node.child(branch)));
        match branch {
            Branch::Low => {
                format!("At node {id}, try {setting} first: follow the low edge to {child}.")
            }
            Branch::High if node.low == NodeId::FALSE => format!(
                "The low edge of node {id} leads to 0, so only {setting} is left: follow the high edge to {child}."
            ),
            Branch::High => format!(
                "Go back to node {id}, whose low side is done, and set {setting}: follow the high edge to {child}."
            ),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let (cubes, name) = (cx.narrator.cubes()?, cx.operand_name(0));
        Some(match cubes.reachable_len() {
            0 => walks::no_model(cx),
            1 => format!("There is 1 path to 1, and all the models of {name} lie on it."),
            paths @ ..=MOST_PATHS_SHOWN => format!(
                "There are {paths} paths to 1, and each model of {name} lies on exactly one of them."
            ),
            _ => format!(
                "The steps stop after {MOST_PATHS_SHOWN} paths, but the list has all {} paths to 1.",
                magnitude(&cubes.count())
            ),
        })
    }

    fn row_text(&self, cx: &StepContext) -> String {
        match cx.step {
            Step::Event(Event::Note { .. }) => {
                format!("path {}: {}", lists::progress(cx).found, path_text(cx))
            }
            _ => standard::row_text(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        standard::line(state).or(Some(Part::Found))
    }

    fn counters(&self, cx: &StepContext) -> String {
        counted(lists::progress(cx).found as usize, "path")
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        pictures::pass(cx)
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        if state.step == Step::Done { Vec::new() } else { walks::highlights(state) }
    }
}
