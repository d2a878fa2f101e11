//! The swap of an upper variable x with the variable y below it.

use super::swap_picture::{self, SwapPicture, swap_step, turn_at};
use crate::bdd::{Level, Outcome, SwapStep};
use crate::explain::context::StepContext;
use crate::explain::explanation::{Explanation, Storage};
use crate::explain::marks::Highlight;
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::shared::{pictures, standard};
use crate::explain::words::{bit, node_text, outcome_word};
use crate::text::counted;
use crate::trace::{StepState, TracedOperation};

/// The two variables are called v and w here, since x and y are often the user's own.
const LINES: &[(Part, &str)] = &[
    (Part::Head, "for each u on upper v:"),
    (Part::Base, " no child on lower w: keep u"),
    (Part::Choose, " else split u on v and w"),
    (Part::Low, "  lo = mk(v, u with w=0)"),
    (Part::High, "  hi = mk(v, u with w=1)"),
    (Part::Make, "  u becomes (w, lo, hi)"),
    (Part::Delete, "free w nodes with no parent"),
];

/// Past this many nodes, only the two levels are drawn.
const MOST_NODES_WHOLE: usize = 24;
/// Past this many steps, only the node that is being rewritten is drawn.
const MOST_STEPS_DRAWN: usize = 40;

/// The upper of the two levels.
pub(super) struct SwapLevels(pub Level);

impl Explanation for SwapLevels {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Swap", lines: LINES }
    }

    fn storage(&self, _: &TracedOperation) -> Storage {
        Storage::RewrittenRows
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("swap {}", self.names(cx).join(" and "))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let [x, y] = self.names(cx);
        format!(
            "To move {y} above {x}, only these two levels change, and every node keeps its function."
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let [x, y] = self.names(cx);
        match swap_step(cx.trace, cx.at) {
            Some(SwapStep::Keep(id)) => format!(
                "Node {id} tests {x} and neither child tests {y}, so it just moves down a level."
            ),
            Some(SwapStep::Split(id)) => format!(
                "Node {id} tests {x} and has a child on {y}, so it must be rewired to ask about {y} first."
            ),
            Some(SwapStep::Child { branch, low, high, id, outcome }) => {
                let ending = match outcome {
                    Outcome::New => format!("; no node does that yet, so node {id} is made"),
                    Outcome::Found => format!("; node {id} already does that, so it is shared"),
                    Outcome::Redundant => {
                        format!(", which is no choice, so that side is just {}", node_text(id))
                    }
                };
                format!("With {y} = {}, {x} chooses between {low} and {high}{ending}.", bit(branch))
            }
            Some(SwapStep::Rewrite { id, low, high }) => format!(
                "Node {id} now tests {y}, with low {low} and high {high}; its function is the same, so its parents need no change."
            ),
            Some(SwapStep::Die(id)) => {
                format!("Node {id} on the old {y} level has lost its last parent, so it is freed.")
            }
            None => standard::sentence(cx),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let ([x, y], size) = (self.names(cx), counted(cx.narrator.size, "node"));
        Some(format!(
            "{y} now stands above {x}, and the same function takes {size}, numbered afresh."
        ))
    }

    fn row_text(&self, cx: &StepContext) -> String {
        let [x, y] = self.names(cx);
        match swap_step(cx.trace, cx.at) {
            Some(SwapStep::Keep(id)) => format!("keep {id}"),
            Some(SwapStep::Split(id)) => format!("open {id}"),
            Some(SwapStep::Child { low, high, id, outcome, .. }) => {
                format!(" mk({x}, {low}, {high}) = {id} {}", outcome_word(outcome))
            }
            Some(SwapStep::Rewrite { id, low, high }) => {
                format!(" {id} is now ({y}, {low}, {high})")
            }
            Some(SwapStep::Die(id)) => format!("free {id}"),
            None => standard::row_text(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match swap_step(state.trace, state.at) {
            Some(SwapStep::Keep(_)) => Some(Part::Base),
            Some(SwapStep::Split(_)) => Some(Part::Choose),
            Some(SwapStep::Child { branch, .. }) => Some(standard::side(branch)),
            Some(SwapStep::Rewrite { .. }) => Some(Part::Make),
            Some(SwapStep::Die(_)) => Some(Part::Delete),
            None => standard::line(state),
        }
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        let is_freeing = matches!(swap_step(cx.trace, cx.at), Some(SwapStep::Die(_)));
        let u = turn_at(cx).filter(|_| !is_freeing).map(|(id, _)| ("u", id.to_string()));
        u.into_iter().chain(["v", "w"].into_iter().zip(self.names(cx))).collect()
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let steps = &cx.operation.steps;
        if steps.end.index() - steps.start.index() > MOST_STEPS_DRAWN {
            return Vec::new();
        }
        let draw =
            |whole| SwapPicture { cx, upper: self.0, steps: steps.clone(), whole }.illustration();
        let whole = pictures::below(cx.graph, &cx.operation.operands)
            .filter(|nodes| nodes.len() <= MOST_NODES_WHOLE);
        let two_levels = (steps.start.next() < steps.end).then(|| draw(None));
        whole.map(|nodes| draw(Some(nodes))).into_iter().chain(two_levels).collect()
    }

    /// The opening step shows the first node that is to be worked on.
    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        let (_, steps) = turn_at(cx).or_else(|| turn_at(&cx.moved_to(cx.at.next())))?;
        Some(SwapPicture { cx, upper: self.0, steps, whole: None }.illustration())
    }

    /// Each node is rewritten on its own, so its close-up is complete.
    fn prefers_close_ups(&self) -> bool {
        true
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let step = swap_step(state.trace, state.at);
        step.map(|step| swap_picture::highlights(state, self.0, step)).unwrap_or_default()
    }
}

impl SwapLevels {
    /// The names of x and y.
    fn names(&self, cx: &StepContext) -> [String; 2] {
        [0, 1].map(|down| cx.level_name(Level(self.0.0 + down)))
    }
}
