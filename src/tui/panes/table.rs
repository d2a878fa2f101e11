//! The unique table as of this step, with the row that mk has just found, made or skipped.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::diagram::DiagramPane;
use crate::bdd::{Node, NodeId, Outcome};
use crate::explain::Storage;
use crate::text::width;
use crate::tui::component::{CommandGroup, Component, Context, Effect, Pane, Registry, Slot};
use crate::tui::paint::{Border, faint, fitted, put, put_remark, window};
use crate::tui::theme;
use crate::tui::workspace::{Evaluation, Workspace};

#[derive(Default)]
struct TablePane;

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<TablePane>();
    let mut list = registry.commands_of::<()>(CommandGroup::of::<TablePane>("In the unique table"));
    list.add("row-above", "Up", "Select the row above", |_, workspace| move_selection(workspace, -1)).hint("row");
    list.add("row-below", "Down", "Select the row below", |_, workspace| move_selection(workspace, 1)).hint("row");
    list.add("row-origin", "Enter", "Go to the step that made the row", |_, workspace| workspace.jump_to_origin(None)).hint("its step");
}

fn select(row: usize) -> Effect {
    Effect::on(move |diagram: &mut DiagramPane, workspace| {
        diagram.select_row(workspace, NodeId(row as u32))
    })
}

fn move_selection(workspace: &Workspace, by: isize) -> Effect {
    let last = workspace.evaluation().map(|evaluation| workspace.table_rows(evaluation) - 1);
    // Rows 0 and 1 are the terminals, which are not listed.
    let Some(last) = last.filter(|&last| last >= 2 && by != 0) else { return Effect::None };
    select(
        workspace
            .selected_row()
            .map_or(last, |id| id.index().saturating_add_signed(by).clamp(2, last)),
    )
}

/// The ids in view. A skipped request takes a line below them.
fn listed_rows(workspace: &Workspace, evaluation: &Evaluation, area: Rect) -> Range<usize> {
    let (rows, mk) =
        (workspace.table_rows(evaluation) - 2, evaluation.run.trace.step(workspace.step()).mk());
    let is_skipped = mk.is_some_and(|mk| mk.outcome == Outcome::Redundant);
    let marked = workspace
        .selected_row()
        .or(mk.filter(|_| !is_skipped).map(|mk| mk.id))
        .and_then(|id| id.index().checked_sub(2));
    let height = usize::from(area.height).saturating_sub(1 + usize::from(is_skipped));
    let shown = window(marked.unwrap_or(rows.saturating_sub(1)), rows, height);
    shown.start + 2..shown.end + 2
}

impl Component for TablePane {}

impl Pane for TablePane {
    fn slot(&self) -> Option<Slot> {
        Some(Slot::Table)
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let (workspace, border) = (context.workspace, Border::new(Slot::Table.title(), ""));
        let Some(evaluation) = workspace.evaluation() else { return border };
        let narrator = evaluation.run.narrator(workspace.look().notation());
        if narrator.storage(workspace.step()) == Some(Storage::RewrittenRows) {
            put_remark(
                screen,
                area,
                "Rows are being rewritten in place. They are listed again at the last step.",
            );
            return border;
        }
        let (graph, mk) =
            (workspace.shown_graph(evaluation), evaluation.run.trace.step(workspace.step()).mk());
        let ids = listed_rows(workspace, evaluation, area).map(|id| NodeId(id as u32));
        let name = |node: Node| &evaluation.variables()[graph.order.var(node.level).index()];
        let digits = (graph.nodes.len() - 1).to_string().len().max(2);
        let [low_cells, high_cells] = [3, 4].map(|heading: usize| heading.max(digits));
        let spare = usize::from(area.width).saturating_sub(digits + low_cells + high_cells + 4);
        let names =
            ids.clone().map(|id| width(name(graph.node(id)))).max().unwrap_or(0).min(spare).max(3);
        let row = |mark: char, id: &str, var: &str, [low, high]: [String; 2], word: &str| {
            fitted(
                format!(
                    "{mark}{id:>digits$} {} {low:>low_cells$} {high:>high_cells$} {word}",
                    fitted(var, names)
                )
                .trim_end(),
                area.width.into(),
            )
        };
        let children = |node: Node| [node.low, node.high].map(|child| child.to_string());
        let operands = evaluation.run.trace.operands_at(workspace.step());
        let lines = ids.map(|id| {
            let (mark, word, style) = match mk.filter(|mk| mk.id == id).map(|mk| mk.outcome) {
                _ if workspace.selected_row() == Some(id) => ('▸', "", theme::SELECTED),
                Some(Outcome::New) => ('*', "new", theme::NEW),
                Some(Outcome::Found) => ('=', "found", theme::REUSED),
                _ if operands.contains(&id) => ('▸', "", theme::ACTIVE),
                _ => (' ', "", theme::PLAIN),
            };
            let node = graph.node(id);
            Line::styled(
                row(
                    mark,
                    &id.to_string(),
                    name(node),
                    children(node),
                    if word.len() + names < spare { word } else { "" },
                ),
                style,
            )
        });
        let skipped = mk.filter(|mk| mk.outcome == Outcome::Redundant).map(|mk| {
            let word = if names + 7 < spare { "skipped" } else { "skip" };
            Line::styled(row('×', "-", name(mk.node), children(mk.node), word), theme::DOOMED)
        });
        let header = faint(row(' ', "id", "var", ["low", "high"].map(String::from), ""));
        put(screen, area, [header].into_iter().chain(lines).chain(skipped));
        border
    }

    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        let Some(evaluation) = workspace.evaluation().filter(|_| area.contains(at)) else {
            return Effect::None;
        };
        // The first line holds the headings.
        let line = usize::from(at.y - area.y).checked_sub(1);
        line.and_then(|line| listed_rows(workspace, evaluation, area).nth(line))
            .map_or(Effect::None, select)
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        move_selection(workspace, down)
    }
}
