//! The nodes and edges that stand out in the picture at a step.

use super::algorithms::explanation_of;
use super::picture::PanelRole;
use crate::bdd::{Branch, NodeId, Outcome, Path};
use crate::trace::{StepId, Trace};

/// Why a node stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Emphasis {
    Current,
    New,
    Reused,
    /// The step removes it.
    Removed,
}

impl Emphasis {
    pub(super) fn of(outcome: Outcome) -> Emphasis {
        if outcome == Outcome::New { Emphasis::New } else { Emphasis::Reused }
    }
}

/// One thing that stands out in one panel. It is ignored if the picture has no such panel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Highlight {
    Node(PanelRole, NodeId, Emphasis),
    /// The edges of a path, and the node at its end, which is the current one.
    Path(PanelRole, Path, NodeId),
    /// An edge that the step makes or redirects.
    Edge(PanelRole, NodeId, Branch),
    /// Every leaf with this value.
    Leaves(PanelRole, bool, Emphasis),
}

impl Highlight {
    pub(crate) fn panel(&self) -> PanelRole {
        let (Highlight::Node(role, ..)
        | Highlight::Path(role, ..)
        | Highlight::Edge(role, ..)
        | Highlight::Leaves(role, ..)) = self;
        *role
    }
}

/// What stands out at a step. The view keeps the last of these in sight.
pub(crate) fn highlights(trace: &Trace, at: StepId) -> Vec<Highlight> {
    let is_cut_off = at == trace.last() && trace.cutoff.is_some();
    match trace.operation_near(at).filter(|_| !is_cut_off) {
        Some(operation) => explanation_of(operation).highlights(&trace.state(operation, at)),
        None => Vec::new(),
    }
}
