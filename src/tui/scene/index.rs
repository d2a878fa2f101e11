//! Finds the edges into and out of each node of some panels.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::PanelSet;
use crate::bdd::Level;
use crate::layout::{Edge, LayoutNode, NodeKey, Place};
use crate::trace::StepId;

/// The nodes below a stub are counted up to this many.
const MOST_COUNTED: usize = 999;

/// Indices into the nodes and the edges of one panel.
#[derive(Debug, Default)]
struct NodeIndices {
    node: usize,
    incoming: Vec<usize>,
    outgoing: Vec<usize>,
}

/// Panels with an index of their edges, so that cutting a part from them costs only that part.
#[derive(Debug)]
pub(super) struct IndexedPanels {
    pub panel_set: PanelSet,
    indices: FxHashMap<NodeKey, NodeIndices>,
}

impl IndexedPanels {
    pub(super) fn new(panel_set: PanelSet) -> IndexedPanels {
        let mut indices = FxHashMap::<NodeKey, NodeIndices>::default();
        for (panel, diagram) in panel_set.panels.iter().enumerate() {
            let key = |id| NodeKey { panel, id };
            for (at, node) in diagram.nodes.iter().enumerate() {
                indices.entry(key(node.id)).or_default().node = at;
            }
            for (at, edge) in diagram.edges.iter().enumerate() {
                if [edge.from, edge.to].iter().all(|&id| indices.contains_key(&key(id))) {
                    indices.entry(key(edge.from)).or_default().outgoing.push(at);
                    indices.entry(key(edge.to)).or_default().incoming.push(at);
                }
            }
        }
        IndexedPanels { panel_set, indices }
    }

    /// The panels as they are during some steps.
    pub(super) fn during(&self, steps: Range<StepId>) -> PanelsDuring<'_> {
        PanelsDuring { indexed: self, steps }
    }
}

/// The nodes and edges of some panels that exist at any of some steps.
#[derive(Clone)]
pub(super) struct PanelsDuring<'a> {
    indexed: &'a IndexedPanels,
    pub steps: Range<StepId>,
}

impl<'a> PanelsDuring<'a> {
    pub(super) fn panel_set(&self) -> &'a PanelSet {
        &self.indexed.panel_set
    }

    pub(super) fn at(&self, step: StepId) -> PanelsDuring<'a> {
        self.indexed.during(step..step.next())
    }

    pub(super) fn contains(&self, key: NodeKey) -> bool {
        let life = self.panel_set().life(key);
        self.indexed.indices.contains_key(&key)
            && life.start < self.steps.end
            && self.steps.start < life.end
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = NodeKey> {
        let panels = self.panel_set().panels.iter().enumerate();
        let all = panels.flat_map(|(panel, diagram)| {
            diagram.nodes.iter().map(move |node| NodeKey { panel, id: node.id })
        });
        all.filter(|&key| self.contains(key))
    }

    /// Where a node stands in its panel's list.
    pub(super) fn position(&self, key: NodeKey) -> usize {
        self.indexed.indices[&key].node
    }

    pub(super) fn node(&self, key: NodeKey) -> &'a LayoutNode {
        &self.panel_set().panels[key.panel].nodes[self.position(key)]
    }

    /// `None` for a terminal.
    pub(super) fn level(&self, key: NodeKey) -> Option<Level> {
        match self.node(key).place {
            Place::Row(level) => Some(level),
            Place::Terminal(_) => None,
        }
    }

    fn living(&self, panel: usize, edges: &'a [usize]) -> impl Iterator<Item = &'a Edge> {
        let all = &self.panel_set().panels[panel].edges;
        edges.iter().map(|&at| &all[at]).filter(move |edge| {
            edge.life.start < self.steps.end.index()
                && self.steps.start.index() < edge.life.end
                && [edge.from, edge.to].into_iter().all(|id| self.contains(NodeKey { panel, id }))
        })
    }

    pub(super) fn outgoing(&self, key: NodeKey) -> impl Iterator<Item = &'a Edge> {
        self.living(key.panel, &self.indexed.indices[&key].outgoing)
    }

    pub(super) fn children(&self, key: NodeKey) -> impl Iterator<Item = NodeKey> {
        self.outgoing(key).map(move |edge| NodeKey { id: edge.to, ..key })
    }

    pub(super) fn parents(&self, key: NodeKey) -> impl Iterator<Item = NodeKey> {
        let incoming = self.living(key.panel, &self.indexed.indices[&key].incoming);
        incoming.map(move |edge| NodeKey { id: edge.from, ..key })
    }

    /// The roots, and then any other inner nodes that have no parent.
    pub(super) fn tops(&self) -> impl Iterator<Item = NodeKey> {
        let panels = self.panel_set().panels.iter().enumerate();
        let roots = panels.flat_map(|(panel, diagram)| {
            diagram.roots.iter().map(move |root| NodeKey { panel, id: root.id })
        });
        let is_orphan =
            |&key: &NodeKey| self.level(key).is_some() && self.parents(key).next().is_none();
        roots.filter(|&key| self.contains(key)).chain(self.keys().filter(is_orphan))
    }

    /// The inner nodes below a node when it first shows, unless they are too many or not all known.
    pub(super) fn count_below(&self, key: NodeKey) -> Option<usize> {
        let now = self.at(self.steps.start.max(self.panel_set().life(key).start));
        let (mut found, mut pending) = (FxHashSet::default(), vec![key]);
        while let Some(next) = pending.pop() {
            if now.node(next).more.children || found.len() > MOST_COUNTED {
                return None;
            }
            let inner = now.children(next).filter(|&child| now.level(child).is_some());
            pending.extend(inner.filter(|&child| found.insert(child)));
        }
        Some(found.len())
    }
}
