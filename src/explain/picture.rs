//! Which diagrams stand in the picture of an operation, with no geometry yet.
//!
//! An illustration holds every node that any step of its operation will show, each with the steps
//! at which it is visible. So it can be laid out once, and nothing moves while stepping.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::bdd::{Branch, GivenIds, Level, NodeId};
use crate::text::clipped;
use crate::trace::StepId;

/// The life of something that is visible at every step.
pub(super) const ALWAYS: Range<StepId> = StepId(0)..StepId::NEVER;

const LONGEST_TITLE: usize = 16;

/// Panels that stand side by side.
pub(crate) type Illustration = Vec<Panel>;

/// What a panel shows, and so what its ids mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PanelRole {
    /// Rows of the unique table: this operand of the operation.
    Operand(usize),
    /// Rows of the unique table: this argument of the current call, in a close-up.
    Argument(usize),
    /// Rows of the unique table: the result, so far or in full.
    Result,
    /// Rows of the unique table: the operands and the result in one drawing.
    Shared,
    /// A diagram with ids of its own, such as an unreduced one or one in the middle of a swap.
    Scratch,
    /// Work that the algorithm avoids. It is drawn faintly.
    Skipped,
}

impl PanelRole {
    /// Whether the panel's ids are rows of the unique table.
    pub(crate) fn holds_rows(self) -> bool {
        !matches!(self, PanelRole::Scratch | PanelRole::Skipped)
    }

    /// Whether a panel with this role shows what is meant for a panel with the role `wanted`.
    pub(crate) fn shows(self, wanted: PanelRole) -> bool {
        let is_in_shared = matches!(wanted, PanelRole::Operand(_) | PanelRole::Result);
        self == wanted || (self == PanelRole::Shared && is_in_shared)
    }
}

/// Where a node stands, from top to bottom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    Level(Level),
    Leaf(bool),
}

#[derive(Clone, Debug)]
pub(crate) struct PanelNode {
    pub id: NodeId,
    pub site: Site,
    /// Stands in place of the usual label.
    pub text: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct PanelEdge {
    pub from: NodeId,
    pub branch: Branch,
    pub to: NodeId,
    pub life: Range<StepId>,
}

#[derive(Clone, Debug)]
pub(crate) struct PanelRoot {
    pub name: String,
    pub id: NodeId,
    pub life: Range<StepId>,
}

/// One diagram. The terminals 0 and 1 are drawn if anything points at them.
#[derive(Clone, Debug)]
pub(crate) struct Panel {
    pub role: PanelRole,
    pub title: Option<String>,
    /// Rows of the unique table, by rising id. They are drawn with the edges between them.
    pub table_rows: Vec<NodeId>,
    /// For those of them that the user knows under another id.
    pub shown_ids: GivenIds,
    /// Nodes that are not rows of the table, with their edges and the names of their levels.
    pub nodes: Vec<PanelNode>,
    pub edges: Vec<PanelEdge>,
    pub level_names: BTreeMap<Level, String>,
    pub roots: Vec<PanelRoot>,
    /// For the nodes that are not always visible.
    pub lives: FxHashMap<NodeId, Range<StepId>>,
    /// Text to write beside a node, each from its step on.
    pub notes: FxHashMap<NodeId, Vec<(StepId, String)>>,
}

impl Panel {
    pub(super) fn new(role: PanelRole) -> Panel {
        Panel {
            role,
            title: None,
            table_rows: Vec::new(),
            shown_ids: GivenIds::default(),
            nodes: Vec::new(),
            edges: Vec::new(),
            level_names: BTreeMap::new(),
            roots: Vec::new(),
            lives: FxHashMap::default(),
            notes: FxHashMap::default(),
        }
    }

    /// One function of the unique table, named by its title.
    pub(super) fn function(
        role: PanelRole,
        title: &str,
        root: Option<NodeId>,
        table_rows: Vec<NodeId>,
    ) -> Panel {
        let title = clipped(title, LONGEST_TITLE).into_owned();
        let roots =
            Vec::from_iter(root.map(|id| PanelRoot { name: title.clone(), id, life: ALWAYS }));
        Panel { title: Some(title), roots, table_rows, ..Panel::new(role) }
    }
}
