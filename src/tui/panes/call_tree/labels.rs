//! What a call says before and after it returns.

use crate::explain::{CallKind, CallNode, CallResult, CallTree};
use crate::text::width;

/// A longer variable name stands in the margin alone.
const LONGEST_NAME_IN_RESULT: usize = 6;

/// The ways to write a call that has returned, from the widest to the narrowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CallStyle {
    /// `(3,5)=7`
    ResultBeside,
    /// The same, but a call that makes no others has `=7` on the line below.
    ResultBelow,
    /// The same without brackets.
    Terse,
    /// `(x:7)`. A call on a formula always turns into its result, since formulas are long.
    NamedResult,
    /// `(7)`
    BareResult,
}

impl CallStyle {
    pub(super) fn keeps_arguments(self) -> bool {
        self <= CallStyle::Terse
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct CallLabel {
    /// No room is kept for this. While a call is open, nothing stands to its right yet.
    pub open: String,
    pub closed: String,
    /// Stands below `closed`.
    pub note: String,
    /// The cells of `closed` that lie left of the call's centre.
    pub left: usize,
}

impl CallLabel {
    pub(super) fn new(node: &CallNode, is_leaf: bool, style: CallStyle) -> CallLabel {
        let open = match node.kind {
            CallKind::Callers => node.arguments.clone(),
            _ => format!("({})", node.arguments),
        };
        let (mut note, mut left) = (node.note.clone(), None);
        let closed = match (node.kind, &node.result) {
            (CallKind::OnFormula(_), None) => "( )".to_owned(),
            (_, None) => open.clone(),
            (CallKind::OnNodes(_), Some(result)) if style.keeps_arguments() => {
                let given = if style == CallStyle::Terse { &node.arguments } else { &open };
                if style != CallStyle::ResultBeside && is_leaf && note.is_empty() {
                    note = format!("={}", result.id);
                    format!("{given:^3}")
                } else {
                    left = Some((width(given) / 2).max(1));
                    format!("{given}={}", result.id)
                }
            }
            (_, Some(result)) => result_label(result, style),
        };
        CallLabel { left: left.unwrap_or(width(&closed) / 2), open, closed, note }
    }

    /// The cells of `closed` that lie right of the call's centre.
    pub(super) fn right(&self) -> usize {
        width(&self.closed) - 1 - self.left
    }

    /// How far from the centre an edge can leave and still touch both forms of the label.
    pub(super) fn reach(&self) -> usize {
        self.left.min(self.right()).min((width(&self.open) - 1) / 2)
    }

    /// The cells of the note that lie left and right of the call's centre, if there is a note.
    pub(super) fn note_sides(&self) -> Option<(usize, usize)> {
        let cells = width(&self.note);
        (cells > 0).then(|| (cells / 2, (cells - 1) / 2))
    }
}

/// As the node stands in a diagram.
fn result_label(CallResult { id, variable, .. }: &CallResult, style: CallStyle) -> String {
    let is_named = style != CallStyle::BareResult && width(variable) <= LONGEST_NAME_IN_RESULT;
    match () {
        () if id.is_terminal() => format!("[{id}]"),
        () if is_named => format!("({variable}:{id})"),
        () => format!("({id})"),
    }
}

pub(super) fn has_calls_on_nodes(tree: &CallTree) -> bool {
    tree.nodes.iter().any(|node| matches!(node.kind, CallKind::OnNodes(_)))
}
