//! What the Diagram pane draws for a stretch of the trace.
//!
//! A scene holds every node that any of its steps will show, each with the steps at which it is
//! visible. It is laid out once, so nothing moves while stepping.

mod marks;
mod recursion;
mod rewriting;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub(super) use marks::Marks;

use super::view::View;
use crate::bdd::{Branch, Graph, Kind, NodeId, Operation};
use crate::explain::Narrator;
use crate::formats::Look;
use crate::layout::{Diagram, Drawing, Edge, MAX_DRAWN_NODES, Moment, NodeKey, Root};
use crate::script::Named;
use crate::trace::{StepId, TracedOperation};

/// An operation on more nodes than this is followed one call at a time.
const LARGEST_ACT: usize = 800;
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

/// What a panel's ids are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Rows of the unique table: this operand of the operation.
    Operand(usize),
    /// Rows of the unique table: the result, so far or in full.
    Result,
    /// Rows of the unique table: operands and result in one drawing.
    Shared,
    /// A draft, a swap, or another kind of diagram, with ids of its own.
    Scratch,
    /// The calls that build would have made.
    Skipped,
}

/// Panels before layout.
#[derive(Clone, Debug, Default)]
pub(super) struct Sketch {
    pub panels: Vec<Diagram>,
    pub roles: Vec<Role>,
    /// For the nodes that are not always visible.
    lives: FxHashMap<NodeKey, Range<StepId>>,
    /// Text to write beside a node, each from its step on.
    notes: FxHashMap<NodeKey, Vec<(StepId, String)>>,
}

#[derive(Debug)]
pub(super) struct Scene {
    pub sketch: Sketch,
    pub drawing: Drawing,
}

/// The ways to draw a topic, the best first. Empty if it has too many nodes.
pub(super) fn sketches(view: &View, topic: Topic, look: Look, columns: usize) -> Vec<Sketch> {
    let (named, narrator) = (view.run.named(), view.run.narrator(look.notation()));
    let act = |at| view.run.trace.act_at(at);
    let single = |role, diagram| Sketch::default().with(role, diagram);
    match topic {
        Topic::Result => {
            let role = if look.kind == Kind::Plain { Role::Result } else { Role::Scratch };
            Vec::from_iter(
                Diagram::of(named, look.kind, MAX_DRAWN_NODES)
                    .ok()
                    .map(|diagram| single(role, diagram)),
            )
        }
        Topic::Around(id) => {
            vec![single(
                Role::Result,
                view.neighbourhoods.around(named, id, (columns / COLUMNS_A_NEIGHBOUR).clamp(5, 32)),
            )]
        }
        Topic::Step(at) => {
            Vec::from_iter(act(at).and_then(|act| recursion::close_up(&narrator, act, at)))
        }
        Topic::TracedOperation(at) => act(at).map(|act| of_act(&narrator, act)).unwrap_or_default(),
    }
}

fn of_act(narrator: &Narrator, act: &TracedOperation) -> Vec<Sketch> {
    match act.operation {
        Operation::Decompose(_) | Operation::Reduce(_) | Operation::Eliminate(..) => {
            Vec::from_iter(rewriting::draft(narrator, act))
        }
        Operation::Swap(..) => Vec::from_iter(rewriting::swap(narrator, act)),
        Operation::Sift(..) => Vec::new(),
        Operation::Measure(..) | Operation::Evaluate(_) => {
            Vec::from_iter(recursion::pass(narrator, act))
        }
        _ => recursion::operands_and_result(narrator, act).unwrap_or_default(),
    }
}

impl Sketch {
    fn with(mut self, role: Role, diagram: Diagram) -> Sketch {
        self.panels.push(diagram);
        self.roles.push(role);
        self
    }

    /// A node of the panel that is added next.
    fn next_key(&self, id: u32) -> NodeKey {
        NodeKey { panel: self.panels.len(), id }
    }

    pub(super) fn nodes(&self) -> usize {
        self.panels.iter().map(|panel| panel.nodes.len()).sum()
    }

