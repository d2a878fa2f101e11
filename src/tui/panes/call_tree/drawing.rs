//! A tree of calls together with its layout.

use std::sync::OnceLock;

use super::labels::{CallLabel, CallStyle, has_calls_on_nodes};
use super::lines::Arms;
use super::placement::CallPlaces;
use crate::explain::{CallNode, CallTree, Narrator, TreeExtent};
use crate::formats::figure::Figure;
use crate::layout::Point;
use crate::trace::StepId;

/// No picture shows more calls than this legibly.
pub(super) const MOST_CALLS: usize = 255;

/// The way from a cache hit back to the earlier call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct CacheLink {
    pub hit: usize,
    pub target: usize,
    /// From the hit on, without the arrow.
    pub cells: Vec<(Point, Arms)>,
    /// The arrow's cell, and where it points.
    pub arrow: (Point, Arms),
}

/// It serves every step that has the same tree.
#[derive(Debug)]
pub(crate) struct CallDrawing {
    pub(super) tree: CallTree,
    pub(super) labels: Vec<CallLabel>,
    pub(super) places: CallPlaces,
    pub(super) style: CallStyle,
    /// Whether it holds every call of the recursion.
    pub(super) is_whole: bool,
    /// The links that stay once their hit has passed. They are routed when they are first painted.
    pub(super) lasting_links: OnceLock<Vec<CacheLink>>,
}

impl CallDrawing {
    pub(crate) fn tree(&self) -> &CallTree {
        &self.tree
    }

    /// A figure has no pane to fit, so it holds the whole recursion unless that is too large to read.
    pub(crate) fn figure(&self, narrator: &Narrator, at: StepId) -> Figure {
        let trace = narrator.trace;
        let root = self
            .tree
            .nodes
            .iter()
            .find_map(CallNode::call)
            .and_then(|call| trace.callers(call).last());
        let whole = root
            .filter(|&root| !self.is_whole && trace.calls_below(root) < MOST_CALLS)
            .map(|anchor| {
                narrator.call_tree(TreeExtent { anchor, above: 0, below: usize::MAX }, &|_| false)
            });
        Figure::calls(whole.as_ref().unwrap_or(&self.tree), trace, at)
    }

    /// Whether calls on nodes lose their brackets or their arguments, for want of room.
    pub(super) fn is_shortened(&self) -> bool {
        self.style >= CallStyle::Terse && has_calls_on_nodes(&self.tree)
    }

    /// With the margin of variables.
    pub(crate) fn width(&self) -> usize {
        self.places.width
    }

    /// With the rows below the tree that links may use.
    pub(crate) fn height(&self) -> usize {
        self.places.height
    }
}
