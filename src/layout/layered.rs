//! One panel as a layered graph of blocks, in which every link spans one gap between rows.
//!
//! A block is a label or a trunk. A trunk is the straight vertical stretch shared by all the long
//! edges of one branch to one target, and it takes a place in each row that it passes.

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;
use rustc_hash::FxHashMap;

use super::diagram::hull;
use super::labels::{self, Labeller};
use super::{Diagram, Edge, Lifetime, Options, Place, Root, Terminals, ZeroEdges};
use crate::bdd::{Branch, Level};
use crate::text::width;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Inner,
    Terminal(bool),
    /// A terminal repeated for the sake of one edge.
    Leaf(bool),
    Trunk,
}

impl Role {
    pub(super) fn is_leaf(self) -> bool {
        matches!(self, Role::Leaf(_))
    }
}

/// Cells to the left and to the right of a block's own column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Reach {
    pub left: i32,
    pub right: i32,
}

pub(super) struct Block {
    pub role: Role,
    /// The first and last row.
    pub top: usize,
    pub bottom: usize,
    /// The label alone.
    pub body: Reach,
    /// The label with all that stands beside it.
    pub extent: Reach,
}

pub(super) struct Link {
    pub branch: Branch,
    pub life: Lifetime,
    /// Whether it serves only edges that replace earlier ones.
    pub is_redirect: bool,
    pub complemented: bool,
    /// Where it leaves and arrives, as -1, 0 or 1 from its blocks' columns. Set by the ordering.
    pub from_port: i32,
    pub to_port: i32,
}

/// The text of a block that is no trunk.
pub(super) struct Caption {
    pub block: NodeIndex,
    /// An index into the diagram's nodes.
    pub node: usize,
    pub text: String,
    pub roots: Vec<Root>,
}

/// The links that carry one of the diagram's edges.
pub(super) struct Course<'a> {
    pub edge: &'a Edge,
    pub first: EdgeIndex,
    /// The same as `first`, unless a trunk lies between them.
    pub last: EdgeIndex,
}

pub(super) struct Layered<'a> {
    pub graph: DiGraph<Block, Link>,
    pub captions: Vec<Caption>,
    pub courses: Vec<Course<'a>>,
    /// The blocks that the roots point at, in the roots' order.
    pub roots: Vec<NodeIndex>,
    /// Including the terminals' row.
    pub rows: usize,
}

/// An edge to be drawn, with its ends as indices into the diagram's nodes.
struct Resolved<'a> {
    edge: &'a Edge,
    from: usize,
    to: usize,
    is_redirect: bool,
}

impl<'a> Layered<'a> {
    /// `levels` are those of the drawing's rows, in order.
    pub(super) fn new(
        diagram: &'a Diagram,
        levels: &[Level],
        labeller: Labeller,
        options: Options,
    ) -> Layered<'a> {
        let row = |node: usize| match diagram.nodes[node].place {
            Place::Row(level) => levels.partition_point(|&above| above < level),
            Place::Terminal(_) => levels.len(),
        };
        let is_local = options.terminals == Terminals::Local && !diagram.repeats_terminals();
        let is_hidden =
            |place| options.zero_edges == ZeroEdges::Hidden && place == Place::Terminal(false);
        let is_repeated = |place| is_local && matches!(place, Place::Terminal(_));
        let mut layered = Layered {
            graph: DiGraph::new(),
            captions: Vec::new(),
            courses: Vec::new(),
            roots: Vec::new(),
            rows: levels.len() + 1,
        };
        let add_label = |layered: &mut Layered, node: usize, role, row, roots| {
            let text = labeller.label(diagram, &diagram.nodes[node]);
            layered.add_label(diagram, node, text, role, row, roots, options)
        };

        let mut roots = roots_by_node(diagram);
        let mut blocks = Vec::with_capacity(diagram.nodes.len());
        for (index, node) in diagram.nodes.iter().enumerate() {
            let role = match node.place {
                Place::Row(_) => Role::Inner,
                Place::Terminal(value) => Role::Terminal(value),
            };
            let roots = roots.remove(&node.id);
            let stands = roots.is_some() || !(is_hidden(node.place) || is_repeated(node.place));
            let roots = roots.unwrap_or_default();
            blocks.push(stands.then(|| add_label(&mut layered, index, role, row(index), roots)));
        }

