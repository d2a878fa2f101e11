//! The ways to draw one diagram.

use super::Charset;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Terminals {
    /// Shared, as in a textbook, unless repeating them untangles the drawing.
    #[default]
    Auto,
    /// Each once, in the bottom row.
    Shared,
    /// Repeated below each parent.
    Local,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ZeroEdges {
    #[default]
    Shown,
    Hidden,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Detail {
    /// `(var:id)`, or `(id)` where names are long or awkward.
    #[default]
    Full,
    /// `(id)`.
    Compact,
}

/// How close together things stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Density {
    Airy,
    #[default]
    Normal,
    /// One column between any two things, and no row spent on saving a crossing.
    Tight,
}

impl Density {
    /// The columns between two panels.
    pub(super) fn panel_gap(self) -> usize {
        match self {
            Density::Airy => 5,
            Density::Normal => 3,
            Density::Tight => 1,
        }
    }

    /// The rows that a gap may grow by to save one crossing.
    pub(super) fn rows_per_crossing(self) -> usize {
        if self == Density::Tight { 0 } else { 2 }
    }
}

/// How long the searches for a tidy drawing go on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum LayoutEffort {
    #[default]
    Thorough,
    /// For one of many layouts that a single keystroke waits for.
    Quick,
}

impl LayoutEffort {
    /// The part of a thorough search's work that may be done.
    pub(super) fn of(self, work: usize) -> usize {
        match self {
            LayoutEffort::Thorough => work,
            LayoutEffort::Quick => work / 10,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    pub terminals: Terminals,
    pub zero_edges: ZeroEdges,
    pub detail: Detail,
    pub density: Density,
    pub effort: LayoutEffort,
    pub charset: Charset,
    /// Whether a figure gives each node its id. A drawing in characters always does.
    pub shows_ids: bool,
    /// Whether it is for a figure, in which edges to one node do not join and so cross one by one.
    pub is_for_figure: bool,
    /// The width of the pane that it is for, if long names must leave room for the nodes there.
    pub pane_width: Option<usize>,
}

impl Options {
    /// The columns that a margin can count on. A pane cuts longer names only if it has to.
    pub(super) fn least_margin(self, margin: usize) -> usize {
        self.pane_width.map_or(margin, |columns| margin.min(columns / 4))
    }
}
