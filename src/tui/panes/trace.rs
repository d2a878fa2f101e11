//! The Trace pane: the call tree as of this step, over a timeline.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::bdd::{Event, Outcome};
use crate::explain::TreeRow;
use crate::text::{grouped, width};
use crate::trace::{Breakpoint, Direction, Step, StepId, Stride, Trace};
use crate::tui::component::{CommandGroup, Component, Context, Effect, Pane, Registry, Slot};
use crate::tui::paint::{Border, fitted, put};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

/// Cells that a row's text keeps besides its three ids, however deep it is.
const SHORTEST_TEXT: usize = 22;

/// In a narrower pane, rows go without the spaces after their commas.
const ROOMY: usize = 34;

#[derive(Default)]
struct TracePane;

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<TracePane>();
    let mut list = registry.commands_of::<()>(CommandGroup::of::<TracePane>("In the Trace pane"));
    list.add("over-back", "Up", "Step back over a whole call", |_, workspace| workspace.stride(Stride::Over, Direction::Backward)).hint("over");
    list.add("over", "Down", "Step forward over a whole call", |_, workspace| workspace.stride(Stride::Over, Direction::Forward)).hint("over");
}

pub(super) fn step_by_wheel(workspace: &mut Workspace, down: isize) {
    if down != 0 {
        workspace
            .stride(Stride::Into, if down < 0 { Direction::Backward } else { Direction::Forward });
    }
}

impl Component for TracePane {}

impl Pane for TracePane {
    fn slot(&self) -> Option<Slot> {
        Some(Slot::Trace)
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        let Some(evaluation) = workspace.evaluation() else {
            return Border::new(Slot::Trace.title(), "");
        };
        let (trace, at, room) = (&evaluation.run.trace, workspace.step(), usize::from(area.width));
        let narrator = evaluation.run.narrator(workspace.look().notation());
        let rows = tree_rows(workspace, trace, area);
        let current = trace.current_row(at);
        let deepest = rows.iter().map(|row| row.depth).max().unwrap_or(0);
        let digits = trace.graph_at(context.workspace.step()).nodes.len().ilog10() as usize + 1;
        let cut = deepest.saturating_sub(room.saturating_sub(SHORTEST_TEXT + 3 * digits).max(3));
        let selected = workspace
            .selected_row()
            .filter(|_| evaluation.run.shares_ids() || !workspace.is_at_end());
        let lines = rows.iter().enumerate().map(|(index, &row)| {
            let (glyph, style) = glyph_and_style(workspace, trace, row);
            let is_touched =
                selected.is_some_and(|id| trace.touches(row.step, Breakpoint::Node(id)));
            let follows_gap = index > 0 && trace.has_gap(rows[index - 1], row);
            let (margin, indent) =
                (if follows_gap { "┊" } else { "" }, row.depth.saturating_sub(cut));
            let words = narrator.row_text(row, at);
            let words =
                if room < ROOMY && words.contains('(') { words.replace(", ", ",") } else { words };
            let text = format!("{margin:indent$}{glyph}{words}");
            let side = if is_touched { Some("◂".to_owned()) } else { narrator.side_text(row) };
            let side = side
                .filter(|side| is_touched || width(&text) + width(side) < room)
                .unwrap_or_default();
            let style = if Some(row) == current {
                theme::SELECTED
            } else if is_touched {
                theme::ACTIVE
            } else {
                style
            };
            let side_style =
                if style == theme::SELECTED || is_touched { style } else { theme::FAINT };
            Line::from(vec![
                Span::styled(fitted(&text, room.saturating_sub(width(&side))), style),
                Span::styled(side, side_style),
            ])
        });
        put(screen, area, lines);
        let done = (at.index() * room.saturating_sub(1))
            .checked_div(trace.last().index())
            .unwrap_or(room.saturating_sub(1));
        let timeline = [
            Span::styled("━".repeat(done) + "●", theme::ACCENT),
            Span::styled("╌".repeat(room.saturating_sub(done + 1)), theme::FAINT),
        ];
        let position = match format!("{at} of {}", grouped(trace.len())) {
            position if position.len() + 16 < room => format!("step {position}"),
            position if position.len() + 10 < room => position,
            _ => format!("step {at}"),
        };
        Border {
            bottom: Line::from(timeline.to_vec()),
            ..Border::new(Slot::Trace.title(), position)
        }
    }

    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        let Some(evaluation) = workspace.evaluation().cloned() else { return Effect::None };
        let trace = &evaluation.run.trace;
        if at.y == area.bottom() && area.width > 1 {
            // The bottom border is the timeline.
            let along = usize::from(at.x.saturating_sub(area.x).min(area.width - 1));
            workspace.go_to(StepId(
                (along * trace.last().index()).div_ceil(usize::from(area.width - 1)) as u32,
            ));
        } else if area.contains(at)
            && let Some(row) = tree_rows(workspace, trace, area).get(usize::from(at.y - area.y))
        {
            let is_on_fold_mark = usize::from(at.x - area.x) <= row.depth;
            match row.call.filter(|_| is_on_fold_mark) {
                Some(call) => workspace.folds_mut().toggle(call),
                None => workspace.go_to(row.step),
            }
        }
        Effect::None
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        step_by_wheel(workspace, down);
        Effect::None
    }
}

/// The rows in view. They reach back to the step that made the selected node.
fn tree_rows(workspace: &Workspace, trace: &Trace, area: Rect) -> Vec<TreeRow> {
    let rows = |end| trace.window(end, workspace.folds(), area.height.into());
    let usual = rows(workspace.step());
    match workspace.selected_row().and_then(|id| trace.birth_at(workspace.step(), id)) {
        Some(birth) if birth < workspace.step() && usual.iter().all(|row| row.step != birth) => {
            rows(birth)
        }
        _ => usual,
    }
}

fn glyph_and_style(workspace: &Workspace, trace: &Trace, row: TreeRow) -> (&'static str, Style) {
    let at = workspace.step();
    let Some(call) = row.call else {
        return match (trace.step(row.step), trace.step(row.step).mk().map(|mk| mk.outcome)) {
            (Step::Begin | Step::Done, _) => ("", theme::STRONG),
            (_, Some(Outcome::New)) => ("* ", theme::NEW),
            (_, Some(Outcome::Found)) => ("= ", theme::REUSED),
            (Step::Event(Event::Pruned(..)), _) | (_, Some(Outcome::Redundant)) => {
                ("· ", theme::FAINT)
            }
            _ => ("", theme::PLAIN),
        };
    };
    let record = trace.record(call);
    match trace.result(call, at).map(|_| trace.step(record.end)) {
        Some(Step::Event(Event::CacheHit(_))) => ("= ", theme::REUSED),
        Some(Step::Event(Event::Base(..))) => ("· ", theme::PLAIN),
        Some(_) if workspace.folds().hides(call) => ("▸ ", theme::PLAIN),
        _ => ("▾ ", theme::PLAIN),
    }
}