        let index: FxHashMap<u32, usize> =
            diagram.nodes.iter().enumerate().map(|(index, node)| (node.id, index)).collect();
        layered.roots =
            diagram.roots.iter().filter_map(|root| blocks[*index.get(&root.id)?]).collect();
        let mut trunks = FxHashMap::default();
        for resolved in resolve(diagram, &index) {
            let (place, below) = (diagram.nodes[resolved.to].place, row(resolved.from) + 1);
            if is_hidden(place) || row(resolved.to) < below {
                continue;
            }
            let target = if let (true, Place::Terminal(value)) = (is_local, place) {
                Some(add_label(&mut layered, resolved.to, Role::Leaf(value), below, Vec::new()))
            } else {
                blocks[resolved.to]
            };
            if let (Some(source), Some(target)) = (blocks[resolved.from], target) {
                layered.add_edge(&resolved, source, target, &mut trunks);
            }
        }
        layered
    }

    #[expect(clippy::too_many_arguments)]
    fn add_label(
        &mut self,
        diagram: &Diagram,
        node: usize,
        text: String,
        role: Role,
        row: usize,
        roots: Vec<Root>,
        options: Options,
    ) -> NodeIndex {
        let cells = width(&text) as i32;
        let body = Reach { left: cells / 2, right: (cells - 1) / 2 };
        let padded = |cells: usize| if cells == 0 { 0 } else { cells as i32 + 1 };
        let more = width(options.charset.more(diagram.nodes[node].more)) as i32;
        let extent = Reach {
            left: body.left + padded(labels::tag_width(&roots, options.charset)),
            right: body.right + more + padded(diagram.nodes[node].note_width),
        };
        let block = self.graph.add_node(Block { role, top: row, bottom: row, body, extent });
        self.captions.push(Caption { block, node, text, roots });
        block
    }

    /// `trunks` holds the link from each trunk to its target.
    fn add_edge(
        &mut self,
        &Resolved { edge, is_redirect, .. }: &Resolved<'a>,
        source: NodeIndex,
        target: NodeIndex,
        trunks: &mut FxHashMap<(NodeIndex, Branch), EdgeIndex>,
    ) {
        let link = |complemented| Link {
            branch: edge.branch,
            life: edge.life.clone(),
            is_redirect,
            complemented,
            from_port: 0,
            to_port: 0,
        };
        let (top, bottom) = (self.graph[source].bottom + 1, self.graph[target].top - 1);
        if top > bottom {
            let only = self.graph.add_edge(source, target, link(edge.complemented));
            return self.courses.push(Course { edge, first: only, last: only });
        }
        let last = *trunks.entry((target, edge.branch)).or_insert_with(|| {
            let (body, extent) = Default::default();
            let trunk = self.graph.add_node(Block { role: Role::Trunk, top, bottom, body, extent });
            self.graph.add_edge(trunk, target, link(false))
        });
        let (trunk, _) = self.ends(last);
        self.graph[trunk].top = self.graph[trunk].top.min(top);
        self.graph[last].life = hull(&self.graph[last].life, &edge.life);
        self.graph[last].is_redirect &= is_redirect;
        let first = self.graph.add_edge(source, trunk, link(edge.complemented));
        self.courses.push(Course { edge, first, last });
    }

    pub(super) fn ends(&self, link: EdgeIndex) -> (NodeIndex, NodeIndex) {
        let edge = &self.graph.raw_edges()[link.index()];
        (edge.source(), edge.target())
    }

    pub(super) fn leaves_trunk(&self, link: EdgeIndex) -> bool {
        self.graph[self.ends(link).0].role == Role::Trunk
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

    /// Gives each branch its side of a label, given every block's rank from left to right.
    pub(super) fn assign_ports(&mut self, rank: &[u32]) {
        for direction in [Incoming, Outgoing] {
            for block in self.graph.node_indices() {
                if self.graph[block].role == Role::Trunk {
                    continue;
                }
                let low_port = self.low_port(block, direction, rank);
                let mut links = self.graph.neighbors_directed(block, direction).detach();
                while let Some(link) = links.next_edge(&self.graph) {
                    let link = &mut self.graph[link];
                    let port = if link.branch == Branch::Low { low_port } else { -low_port };
                    match direction {
                        Incoming => link.to_port = port,
                        Outgoing => link.from_port = port,
                    }
                }
            }
        }
    }

    /// The middle if only one branch meets this side of `block`, else left unless right untangles.
    fn low_port(&self, block: NodeIndex, direction: petgraph::Direction, rank: &[u32]) -> i32 {
        let mean = |branch| {
            let links = || {
                let all = self.graph.edges_directed(block, direction);
                all.filter(move |link| link.weight().branch == branch)
            };
            let has_original = links().any(|link| !link.weight().is_redirect);
            let (mut sum, mut count) = (0, 0);
            for link in links().filter(|link| link.weight().is_redirect != has_original) {
                sum += match direction {
                    Incoming => 4 * i64::from(rank[link.source().index()]),
                    Outgoing => {
                        4 * i64::from(rank[link.target().index()])
                            + i64::from(link.weight().to_port)
                    }
                };
                count += 1;
            }
            (count > 0).then(|| 16 * sum / count)
        };
        match (mean(Branch::Low), mean(Branch::High)) {
            (Some(low), Some(high)) if low > high => 1,
            (Some(_), Some(_)) => -1,
            _ => 0,
        }
    }
}

/// The roots to be named beside each node that has any root.
fn roots_by_node(diagram: &Diagram) -> FxHashMap<u32, Vec<Root>> {
    let mut roots = FxHashMap::<u32, Vec<Root>>::default();
    for root in &diagram.roots {
        let is_title = diagram.title.as_ref() == Some(&root.name) && diagram.roots.len() == 1;
        let named = roots.entry(root.id).or_default();
        if root.complemented || !(is_title || root.name.is_empty()) {
            named.push(root.clone());
        }
    }
    roots
}

fn resolve<'a>(diagram: &'a Diagram, index: &FxHashMap<u32, usize>) -> Vec<Resolved<'a>> {
    let edges = || diagram.edges.iter().filter(|edge| !edge.life.is_empty());
    let mut earliest = FxHashMap::default();
    for edge in edges() {
        let start = earliest.entry((edge.from, edge.branch)).or_insert(edge.life.start);
        *start = edge.life.start.min(*start);
    }
    let resolved = edges().filter_map(|edge| {
        let is_redirect = edge.life.start > earliest[&(edge.from, edge.branch)];
        Some(Resolved {
            edge,
            from: *index.get(&edge.from)?,
            to: *index.get(&edge.to)?,
            is_redirect,
        })
    });
    resolved.collect()
}
