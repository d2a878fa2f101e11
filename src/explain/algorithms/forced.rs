//! Forced: level by level, whether all paths to 1 give the variable the same value.

use serde_json::{Value, json};

use crate::bdd::{Branch, Event, LevelFinding, Literal, NodeId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::quiz::Question;
use crate::explain::shared::walks::PASS_PANELS;
use crate::explain::shared::{pictures, standard, walks};
use crate::explain::words::{bit, branch_word, node_text};
use crate::text::counted;
use crate::trace::{Step, StepId, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "ignore the edges to 0"),
    (Part::Choose, "for each x, top down:"),
    (Part::Join, " if low and high leave: free"),
    (Part::Prune, " if an edge skips x: free"),
    (Part::Found, " else x is forced"),
    (Part::Return, "return the forced values"),
];

pub(super) struct ForcedValues;

/// The step's finding, with one node of the level that it is about.
fn finding(state: &StepState) -> Option<(NodeId, LevelFinding)> {
    let Step::Event(Event::Note { node, .. }) = state.step else { return None };
    Some((node?, *state.detail()?))
}

/// The forced values that have been found so far, each with its step.
fn found(state: &StepState) -> Vec<(StepId, Literal)> {
    let steps = state.operation.steps.start..state.operation.steps.end.min(state.at.next());
    let forced = |(at, _)| match finding(&state.trace.state(state.operation, at))? {
        (id, LevelFinding::Forced(branch)) => {
            Some((at, (state.graph.var(id), branch == Branch::High)))
        }
        _ => None,
    };
    state.trace.steps(steps).filter_map(forced).collect()
}

/// The nodes on the level of `id`, or `id` alone in a diagram that is too large to draw.
fn level_of(state: &StepState, id: NodeId) -> Vec<NodeId> {
    let mut nodes = pictures::below(state.graph, &state.operation.operands).unwrap_or(vec![id]);
    nodes.retain(|&other| state.graph.var(other) == state.graph.var(id));
    nodes
}

impl Explanation for ForcedValues {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Forced", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("forced({})", cx.operand_name(0))
    }

    fn announcement(&self, _: &StepContext) -> String {
        "Every edge that does not lead to 0 lies on a path to 1. A variable is forced if all those paths give it one value.".to_owned()
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Some((id, finding)) = finding(cx) else { return standard::sentence(cx) };
        let name = cx.level_name(cx.graph.node(id).level);
        match finding {
            LevelFinding::Forced(branch) => format!(
                "No path to 1 skips {name}, and each {} edge on its level leads to 0, so {name} = {} is forced.",
                branch_word(branch.other()),
                bit(branch),
            ),
            LevelFinding::BothEdges([low, high]) if low == high => {
                format!("Neither edge of node {low} leads to 0, so {name} can have either value.")
            }
            LevelFinding::BothEdges([low, high]) => format!(
                "Paths to 1 leave node {low} by its low edge and node {high} by its high edge, so {name} can have either value."
            ),
            LevelFinding::Skipped(from, branch) => format!(
                "The {} edge from node {from} to {} skips {name}, so on that path it can have either value.",
                branch_word(branch),
                node_text(cx.graph.node(from).child(branch)),
            ),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let literals: Vec<Literal> = found(cx).into_iter().map(|(_, literal)| literal).collect();
        Some(match &literals[..] {
            _ if cx.operation.operands[0] == NodeId::FALSE => walks::no_model(cx),
            [] => "No variable is forced: each is 0 in some model and 1 in another.".to_owned(),
            _ => format!(
                "Every model of {} agrees on {}: {}.",
                cx.operand_name(0),
                counted(literals.len(), "variable"),
                cx.narrator.settings(&literals)
            ),
        })
    }

    fn row_text(&self, cx: &StepContext) -> String {
        let Some((id, finding)) = finding(cx) else { return String::new() };
        let name = cx.level_name(cx.graph.node(id).level);
        match finding {
            LevelFinding::Forced(branch) => format!("{name}: forced to {}", bit(branch)),
            LevelFinding::BothEdges(_) => format!("{name}: free, both edges"),
            LevelFinding::Skipped(..) => format!("{name}: free, skipped"),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        Some(match finding(state) {
            Some((_, LevelFinding::Forced(_))) => Part::Found,
            Some((_, LevelFinding::BothEdges(_))) => Part::Join,
            Some((_, LevelFinding::Skipped(..))) => Part::Prune,
            None => Part::Head,
        })
    }

    fn value_text(&self, state: &StepState, id: NodeId) -> Option<String> {
        let var = (!id.is_terminal()).then(|| state.graph.var(id))?;
        let is_forced = found(state).into_iter().find(|(_, literal)| literal.0 == var);
        is_forced.map(|(_, (_, value))| format!("={}", u8::from(value)))
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let Some(mut panels) = pictures::operands(cx) else { return Vec::new() };
        let (panel, end) = (&mut panels[0], cx.moved_to(cx.operation.steps.end.previous()));
        for (at, (var, _)) in found(&end) {
            for &id in panel.table_rows.iter().filter(|&&id| cx.graph.var(id) == var) {
                panel.notes.insert(id, vec![(at, end.value_text(id))]);
            }
        }
        vec![panels]
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let (edges, emphasis): (Vec<_>, _) = match finding(state) {
            None => return standard::highlights(state),
            Some((id, LevelFinding::Forced(branch))) => {
                (level_of(state, id).into_iter().map(|id| (id, branch)).collect(), Emphasis::New)
            }
            Some((_, LevelFinding::BothEdges(ids))) => {
                (ids.into_iter().zip(Branch::BOTH).collect(), Emphasis::Current)
            }
            Some((_, LevelFinding::Skipped(id, branch))) => (vec![(id, branch)], Emphasis::Current),
        };
        let lit = |(id, branch)| {
            PASS_PANELS.map(|role| {
                [Highlight::Edge(role, id, branch), Highlight::Node(role, id, emphasis)]
            })
        };
        edges.into_iter().flat_map(lit).flatten().collect()
    }

    fn question(&self, cx: &StepContext) -> Option<Question> {
        let (id, finding) = finding(cx)?;
        let text = format!("Is {} forced?", cx.level_name(cx.graph.node(id).level));
        Some(Question::yes_or_no(text, matches!(finding, LevelFinding::Forced(_))))
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        let value = |(_, finding)| match finding {
            LevelFinding::Forced(branch) => ("forced", json!(bit(branch))),
            _ => ("forced", Value::Null),
        };
        Vec::from_iter(finding(cx).map(value))
    }
}
