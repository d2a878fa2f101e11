//! A recursion as textbooks draw it: a tree of calls, in which a cache hit points back to the call
//! that it repeats.

use super::{Accent, Figure, TreeNode};
use crate::bdd::Branch;
use crate::explain::{CallKind, CallNode, CallTree, Emphasis};
use crate::trace::{StepId, Trace};

impl Figure {
    /// The calls that have been made by step `at`, each with its result once it has one.
    pub(crate) fn calls(tree: &CallTree, trace: &Trace, at: StepId) -> Figure {
        let (rows, current) = (tree.rows(), tree.current(trace, at));
        let names = tree.row_names(&rows);
        let node = |index: usize| {
            let (call, row) = (&tree.nodes[index], rows[index]);
            let result = call.result_at(at);
            let accent = match result.filter(|result| result.from == at) {
                _ if call.kind == CallKind::Callers => Accent::Faint,
                _ if current != Some(index) => Accent::Plain,
                result => accent(result.map_or(Emphasis::Current, |result| result.emphasis)),
            };
            let name = names.iter().find(|name| name.0 == row).map_or("", |name| name.1);
            TreeNode {
                label: label(call, at),
                aside: result.map(|_| call.note.clone()).unwrap_or_default(),
                parent: call.parent,
                dashed: call.branch == Some(Branch::Low),
                skipped_rows: call.parent.map_or(0, |parent| row - rows[parent] - 1),
                row_name: name.to_owned(),
                repeats: result.and(call.repeats),
                accent,
            }
        };
        Figure::tree(&tree.shown_at(at).map(node).collect::<Vec<_>>())
    }
}

/// A call on nodes keeps its arguments beside its result. A formula is too long for that.
fn label(call: &CallNode, at: StepId) -> String {
    match (call.kind, call.result_at(at)) {
        (CallKind::Callers, _) => call.arguments.clone(),
        (CallKind::OnNodes(_), Some(result)) => format!("({}) = {}", call.arguments, result.id),
        (CallKind::OnNodes(_), None) => format!("({})", call.arguments),
        (_, Some(result)) if result.id.is_terminal() => result.id.to_string(),
        (_, Some(result)) => format!("{}:{}", result.variable, result.id),
        (_, None) => call.arguments.clone(),
    }
}

fn accent(emphasis: Emphasis) -> Accent {
    match emphasis {
        Emphasis::Current => Accent::Current,
        Emphasis::New => Accent::New,
        Emphasis::Reused => Accent::Reused,
        Emphasis::Removed => Accent::Removed,
    }
}
