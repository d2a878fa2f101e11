//! Review: a given diagram is marked as a teacher would, beside the right one.

use serde_json::{Value, json};

use crate::bdd::{Blame, Counterexample, NeedlessNode, NodeId, ReductionRule, Review, ReviewStep};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{Illustration, Panel, PanelRole};
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::shared::{given, pictures, standard, unreduced};
use crate::explain::words::{branch_word, capitalised, listed, node_text};
use crate::script::{ReviewWording, UNORDERED};
use crate::trace::{Step, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "for each u, bottom up:"),
    (Part::Redundant, " if low = high: redundant"),
    (Part::Duplicate, " if u has a twin: duplicate"),
    (Part::Choose, "compare the two functions"),
    (Part::Low, "if they differ on an input:"),
    (Part::High, " follow it in both"),
    (Part::Return, " find where it goes wrong"),
];

/// The panel of the right diagram.
const RIGHT: PanelRole = PanelRole::Operand(1);

pub(super) struct MarkDiagram<'a>(pub &'a Review);

impl<'a> MarkDiagram<'a> {
    fn wording(&self, cx: &StepContext<'a>) -> ReviewWording<'a> {
        ReviewWording { review: self.0, variables: cx.narrator.result.variables }
    }

    /// The node or terminal that the counterexample's path is at after some of its edges.
    fn reached(&self, counterexample: &Counterexample, edges: usize) -> NodeId {
        counterexample.path.get(edges).map_or(NodeId::terminal(counterexample.value), |edge| edge.0)
    }

    fn follow_sentence(
        &self,
        cx: &StepContext,
        counterexample: &Counterexample,
        index: usize,
    ) -> String {
        let (id, branch) = counterexample.path[index];
        let test =
            self.0.diagram.node(id).map(|node| (node.var, counterexample.input[node.var.index()]));
        format!(
            "The input has {}, so follow the {} edge of node {id} to {}.",
            cx.narrator.settings(test.as_slice()),
            branch_word(branch),
            node_text(self.reached(counterexample, index + 1)),
        )
    }

    /// Both paths in full, and the node that is to blame if `shows_blame`.
    fn both_paths(&self, counterexample: &Counterexample, shows_blame: bool) -> Vec<Highlight> {
        let Counterexample { path, right_path, value, blame, .. } = counterexample;
        let mut highlights = vec![
            Highlight::Path(RIGHT, right_path.clone(), NodeId::terminal(!value)),
            Highlight::Path(PanelRole::Scratch, path.clone(), NodeId::terminal(*value)),
        ];
        if let Blame::Node { id, .. } = *blame
            && shows_blame
        {
            highlights.push(unreduced::node(id, Emphasis::Removed));
        }
        highlights
    }

    /// `node 3 is a duplicate of 2, node 4 is redundant`
    fn needless_in_brief(&self) -> String {
        let ids = |rule| {
            let nodes = self.0.needless.iter().filter(move |node| node.rule == rule);
            nodes.map(|node| node.id).collect::<Vec<_>>()
        };
        let clause = |rule, one, several| match ids(rule)[..] {
            [] => None,
            [id] => Some(format!("node {id} is {one}")),
            ref all => Some(format!("nodes {} are {several}", listed(all, ", "))),
        };
        let clauses = [
            clause(ReductionRule::Duplicate, "a duplicate", "duplicates"),
            clause(ReductionRule::Redundant, "redundant", "redundant"),
        ];
        listed(clauses.into_iter().flatten(), ", and ")
    }
}

impl Explanation for MarkDiagram<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Review", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("review({}, {})", cx.operand_name(0), cx.operand_name(1))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "To mark {}, first look for nodes that reducing would take away, and then compare its function with {}.",
            cx.operand_name(0),
            cx.operand_name(1),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let (Some(&step), wording) = (cx.detail::<ReviewStep>(), self.wording(cx)) else {
            return standard::sentence(cx);
        };
        match (step, &self.0.counterexample) {
            (ReviewStep::Unordered, _) => UNORDERED.to_owned(),
            (ReviewStep::Needless(node), _) => wording.needless(node),
            (ReviewStep::Reduced, _) => {
                "No node is redundant and no two are duplicates, so the diagram is reduced."
                    .to_owned()
            }
            (_, None) => "The diagram has the right value on every input.".to_owned(),
            (ReviewStep::Compared, Some(wrong)) => wording.difference(wrong),
            (ReviewStep::Follow(index), Some(wrong)) => self.follow_sentence(cx, wrong, index),
            (ReviewStep::FollowRight, Some(wrong)) => {
                format!("In the right diagram, the same input leads to {}.", u8::from(!wrong.value))
            }
            (ReviewStep::Blame, Some(wrong)) => wording.blame(wrong),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let (wording, needless) = (self.wording(cx), self.needless_in_brief());
        let Some(wrong) = &self.0.counterexample else {
            let summary = capitalised(wording.summary());
            return Some(if needless.is_empty() {
                format!("{summary}.")
            } else {
                format!("{summary}: {needless}.")
            });
        };
        let place = match wrong.blame {
            Blame::Untested(var) => format!("The path never tests {}", cx.narrator.var_name(var)),
            Blame::Node { id, edges: edges @ 1.. } if id.is_terminal() => {
                let (parent, branch) = wrong.path[edges - 1];
                format!("It goes wrong at the {} edge of node {parent}", branch_word(branch))
            }
            Blame::Node { id, .. } => format!("It goes wrong at {}", node_text(id)),
        };
        let also = if needless.is_empty() { needless } else { format!(" Also, {needless}.") };
        let [value, right] = [wrong.value, !wrong.value].map(u8::from);
        let input = if wrong.input.is_empty() { "it".to_owned() } else { wording.input(wrong) };
        Some(format!(
            "The wrong function: {input} gives {value} instead of {right}. {place}.{also}"
        ))
    }