    pub(super) fn is_visible(&self, key: NodeKey, at: StepId) -> bool {
        self.lives.get(&key).is_none_or(|life| life.contains(&at))
    }

    pub(super) fn note(&self, key: NodeKey, at: StepId) -> Option<&str> {
        self.notes.get(&key)?.iter().rfind(|(from, _)| *from <= at).map(|(_, text)| text.as_str())
    }

    /// The panels with each note of a step written into its node's label, for a figure.
    pub(super) fn annotated(&self, at: StepId) -> Vec<Diagram> {
        let mut panels = self.panels.clone();
        for (panel, diagram) in panels.iter_mut().enumerate() {
            for node in &mut diagram.nodes {
                let note = self.note(NodeKey { panel, id: node.id }, at);
                node.text = note.map(|note| format!("{}: {note}", node.id)).or(node.text.take());
                node.note_width = 0;
            }
        }
        panels
    }

    /// Calls `look` with what is visible at a step.
    pub(super) fn at<T>(&self, at: StepId, look: impl FnOnce(Moment) -> T) -> T {
        look(Moment { step: at.index(), is_visible: &|key| self.is_visible(key, at) })
    }

    /// The edges of a panel that show at a step.
    pub(super) fn edges(&self, panel: usize, at: StepId) -> impl Iterator<Item = &Edge> {
        let shows = move |id| self.is_visible(NodeKey { panel, id }, at);
        let edges = self.panels[panel].edges.iter();
        edges.filter(move |edge| {
            edge.life.contains(&at.index()) && shows(edge.from) && shows(edge.to)
        })
    }

    /// Whether a panel's ids are rows of the unique table.
    pub(super) fn holds_rows(&self, panel: usize) -> bool {
        !matches!(self.roles[panel], Role::Scratch | Role::Skipped)
    }

    /// Leaves room beside each node for the longest text that it will carry.
    fn reserve_notes(mut self) -> Sketch {
        for (panel, diagram) in self.panels.iter_mut().enumerate() {
            for node in &mut diagram.nodes {
                let notes = self.notes.get(&NodeKey { panel, id: node.id }).into_iter().flatten();
                node.note_width =
                    notes.map(|(_, text)| crate::text::width(text)).max().unwrap_or(0);
            }
        }
        self
    }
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

/// The inner nodes below `roots`, unless there are more than `most`.
fn below(graph: Graph, roots: &[NodeId], most: usize) -> Option<Vec<NodeId>> {
    let mut found = std::collections::BTreeSet::new();
    let mut pending = roots.to_vec();
    while let Some(id) = pending.pop() {
        if !id.is_terminal() && found.insert(id) {
            pending.extend(Branch::BOTH.map(|branch| graph.node(id).child(branch)));
        }
        if found.len() > most {
            return None;
        }
    }
    Some(found.into_iter().collect())
}

/// A diagram of these sorted rows of the trace's table. Edges to other inner nodes are cut off.
fn of_rows(narrator: &Narrator, ids: &[NodeId], roots: Vec<Root>) -> Diagram {
    let named = Named { graph: narrator.trace.graph(), ..narrator.result };
    let mut diagram = Diagram { roots, ..Diagram::default() };
    for (at, &id) in ids.iter().enumerate() {
        let node = named.graph.node(id);
        diagram.add_inner(named, id, node.level);
        for branch in Branch::BOTH {
            match node.child(branch) {
                child if child.is_terminal() || ids.binary_search(&child).is_ok() => {
                    diagram.edges.push(Edge::new(id.0, branch, child.0));
                }
                _ => diagram.nodes[at].more.children = true,
            }
        }
    }
    diagram.add_terminals();
    diagram
}

/// A panel for one function, named by its title.
fn titled(narrator: &Narrator, ids: &[NodeId], title: &str, root: Option<NodeId>) -> Diagram {
    let title = crate::text::clipped(title, 16).into_owned();
    let roots = Vec::from_iter(root.map(|id| Root::new(&title, id.0)));
    Diagram { title: Some(title), ..of_rows(narrator, ids, roots) }
}
