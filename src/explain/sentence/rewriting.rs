//! Sentences for the algorithms that rewrite a graph: drafts, the level swap and sifting.

use crate::bdd::{Edit, Event, NodeId, Operation, Outcome, SiftStep, SwapStep};
use crate::explain::Narrator;
use crate::explain::narrator::{bit, branch_word, node_text};
use crate::text::counted;
use crate::trace::{Step, StepId, TracedOperation};

impl Narrator<'_> {
    pub(super) fn edit_sentence(&self, act: &TracedOperation, edit: Edit, at: StepId) -> String {
        let var = |id| act.draft_level(id).map(|level| self.level_name(level)).unwrap_or_default();
        let term = |term| self.term_text(act, term, &|_| None);
        let fixed = match act.operation {
            Operation::Eliminate(_, (var, value)) => {
                Some((self.trace.graph().order.level(var), value))
            }
            _ => None,
        };
        let is_fixed = |id| fixed.is_some_and(|(level, _)| act.draft_level(id) == Some(level));
        let missed = if matches!(act.operation, Operation::Decompose(_)) {
            "Their formulas differ, but nodes"
        } else {
            "Nodes"
        };
        match edit {
            Edit::Take { id, low, high } if low == high => {
                format!(
                    "Take node {id} from the queue: {} = 0 and {0} = 1 both leave {}.",
                    var(id),
                    term(low)
                )
            }
            Edit::Take { id, low, high } => format!(
                "Take node {id} from the queue: {} = 0 leaves {}, and {0} = 1 leaves {}.",
                var(id),
                term(low),
                term(high),
            ),
            Edit::Grow { parent, branch, id, term: residual } => format!(
                "No node has the residual {} yet, so the {} edge of node {parent} gets a new node {id}, which joins the queue.",
                term(residual),
                branch_word(branch),
            ),
            Edit::Link { parent, branch, id } if id.is_terminal() => format!(
                "{} = {} decides the formula, so the {} edge of node {parent} goes to the terminal {id}.",
                var(parent),
                bit(branch),
                branch_word(branch),
            ),
            Edit::Link { parent, branch, id } => format!(
                "Type I reduction, for identical residuals: node {id} already has the residual {}, so the {} edge of node {parent} shares it.",
                self.residual_text(act, id),
                branch_word(branch),
            ),
            Edit::Sink { gone, id, is_new, .. } => format!(
                "Type S reduction: the same residual on both sides makes testing {} useless, so node {gone} gives way to {}{}.",
                var(gone),
                node_text(id),
                if is_new { ", which joins the queue" } else { "" },
            ),
            Edit::MergeLeaves(value) => {
                format!(
                    "Duplicate terminals: all the {} leaves mean the same, so their edges will share one.",
                    u8::from(value)
                )
            }
            Edit::Merge { gone, kept } => format!(
                "{missed} {kept} and {gone} both test {} and have the same children, so they are duplicates: {gone} merges into {kept}.",
                var(gone),
            ),
            Edit::Bypass { gone, child } => format!(
                "Both edges of node {gone} lead to {}, so its test of {} is redundant: it goes, and edges into it lead straight on.",
                node_text(child),
                var(gone),
            ),
            Edit::Visit(id) if is_fixed(id) => {
                format!(
                    "Node {id} tests {}, which is fixed, so every edge into it must lead past it.",
                    var(id)
                )
            }
            Edit::Visit(id) | Edit::Enter(id) => {
                format!(
                    "Node {id} tests {}, above the fixed variable, so it stays and its children join the queue.",
                    var(id)
                )
            }
            Edit::Redirect { parent, branch, from, to } => format!(
                "The {} edge of node {parent} now skips node {from} and goes to {}, where {} would have led.",
                branch_word(branch),
                node_text(to),
                self.fixed_setting(act),
            ),
            Edit::Reroot { from, to } => format!(
                "Node {from} is the root, so its child for {}, {}, simply becomes the root.",
                self.fixed_setting(act),
                node_text(to),
            ),
            Edit::Delete(id) if is_fixed(id) => {
                format!("Nothing leads to node {id} any more, so it is deleted.")
            }
            Edit::Delete(id) => format!(
                "Node {id} lost its last parent when node {} went, so this orphan is deleted too.",
                self.deleted_parent(act, id, at)
                    .map_or("above".to_owned(), |parent| parent.to_string()),
            ),
        }
    }

    fn fixed_setting(&self, act: &TracedOperation) -> String {
        match act.operation {
            Operation::Eliminate(_, (var, value)) => {
                format!("{} = {}", self.var_name(var), u8::from(value))
            }
            _ => String::new(),
        }
    }

    /// The latest of the nodes deleted just before `at` that led to `orphan`.
    fn deleted_parent(&self, act: &TracedOperation, orphan: NodeId, at: StepId) -> Option<NodeId> {
        let deleted =
            self.trace.steps(act.steps.start..at).rev().map_while(|(_, step)| match step {
                Step::Event(Event::Edit(Edit::Delete(id))) => Some(id),
                _ => None,
            });
        deleted.take(1000).find(|&id| {
            let node = self.trace.graph().node(id);
            node.low == orphan || node.high == orphan
        })
    }

    pub(super) fn swap_sentence(&self, step: SwapStep) -> String {
        let [x, y] = self.swapped_names();
        match step {
            SwapStep::Keep(id) => format!(
                "Node {id} tests {x} and neither child tests {y}, so it just moves down a level."
            ),
            SwapStep::Split(id) => {
                format!(
                    "Node {id} tests {x} and has a child on {y}, so it must be rewritten to ask about {y} first."
                )
            }
            SwapStep::Child { branch, low, high, id, outcome } => {
                let opening =
                    format!("With {y} = {}, {x} chooses between {low} and {high}", bit(branch));
                match outcome {
                    Outcome::New => {
                        format!("{opening}; no node does that yet, so node {id} is made.")
                    }
                    Outcome::Found => {
                        format!("{opening}; node {id} already does that, so it is shared.")
                    }
                    Outcome::Redundant => format!(
                        "{opening}, which is no choice, so that side is just {}.",
                        node_text(id)
                    ),
                }
            }
            SwapStep::Rewrite { id, low, high } => {
                format!(
                    "Node {id} now tests {y}, with low {low} and high {high}; its function is the same, so its parents need no change."
                )
            }
            SwapStep::Die(id) => {
                format!("Node {id} on the old {y} level has lost its last parent, so it dies.")
            }
        }
    }

    pub(super) fn sift_sentence(&self, step: SiftStep, at: StepId) -> String {
        let nodes = |size: u32| counted(size as usize, "node");
        match step {
            SiftStep::Pick { var, level, size } => format!(
                "Pick {}, at level {} with {} in all, and move it while the others keep their sequence.",
                self.var_name(var),
                level.0 + 1,
                nodes(size),
            ),
            SiftStep::Move { var, level, size } => {
                let before = match self.trace.step(at.previous()) {
                    Step::Event(Event::Sift(
                        SiftStep::Pick { size, .. } | SiftStep::Move { size, .. },
                    )) => size,
                    _ => size,
                };
                let change = match size.cmp(&before) {
                    std::cmp::Ordering::Less => format!("{} fewer", before - size),
                    std::cmp::Ordering::Equal => "no change".to_owned(),
                    std::cmp::Ordering::Greater => format!("{} more", size - before),
                };
                format!(
                    "A swap takes {} to level {}, where the diagram has {}: {change}.",
                    self.var_name(var),
                    level.0 + 1,
                    nodes(size)
                )
            }
            SiftStep::Settle { var, level, size } => format!(
                "No level that it tried beats {}, so {} settles at level {}.",
                nodes(size),
                self.var_name(var),
                level.0 + 1,
            ),
        }
    }
}
