//! A recursion as textbooks draw it: a tree of calls, in which a cache hit points back to the call
//! that it repeats.

use super::tree::{GAP, card};
use super::{Accent, BORDER, Figure, LineStyle, TreeNode, Vector, Vertex};
use crate::bdd::Branch;
use crate::explain::{CallKind, CallNode, CallResult, CallTree, Emphasis};
use crate::trace::{StepId, Trace};

impl Figure {
    /// The calls that have been made by step `at`, each with its result once it has one. They stand
    /// where they will at the end, so the figures of successive steps can be laid over each other.
    pub(crate) fn calls(tree: &CallTree, trace: &Trace, at: StepId) -> Figure {
        let mut figure = Figure::tree(&finished_calls(tree));
        let open = figure.open_calls(tree);
        let (near, far) = figure.bounds();
        let corners = [near + Vector::new(BORDER, BORDER), far - Vector::new(BORDER, BORDER)];
        figure.reserved = open.iter().map(|card| card.centre + card.half).chain(corners).collect();
        let shown = tree.shown_at(at);
        let has_returned = |index: usize| tree.nodes[index].result_at(at).is_some();
        figure.vertices.truncate(shown.end);
        figure.lines.retain(|line| match line.stroke {
            LineStyle::Arrow => has_returned(line.from),
            _ => shown.contains(&line.to),
        });
        for (index, open) in shown.zip(open).filter(|&(index, _)| !has_returned(index)) {
            figure.vertices[index] = open;
        }
        if let Some(index) = tree.current(trace, at) {
            let result = tree.nodes[index].result.as_ref().filter(|result| result.from == at);
            figure.vertices[index].accent =
                accent(result.map_or(Emphasis::Current, |result| result.emphasis));
        }
        figure
    }

    /// Each call as it looks before it returns. It may then reach far to the right, where nothing
    /// stands yet, but must keep clear of the finished call to its left.
    fn open_calls(&self, tree: &CallTree) -> Vec<Vertex> {
        let leftmost = self
            .vertices
            .iter()
            .map(|card| card.centre.x - card.half.x)
            .fold(f64::INFINITY, f64::min);
        let mut free_from = vec![leftmost; self.rows.len()];
        let open = |(call, finished): (&CallNode, &Vertex)| {
            let open = card(&TreeNode {
                label: label(call, None),
                accent: finished.accent,
                ..TreeNode::default()
            });
            let free_from = &mut free_from[finished.row.unwrap_or(0)];
            let x = finished.centre.x.max(*free_from + open.half.x);
            *free_from = finished.centre.x + finished.half.x + GAP;
            Vertex { centre: Vector { x, ..finished.centre }, row: finished.row, ..open }
        };
        tree.nodes.iter().zip(&self.vertices).map(open).collect()
    }
}

fn finished_calls(tree: &CallTree) -> Vec<TreeNode> {
    let rows = tree.rows();
    let names = tree.row_names(&rows);
    let node = |(call, &row): (&CallNode, &usize)| TreeNode {
        label: label(call, call.result.as_ref()),
        aside: call.note.clone(),
        parent: call.parent,
        dashed: call.branch == Some(Branch::Low),
        skipped_rows: call.parent.map_or(0, |parent| row - rows[parent] - 1),
        row_name: names.iter().find(|name| name.0 == row).map_or("", |name| name.1).to_owned(),
        repeats: call.repeats,
        accent: if call.kind == CallKind::Callers { Accent::Faint } else { Accent::Plain },
    };
    tree.nodes.iter().zip(&rows).map(node).collect()
}

/// A call on nodes keeps its arguments beside its result. A formula is too long for that.
fn label(call: &CallNode, result: Option<&CallResult>) -> String {
    match (call.kind, result) {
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
