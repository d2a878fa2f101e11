//! What the Diagram pane draws for a stretch of the trace.
//!
//! `explain` says which diagrams stand in the picture and what stands out in them. This module
//! turns that into the layout's diagrams, and knows no algorithm.
//!
//! `fitting` draws the panels whole if it can. Otherwise `excerpt` draws a part of them: `subjects`
//! says which nodes the steps name, `ranking` what else is worth showing, and `cutting` folds the
//! rest into stubs.

mod cutting;
mod excerpt;
mod fitting;
mod index;
mod marks;
mod panels;
mod ranking;
mod room;
mod subjects;

pub(super) use cutting::Fold;
pub(super) use excerpt::OversizedPanels;
pub(super) use fitting::FittedPanels;
pub(super) use marks::{Mark, Marks};
pub(super) use panels::PanelSet;
pub(crate) use room::{Fit, Room, Width};
pub(super) use subjects::Pins;

use std::ops::Range;

use ratatui::layout::Size;

use super::workspace::Evaluation;
use crate::bdd::{DiagramKind, NodeId};
use crate::explain::PanelRole;
use crate::formats::Look;
use crate::layout::{Drawing, LayoutGraph, MAX_DRAWN_NODES, Options};
use crate::script::Named;
use crate::trace::{StepId, Trace};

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

impl Topic {
    /// The steps at which it is shown, with those of any operations that it holds.
    pub(super) fn steps(self, trace: &Trace) -> Range<StepId> {
        let at = match self {
            Topic::Result | Topic::Around(_) => trace.last(),
            Topic::Operation(at) | Topic::Step(at) => at,
        };
        let operation = trace.operation_at(at).filter(|_| self == Topic::Operation(at));
        operation
            .map_or(at..at.next(), |operation| at..operation.steps.end.min(trace.last().next()))
    }
}

/// Panels together with their layout.
#[derive(Debug)]
pub(super) struct LaidOutPanels {
    /// What is drawn.
    pub panel_set: PanelSet,
    pub drawing: Drawing,
    /// Set if that is only a part of the topic's panels.
    excerpt: Option<excerpt::Excerpt>,
}

/// The ways to draw a topic, the best first. Empty if it has too many nodes.
pub(super) fn panel_sets(
    evaluation: &Evaluation,
    topic: Topic,
    look: Look,
    columns: usize,
) -> Vec<PanelSet> {
    let (named, narrator) = (evaluation.run.named(), evaluation.run.narrator(look.notation()));
    let is_plain_result = topic == Topic::Result && look.kind == DiagramKind::Plain;
    let closing = if is_plain_result { narrator.closing_illustrations() } else { Vec::new() };
    let (at, illustrations) = match topic {
        Topic::Operation(at) => (at, narrator.illustrations(at)),
        Topic::Step(at) => (at, Vec::from_iter(narrator.close_up(at))),
        Topic::Result if !closing.is_empty() => (evaluation.run.trace.last(), closing),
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
    pub(super) fn new(panel_set: PanelSet, drawing: Drawing) -> LaidOutPanels {
        LaidOutPanels { panel_set, drawing, excerpt: None }
    }

    /// Panels that belong to no trace, as full as fits `size`, or else as small as can be.
    pub(super) fn sketch(
        panels: Vec<(PanelRole, LayoutGraph)>,
        options: Options,
        size: Size,
    ) -> LaidOutPanels {
        let panel_set = PanelSet::of_graphs(panels);
        let drawing =
            Drawing::fitting(&panel_set.panels, options, size.width.into(), size.height.into());
        LaidOutPanels::new(panel_set, drawing)
    }

    pub(super) fn is_excerpt(&self) -> bool {
        self.excerpt.is_some()
    }

    /// The panels with what has been left out for want of room.
    pub(super) fn whole(&self) -> &PanelSet {
        self.excerpt.as_ref().map_or(&self.panel_set, excerpt::Excerpt::whole)
    }
}
