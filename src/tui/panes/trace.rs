//! The Trace pane: the call tree as of this step, over a timeline.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Chrome, fitted, put, title};
use crate::bdd::{Event, Outcome};
use crate::explain::Row;
use crate::text::{grouped, width};
use crate::trace::{Breakpoint, Step, Trace};
use crate::tui::app::Pane;
use crate::tui::view::View;
use crate::tui::{App, theme};

/// Cells that a row's text keeps besides its three ids, however deep it is.
const SHORTEST_TEXT: usize = 22;

/// In a narrower pane, rows go without the spaces after their commas.
const ROOMY: usize = 34;

impl App {
    /// The rows in view. They reach back to the making of the cursor's node.
    pub(in crate::tui) fn tree_rows(&self, trace: &Trace, area: Rect) -> Vec<Row> {
        let rows = |end| trace.window(end, &self.player.folds, area.height.into());
        let usual = rows(self.player.at);
        match self.selected_row().and_then(|id| trace.birth(id)) {
            Some(birth) if birth < self.player.at && usual.iter().all(|row| row.step != birth) => {
                rows(birth)
            }
            _ => usual,
        }
    }
}

pub(super) fn paint(app: &App, view: &View, screen: &mut Buffer, area: Rect) -> Chrome {
    let (trace, at, room) = (&view.run.trace, app.player.at, usize::from(area.width));
    let narrator = view.run.narrator(app.stage.look.notation());
    let rows = app.tree_rows(trace, area);
    let current = trace.current_row(at);
    let deepest = rows.iter().map(|row| row.depth).max().unwrap_or(0);
    let digits = trace.graph().nodes.len().ilog10() as usize + 1;
    let cut = deepest.saturating_sub(room.saturating_sub(SHORTEST_TEXT + 3 * digits).max(3));
    let selected = app.selected_row().filter(|_| view.run.shares_ids() || !app.is_at_end());
    let lines = rows.iter().enumerate().map(|(index, &row)| {
        let (glyph, style) = look(app, trace, row);
        let is_touched = selected.is_some_and(|id| trace.touches(row.step, Breakpoint::Node(id)));
        let follows_gap = index > 0 && trace.has_gap(rows[index - 1], row);
        let (margin, indent) = (if follows_gap { "⋮" } else { "" }, row.depth.saturating_sub(cut));
        let words = narrator.row_text(row, at);
        let words =
            if room < ROOMY && words.contains('(') { words.replace(", ", ",") } else { words };
        let text = format!("{margin:indent$}{glyph}{words}");
        let side = if is_touched { Some("◂".to_owned()) } else { narrator.side_text(row) };
        let side =
            side.filter(|side| is_touched || width(&text) + width(side) < room).unwrap_or_default();
        let style = if Some(row) == current {
            theme::SELECTED
        } else if is_touched {
            theme::ACTIVE
        } else {
            style
        };
        let side_style = if style == theme::SELECTED || is_touched { style } else { theme::FAINT };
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
        position => position,
    };
    Chrome { bottom: Line::from(timeline.to_vec()), ..Chrome::new(title(Pane::Trace), position) }
}

/// A row's glyph and style.
fn look(app: &App, trace: &Trace, row: Row) -> (&'static str, Style) {
    let at = app.player.at;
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
        Some(_) if app.player.folds.hides(call) => ("▸ ", theme::PLAIN),
        _ => ("▾ ", theme::PLAIN),
    }
}
