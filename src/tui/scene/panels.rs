//! The panels of a picture before layout, with what each step shows of them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::bdd::{Branch, NodeId};
use crate::explain::{Illustration, Narrator, Panel, PanelRole, Site};
use crate::layout::{Edge, LayoutGraph, LayoutNode, LayoutRoot, Lifetime, Moment, NodeKey, Place};
use crate::script::Named;
use crate::trace::StepId;

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct PanelSet {
    pub panels: Vec<LayoutGraph>,
    /// One for each panel.
    pub roles: Vec<PanelRole>,
    /// How many inner nodes the user has folded away, which are not in the panels.
    pub folded_by_hand: usize,
    /// For the nodes that are not always visible.
    lives: FxHashMap<NodeKey, Range<StepId>>,
    /// Text to write beside a node, each from its step on.
    notes: FxHashMap<NodeKey, Vec<(StepId, String)>>,
}

impl PanelSet {
    /// `table` is the unique table that the illustration's rows belong to.
    pub(super) fn of_illustration(table: Named, illustration: Illustration) -> PanelSet {
        let mut panel_set = PanelSet::default();
        for (index, panel) in illustration.into_iter().enumerate() {
            let key = |id: NodeId| NodeKey { panel: index, id: id.0 };
            panel_set.panels.push(diagram_of(table, &panel));
            panel_set.roles.push(panel.role);
            panel_set.lives.extend(panel.lives.into_iter().map(|(id, life)| (key(id), life)));
            panel_set.notes.extend(panel.notes.into_iter().map(|(id, notes)| (key(id), notes)));
        }
        panel_set.reserve_notes()
    }

    pub(super) fn of_graphs(panels: Vec<(PanelRole, LayoutGraph)>) -> PanelSet {
        let (roles, panels) = panels.into_iter().unzip();
        PanelSet { panels, roles, ..PanelSet::default() }
    }

    /// A diagram of the run's result. If the run ends with a pass, its values stay beside the nodes.
    pub(super) fn of_result(
        narrator: &Narrator,
        role: PanelRole,
        diagram: LayoutGraph,
    ) -> PanelSet {
        let note = |node: &LayoutNode| {
            let value = narrator.final_value(NodeId(node.id)).filter(|_| role.holds_rows())?;
            Some((NodeKey { panel: 0, id: node.id }, vec![(StepId(0), value)]))
        };
        let notes = diagram.nodes.iter().filter_map(note).collect();
        PanelSet { panels: vec![diagram], roles: vec![role], notes, ..PanelSet::default() }
            .reserve_notes()
    }

    /// Parts of its panels, with what they need of the lives and notes during `steps`.
    pub(super) fn with_panels(&self, panels: Vec<LayoutGraph>, steps: &Range<StepId>) -> PanelSet {
        let mut part = PanelSet { roles: self.roles.clone(), ..PanelSet::default() };
        for (panel, diagram) in panels.iter().enumerate() {
            for key in diagram.nodes.iter().map(|node| NodeKey { panel, id: node.id }) {
                part.lives.extend(self.lives.get(&key).map(|life| (key, life.clone())));
                let Some(notes) = self.notes.get(&key) else { continue };
                let first =
                    notes.partition_point(|(from, _)| *from <= steps.start).saturating_sub(1);
                let end = notes.partition_point(|(from, _)| *from < steps.end);
                part.notes.insert(key, notes[first..end.max(first)].to_vec());
            }
        }
        PanelSet { panels, ..part }.reserve_notes()
    }

    /// The panel that shows what is meant for a panel with this role.
    pub(in crate::tui) fn panel_showing(&self, role: PanelRole) -> Option<usize> {
        self.roles.iter().position(|shown| shown.shows(role))
    }

    /// Whether any edge goes away at some step.
    pub(super) fn loses_parts(&self) -> bool {
        let mut edges = self.panels.iter().flat_map(|panel| &panel.edges);
        edges.any(|edge| edge.life.end != usize::MAX)
    }

    pub(super) fn life(&self, key: NodeKey) -> Range<StepId> {
        self.lives.get(&key).cloned().unwrap_or(StepId(0)..StepId::NEVER)
    }

    /// The inner nodes that show at a step.
    pub(in crate::tui) fn inner_nodes(
        &self,
        at: StepId,
    ) -> impl Iterator<Item = (NodeKey, &LayoutNode)> {
        let all = self.panels.iter().enumerate().flat_map(|(panel, diagram)| {
            diagram.nodes.iter().map(move |node| (NodeKey { panel, id: node.id }, node))
        });
        all.filter(move |(key, node)| {
            matches!(node.place, Place::Row(_)) && self.is_visible(*key, at)
        })
    }

