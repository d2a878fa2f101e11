//! One panel as a layered graph of blocks, in which every link spans one gap between rows.
//!
//! A block is a label or a trunk. A trunk is the straight vertical stretch shared by all the long
//! edges of one branch to one target, and it takes a place in each row that it passes.

use petgraph::Direction::Incoming;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use super::{Edge, LayoutRoot, Lifetime};
use crate::bdd::Branch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BlockKind {
    Inner,
    Terminal(bool),
    /// A terminal repeated for the sake of one parent.
    Leaf(bool),
    Trunk,
}

impl BlockKind {
    pub(super) fn is_leaf(self) -> bool {
        matches!(self, BlockKind::Leaf(_))
    }
}

/// Cells to the left and to the right of a block's own column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Reach {
    pub left: i32,
    pub right: i32,
}

#[derive(Clone)]
pub(super) struct Block {
    pub role: BlockKind,
    /// The first and last row.
    pub top: usize,
    pub bottom: usize,
    /// The label alone.
    pub body: Reach,
    /// The label with all that stands beside it.
    pub extent: Reach,
}

#[derive(Clone)]
pub(super) struct Link {
    pub branch: Branch,
    pub life: Lifetime,
    /// Whether it serves only edges that replace earlier ones.
    pub is_redirect: bool,
    pub complemented: bool,
    /// Where it leaves and arrives, as -1, 0 or 1 from its blocks' columns. Set by `sides`.
    pub from_port: i32,
    pub to_port: i32,
}

/// The text of a block that is no trunk.
#[derive(Clone)]
pub(super) struct Caption {
    pub block: NodeIndex,
    /// An index into the diagram's nodes.
    pub node: usize,
    pub text: String,
    pub roots: Vec<LayoutRoot>,
}

/// The links that carry one of the diagram's edges.
#[derive(Clone)]
pub(super) struct EdgeLinks<'a> {
    pub edge: &'a Edge,
    pub first: EdgeIndex,
    /// The same as `first`, unless a trunk lies between them.
    pub last: EdgeIndex,
}

#[derive(Clone, Default)]
pub(super) struct Layered<'a> {
    pub graph: DiGraph<Block, Link>,
    pub captions: Vec<Caption>,
    pub courses: Vec<EdgeLinks<'a>>,
    /// The blocks that the roots point at, in the roots' order.
    pub roots: Vec<NodeIndex>,
    /// Including the terminals' row.
    pub rows: usize,
    /// Whether links of one branch to one block join on their way, and are crossed only once.
    pub joins_links: bool,
    /// The steps that its links are for.
    pub steps: Lifetime,
}

impl Layered<'_> {
    pub(super) fn ends(&self, link: EdgeIndex) -> (NodeIndex, NodeIndex) {
        let edge = &self.graph.raw_edges()[link.index()];
        (edge.source(), edge.target())
    }

    /// The blocks above `block` from which first edges lead to it.
    pub(super) fn first_parents(&self, block: NodeIndex) -> impl Iterator<Item = NodeIndex> {
        let links = self.graph.edges_directed(block, Incoming);
        links.filter(|link| !link.weight().is_redirect).map(|link| link.source())
    }

    /// Whether a block exists only for edges that replace earlier ones.
    pub(super) fn is_late(&self, block: NodeIndex) -> bool {
        matches!(self.graph[block].role, BlockKind::Trunk | BlockKind::Leaf(_))
            && self.first_parents(block).next().is_none()
    }

    /// Where a block's earliest link of one branch leads.
    pub(super) fn first_child(&self, block: NodeIndex, branch: Branch) -> Option<NodeIndex> {
        let links = self.graph.edges(block).filter(|link| link.weight().branch == branch);
        links.min_by_key(|link| link.weight().is_redirect).map(|link| link.target())
    }

    /// The links in each gap, where gap `n` lies below row `n`.
    pub(super) fn links_by_gap(&self) -> Vec<Vec<EdgeIndex>> {
        let mut gaps = vec![Vec::new(); self.rows - 1];
        for link in self.graph.edge_references() {
            gaps[self.graph[link.source()].bottom].push(link.id());
        }
        gaps
    }
}
