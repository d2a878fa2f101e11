//! Paints the whole screen: the panes, the lines below them, and any overlay.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::widgets::{Clear, Widget};

use super::component::{Context, Overlay, ScreenAreas};
use super::paint::{inside, put_text, row_text};
use super::panes::{Arrangement, paint_footer, paint_narration, progress, put_hints, sentence};
use super::theme::{self, Theme};
use crate::layout::Charset;

/// What the terminal is to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ScreenFrame {
    pub cells: Buffer,
    pub cursor: Option<Position>,
}

impl ScreenFrame {
    pub(crate) fn paint(
        context: &Context,
        overlay: Option<&dyn Overlay>,
        arrangement: &Arrangement,
        theme: Theme,
        size: Size,
    ) -> ScreenFrame {
        let mut cells = Buffer::empty(Rect::from((Position::ORIGIN, size)));
        let areas = &arrangement.areas;
        let mut cursor = paint_panes(context, arrangement, &mut cells);
        paint_narration(context.workspace, &mut cells, areas.narration);
        let (text, style) = sentence(context);
        put_text(&mut cells, areas.sentence, &text, style);
        match overlay {
            Some(overlay) => cursor = paint_overlay(context, overlay, areas, &mut cells),
            None => paint_footer(context, &mut cells, areas.footer),
        }
        theme.apply(&mut cells);
        if context.workspace.look().options.charset == Charset::Ascii {
            theme::to_ascii(&mut cells);
        }
        ScreenFrame { cursor: cursor.filter(|&at| cells.area.contains(at)), cells }
    }

    /// One line a row, with nothing after the last character of each.
    pub(crate) fn text(&self) -> String {
        self.cells
            .content
            .chunks(usize::from(self.cells.area.width.max(1)))
            .map(|row| row_text(row) + "\n")
            .collect()
    }
}

/// Returns where the cursor belongs.
fn paint_panes(
    context: &Context,
    arrangement: &Arrangement,
    screen: &mut Buffer,
) -> Option<Position> {
    let mut cursor = None;
    for &(slot, area) in &arrangement.slots {
        let Some(pane) = context.components.panes_in(slot).next() else { continue };
        let mut border = pane.paint(context, screen, inside(area));
        if border.aside.is_empty()
            && let Some(hidden) = arrangement.hidden_neighbour(context, slot)
        {
            border.aside = hidden.title().to_owned();
        }
        border.draw(screen, area, slot == context.focus.slot());
        cursor = cursor.or(pane.cursor(context, inside(area)));
    }
    cursor
}

/// Returns where the cursor belongs.
fn paint_overlay(
    context: &Context,
    overlay: &dyn Overlay,
    areas: &ScreenAreas,
    screen: &mut Buffer,
) -> Option<Position> {
    let area = overlay.area(areas);
    Clear.render(area, screen);
    overlay.paint(context, screen, inside(area)).draw(screen, area, true);
    if let Some(own) = overlay.sentence(context.workspace) {
        // An overlay that covers nothing is only its sentence, which progress must not hide.
        let (text, style) = progress(context).filter(|_| !area.is_empty()).unwrap_or(own);
        let area = if areas.sentence.is_empty() { areas.body } else { areas.sentence };
        Clear.render(area, screen);
        put_text(screen, area, &text, style);
    }
    put_hints(screen, areas.footer, overlay.hints());
    overlay.cursor(inside(area))
}
