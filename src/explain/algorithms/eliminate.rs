//! Eliminate: restriction by redirecting the edges of a copy, which is then reduced.

use crate::bdd::{Branch, Edit, Literal, NodeId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{Illustration, PanelRole};
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::shared::{pictures, standard, unreduced};
use crate::explain::words::{branch_word, node_text};
use crate::trace::StepState;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "copy the diagram"),
    (Part::Choose, "visit each u, breadth-first"),
    (Part::Base, " root on x: child is root"),
    (Part::Selected, " u on x: parents to child"),
    (Part::Delete, " delete what has no parent"),
    (Part::Redundant, "reduce: drop if low = high"),
    (Part::Duplicate, "reduce: merge duplicates"),
    (Part::Make, "enter each node by mk"),
];

/// The search for an orphan's parent looks back over at most this many deletions.
const LONGEST_SEARCH: usize = 1000;

pub(super) struct Eliminate(pub Literal);

impl Explanation for Eliminate {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Eliminate", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("eliminate({}, {})", cx.operand_name(0), cx.narrator.settings(&[self.0]))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To fix {} by redirecting edges, copy {} and walk it breadth-first, looking for tests of {}.",
            cx.narrator.settings(&[self.0]),
            cx.operand_name(0),
            cx.narrator.var_name(self.0.0),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let level = cx.graph.order.level(self.0.0);
        let setting = cx.setting(level, Branch::of(self.0.1));
        let is_fixed = |id| cx.operation.unreduced_level(id) == Some(level);
        match cx.step.edit() {
            Some(Edit::Visit(id)) if is_fixed(id) => format!(
                "Node {id} tests {}, which is fixed, so every edge into it must lead past it.",
                cx.level_name(level)
            ),
            Some(Edit::Visit(id)) => format!(
                "Node {id} tests {}, above the fixed variable, so it stays and its children join the queue.",
                unreduced::tested_by(cx, id)
            ),
            Some(Edit::Redirect { parent, branch, from, to }) => format!(
                "The {} edge of node {parent} now skips node {from} and goes to {}, where {setting} would have led.",
                branch_word(branch),
                node_text(to),
            ),
            Some(Edit::Reroot { from, to }) => format!(
                "Node {from} is the root, so its child for {setting}, {}, simply becomes the root.",
                node_text(to),
            ),
            Some(Edit::Delete(id)) if is_fixed(id) => {
                format!("Nothing leads to node {id} any more, so it is deleted.")
            }
            Some(Edit::Delete(id)) => format!(
                "Node {id} lost its last parent when node {} went, so this orphan is deleted too.",
                deleted_parent(cx, id).map_or("above".to_owned(), |parent| parent.to_string()),
            ),
            _ => unreduced::sentence(cx),
        }
    }

    fn row_text(&self, cx: &StepContext) -> String {
        match cx.step.edit() {
            Some(Edit::Visit(id)) => format!("visit {id}"),
            Some(Edit::Redirect { parent, branch, to, .. }) => {
                format!(" {} of {parent} now to {to}", branch_word(branch))
            }
            Some(Edit::Reroot { to, .. }) => format!(" root now {to}"),
            Some(Edit::Delete(id)) => format!(" delete {id}"),
            _ => unreduced::row_text(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match state.step.edit() {
            Some(Edit::Visit(_)) => Some(Part::Choose),
            Some(Edit::Redirect { .. }) => Some(Part::Selected),
            Some(Edit::Reroot { .. }) => Some(Part::Base),
            Some(Edit::Delete(_)) => Some(Part::Delete),
            _ => unreduced::line(state),
        }
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        if cx.step.mk().is_some() {
            return standard::variables(cx);
        }
        let x = ("x", cx.narrator.var_name(self.0.0));
        standard::current_node(cx).into_iter().chain([x]).collect()
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        unreduced::illustrations(cx)
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::opening_close_up(cx)
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let node = unreduced::node;
        match state.step.edit() {
            Some(Edit::Visit(id)) => vec![node(id, Emphasis::Current)],
            Some(Edit::Redirect { parent, branch, from, .. }) => vec![
                Highlight::Edge(PanelRole::Scratch, parent, branch),
                node(from, Emphasis::Removed),
                node(parent, Emphasis::Current),
            ],
            Some(Edit::Reroot { from, to }) => {
                vec![node(to, Emphasis::Reused), node(from, Emphasis::Removed)]
            }
            Some(Edit::Delete(id)) => vec![node(id, Emphasis::Removed)],
            _ => unreduced::highlights(state),
        }
    }
}

/// Among the nodes deleted just before this step, the latest that led to `orphan`.
fn deleted_parent(cx: &StepContext, orphan: NodeId) -> Option<NodeId> {
    let earlier = cx.trace.steps(cx.operation.steps.start..cx.at).rev();
    let deleted = earlier.map_while(|(_, step)| match step.edit() {
        Some(Edit::Delete(id)) => Some(id),
        _ => None,
    });
    deleted.take(LONGEST_SEARCH).find(|&id| {
        let node = cx.graph.node(id);
        node.low == orphan || node.high == orphan
    })
}