    fn row_text(&self, cx: &StepContext) -> String {
        let Some(&step) = cx.detail::<ReviewStep>() else { return String::new() };
        match (step, &self.0.counterexample) {
            (ReviewStep::Unordered, _) => "in another order".to_owned(),
            (ReviewStep::Needless(NeedlessNode { id, rule, kept, .. }), _) => match rule {
                ReductionRule::Redundant => format!("{id} is redundant"),
                ReductionRule::Duplicate => format!("{id} duplicates {kept}"),
            },
            (ReviewStep::Reduced, _) => "reduced".to_owned(),
            (_, None) => "the right function".to_owned(),
            (ReviewStep::Compared, _) => "the wrong function".to_owned(),
            (ReviewStep::Follow(index), Some(wrong)) => {
                let (id, branch) = wrong.path[index];
                format!("node {id}, {}: to {}", branch_word(branch), self.reached(wrong, index + 1))
            }
            (ReviewStep::FollowRight, Some(wrong)) => {
                format!("it should be {}", u8::from(!wrong.value))
            }
            (ReviewStep::Blame, Some(wrong)) => match wrong.blame {
                Blame::Node { id, .. } => format!("goes wrong at {}", node_text(id)),
                Blame::Untested(var) => format!("never tests {}", cx.narrator.var_name(var)),
            },
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        Some(match state.detail::<ReviewStep>() {
            None | Some(ReviewStep::Unordered | ReviewStep::Reduced) => Part::Head,
            Some(ReviewStep::Needless(node)) if node.rule == ReductionRule::Redundant => {
                Part::Redundant
            }
            Some(ReviewStep::Needless(_)) => Part::Duplicate,
            Some(ReviewStep::Compared) => Part::Choose,
            Some(ReviewStep::Follow(_) | ReviewStep::FollowRight) => Part::High,
            Some(ReviewStep::Blame) => Part::Return,
        })
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        Vec::from_iter(standard::current_node(cx))
    }

    /// Levels are shared between panels, so a diagram in another order stands alone.
    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let drawn =
            given::panel(&cx.narrator, &self.0.diagram, cx.graph.order, &cx.operand_name(0));
        let Some(mut drawn) = drawn else { return Vec::new() };
        for (at, _) in cx.trace.steps(cx.operation.steps.clone()) {
            if let Some(ReviewStep::Needless(node)) = cx.moved_to(at).detail() {
                drawn.notes.insert(node.id, vec![(at, format!("={}", node.kept))]);
            }
        }
        let root = cx.operation.operands[1];
        let rows =
            pictures::below(cx.graph, &[root]).filter(|_| self.0.is_ordered && !self.0.is_right());
        let right = rows.map(|rows| Panel::function(RIGHT, "right answer", Some(root), rows));
        vec![[drawn].into_iter().chain(right).collect()]
    }

    fn closing_illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        self.illustrations(cx)
    }

    fn close_up(&self, _: &StepContext) -> Option<Illustration> {
        None
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let gone = |node: &NeedlessNode| unreduced::node(node.id, Emphasis::Removed);
        match (state.detail::<ReviewStep>(), &self.0.counterexample) {
            (_, wrong) if state.step == Step::Done => {
                let paths = wrong.iter().flat_map(|wrong| self.both_paths(wrong, true));
                self.0.needless.iter().map(gone).chain(paths).collect()
            }
            (Some(ReviewStep::Needless(node)), _) => {
                vec![unreduced::node(node.kept, Emphasis::Reused), gone(node)]
            }
            (Some(&ReviewStep::Follow(index)), Some(wrong)) => {
                let (edges, end) = (wrong.path[..=index].to_vec(), self.reached(wrong, index + 1));
                vec![Highlight::Path(PanelRole::Scratch, edges, end)]
            }
            (Some(ReviewStep::FollowRight), Some(wrong)) => self.both_paths(wrong, false),
            (Some(ReviewStep::Blame), Some(wrong)) => self.both_paths(wrong, true),
            _ => Vec::new(),
        }
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        let Some(ReviewStep::Needless(node)) = cx.detail() else { return Vec::new() };
        let event = if node.rule == ReductionRule::Redundant { "redundant" } else { "duplicate" };
        vec![("event", json!(event)), ("other", json!(node.kept.0))]
    }
}
