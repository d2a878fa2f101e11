//! Lays out each panel, and joins the panels into one drawing.

use std::collections::BTreeSet;

use petgraph::graph::NodeIndex;

use super::drawing::RowName;
use super::labels::{self, Labeller};
use super::layered::Layered;
use super::layering::EdgeChoice;
use super::ordering::BlockOrder;
use super::panel::RoutedPanel;
use super::{
    CellSize, Density, Drawing, LayoutEffort, LayoutGraph, Lifetime, Options, Place, Terminals,
};
use super::{layering, ordering, placement, rewiring};
use crate::bdd::Level;
use crate::text::width;

/// The least and the most steps of search for the order of a drawing's blocks. Between the two the
/// work grows with the cube of the nodes, so 200 nodes take a few milliseconds, and 1,000 nodes,
/// which nobody waits for between keystrokes, are still untangled.
const ORDERING_WORK: (usize, usize) = (400_000, 40_000_000);
const CUBED_NODES_PER_STEP: usize = 32;
/// How many blocks may be moved on trial while a drawing is polished.
const POLISHING_WORK: usize = 20_000;
/// In a drawing of at most this many nodes, several orders are routed to see which crosses least.
const MOST_NODES_RETRIED: usize = 80;
/// The orders that are routed have about this many nodes in all.
const NODES_ROUTED: usize = 320;

/// The shortest label, and the free cell to its left.
const LEAST_CELLS_A_NODE: usize = 4;

/// Draws the same panels with one set of options after another. The order of the blocks depends
/// only on how the terminals are drawn, so it is searched for once for each way.
pub(super) struct Assembler<'a> {
    pub diagrams: &'a [LayoutGraph],
    levels: Vec<Level>,
    /// For each panel, its blocks from left to right with shared and with local terminals.
    orders: Vec<[Option<Vec<NodeIndex>>; 2]>,
}

impl<'a> Assembler<'a> {
    pub(super) fn new(diagrams: &'a [LayoutGraph]) -> Assembler<'a> {
        let nodes = diagrams.iter().flat_map(|diagram| &diagram.nodes);
        let used = nodes.filter_map(|node| match node.place {
            Place::Row(level) => Some(level),
            Place::Terminal(_) => None,
        });
        let levels = used.collect::<BTreeSet<_>>().into_iter().collect();
        Assembler { diagrams, levels, orders: vec![[None, None]; diagrams.len()] }
    }

    fn labeller(&self, options: Options) -> Labeller {
        Labeller { with_names: labels::names_fit(self.diagrams, options) }
    }

    fn layer(&self, panel: usize, options: Options, choice: &EdgeChoice) -> Layered<'a> {
        layering::layer(
            &self.diagrams[panel],
            &self.levels,
            self.labeller(options),
            options,
            choice,
        )
    }

    /// The stretches of steps that get a routing each. Copies of a terminal come and go with their
    /// edges, so they need one routing for all steps.
    fn stretches(&self, panel: usize, options: Options) -> Option<Vec<Lifetime>> {
        let diagram = &self.diagrams[panel];
        rewiring::stretches(diagram).filter(|_| !layering::is_local(diagram, options))
    }

