//! A tree of calls together with its layout.

use std::sync::OnceLock;

use super::labels::{CallLabel, CallStyle, has_calls_on_nodes};
use super::links::CacheLink;
use super::placement::CallPlaces;
use crate::explain::CallTree;

/// It serves every step that has the same tree.
#[derive(Clone, Debug)]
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

impl PartialEq for CallDrawing {
    fn eq(&self, other: &CallDrawing) -> bool {
        (&self.tree, &self.places, self.style) == (&other.tree, &other.places, other.style)
    }
}

impl CallDrawing {
    pub(crate) fn tree(&self) -> &CallTree {
        &self.tree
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
