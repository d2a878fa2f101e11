//! What the Diagram pane draws for a stretch of the trace.
//!
//! `explain` says which diagrams stand in the picture and what stands out in them. This module
//! turns that into the layout's diagrams, and knows no algorithm.

mod marks;
mod panels;

pub(super) use marks::{Mark, Marks};
pub(super) use panels::PanelSet;

use super::workspace::Evaluation;
use crate::bdd::{DiagramKind, NodeId};
use crate::explain::PanelRole;
use crate::formats::Look;
use crate::layout::{Drawing, LayoutGraph, MAX_DRAWN_NODES};
use crate::script::Named;
use crate::trace::StepId;

/// A neighbourhood has one node for this many columns of the pane, so that it about fits.
const COLUMNS_A_NEIGHBOUR: usize = 5;

/// Which scene is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    Result,
    /// The neighbourhood of one node of a large result.
    Around(NodeId),
    /// A whole operation, by its first step.
    Operation(StepId),
    /// One step of an operation too large to draw whole.
    Step(StepId),
}

/// Panels together with their layout, which serves every step of their topic.
#[derive(Debug)]
pub(super) struct LaidOutPanels {
    pub panel_set: PanelSet,
    pub drawing: Drawing,
}

/// The ways to draw a topic, the best first. Empty if it has too many nodes.
pub(super) fn panel_sets(
    evaluation: &Evaluation,
    topic: Topic,
    look: Look,
    columns: usize,
) -> Vec<PanelSet> {
    let (named, narrator) = (evaluation.run.named(), evaluation.run.narrator(look.notation()));
    let (at, illustrations) = match topic {
        Topic::Operation(at) => (at, narrator.illustrations(at)),
        Topic::Step(at) => (at, Vec::from_iter(narrator.close_up(at))),
        Topic::Result => {
            let role = if look.kind == DiagramKind::Plain {
                PanelRole::Result
            } else {
                PanelRole::Scratch
            };
            let diagram = LayoutGraph::of(named, look.kind, MAX_DRAWN_NODES).ok();
            return Vec::from_iter(
                diagram.map(|diagram| PanelSet::of_result(&narrator, role, diagram)),
            );
        }
        Topic::Around(id) => {
            let most = (columns / COLUMNS_A_NEIGHBOUR).clamp(5, 32);
            let diagram = evaluation.neighbourhoods.around(named, id, most);
            return vec![PanelSet::of_result(&narrator, PanelRole::Result, diagram)];
        }
    };
    let table = Named { graph: evaluation.run.trace.graph_at(at), ..named };
    illustrations.into_iter().map(|panels| PanelSet::of_illustration(table, panels)).collect()
}

impl LaidOutPanels {
    /// The first of `panel_sets` that is narrow enough, or else the narrowest.
    pub(super) fn lay_out(
        panel_sets: Vec<PanelSet>,
        draw: impl Fn(&[LayoutGraph]) -> Drawing,
        width: usize,
    ) -> Option<LaidOutPanels> {
        let mut best: Option<LaidOutPanels> = None;
        let cells = |scene: &LaidOutPanels| scene.drawing.margin_width() + scene.drawing.width();
        for panel_set in panel_sets {
            if best.as_ref().is_some_and(|scene| cells(scene) <= width) {
                break;
            }
            let scene = LaidOutPanels { drawing: draw(&panel_set.panels), panel_set };
            best = best.into_iter().chain([scene]).min_by_key(cells);
        }
        best
    }
}
