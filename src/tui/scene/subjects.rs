//! The nodes that a picture must show.

use super::PanelSet;
use crate::bdd::NodeId;
use crate::explain::Highlight;
use crate::layout::NodeKey;
use crate::trace::StepId;

/// A node that a step names, or that the user has picked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct NeededNode {
    pub node: NodeKey,
    /// The nodes of the lit path that leads to it, the nearest first.
    pub path: Vec<NodeKey>,
}

/// What the user keeps in view, whatever the step.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) struct Pins {
    pub cursor: Option<NodeKey>,
    /// The paths that the user's assignment takes.
    pub paths: Vec<Highlight>,
}

impl PanelSet {
    /// The subjects of some highlights, the most important first.
    pub(super) fn subjects(&self, highlights: &[Highlight]) -> Vec<NeededNode> {
        let subject = |highlight: &Highlight| {
            let panel = self.panel_showing(highlight.panel())?;
            let key = |id: NodeId| NodeKey { panel, id: id.0 };
            match highlight {
                Highlight::Node(_, id, _) | Highlight::Edge(_, id, _) => {
                    Some(NeededNode { node: key(*id), path: Vec::new() })
                }
                Highlight::Path(_, path, end) => {
                    let path = path.iter().rev().map(|&(id, _)| key(id)).collect();
                    Some(NeededNode { node: key(*end), path })
                }
                Highlight::Leaves(..) => None,
            }
        };
        highlights.iter().rev().filter_map(subject).collect()
    }

    /// Whether every inner node that the highlights name is there.
    pub(in crate::tui) fn has_subjects(&self, highlights: &[Highlight], at: StepId) -> bool {
        let mut nodes = self.subjects(highlights).into_iter().map(|subject| subject.node);
        nodes.all(|node| NodeId(node.id).is_terminal() || self.shows(node, at))
    }

    pub(super) fn pinned_subjects(&self, pins: &Pins) -> Vec<NeededNode> {
        let cursor = pins.cursor.map(|node| NeededNode { node, path: Vec::new() });
        cursor.into_iter().chain(self.subjects(&pins.paths)).collect()
    }
}
