//! Makes the layered graph of a diagram: measures its labels and gathers long edges into trunks.

use petgraph::graph::{EdgeIndex, NodeIndex};
use rustc_hash::FxHashMap;

use super::diagram::{ALWAYS, hull, overlap};
use super::labels::{self, Labeller};
use super::layered::{Block, BlockKind, Caption, EdgeLinks, Layered, Link, Reach};
use super::{Edge, LayoutGraph, LayoutRoot, Lifetime, Options, Place, Terminals, ZeroEdges};
use crate::bdd::{Branch, Level};
use crate::text::width;

/// Nodes are known here by their index in the diagram.
struct LayerBuilder<'a, 'l> {
    layered: Layered<'a>,
    diagram: &'a LayoutGraph,
    levels: &'l [Level],
    labeller: Labeller,
    options: Options,
    is_local: bool,
    /// The block of each node that is drawn once.
    blocks: Vec<Option<NodeIndex>>,
    /// The link from each trunk to its target.
    trunks: FxHashMap<(NodeIndex, Branch), EdgeIndex>,
    /// The copy of a terminal for a parent. Both its edges use it if they live at the same steps.
    leaves: FxHashMap<(usize, usize, Lifetime), NodeIndex>,
}

/// Which of a diagram's edges are wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum EdgeChoice {
    All,
    /// Those that replace no earlier edge.
    First,
    During(Lifetime),
}

/// Whether the terminals are repeated near their parents.
pub(super) fn is_local(diagram: &LayoutGraph, options: Options) -> bool {
    options.terminals == Terminals::Local && !diagram.repeats_terminals()
}

/// `levels` are those of the drawing's rows, in order.
pub(super) fn layer<'a>(
    diagram: &'a LayoutGraph,
    levels: &[Level],
    labeller: Labeller,
    options: Options,
    choice: &EdgeChoice,
) -> Layered<'a> {
    let steps = if let EdgeChoice::During(steps) = choice { steps.clone() } else { ALWAYS };
    let mut builder = LayerBuilder {
        layered: Layered {
            rows: levels.len() + 1,
            joins_links: !options.is_for_figure,
            steps: steps.clone(),
            ..Layered::default()
        },
        diagram,
        levels,
        labeller,
        options,
        is_local: is_local(diagram, options),
        blocks: Vec::new(),
        trunks: FxHashMap::default(),
        leaves: FxHashMap::default(),
    };
    builder.add_nodes();
    let index: FxHashMap<u32, usize> =
        diagram.nodes.iter().enumerate().map(|(index, node)| (node.id, index)).collect();
    let roots = diagram.roots.iter().filter_map(|root| builder.blocks[*index.get(&root.id)?]);
    builder.layered.roots = roots.collect();

    let edges =
        || diagram.edges.iter().filter(|edge| !edge.life.is_empty() && overlap(&edge.life, &steps));
    let mut earliest = FxHashMap::default();
    for edge in edges() {
        let start = earliest.entry((edge.from, edge.branch)).or_insert(edge.life.start);
        *start = edge.life.start.min(*start);
    }
    for edge in edges() {
        let link = Link {
            branch: edge.branch,
            life: edge.life.clone(),
            is_redirect: edge.life.start > earliest[&(edge.from, edge.branch)],
            complemented: edge.complemented,
            from_port: 0,
            to_port: 0,
        };
        if !(link.is_redirect && *choice == EdgeChoice::First)
            && let (Some(&from), Some(&to)) = (index.get(&edge.from), index.get(&edge.to))
            && let Some((source, target)) = builder.blocks[from].zip(builder.target(edge, from, to))
        {
            builder.add_edge(edge, link, source, target);
        }
    }
    builder.layered
}

