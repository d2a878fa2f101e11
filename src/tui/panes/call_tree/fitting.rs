//! Chooses the calls to draw, and how tightly.
//!
//! The whole tree comes first, with shorter labels if need be. Failing that, it is the largest
//! subtree around the current call that fits, below the path that led to it. That choice depends on
//! the subtree alone, so the picture stands still until the recursion leaves it.

use super::drawing::{CallDrawing, MOST_CALLS};
use super::labels::{CallLabel, CallStyle, has_calls_on_nodes};
use super::placement::{CallPlaces, TreeSpacing};
use crate::explain::{CallNode, CallTree, Narrator, TreeExtent};
use crate::trace::CallId;

/// A subtree is chosen only if this many of its callers fit above it.
const LEAST_CALLERS: usize = 2;

/// The gap and the pitch of each spacing, from the roomiest.
const SPACINGS: [(usize, usize); 4] = [(3, 3), (3, 2), (1, 3), (1, 2)];
/// The roomier pitch is taken only if it leaves this many lines for links.
const SPARE_LINES: usize = 2;

/// What is to be drawn, and in how many cells.
#[derive(Clone, Copy)]
pub(super) struct CallRequest<'a> {
    pub narrator: Narrator<'a>,
    /// It is drawn whatever else is left out.
    pub current: CallId,
    /// Whether the user has folded a call.
    pub is_folded: &'a dyn Fn(CallId) -> bool,
    pub columns: usize,
    pub lines: usize,
}

impl CallRequest<'_> {
    pub(super) fn draw(&self) -> CallDrawing {
        let trace = self.narrator.trace;
        // A subtree that fits is no deeper than the pane is high.
        let anchors: Vec<CallId> = trace.callers(self.current).take(self.lines).collect();
        let small = anchors.into_iter().rev().filter(|&call| trace.calls_below(call) < MOST_CALLS);
        let subtree = |anchor| TreeExtent { anchor, above: LEAST_CALLERS, below: usize::MAX };
        let near = |above| TreeExtent { anchor: self.current, above, below: 1 };
        let mut extents = small.map(subtree).chain([near(LEAST_CALLERS), near(1)]);
        match extents.find_map(|extent| Some((extent, self.fitted(extent)?))) {
            Some((extent, drawing)) => self.with_more_callers(extent).unwrap_or(drawing),
            None => self.tightest(near(1)),
        }
    }

    fn with_more_callers(&self, extent: TreeExtent) -> Option<CallDrawing> {
        let depth = self.narrator.trace.record(extent.anchor).depth as usize;
        let counts = extent.above + 1..=depth.min(self.lines / 2);
        counts.rev().find_map(|above| self.fitted(TreeExtent { above, ..extent }))
    }

    /// The roomiest drawing of `extent` that fits. Only a whole tree gives up its arguments.
    fn fitted(&self, extent: TreeExtent) -> Option<CallDrawing> {
        let tree = self.narrator.call_tree(extent, self.is_folded);
        let is_whole =
            extent.below == usize::MAX && self.narrator.trace.parent(extent.anchor).is_none();
        let styles: &[CallStyle] = match (has_calls_on_nodes(&tree), is_whole) {
            (true, true) => &[
                CallStyle::ResultBeside,
                CallStyle::ResultBelow,
                CallStyle::Terse,
                CallStyle::BareResult,
            ],
            (true, false) => &[CallStyle::ResultBeside, CallStyle::ResultBelow],
            (false, _) => &[CallStyle::NamedResult, CallStyle::BareResult],
        };
        let (style, labels, places) = styles.iter().find_map(|&style| {
            let labels = labels(&tree, style);
            self.roomiest(&tree, &labels).map(|places| (style, labels, places))
        })?;
        Some(CallDrawing {
            tree,
            labels,
            places,
            style,
            is_whole,
            lasting_links: Default::default(),
        })
    }

    fn roomiest(&self, tree: &CallTree, labels: &[CallLabel]) -> Option<CallPlaces> {
        let mut spacings = [true, false].into_iter().flat_map(|is_by_level| {
            SPACINGS.map(|(gap, pitch)| TreeSpacing { gap, pitch, is_by_level })
        });
        spacings.find_map(|spacing| {
            let places = CallPlaces::new(tree, labels, spacing, (self.columns, self.lines));
            let lowest = places.centres.iter().map(|centre| centre.y).max().unwrap_or(0);
            let spare = if spacing.pitch > 2 { SPARE_LINES } else { 0 };
            (places.fits && lowest + spare < self.lines).then_some(places)
        })
    }

    /// For a pane in which not even this fits.
    fn tightest(&self, extent: TreeExtent) -> CallDrawing {
        let (tree, style) =
            (self.narrator.call_tree(extent, self.is_folded), CallStyle::BareResult);
        let labels = labels(&tree, style);
        let spacing = TreeSpacing { gap: 1, pitch: 2, is_by_level: false };
        let places = CallPlaces::new(&tree, &labels, spacing, (self.columns, self.lines));
        let lasting_links = Default::default();
        CallDrawing { tree, labels, places, style, is_whole: false, lasting_links }
    }
}

fn labels(tree: &CallTree, style: CallStyle) -> Vec<CallLabel> {
    let label = |(index, node): (usize, &CallNode)| {
        let is_leaf = tree.nodes.get(index + 1).is_none_or(|next| next.parent != Some(index));
        CallLabel::new(node, is_leaf, style)
    };
    tree.nodes.iter().enumerate().map(label).collect()
}
