//! Routes the links of one panel between blocks that have their columns.

use petgraph::graph::{EdgeIndex, NodeIndex};

use super::channel::{self, LinkToRoute, SidewaysRun};
use super::diagram::intersection;
use super::drawing::Point;
use super::layered::{BlockKind, EdgeLinks, Layered};
use super::placement::Placement;
use super::{Density, EdgeKey, Route, ports};

/// How a link gets through its gap.
#[derive(Clone)]
struct Passage {
    from: i32,
    runs: (SidewaysRun, Option<SidewaysRun>),
}

/// Blocks with their columns, and links with their tracks.
pub(super) struct Wiring<'a> {
    pub layered: Layered<'a>,
    pub placement: Placement,
    /// Indexed by link.
    passages: Vec<Passage>,
    /// The height that each gap needs.
    pub heights: Vec<usize>,
    pub crossings: usize,
    density: Density,
}

impl<'a> Wiring<'a> {
    /// `order` holds the blocks from left to right, and the links have their sides.
    pub(super) fn new(
        layered: Layered<'a>,
        placement: Placement,
        order: &[NodeIndex],
        density: Density,
    ) -> Wiring<'a> {
        let unrouted = Passage { from: 0, runs: (SidewaysRun { track: 0, to: 0 }, None) };
        let passages = vec![unrouted; layered.graph.edge_count()];
        let is_trunk = |block: &NodeIndex| layered.graph[*block].role == BlockKind::Trunk;
        let trunks: Vec<NodeIndex> = order.iter().copied().filter(is_trunk).collect();
        let mut wiring =
            Wiring { layered, placement, passages, heights: Vec::new(), crossings: 0, density };
        let mut catalogue = ports::Catalogue::default();
        for (gap, links) in wiring.layered.links_by_gap().iter().enumerate() {
            wiring.route(gap, links, &trunks, &mut catalogue);
        }
        wiring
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
    pub(super) fn span(&self) -> (i32, i32) {
        let blocks = self.layered.graph.node_weights().zip(&self.placement.columns);
        let blocks = blocks.map(|(block, x)| (x - block.extent.left - 1, x + block.extent.right));
        let turns = self.passages.iter().map(|passage| (passage.runs.0.to, passage.runs.0.to));
        blocks.chain(turns).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0, 0))
    }

    /// The route of each edge, in the sequence of the courses. `ys` are the drawing's rows of labels.
    pub(super) fn routes(
        &self,
        panel: usize,
        shift: i32,
        ys: &[usize],
    ) -> impl Iterator<Item = Route> {
        self.layered.courses.iter().map(move |course| self.trace(course, panel, shift, ys))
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
            life: intersection(&edge.life, &self.layered.steps),
            ends: [centre(source), centre(target)],
            trunk: (course.first != course.last)
                .then(|| centre(self.layered.ends(course.last).0).x),
            points,
        }
    }
}
