//! The result of a layout: where every label stands and every edge runs.

use rustc_hash::FxHashMap;

use super::labels::{self, Labeller};
use super::{LayoutRoot, Lifetime, More, Options, Place};
use crate::bdd::{Branch, Level};
use crate::text::width;

/// A drawing with fewer nodes than this for each crossing is a knot.
const NODES_PER_CROSSING: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Point {
    pub x: usize,
    pub y: usize,
}

/// Columns and rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct CellSize {
    pub width: usize,
    pub height: usize,
}

impl CellSize {
    pub(crate) fn fits(self, room: CellSize) -> bool {
        self.width <= room.width && self.height <= room.height
    }
}

/// A rectangle of cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Area {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeKey {
    pub panel: usize,
    pub id: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct EdgeKey {
    pub panel: usize,
    pub from: u32,
    pub branch: Branch,
    pub to: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// What can be seen of a drawing. An edge shows while it lives and both its ends are visible.
#[derive(Clone, Copy)]
pub(crate) struct Moment<'a> {
    pub step: usize,
    pub is_visible: &'a dyn Fn(NodeKey) -> bool,
}

impl Moment<'_> {
    /// Every node, after the last step.
    pub(crate) const END: Moment<'static> = Moment { step: usize::MAX - 1, is_visible: &|_| true };
}

/// A node where it stands. The cell left of `area` is always free, for a marker.
#[derive(Clone, Debug)]
pub(crate) struct NodeLabel {
    pub key: NodeKey,
    pub place: Place,
    /// With its brackets.
    pub text: String,
    pub area: Area,
    /// The cells reserved by [`LayoutNode::note_width`](super::LayoutNode::note_width).
    pub note: Area,
    pub more: More,
    /// The roots that are named beside it.
    pub roots: Vec<LayoutRoot>,
    /// For a repeated terminal, the index of the route that leads to it.
    pub(super) serves: Option<usize>,
}

impl NodeLabel {
    /// The short list of its roots of one polarity, if it has any.
    pub(crate) fn root_names(&self, complemented: bool, moment: Moment) -> Option<String> {
        labels::root_names(&self.roots, complemented, moment.step, Options::default())
    }

    pub(crate) fn centre(&self) -> Point {
        Point { x: self.area.x + self.area.width / 2, y: self.area.y }
    }
}

/// An edge where it runs.
#[derive(Clone, Debug)]
pub(crate) struct Route {
    pub key: EdgeKey,
    pub complemented: bool,
    /// The centres of the labels at its two ends.
    pub ends: [Point; 2],
    /// The column in which it passes the rows between its ends, if there are any.
    pub trunk: Option<usize>,
    pub(super) life: Lifetime,
    /// A cell of the source's label, the corners, and a cell of the target's label.
    pub(super) points: Vec<Point>,
}

impl Route {
    pub(super) fn shows(&self, moment: Moment) -> bool {
        let EdgeKey { panel, from, to, .. } = self.key;
        self.life.contains(&moment.step)
            && [from, to].into_iter().all(|id| (moment.is_visible)(NodeKey { panel, id }))
    }
}

/// An entry of the margin.
#[derive(Clone, Debug)]
pub(crate) struct RowName {
    pub level: Level,
    pub name: String,
    pub y: usize,
}

/// The heading of a panel, in the top row.
#[derive(Clone, Debug)]
pub(crate) struct Title {
    pub panel: usize,
    pub x: usize,
    pub text: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub(super) options: Options,
    pub(super) width: usize,
    pub(super) crossings: usize,
    pub(super) titles: Vec<Title>,
    pub(super) routes: Vec<Route>,
    /// In reading order.
    pub(super) labels: Vec<NodeLabel>,
    labeller: Labeller,
    pub(super) rows: Vec<RowName>,
    /// The last label of each node.
    index: FxHashMap<NodeKey, usize>,
}

impl Drawing {
    pub(super) fn empty(options: Options, labeller: Labeller, rows: Vec<RowName>) -> Drawing {
        let (titles, routes, labels, index) = Default::default();
        Drawing { options, width: 0, crossings: 0, titles, routes, labels, labeller, rows, index }
    }

