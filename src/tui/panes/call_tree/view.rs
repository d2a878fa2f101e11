//! Puts a drawing of calls on the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::drawing::CallDrawing;
use super::glyphs::Ink;
use crate::layout::{Charset, Point};
use crate::text::width;
use crate::trace::{StepId, Trace};
use crate::tui::paint::row_text;
use crate::tui::scene::Mark;
use crate::tui::theme;

/// A drawing at one step, as it lies in an area of the screen.
pub(super) struct CallView<'a> {
    drawing: &'a CallDrawing,
    at: StepId,
    current: Option<usize>,
    area: Rect,
    /// From a cell of the drawing to its place within the area.
    shift: (isize, isize),
}

impl<'a> CallView<'a> {
    /// A drawing that fits is centred. One that does not has the current call in the middle.
    pub(super) fn new(
        drawing: &'a CallDrawing,
        trace: &Trace,
        at: StepId,
        area: Rect,
    ) -> CallView<'a> {
        let current = drawing.tree().current(trace, at);
        let focus = drawing.centre(current.unwrap_or(0));
        let shift = |extent: usize, room: u16, focus: usize, most: isize| match room as isize
            - extent as isize
        {
            spare @ 0.. => (spare / 2).min(most),
            lacking => (room as isize / 2 - focus as isize).clamp(lacking, 0),
        };
        let across = shift(drawing.width(), area.width, focus.x, isize::MAX);
        let down = shift(drawing.height(), area.height, focus.y, 1);
        CallView { drawing, at, current, area, shift: (across, down) }
    }

    pub(super) fn paint(&self, screen: &mut Buffer) {
        let mut write = |x: isize, y: isize, text: &str, style| {
            let (x, y) = (x + self.shift.0, y + self.shift.1);
            let ends_inside = x + width(text) as isize <= self.area.width as isize;
            if x >= 0 && ends_inside && (0..self.area.height as isize).contains(&y) {
                screen.set_string(self.area.x + x as u16, self.area.y + y as u16, text, style);
            }
        };
        self.drawing.paint(self.at, self.current, |Point { x, y }, text, ink| {
            let (x, y) = (x as isize, y as isize);
            let style = match ink {
                Ink::Finished => theme::PLAIN,
                Ink::Open => theme::ACTIVE,
                Ink::Hit => theme::REUSED_EARLIER,
                Ink::CurrentLink => theme::REUSED,
                Ink::Aside => theme::FAINT,
                Ink::Current(emphasis) => {
                    let Mark { sign, style, .. } = emphasis.into();
                    write(x - 1, y, &sign.to_string(), Style::reset().patch(style));
                    style
                }
            };
            write(x, y, text, Style::reset().patch(style));
        });
    }

    pub(super) fn start_of_call_at(&self, at: Position) -> Option<StepId> {
        let x = usize::from(at.x.checked_sub(self.area.x)?).checked_add_signed(-self.shift.0)?;
        let y = usize::from(at.y.checked_sub(self.area.y)?).checked_add_signed(-self.shift.1)?;
        let node = &self.drawing.tree().nodes[self.drawing.node_at(Point { x, y }, self.at)?];
        node.call().map(|_| node.start)
    }
}

impl CallDrawing {
    /// The drawing at a step as plain text, each line ended by a newline.
    pub(crate) fn text(&self, trace: &Trace, at: StepId, charset: Charset) -> String {
        let area = Rect::new(0, 0, self.width() as u16, self.height() as u16);
        let mut cells = Buffer::empty(area);
        CallView::new(self, trace, at, area).paint(&mut cells);
        if charset == Charset::Ascii {
            theme::to_ascii(&mut cells);
        }
        let lines: Vec<String> = cells.content.chunks(area.width.into()).map(row_text).collect();
        lines.join("\n").trim_end().to_owned() + "\n"
    }
}
