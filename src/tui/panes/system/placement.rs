//! Finds room for the panes of a transition system among the usual ones.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::tui::component::{Context, Slot};
use crate::tui::workspace::Workspace;

/// The least heights of the two panes, with their borders.
const GRAPH_ROWS: u16 = 11;
const TABLE_ROWS: u16 = 7;
const SCRIPT_ROWS: u16 = 6;
/// The state graph shares the diagram's place only if that is at least this wide.
const SHARED_COLUMNS: u16 = 74;

/// Whether the step is about whole sets of states, as opposed to the nodes of a recursion.
pub(super) fn is_about_sets(workspace: &Workspace) -> bool {
    let trace = workspace.evaluation().map(|evaluation| &evaluation.run.trace);
    let operation = trace.and_then(|trace| trace.operation_at(workspace.step()));
    operation.is_none_or(|operation| operation.on_system().is_some())
}

fn area_of(slots: &[(Slot, Rect)], wanted: Slot) -> Option<Rect> {
    slots.iter().find(|(slot, _)| *slot == wanted).map(|&(_, area)| area)
}

/// Adds the slots of a system to an arrangement. A pane that the user works in never gives way.
pub(in crate::tui::panes) fn make_room(context: &Context, slots: &mut Vec<(Slot, Rect)>) {
    let is_wanted = |slot: &Slot| context.components.panes_in(*slot).next().is_some();
    let wanted: Vec<Slot> = [Slot::States, Slot::Sequence].into_iter().filter(is_wanted).collect();
    let Some(diagram) = area_of(slots, Slot::Diagram) else { return };
    if wanted.is_empty() || !is_about_sets(context.workspace) {
        return;
    }
    if area_of(slots, Slot::Table).is_some() && area_of(slots, Slot::Cache).is_some() {
        return among_all_panes(context, slots, diagram, &wanted);
    }
    let is_free = matches!(context.focus.slot(), Slot::Trace | Slot::Diagram)
        && context.workspace.selection().is_none()
        && context.components.panes_in(Slot::Trace).count() == 1;
    let others = slots.iter().filter(|(slot, _)| *slot != Slot::Diagram).map(|&(_, area)| area);
    let column = others.reduce(Rect::union).filter(|column| column.height == diagram.height);
    if let Some(column) = column.filter(|column| is_free && column.height >= GRAPH_ROWS) {
        *slots = vec![(Slot::Diagram, diagram)];
        slots.extend(in_one_column(context, column, &wanted));
    }
}

fn among_all_panes(
    context: &Context,
    slots: &mut Vec<(Slot, Rect)>,
    diagram: Rect,
    wanted: &[Slot],
) {
    if wanted.contains(&Slot::States) && diagram.width >= SHARED_COLUMNS {
        let [rest, graph] = Layout::horizontal([Fill(4), Fill(3)]).areas(diagram);
        slots.retain(|(slot, _)| *slot != Slot::Diagram);
        slots.extend([(Slot::Diagram, rest), (Slot::States, graph)]);
    }
    let replaced = [Slot::Table, Slot::Cache];
    if wanted.contains(&Slot::Sequence) && !replaced.contains(&context.focus.slot()) {
        let taken = slots.extract_if(.., |(slot, _)| replaced.contains(slot));
        let area = taken.map(|(_, area)| area).reduce(Rect::union);
        slots.extend(area.map(|area| (Slot::Sequence, area)));
    }
}

/// The first of `wanted` gets most of the column. At the last step the script stands above it, and
/// at any other the table or the trace below it.
fn in_one_column(context: &Context, column: Rect, wanted: &[Slot]) -> Vec<(Slot, Rect)> {
    let is_presenting = context.focus.is_presenting();
    if context.workspace.is_at_end() && !is_presenting {
        let [script, main] = Layout::vertical([Length(SCRIPT_ROWS), Fill(1)]).areas(column);
        // A failed check ends on its counterexample.
        let trace = context.workspace.evaluation().map(|evaluation| &evaluation.run.trace);
        let has_path = trace.is_some_and(|trace| trace.path_step(trace.last()).is_some());
        let shown = if has_path { wanted[wanted.len() - 1] } else { wanted[0] };
        return match main.height >= GRAPH_ROWS {
            true => vec![(Slot::Formula, script), (shown, main)],
            false => vec![(shown, column)],
        };
    }
    let usual = if is_presenting { Slot::Code } else { Slot::Trace };
    let rows = if column.height >= GRAPH_ROWS + TABLE_ROWS { TABLE_ROWS } else { 0 };
    let [main, below] = Layout::vertical([Fill(1), Length(rows)]).areas(column);
    vec![(wanted[0], main), (wanted.get(1).copied().unwrap_or(usual), below)]
}
