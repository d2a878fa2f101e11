//! The last pass of the algorithms that work on an unreduced diagram: remove redundant tests, merge
//! duplicates, and enter what is left in the unique table.

use super::{standard, table};
use crate::bdd::{Edit, Event, Level, NodeId};
use crate::explain::context::StepContext;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{
    Illustration, Panel, PanelEdge, PanelNode, PanelRole, PanelRoot, Site,
};
use crate::explain::pseudocode::Part;
use crate::explain::words::node_text;
use crate::text::clipped;
use crate::trace::{Step, StepState};

/// A residual formula beside a node takes at most this many cells.
const LONGEST_RESIDUAL: usize = 18;

/// The name of the variable that a node of the unreduced diagram tests.
pub(in crate::explain) fn tested_by(cx: &StepContext, id: NodeId) -> String {
    cx.operation.unreduced_level(id).map(|level| cx.level_name(level)).unwrap_or_default()
}

/// Why two nodes are duplicates, as a sentence without its first word, "nodes".
pub(in crate::explain) fn duplicates(cx: &StepContext, gone: NodeId, kept: NodeId) -> String {
    format!(
        "{kept} and {gone} both test {} and have the same children, so they are duplicates: {gone} merges into {kept}.",
        tested_by(cx, gone),
    )
}

pub(in crate::explain) fn sentence(cx: &StepContext) -> String {
    match (cx.step.edit(), cx.step.mk().zip(cx.operation.entered(cx.at))) {
        (Some(Edit::Merge { gone, kept }), _) => format!("Nodes {}", duplicates(cx, gone, kept)),
        (Some(Edit::Bypass { gone, child }), _) => format!(
            "Both edges of node {gone} lead to {}, so its test of {} is redundant: it goes, and edges into it lead straight on.",
            node_text(child),
            tested_by(cx, gone),
        ),
        (_, Some((mk, id))) => {
            format!("Node {id} of this diagram is final: {}", table::mk_reason(cx, mk))
        }
        _ => standard::sentence(cx),
    }
}

pub(in crate::explain) fn row_text(cx: &StepContext) -> String {
    match (cx.step.edit(), cx.operation.entered(cx.at)) {
        (Some(Edit::Merge { gone, kept }), _) => format!("merge {gone} into {kept}"),
        (Some(Edit::Bypass { gone, child }), _) => format!("remove test {gone}, keep {child}"),
        (_, Some(id)) => format!("{id}: {}", standard::row_text(cx)),
        _ => standard::row_text(cx),
    }
}

pub(in crate::explain) fn line(state: &StepState) -> Option<Part> {
    match state.step.edit() {
        Some(Edit::Merge { .. }) => Some(Part::Duplicate),
        Some(Edit::Bypass { .. }) => Some(Part::Redundant),
        _ => standard::line(state),
    }
}

/// A node of the unreduced diagram that stands out.
pub(in crate::explain) fn node(id: NodeId, emphasis: Emphasis) -> Highlight {
    Highlight::Node(PanelRole::Scratch, id, emphasis)
}

pub(in crate::explain) fn highlights(state: &StepState) -> Vec<Highlight> {
    match (state.step, state.operation.entered(state.at)) {
        (
            Step::Event(Event::Edit(
                Edit::Merge { gone, kept } | Edit::Bypass { gone, child: kept },
            )),
            _,
        ) => {
            vec![node(kept, Emphasis::Reused), node(gone, Emphasis::Removed)]
        }
        (Step::Event(Event::Mk(mk)), Some(id)) => vec![node(id, Emphasis::of(mk.outcome))],
        _ => standard::highlights(state),
    }
}

/// The diagram through all its edits. Beside a node stands its residual formula if it has one, and
/// in the end its row in the unique table.
pub(in crate::explain) fn illustrations(cx: &StepContext) -> Vec<Illustration> {
    let Some(history) = cx.trace.unreduced_history(cx.operation) else { return Vec::new() };
    let mut panel = Panel::new(PanelRole::Scratch);
    for (&id, vertex) in &history.vertices {
        let mut life = vertex.life.clone();
        let mut notes = Vec::new();
        let site = match vertex.node.level {
            Level::TERMINAL => {
                let Some(first_use) = history.first_use(id) else { continue };
                life.start = first_use;
                Site::Leaf(vertex.node.low == NodeId::TRUE)
            }
            level => {
                panel.level_names.entry(level).or_insert_with(|| cx.level_name(level));
                let residual = cx.operation.residual(id).map(|term| cx.formula(term));
                let residual = residual.map(|text| clipped(&text, LONGEST_RESIDUAL).into_owned());
                notes.extend(residual.map(|text| (life.start, text)));
                Site::Level(level)
            }
        };
        notes.extend(vertex.entered.map(|(at, row)| (at, format!("={row}"))));
        panel.notes.insert(id, notes);
        panel.lives.insert(id, life);
        panel.nodes.push(PanelNode { id, site, text: None });
    }
    for edge in history.edges {
        let (from, branch, to, life) = (edge.from, edge.branch, edge.to, edge.life);
        panel.edges.push(PanelEdge { from, branch, to, life });
    }
    for (id, life) in history.roots {
        panel.roots.push(PanelRoot { name: "root".to_owned(), id, life });
    }
    vec![vec![panel]]
}
