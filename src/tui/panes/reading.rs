//! The rows at the foot of the Formula pane, which show how a line with a note was read.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::text::{printable, width};
use crate::tui::paint::put_text;
use crate::tui::theme;
use crate::tui::workspace::Workspace;

const MOST_ROWS: u16 = 4;

pub(super) struct LineReading {
    text: String,
    area: Rect,
}

impl LineReading {
    /// The reading of the current line, placed at the foot of `pane`. A long script keeps half the rows.
    pub(super) fn of(workspace: &Workspace, pane: Rect) -> Option<LineReading> {
        let run = &workspace.evaluation().filter(|_| workspace.failure().is_none())?.run;
        let text =
            format!("Read as {}", printable(&run.script.doubtful_reading(run.subject.line())?));
        // Lines break between words, which wastes the end of each.
        let cells = usize::from(pane.width);
        let rows =
            if width(&text) <= cells { 1 } else { width(&text).div_ceil((cells * 5 / 6).max(1)) };
        let kept = workspace.editor().lines().len().min(usize::from(pane.height / 2)).max(1) as u16;
        let height = (rows as u16).min(MOST_ROWS).min(pane.height.saturating_sub(kept));
        Some(LineReading { text, area: Rect { y: pane.bottom() - height, height, ..pane } })
    }

    /// The part of `pane` that is left for the script.
    pub(super) fn script_area(reading: Option<&LineReading>, pane: Rect) -> Rect {
        Rect { height: pane.height - reading.map_or(0, |reading| reading.area.height), ..pane }
    }

    pub(super) fn paint(&self, screen: &mut Buffer) {
        put_text(screen, self.area, &self.text, theme::REUSED);
    }
}