    pub(super) fn finish(mut self) -> Drawing {
        self.labels.sort_by_key(|label| (label.area.y, label.area.x));
        self.index = self.labels.iter().enumerate().map(|(at, label)| (label.key, at)).collect();
        self
    }

    /// The options in effect, with the terminals and the detail that were chosen.
    pub(crate) fn options(&self) -> Options {
        self.options
    }

    /// Whether labels are `(var:id)` rather than `(id)`.
    pub(crate) fn names_variables(&self) -> bool {
        self.labeller.with_names
    }

    /// Without the margin.
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn height(&self) -> usize {
        let last_label = self.labels.last().map(|label| label.area.y);
        last_label.max(self.rows.last().map(|row| row.y)).map_or(1, |y| y + 1)
    }

    /// With as much of the margin as it needs.
    pub(crate) fn size(&self) -> CellSize {
        CellSize { width: self.least_margin_width() + self.width, height: self.height() }
    }

    /// The margin that is kept even where columns are short.
    pub(crate) fn least_margin_width(&self) -> usize {
        self.options.least_margin(self.margin_width())
    }

    /// The width of the longest row name and a space.
    pub(crate) fn margin_width(&self) -> usize {
        self.rows.iter().map(|row| width(&row.name) + 1).max().unwrap_or(0)
    }

    /// From the top down.
    pub(crate) fn rows(&self) -> &[RowName] {
        &self.rows
    }

    pub(crate) fn titles(&self) -> &[Title] {
        &self.titles
    }

    /// Among edges that may be seen together.
    pub(crate) fn crossings(&self) -> usize {
        self.crossings
    }

    /// Whether it has so many crossings that a part of it would be easier to read than the whole.
    pub(crate) fn is_knotted(&self) -> bool {
        let inner = self.labels.iter().filter(|label| matches!(label.place, Place::Row(_)));
        NODES_PER_CROSSING * self.crossings > inner.count()
    }

    /// Where a node stands. Of a repeated terminal this is the last copy.
    pub(crate) fn label(&self, node: NodeKey) -> Option<&NodeLabel> {
        self.index.get(&node).map(|&at| &self.labels[at])
    }

    /// The labels that show, in reading order.
    pub(crate) fn labels(&self, moment: Moment) -> impl Iterator<Item = &NodeLabel> {
        self.labels.iter().filter(move |label| self.shows(label, moment))
    }

    /// The edges that show.
    pub(crate) fn routes(&self, moment: Moment) -> impl Iterator<Item = &Route> {
        self.routes.iter().filter(move |route| route.shows(moment))
    }

    /// The nearest visible node on one side in the same row, in any panel. Repeated terminals are
    /// ignored.
    pub(crate) fn beside(&self, node: NodeKey, side: Side, moment: Moment) -> Option<NodeKey> {
        let at = *self.index.get(&node)?;
        let in_row = |label: &&NodeLabel| label.area.y == self.labels[at].area.y;
        let counts = |label: &&NodeLabel| label.serves.is_none() && self.shows(label, moment);
        let found = match side {
            Side::Left => self.labels[..at].iter().rev().take_while(in_row).find(counts),
            Side::Right => self.labels[at + 1..].iter().take_while(in_row).find(counts),
        };
        found.map(|label| label.key)
    }

    /// The visible node whose label covers a cell.
    pub(crate) fn node_at(&self, x: usize, y: usize, moment: Moment) -> Option<NodeKey> {
        let after = self.labels.partition_point(|label| (label.area.y, label.area.x) <= (y, x));
        let label = self.labels[..after].last()?;
        let covers = label.area.y == y && x < label.area.x + label.area.width;
        (covers && self.shows(label, moment)).then_some(label.key)
    }

    pub(super) fn shows(&self, label: &NodeLabel, moment: Moment) -> bool {
        match label.serves {
            Some(route) => self.routes[route].shows(moment),
            None => (moment.is_visible)(label.key),
        }
    }
}
