//! Paints a list in columns, with a cursor.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::text::{printable, width};
use crate::tui::keys::KeyPress;
use crate::tui::paint::{faint, fitted, put, window};
use crate::tui::theme;

/// The first column, which holds names, takes no more than this share of the width.
const NAME_SHARE: usize = 3;
const NUMBER_COLUMNS: usize = 7;

/// Names come first, then `numbers` columns that are aligned to the right, and then any words.
pub(super) struct ColumnList {
    pub header: Vec<String>,
    pub numbers: usize,
    pub length: usize,
    pub cursor: Option<usize>,
}

impl ColumnList {
    /// `row` gives the cells and the style of each row that is in view.
    pub(super) fn paint(
        &self,
        row: impl Fn(usize) -> (Vec<String>, Style),
        screen: &mut Buffer,
        area: Rect,
    ) {
        let height = usize::from(area.height).saturating_sub(1);
        let shown = window(self.cursor.unwrap_or(0), self.length, height);
        let rows: Vec<_> = shown.clone().map(row).collect();
        let widest = |column: usize| {
            let cells = rows.iter().map(|(cells, _)| cells).chain([&self.header]);
            cells.map(|cells| width(&printable(&cells[column]))).fold(NUMBER_COLUMNS, usize::max)
        };
        let mut widths: Vec<usize> = (0..self.header.len()).map(widest).collect();
        widths[0] = widths[0].min(usize::from(area.width) / NAME_SHARE);
        let text = |mark: char, cells: &[String]| {
            let cells = cells.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
                match (1..=self.numbers).contains(&column) {
                    true => format!("{cell:>width$}"),
                    false => fitted(cell, width),
                }
            });
            let line = format!(" {mark}{}", cells.collect::<Vec<_>>().join("  "));
            fitted(line.trim_end(), area.width.into())
        };
        let lines = shown.zip(&rows).map(|(at, (cells, style))| match self.cursor == Some(at) {
            true => Line::styled(text('▸', cells), theme::SELECTED),
            false => Line::styled(text(' ', cells), *style),
        });
        put(screen, area, [faint(text(' ', &self.header))].into_iter().chain(lines));
    }
}

/// Where `key` takes the cursor in a list of `length` rows.
pub(super) fn moved_cursor(cursor: usize, key: KeyPress, length: usize) -> usize {
    let wanted = match key.code {
        KeyCode::Home => 0,
        KeyCode::End => length,
        _ => cursor.saturating_add_signed(key.rows_down()),
    };
    wanted.min(length.saturating_sub(1))
}
