//! Cuts a part from some panels. A node whose edges are left out stands as a stub for all below it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::PanelSet;
use super::index::{IndexedPanels, PanelsDuring};
use crate::bdd::NodeId;
use crate::explain::PanelRole;
use crate::layout::{LayoutGraph, LayoutNode, More, NodeKey, Place};
use crate::trace::StepId;

/// One addition to a part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Addition {
    /// A node by itself.
    Node(NodeKey),
    /// A node with all its edges and children.
    Family(NodeKey),
    /// Two nodes and the edges between them.
    Link { parent: NodeKey, child: NodeKey },
}

/// A node that the user has folded, by the role of its panel.
pub(in crate::tui) type Fold = (PanelRole, NodeId);

/// Cuts one part after another from the same panels.
pub(super) struct Cutter<'a> {
    pub panels: PanelsDuring<'a>,
    counts_below: FxHashMap<NodeKey, usize>,
}

impl<'a> Cutter<'a> {
    pub(super) fn new(panels: PanelsDuring<'a>) -> Cutter<'a> {
        Cutter { panels, counts_below: FxHashMap::default() }
    }

    /// Every panel keeps its index, so that the keys of nodes stay as they are.
    pub(super) fn cut(&mut self, additions: &[Addition]) -> PanelSet {
        let (mut drawn, mut links) = (FxHashSet::default(), FxHashSet::default());
        for &addition in additions {
            match addition {
                Addition::Node(node) => _ = drawn.insert(node),
                Addition::Family(parent) => {
                    drawn.insert(parent);
                    links.extend(self.panels.children(parent).map(|child| (parent, child)));
                }
                Addition::Link { parent, child } => _ = links.insert((parent, child)),
            }
        }
        drawn.extend(links.iter().flat_map(|&(parent, child)| [parent, child]));
        let reached: FxHashSet<NodeKey> = links.iter().map(|&(_, child)| child).collect();
        let mut drawn: Vec<NodeKey> = drawn.into_iter().collect();
        drawn.sort_unstable_by_key(|&key| (key.panel, self.panels.position(key)));

        let whole = self.panels.panel_set();
        let mut part = vec![LayoutGraph::default(); whole.panels.len()];
        for key in drawn {
            let is_linked = |id: u32| links.contains(&(key, NodeKey { id, ..key }));
            let diagram = &mut part[key.panel];
            let before = diagram.edges.len();
            diagram
                .edges
                .extend(self.panels.outgoing(key).filter(|edge| is_linked(edge.to)).cloned());
            let more = self.more(key, diagram.edges.len() - before, reached.contains(&key));
            diagram.nodes.push(LayoutNode { more, ..self.panels.node(key).clone() });
        }
        for (diagram, original) in part.iter_mut().zip(&whole.panels) {
            self.name(diagram, original);
        }
        whole.with_panels(part, &self.panels.steps)
    }

    /// What is left out around a node of which `edges` are drawn.
    fn more(&mut self, key: NodeKey, edges: usize, is_reached: bool) -> More {
        let panels = &self.panels;
        let mut more = panels.node(key).more;
        let has_parents = panels.level(key).is_some() && panels.parents(key).next().is_some();
        more.parents |= has_parents && !is_reached;
        if edges < panels.outgoing(key).count() {
            more.children = true;
            if edges == 0 {
                let count = || panels.count_below(key).unwrap_or(0);
                more.folded = *self.counts_below.entry(key).or_insert_with(count);
            }
        }
        more
    }

    /// Gives a part the title, the row names and the roots that it needs of the original's.
    fn name(&self, part: &mut LayoutGraph, original: &LayoutGraph) {
        if part.nodes.is_empty() {
            return;
        }
        let steps = &self.panels.steps;
        let roots = original.roots.iter().filter(|root| {
            root.life.start < steps.end.index()
                && steps.start.index() < root.life.end
                && part.nodes.iter().any(|node| node.id == root.id)
        });
        part.roots = roots.cloned().collect();
        part.title.clone_from(&original.title);
        part.rows.clone_from(&original.rows);
    }
}

impl PanelSet {
    /// Without the nodes that can be reached only through one of `folds`.
    pub(in crate::tui) fn folded(self, folds: &[Fold]) -> PanelSet {
        if folds.is_empty() {
            return self;
        }
        let key = |&(role, id): &Fold| Some(NodeKey { panel: self.panel_showing(role)?, id: id.0 });
        let closed: Vec<NodeKey> = folds.iter().filter_map(key).collect();
        let indexed = IndexedPanels::new(self);
        let panels = indexed.during(StepId(0)..StepId::NEVER);
        let mut pending: Vec<NodeKey> = panels.tops().collect();
        let (mut seen, mut additions) = (FxHashSet::default(), Vec::new());
        while let Some(key) = pending.pop() {
            if closed.contains(&key) {
                additions.push(Addition::Node(key));
            } else if seen.insert(key) {
                additions.push(Addition::Family(key));
                pending.extend(panels.children(key));
            }
        }
        let inner = |panel_set: &PanelSet| {
            let nodes = panel_set.panels.iter().flat_map(|panel| &panel.nodes);
            nodes.filter(|node| matches!(node.place, Place::Row(_))).count()
        };
        let mut part = Cutter::new(panels).cut(&additions);
        part.folded_by_hand = inner(&indexed.panel_set) - inner(&part);
        part
    }
}