    /// The blocks and links that decide where the labels stand.
    fn layered(&self, panel: usize, options: Options) -> Layered<'a> {
        let is_rewired = self.stretches(panel, options).is_some();
        self.layer(panel, options, if is_rewired { &EdgeChoice::First } else { &EdgeChoice::All })
    }

    fn row_name(&self, level: Level, options: Options) -> String {
        let name = self.diagrams.iter().find_map(|diagram| diagram.rows.get(&level));
        labels::shown(name.map_or("", String::as_str), options.charset)
    }

    fn title_rows(&self) -> usize {
        usize::from(self.diagrams.iter().any(|diagram| diagram.title.is_some()))
    }

    /// The columns of the margin, and those between the panels.
    fn columns_around(&self, options: Options) -> usize {
        let names = self.levels.iter().map(|&level| width(&self.row_name(level, options)) + 1);
        let gaps = options.density.panel_gap() * self.diagrams.len().saturating_sub(1);
        options.least_margin(names.max().unwrap_or(0)) + gaps
    }

    /// In a tight drawing, the titles alone never make it too wide for its pane.
    fn longest_title(&self, options: Options) -> usize {
        let columns = options.pane_width.filter(|_| options.density == Density::Tight);
        let share = |columns: usize| {
            columns.saturating_sub(self.columns_around(options)) / self.diagrams.len().max(1)
        };
        columns.map_or(usize::MAX, |columns| share(columns).max(1))
    }

    /// Whether the number of rows or of nodes alone rules out a room.
    pub(super) fn is_far_too_large(&self, room: CellSize) -> bool {
        let nodes = self.diagrams.iter().flat_map(|diagram| &diagram.nodes);
        let inner = nodes.filter(|node| matches!(node.place, Place::Row(_))).count();
        2 * self.levels.len() > room.height.saturating_add(1)
            || inner * LEAST_CELLS_A_NODE > room.width.saturating_mul(self.levels.len())
    }

    /// A lower bound on the size of the drawing, margin included, which takes no search.
    pub(super) fn least_size(&self, options: Options) -> CellSize {
        let mut size = CellSize { width: self.columns_around(options), height: 1 };
        let longest_title = self.longest_title(options);
        for (panel, diagram) in self.diagrams.iter().enumerate() {
            let layered = self.layered(panel, options);
            let last_row = layered.graph.node_weights().map(|block| block.bottom).max();
            let title = diagram
                .title
                .as_deref()
                .map(|title| labels::shown_within(title, longest_title, options.charset));
            size.width += placement::least_width(&layered).max(title.as_deref().map_or(0, width));
            size.height = size.height.max(self.title_rows() + 2 * last_row.unwrap_or(0) + 1);
        }
        size
    }

    /// `options.terminals` is not `Auto`.
    pub(super) fn assemble(&mut self, options: Options) -> Drawing {
        let panels: Vec<RoutedPanel> =
            (0..self.diagrams.len()).map(|panel| self.route(panel, options)).collect();
        let mut ys = vec![self.title_rows()];
        for gap in 0..self.levels.len() {
            let height = panels.iter().map(|panel| panel.height(gap)).max().unwrap_or(1);
            ys.push(ys[gap] + height + 1);
        }
        let row_name = |(&level, &y): (&Level, &usize)| RowName {
            level,
            y,
            name: self.row_name(level, options),
        };
        let rows = self.levels.iter().zip(&ys).map(row_name).collect();
        let mut drawing = Drawing::empty(options, self.labeller(options), rows);
        for (index, panel) in panels.into_iter().enumerate() {
            panel.add_to(&mut drawing, index, &ys, self.longest_title(options));
        }
        drawing.finish()
    }

    fn route(&mut self, panel: usize, options: Options) -> RoutedPanel<'a> {
        let mut routed = self.place(panel, options);
        if let Some(stretches) = self.stretches(panel, options) {
            let during = |steps| self.layer(panel, options, &EdgeChoice::During(steps));
            routed.rewire(stretches.into_iter().map(during));
        }
        routed
    }

    fn place(&mut self, panel: usize, options: Options) -> RoutedPanel<'a> {
        let diagram = &self.diagrams[panel];
        let sizes = || self.diagrams.iter().map(|diagram| diagram.nodes.len());
        let (total, largest) = (sizes().sum::<usize>(), sizes().max().unwrap_or(0));
        let share = |work: usize| options.effort.of(work) / total.max(1) * diagram.nodes.len();
        let layered = self.layered(panel, options);
        let routed = |order: &[NodeIndex], polishing: usize| {
            RoutedPanel::new(diagram, layered.clone(), order, options.density, polishing)
        };
        let is_retried = total <= MOST_NODES_RETRIED
            && options.effort == LayoutEffort::Thorough
            && !options.is_for_figure;
        let known = &mut self.orders[panel][usize::from(options.terminals == Terminals::Local)];
        let order = known.get_or_insert_with(|| {
            let work = largest.saturating_pow(3) / CUBED_NODES_PER_STEP;
            let work = share(work.clamp(ORDERING_WORK.0, ORDERING_WORK.1));
            let tries = if is_retried { NODES_ROUTED / total.max(1) } else { 1 };
            // Polishing takes most of the time, and seldom changes the crossings.
            least_crossed(ordering::orders(&layered, work, tries), |order| {
                routed(order, 0).crossings()
            })
        });
        routed(order, share(POLISHING_WORK))
    }
}

/// The first of `orders` with the fewest `crossings`. They come by rising lower bound.
fn least_crossed(
    orders: impl Iterator<Item = BlockOrder>,
    crossings: impl Fn(&[NodeIndex]) -> usize,
) -> Vec<NodeIndex> {
    let mut orders = orders.peekable();
    let mut best = orders.next().expect("the search gives an order").blocks;
    let mut fewest = orders.peek().map_or(0, |_| crossings(&best));
    while let Some(order) = orders.next_if(|order| order.least_crossings < fewest) {
        let count = crossings(&order.blocks);
        if count < fewest {
            (best, fewest) = (order.blocks, count);
        }
    }
    best
}