impl<'a> LayerBuilder<'a, '_> {
    fn row(&self, node: usize) -> usize {
        match self.diagram.nodes[node].place {
            Place::Row(level) => self.levels.partition_point(|&above| above < level),
            Place::Terminal(_) => self.levels.len(),
        }
    }

    fn is_hidden(&self, value: bool) -> bool {
        !value && self.options.zero_edges == ZeroEdges::Hidden
    }

    fn add_nodes(&mut self) {
        let mut roots = roots_by_node(self.diagram);
        for (index, node) in self.diagram.nodes.iter().enumerate() {
            let roots = roots.remove(&node.id);
            let role = match node.place {
                Place::Row(_) => Some(BlockKind::Inner),
                Place::Terminal(value)
                    if roots.is_none() && (self.is_local || self.is_hidden(value)) =>
                {
                    None
                }
                Place::Terminal(value) => Some(BlockKind::Terminal(value)),
            };
            let block = role.map(|role| {
                self.add_label(index, role, self.row(index), roots.unwrap_or_default())
            });
            self.blocks.push(block);
        }
    }

    fn add_label(
        &mut self,
        index: usize,
        role: BlockKind,
        row: usize,
        roots: Vec<LayoutRoot>,
    ) -> NodeIndex {
        let (node, charset) = (&self.diagram.nodes[index], self.options.charset);
        let text = self.labeller.label(self.diagram, node);
        let cells = width(&text) as i32;
        let body = Reach { left: cells / 2, right: (cells - 1) / 2 };
        let padded = |cells: usize| if cells == 0 { 0 } else { cells as i32 + 1 };
        let extent = Reach {
            left: body.left + padded(labels::tag_width(&roots, self.options)),
            right: body.right + width(&charset.more(node.more)) as i32 + padded(node.note_width),
        };
        let block =
            self.layered.graph.add_node(Block { role, top: row, bottom: row, body, extent });
        self.layered.captions.push(Caption { block, node: index, text, roots });
        block
    }

    /// The block at which an edge ends, if the edge is drawn.
    fn target(&mut self, edge: &Edge, from: usize, to: usize) -> Option<NodeIndex> {
        match self.diagram.nodes[to].place {
            _ if self.row(to) <= self.row(from) => None,
            Place::Terminal(value) if self.is_hidden(value) => None,
            Place::Terminal(value) if self.is_local => {
                let key = (from, to, edge.life.clone());
                let known = self.leaves.get(&key).copied();
                let leaf = known.unwrap_or_else(|| {
                    self.add_label(to, BlockKind::Leaf(value), self.row(from) + 1, Vec::new())
                });
                self.leaves.insert(key, leaf);
                Some(leaf)
            }
            _ => self.blocks[to],
        }
    }

    fn add_edge(&mut self, edge: &'a Edge, link: Link, source: NodeIndex, target: NodeIndex) {
        let graph = &mut self.layered.graph;
        let (top, bottom) = (graph[source].bottom + 1, graph[target].top - 1);
        if top > bottom {
            let only = graph.add_edge(source, target, link);
            return self.layered.courses.push(EdgeLinks { edge, first: only, last: only });
        }
        let last = *self.trunks.entry((target, edge.branch)).or_insert_with(|| {
            let (body, extent) = Default::default();
            let trunk = graph.add_node(Block { role: BlockKind::Trunk, top, bottom, body, extent });
            graph.add_edge(trunk, target, Link { complemented: false, ..link.clone() })
        });
        let trunk = graph.raw_edges()[last.index()].source();
        graph[trunk].top = graph[trunk].top.min(top);
        graph[last].life = hull(&graph[last].life, &link.life);
        graph[last].is_redirect &= link.is_redirect;
        let first = graph.add_edge(source, trunk, link);
        self.layered.courses.push(EdgeLinks { edge, first, last });
    }
}

/// The roots to be named beside each node that has any root.
fn roots_by_node(diagram: &LayoutGraph) -> FxHashMap<u32, Vec<LayoutRoot>> {
    let mut roots = FxHashMap::<u32, Vec<LayoutRoot>>::default();
    for root in &diagram.roots {
        let is_title = diagram.title.as_ref() == Some(&root.name) && diagram.roots.len() == 1;
        let named = roots.entry(root.id).or_default();
        if root.complemented || !(is_title || root.name.is_empty()) {
            named.push(root.clone());
        }
    }
    roots
}
