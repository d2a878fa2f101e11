//! What the Diagram pane draws for a stretch of the trace.
//!
//! `explain` says which diagrams stand in the picture and what stands out in them. This module
//! turns that into the layout's diagrams, and knows no algorithm.

mod marks;
mod panels;

pub(super) use marks::Marks;
pub(super) use panels::Sketch;

use super::view::View;
use crate::bdd::{Kind, NodeId};
pub(super) use crate::explain::PanelRole as Role;
use crate::formats::Look;
use crate::layout::{Diagram, Drawing, MAX_DRAWN_NODES};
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
    TracedOperation(StepId),
    /// One step of an operation too large to draw whole.
    Step(StepId),
}

/// Panels together with their layout, which serves every step of their topic.
#[derive(Debug)]
pub(super) struct Scene {
    pub sketch: Sketch,
    pub drawing: Drawing,
}

/// The ways to draw a topic, the best first. Empty if it has too many nodes.
pub(super) fn sketches(view: &View, topic: Topic, look: Look, columns: usize) -> Vec<Sketch> {
    let (named, narrator) = (view.run.named(), view.run.narrator(look.notation()));
    let (at, illustrations) = match topic {
        Topic::TracedOperation(at) => (at, narrator.illustrations(at)),
        Topic::Step(at) => (at, Vec::from_iter(narrator.close_up(at))),
        Topic::Result => {
            let role = if look.kind == Kind::Plain { Role::Result } else { Role::Scratch };
            let diagram = Diagram::of(named, look.kind, MAX_DRAWN_NODES).ok();
            return Vec::from_iter(
                diagram.map(|diagram| Sketch::of_result(&narrator, role, diagram)),
            );
        }
        Topic::Around(id) => {
            let most = (columns / COLUMNS_A_NEIGHBOUR).clamp(5, 32);
            let diagram = view.neighbourhoods.around(named, id, most);
            return vec![Sketch::of_result(&narrator, Role::Result, diagram)];
        }
    };
    let table = Named { graph: view.run.trace.graph_at(at), ..named };
    illustrations.into_iter().map(|panels| Sketch::of_illustration(table, panels)).collect()
}

impl Scene {
    /// The first of `sketches` that is narrow enough, or else the narrowest.
    pub(super) fn lay_out(
        sketches: Vec<Sketch>,
        draw: impl Fn(&[Diagram]) -> Drawing,
        width: usize,
    ) -> Option<Scene> {
        let mut best: Option<Scene> = None;
        let cells = |scene: &Scene| scene.drawing.margin_width() + scene.drawing.width();
        for sketch in sketches {
            if best.as_ref().is_some_and(|scene| cells(scene) <= width) {
                break;
            }
            let scene = Scene { drawing: draw(&sketch.panels), sketch };
            best = best.into_iter().chain([scene]).min_by_key(cells);
        }
        best
    }
}
