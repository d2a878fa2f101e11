//! Places and routes one panel, and adds it to a drawing.

use petgraph::Direction::Incoming;
use petgraph::graph::{EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

use super::channel::{self, LinkToRoute, SidewaysRun};
use super::drawing::{Point, Title};
use super::layered::{BlockKind, Caption, EdgeLinks, Layered};
use super::placement::Placement;
use super::{Area, Density, Drawing, EdgeKey, LayoutGraph, NodeKey, NodeLabel, Route};
use super::{labels, placement, ports, sides};
use crate::text::width;

/// How a link gets through its gap.
#[derive(Clone)]
struct Passage {
    from: i32,
    runs: (SidewaysRun, Option<SidewaysRun>),
}

/// A panel with columns and tracks, but not yet its place in the drawing.
pub(super) struct RoutedPanel<'a> {
    diagram: &'a LayoutGraph,
    layered: Layered<'a>,
    placement: Placement,
    /// Indexed by link.
    passages: Vec<Passage>,
    /// The height that each gap needs.
    pub heights: Vec<usize>,
    pub crossings: usize,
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
        let unrouted = Passage { from: 0, runs: (SidewaysRun { track: 0, to: 0 }, None) };
        let passages = vec![unrouted; layered.graph.edge_count()];
        let mut panel = RoutedPanel {
            diagram,
            layered,
            placement,
            passages,
            heights: Vec::new(),
            crossings: 0,
            density,
        };
        let trunks: Vec<NodeIndex> = order
            .iter()
            .copied()
            .filter(|&block| panel.layered.graph[block].role == BlockKind::Trunk)
            .collect();
        let mut catalogue = ports::Catalogue::default();
        for (gap, links) in panel.layered.links_by_gap().iter().enumerate() {
            panel.route(gap, links, &trunks, &mut catalogue);
        }
        panel
    }

    /// `trunks` are all the panel's, from left to right.
    fn route(
        &mut self,
        gap: usize,
        links: &[EdgeIndex],
        trunks: &[NodeIndex],
        catalogue: &mut ports::Catalogue,
    ) {
        let ends = ports::choose(&self.layered, &mut self.placement, links, catalogue);
        let graph = &self.layered.graph;
        let passes = |trunk: NodeIndex| (graph[trunk].top..graph[trunk].bottom).contains(&gap);
        let column = |block: NodeIndex| self.placement.columns[block.index()];
        let through: Vec<i32> =
            trunks.iter().copied().filter(|&trunk| passes(trunk)).map(column).collect();
        let mut requests = Vec::with_capacity(links.len());
        let mut joined = Vec::new();
        for (&link, [from, to]) in links.iter().zip(ends) {
            let (source, target) = self.layered.ends(link);
            requests.push(LinkToRoute {
                from,
                to,
                life: graph[link].life.clone(),
                is_late: graph[link].is_redirect,
                is_marked: graph[link].complemented,
                is_whole: graph[source].role != BlockKind::Trunk
                    && graph[target].role != BlockKind::Trunk,
            });
            joined.extend(passes(target).then_some(target));
        }
        // A trunk that others join here is itself a part of their wire.
        joined.sort_unstable();
        joined.dedup();
        for trunk in joined {
            requests.extend(graph.edges(trunk).map(|onward| LinkToRoute {
                from: column(trunk),
                to: column(trunk),
                life: onward.weight().life.clone(),
                is_late: onward.weight().is_redirect,
                is_marked: false,
                is_whole: false,
            }));
        }
        let mut lone = through;
        lone.retain(|&x| !requests[links.len()..].iter().any(|request| request.to == x));
        let channel = channel::route(&requests, &lone, self.density.rows_per_crossing());
        for ((link, request), runs) in links.iter().zip(requests).zip(channel.runs) {
            self.passages[link.index()] = Passage { from: request.from, runs };
        }
        self.heights.push(channel.height);
        self.crossings += channel.crossings;
    }

    /// The first and last column in use, with the free cell left of each label.
    fn span(&self) -> (i32, i32) {
        let blocks = self.layered.graph.node_weights().zip(&self.placement.columns);
        let blocks = blocks.map(|(block, x)| (x - block.extent.left - 1, x + block.extent.right));
        let turns = self.passages.iter().map(|passage| (passage.runs.0.to, passage.runs.0.to));
        blocks.chain(turns).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0, 0))
    }

    /// `ys` are the drawing's rows of labels.
    pub(super) fn add_to(mut self, drawing: &mut Drawing, panel: usize, ys: &[usize]) {
        let (first, last) = self.span();
        let title = self
            .diagram
            .title
            .as_deref()
            .map(|title| labels::shown(title, drawing.options.charset));
        let start = if panel == 0 { 0 } else { drawing.width + self.density.panel_gap() };
        let used = (last - first + 1) as usize;
        let title_width = title.as_deref().map_or(0, width);
        let cells = used.max(title_width);
        let shift = (start + (cells - used) / 2) as i32 - first;
        drawing.width = start + cells;
        drawing.crossings += self.crossings;
        if let Some(text) = title {
            let graph = &self.layered.graph;
            let top = graph.node_indices().min_by_key(|&block| graph[block].top);
            let centre =
                top.map_or(start, |block| (self.placement.columns[block.index()] + shift) as usize);
            let x =
                centre.saturating_sub(title_width / 2).clamp(start, drawing.width - title_width);
            drawing.titles.push(Title { panel, x, text });
        }
        let first_route = drawing.routes.len();
        let mut route_of = vec![0; self.passages.len()];
        for (at, course) in self.layered.courses.iter().enumerate() {
            route_of[course.first.index()] = first_route + at;
            drawing.routes.push(self.trace(course, panel, shift, ys));
        }
        for caption in std::mem::take(&mut self.layered.captions) {
            let block = caption.block;
            let serves = self.layered.graph.edges_directed(block, Incoming).next();
            let serves = serves.filter(|_| self.layered.graph[block].role.is_leaf());
            let label = self.label(caption, panel, shift, ys);
            drawing.labels.push(NodeLabel {
                serves: serves.map(|link| route_of[link.id().index()]),
                ..label
            });
        }
    }

    fn label(&self, caption: Caption, panel: usize, shift: i32, ys: &[usize]) -> NodeLabel {
        let (block, node) = (&self.layered.graph[caption.block], &self.diagram.nodes[caption.node]);
        let (centre, y) = (self.placement.columns[caption.block.index()] + shift, ys[block.top]);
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

    fn trace(&self, course: &EdgeLinks, panel: usize, shift: i32, ys: &[usize]) -> Route {
        let graph = &self.layered.graph;
        let (source, _) = self.layered.ends(course.first);
        let (_, target) = self.layered.ends(course.last);
        let mut x = self.passages[course.first.index()].from;
        let point = |x: i32, y: usize| Point { x: (x + shift) as usize, y };
        let mut points = vec![point(x, ys[graph[source].top])];
        let links = [course.first, course.last];
        for &link in &links[..1 + usize::from(course.first != course.last)] {
            let below = ys[graph[self.layered.ends(link).0].bottom] + 1;
            let (run, sequel) = self.passages[link.index()].runs;
            for run in [run].into_iter().chain(sequel) {
                if run.to != x {
                    points.extend([point(x, below + run.track), point(run.to, below + run.track)]);
                    x = run.to;
                }
            }
        }
        points.push(point(x, ys[graph[target].top]));
        let edge = course.edge;
        let centre =
            |block: NodeIndex| point(self.placement.columns[block.index()], ys[graph[block].top]);
        Route {
            key: EdgeKey { panel, from: edge.from, branch: edge.branch, to: edge.to },
            complemented: edge.complemented,
            life: edge.life.clone(),
            ends: [centre(source), centre(target)],
            trunk: (course.first != course.last)
                .then(|| centre(self.layered.ends(course.last).0).x),
            points,
        }
    }
}
