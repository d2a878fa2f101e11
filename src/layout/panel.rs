//! Places and routes one panel, and adds it to a drawing.

use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::drawing::Title;
use super::layered::{Caption, Layered};
use super::rewiring::Rewirer;
use super::wiring::Wiring;
use super::{Area, Density, Drawing, LayoutGraph, NodeKey, NodeLabel};
use super::{labels, placement, sides};
use crate::text::width;

/// A panel with columns and tracks, but not yet its place in the drawing.
pub(super) struct RoutedPanel<'a> {
    diagram: &'a LayoutGraph,
    /// One for each stretch of steps. There is at least one, and all agree on the labels' columns.
    wirings: Vec<Wiring<'a>>,
    density: Density,
}

impl<'a> RoutedPanel<'a> {
    /// `order` holds the blocks from left to right. Polishing may move `work` blocks on trial.
    pub(super) fn new(
        diagram: &'a LayoutGraph,
        mut layered: Layered<'a>,
        order: &[NodeIndex],
        density: Density,
        work: usize,
    ) -> RoutedPanel<'a> {
        sides::assign(&mut layered, order);
        let placement = placement::place(&layered, order, density, work);
        let wirings = vec![Wiring::new(layered, placement, order, density)];
        RoutedPanel { diagram, wirings, density }
    }

    /// Keeps the labels where they are, and routes the edges of each stretch in place of its own.
    pub(super) fn rewire(&mut self, stretches: impl Iterator<Item = Layered<'a>>) {
        let mut rewirer = Rewirer::new(self.diagram, &self.wirings[0], self.density);
        self.wirings = stretches.map(|layered| rewirer.route(layered)).collect();
    }

    /// At the step that has the most.
    pub(super) fn crossings(&self) -> usize {
        self.wirings.iter().map(|wiring| wiring.crossings).max().unwrap_or(0)
    }

    /// The rows that a gap needs.
    pub(super) fn height(&self, gap: usize) -> usize {
        self.wirings.iter().map(|wiring| wiring.heights[gap]).max().unwrap_or(1)
    }

    /// `ys` are the drawing's rows of labels. A title wider than the panel is cut to `longest_title`.
    pub(super) fn add_to(
        mut self,
        drawing: &mut Drawing,
        panel: usize,
        ys: &[usize],
        longest_title: usize,
    ) {
        let spans = self.wirings.iter().map(Wiring::span);
        let (first, last) = spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
        let captions = std::mem::take(&mut self.wirings[0].layered.captions);
        let Wiring { layered, placement, .. } = &self.wirings[0];
        let start = if panel == 0 { 0 } else { drawing.width + self.density.panel_gap() };
        let used = (last - first + 1) as usize;
        let title = self.diagram.title.as_deref().map(|title| {
            labels::shown_within(title, used.max(longest_title), drawing.options.charset)
        });
        let title_width = title.as_deref().map_or(0, width);
        let cells = used.max(title_width);
        let shift = (start + (cells - used) / 2) as i32 - first;
        drawing.width = start + cells;
        drawing.crossings += self.crossings();
        if let Some(text) = title {
            let graph = &layered.graph;
            let top = graph.node_indices().min_by_key(|&block| graph[block].top);
            let centre =
                top.map_or(start, |block| (placement.columns[block.index()] + shift) as usize);
            let x =
                centre.saturating_sub(title_width / 2).clamp(start, drawing.width - title_width);
            drawing.titles.push(Title { panel, x, text });
        }
        let mut route_of = vec![0; layered.graph.edge_count()];
        for (course, route) in layered.courses.iter().zip(drawing.routes.len()..) {
            route_of[course.first.index()] = route;
        }
        drawing
            .routes
            .extend(self.wirings.iter().flat_map(|wiring| wiring.routes(panel, shift, ys)));
        for caption in captions {
            let block = caption.block;
            let serves = layered.graph.edges_directed(block, Incoming).next();
            let serves = serves.filter(|_| layered.graph[block].role.is_leaf());
            let label = self.label(caption, panel, shift, ys);
            drawing.labels.push(NodeLabel {
                serves: serves.map(|link| route_of[link.id().index()]),
                ..label
            });
        }
    }

    fn label(&self, caption: Caption, panel: usize, shift: i32, ys: &[usize]) -> NodeLabel {
        let Wiring { layered, placement, .. } = &self.wirings[0];
        let (block, node) = (&layered.graph[caption.block], &self.diagram.nodes[caption.node]);
        let (centre, y) = (placement.columns[caption.block.index()] + shift, ys[block.top]);
        let x = (centre - block.body.left) as usize;
        let end = (centre + block.extent.right + 1) as usize;
        NodeLabel {
            key: NodeKey { panel, id: node.id },
            place: node.place,
            area: Area { x, y, width: width(&caption.text), height: 1 },
            note: Area { x: end - node.note_width, y, width: node.note_width, height: 1 },
            text: caption.text,
            more: node.more,
            roots: caption.roots,
            serves: None,
        }
    }
}