    /// Whether a node is there at a step.
    pub(in crate::tui) fn shows(&self, key: NodeKey, at: StepId) -> bool {
        let mut nodes = self.panels.get(key.panel).into_iter().flat_map(|panel| &panel.nodes);
        self.is_visible(key, at) && nodes.any(|node| node.id == key.id)
    }

    pub(in crate::tui) fn nodes(&self) -> usize {
        self.panels.iter().map(|panel| panel.nodes.len()).sum()
    }

    pub(in crate::tui) fn is_visible(&self, key: NodeKey, at: StepId) -> bool {
        self.life(key).contains(&at)
    }

    pub(in crate::tui) fn note(&self, key: NodeKey, at: StepId) -> Option<&str> {
        self.notes.get(&key)?.iter().rfind(|(from, _)| *from <= at).map(|(_, text)| text.as_str())
    }

    /// The panels with each note of a step written into its node's label, for a drawing as text.
    pub(in crate::tui) fn annotated(&self, at: StepId) -> Vec<LayoutGraph> {
        let mut panels = self.panels.clone();
        for (panel, diagram) in panels.iter_mut().enumerate() {
            for node in &mut diagram.nodes {
                let note = self.note(NodeKey { panel, id: node.id }, at);
                node.text =
                    note.map(|note| format!("{}: {note}", node.shown_id())).or(node.text.take());
                node.note_width = 0;
            }
        }
        panels
    }

    /// Calls `look` with what is visible at a step.
    pub(in crate::tui) fn at<T>(&self, at: StepId, look: impl FnOnce(Moment) -> T) -> T {
        look(Moment { step: at.index(), is_visible: &|key| self.is_visible(key, at) })
    }

    /// The edges of a panel that show at a step.
    pub(in crate::tui) fn edges(&self, panel: usize, at: StepId) -> impl Iterator<Item = &Edge> {
        let shows = move |id| self.is_visible(NodeKey { panel, id }, at);
        let edges = self.panels[panel].edges.iter();
        edges.filter(move |edge| {
            edge.life.contains(&at.index()) && shows(edge.from) && shows(edge.to)
        })
    }

    /// Whether a panel's ids are rows of the unique table.
    pub(in crate::tui) fn holds_rows(&self, panel: usize) -> bool {
        self.roles[panel].holds_rows()
    }

    /// Leaves room beside each node for the longest text that it will carry.
    fn reserve_notes(mut self) -> PanelSet {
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

fn lifetime(life: &Range<StepId>) -> Lifetime {
    life.start.index()..if life.end == StepId::NEVER { usize::MAX } else { life.end.index() }
}

fn diagram_of(table: Named, panel: &Panel) -> LayoutGraph {
    let (title, rows) = (panel.title.clone(), panel.level_names.clone());
    let mut diagram = LayoutGraph { title, rows, ..LayoutGraph::default() };
    add_table_rows(&mut diagram, table, &panel.table_rows);
    for node in &mut diagram.nodes {
        node.alias = panel.shown_ids.get(&NodeId(node.id)).map(|id| id.0);
    }
    for node in &panel.nodes {
        let place = match node.site {
            Site::Level(level) => Place::Row(level),
            Site::Leaf(value) => Place::Terminal(value),
        };
        diagram
            .nodes
            .push(LayoutNode { text: node.text.clone(), ..LayoutNode::new(node.id.0, place) });
    }
    for edge in &panel.edges {
        let life = lifetime(&edge.life);
        diagram.edges.push(Edge { life, ..Edge::new(edge.from.0, edge.branch, edge.to.0) });
    }
    for root in &panel.roots {
        diagram.roots.push(LayoutRoot {
            life: lifetime(&root.life),
            ..LayoutRoot::new(&root.name, root.id.0)
        });
    }
    if !panel.nodes.iter().any(|node| node.id.is_terminal()) {
        diagram.add_terminals();
    }
    diagram
}

/// `ids` are sorted. Edges to other inner nodes are cut off.
fn add_table_rows(diagram: &mut LayoutGraph, table: Named, ids: &[NodeId]) {
    for (at, &id) in ids.iter().enumerate() {
        let node = table.graph.node(id);
        diagram.add_inner(table, id, node.level);
        for branch in Branch::BOTH {
            match node.child(branch) {
                child if child.is_terminal() || ids.binary_search(&child).is_ok() => {
                    diagram.edges.push(Edge::new(id.0, branch, child.0));
                }
                _ => diagram.nodes[at].more.children = true,
            }
        }
    }
}
