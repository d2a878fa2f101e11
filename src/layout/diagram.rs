//! What is to be drawn: rows, nodes, edges and roots, with no geometry yet.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::bdd::{Branch, DiagramKind, KindView, Level, NodeId, Oversized};
use crate::script::Named;

/// The steps at which an edge or a root exists.
pub(crate) type Lifetime = Range<usize>;

pub(super) const ALWAYS: Lifetime = 0..usize::MAX;

pub(super) fn overlap(a: &Lifetime, b: &Lifetime) -> bool {
    a.start < b.end && b.start < a.end
}

pub(super) fn intersection(a: &Lifetime, b: &Lifetime) -> Lifetime {
    a.start.max(b.start)..a.end.min(b.end)
}

pub(super) fn hull(a: &Lifetime, b: &Lifetime) -> Lifetime {
    a.start.min(b.start)..a.end.max(b.end)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Row(Level),
    Terminal(bool),
}

/// The sides on which a node has neighbours that are left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct More {
    pub parents: bool,
    pub children: bool,
    /// How many inner nodes are folded away below it, or 0 if they have not been counted.
    pub folded: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LayoutNode {
    pub id: u32,
    /// The id that its label shows, if that is another one.
    pub alias: Option<u32>,
    pub place: Place,
    /// Stands between the brackets in place of `var:id`, or of a terminal's value.
    pub text: Option<String>,
    /// Cells kept free to the right of the label, for the caller to write in.
    pub note_width: usize,
    pub more: More,
}

impl LayoutNode {
    pub(crate) fn new(id: u32, place: Place) -> LayoutNode {
        LayoutNode { id, alias: None, place, text: None, note_width: 0, more: More::default() }
    }

    pub(crate) fn shown_id(&self) -> u32 {
        self.alias.unwrap_or(self.id)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub from: u32,
    pub to: u32,
    pub branch: Branch,
    pub complemented: bool,
    pub life: Lifetime,
}

impl Edge {
    /// A regular edge that always exists.
    pub(crate) fn new(from: u32, branch: Branch, to: u32) -> Edge {
        Edge { from, to, branch, complemented: false, life: ALWAYS }
    }
}

/// A name that points at a node. An empty name shows only a complemented root's polarity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LayoutRoot {
    pub name: String,
    pub id: u32,
    pub complemented: bool,
    pub life: Lifetime,
}

impl LayoutRoot {
    /// A regular root that always exists.
    pub(crate) fn new(name: impl Into<String>, id: u32) -> LayoutRoot {
        LayoutRoot { name: name.into(), id, complemented: false, life: ALWAYS }
    }
}

/// A decision graph, reduced or not.
///
/// Ids are unique. Edges that leave one node by one branch have disjoint lifetimes, and the earliest
/// of them decides where things stand. An edge is drawn only if it leads down between two of the
/// nodes. A node whose edges have all ended is gone, and other edges may run where it stood. Terminals
/// are repeated near their parents only if no two have the same value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct LayoutGraph {
    /// Stands above the panel, and takes the place of a regular root of the same name.
    pub title: Option<String>,
    /// The name of each level. Panels are aligned by level.
    pub rows: BTreeMap<Level, String>,
    pub nodes: Vec<LayoutNode>,
    pub edges: Vec<Edge>,
    pub roots: Vec<LayoutRoot>,
}

impl LayoutGraph {
    /// The shared diagram of some functions, unless it has more than `most` inner nodes.
    pub(crate) fn of(
        named: Named,
        kind: DiagramKind,
        most: usize,
    ) -> Result<LayoutGraph, Oversized> {
        let roots: Vec<NodeId> = named.roots.iter().map(|root| root.id).collect();
        let view = KindView::new(named.graph, &roots, kind, most)?;
        let mut diagram = LayoutGraph::default();
        for node in &view.nodes {
            diagram.add_inner(named, node.id, node.level);
            for (branch, to) in Branch::BOTH.into_iter().zip([node.low, node.high]) {
                let edge = Edge::new(node.id.0, branch, to.id.0);
                diagram.edges.push(Edge { complemented: to.complemented, ..edge });
            }
        }
        for (root, to) in named.roots.iter().zip(view.roots) {
            let root = LayoutRoot::new(&root.name, to.id.0);
            diagram.roots.push(LayoutRoot { complemented: to.complemented, ..root });
        }
        diagram.add_terminals();
        Ok(diagram)
    }

    /// Adds a node, and the name of its row.
    pub(crate) fn add_inner(&mut self, named: Named, id: NodeId, level: Level) {
        let name = || named.variables[named.graph.order.var(level).index()].clone();
        self.rows.entry(level).or_insert_with(name);
        self.nodes.push(LayoutNode::new(id.0, Place::Row(level)));
    }

    /// Adds the terminals with ids 0 and 1, if an edge or a root points at them.
    pub(crate) fn add_terminals(&mut self) {
        for value in [false, true] {
            let id = NodeId::terminal(value).0;
            if self.edges.iter().any(|edge| edge.to == id)
                || self.roots.iter().any(|root| root.id == id)
            {
                self.nodes.push(LayoutNode::new(id, Place::Terminal(value)));
            }
        }
    }

    /// Whether some value has several terminals, as in a decision tree.
    pub(crate) fn repeats_terminals(&self) -> bool {
        [false, true].into_iter().any(|value| {
            self.nodes.iter().filter(|node| node.place == Place::Terminal(value)).count() > 1
        })
    }

    pub(super) fn row_name(&self, level: Level) -> &str {
        self.rows.get(&level).map_or("", String::as_str)
    }
}
