//! The Formula pane: the script in colour, with its fault underlined in place.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;
use unicode_width::UnicodeWidthChar;

use super::{Chrome, title};
use crate::script::{Span, highlight};
use crate::text::is_control;
use crate::tui::app::{Mode, Pane};
use crate::tui::editor::Place;
use crate::tui::view::Problem;
use crate::tui::{App, theme};

/// Scrolled further than this, a line goes without colours, which cost more than a frame is worth.
const LONGEST_COLOURED: usize = 2_000;
/// Characters read past the pane's edge, since what a word is depends on the token after it.
const LOOKAHEAD: usize = 24;

/// How a character shows. One that would act on the terminal gets a harmless stand-in.
fn visible(c: char) -> char {
    match c {
        '\t' => ' ',
        '\u{304}' | '\u{305}' => '‾',
        _ if is_control(c) || c.width().unwrap_or(0) == 0 => '\u{fffd}',
        _ => c,
    }
}

fn cells(c: char) -> usize {
    visible(c).width().unwrap_or(1)
}

impl App {
    /// The line number and a mark.
    fn gutter(&self) -> usize {
        self.editor.lines().len().to_string().len() + 1
    }

    /// The cursor's cell within its line.
    fn cursor_cell(&self) -> usize {
        let Place { line, column } = self.editor.cursor();
        self.editor.lines()[line].chars().take(column).map(cells).sum()
    }

    pub(in crate::tui) fn scroll_editor(&mut self, size: Size) {
        let (line, cell) = (self.editor.cursor().line, self.cursor_cell());
        let (height, width) = (
            usize::from(size.height).max(1),
            usize::from(size.width).saturating_sub(self.gutter()).max(1),
        );
        let (top, left) = self.editor.scroll;
        let top = top
            .min(self.editor.lines().len().saturating_sub(height))
            .clamp((line + 1).saturating_sub(height), line);
        let left = match self.mode {
            Mode::Editing if (left + 1..left + width).contains(&cell) => left,
            Mode::Editing if cell >= width => cell - width * 2 / 3,
            _ => 0,
        };
        self.editor.scroll = (top, left);
    }

    pub(super) fn editor_cursor(&self, area: Rect) -> Option<Position> {
        let (top, left) = self.editor.scroll;
        let x = u16::try_from(self.gutter() + self.cursor_cell().checked_sub(left)?).ok()?;
        let y = u16::try_from(self.editor.cursor().line.checked_sub(top)?).ok()?;
        Some(Position::new(area.x.saturating_add(x), area.y.saturating_add(y)))
            .filter(|&at| area.contains(at))
    }

    pub(in crate::tui) fn click_formula(&mut self, at: Position, area: Rect) {
        let (top, left) = self.editor.scroll;
        let line = (top + usize::from(at.y - area.y)).min(self.editor.lines().len() - 1);
        let (target, mut used) =
            (left + usize::from(at.x - area.x).saturating_sub(self.gutter()), 0);
        let before = |&c: &char| {
            used += cells(c);
            used <= target
        };
        let column = self.editor.lines()[line].chars().take_while(before).count();
        self.start_editing();
        self.edit(|editor| editor.jump(Place { line, column }));
    }

    /// The places of the script's fault and of its notes, if they refer to the editor's text.
    fn remarks(&self) -> (Option<Span>, Vec<Span>) {
        let fault =
            self.problem.as_ref().and_then(Problem::error).map(|error| error.remark.span.clone());
        let script = self.script().filter(|script| script.text == self.editor.text());
        (
            fault,
            script
                .iter()
                .flat_map(|script| &script.program.notes)
                .map(|note| note.span.clone())
                .collect(),
        )
    }
}

pub(super) fn paint(app: &App, screen: &mut Buffer, area: Rect) -> Chrome {
    let (editor, gutter) = (&app.editor, app.gutter());
    let (top, left) = editor.scroll;
    let (fault, notes) = app.remarks();
    let mut start = editor.line_start(top.min(editor.lines().len()));
    for ((number, line), row) in editor.lines().iter().enumerate().skip(top).zip(area.rows()) {
        let within = |span: &Span| (start..=start + line.len()).contains(&span.start);
        let fault = fault
            .clone()
            .filter(within)
            .map(|span| span.start - start..span.end.max(span.start + 1) - start);
        let (mark, style) = match () {
            () if fault.is_some() => ('×', theme::DOOMED),
            () if number == editor.cursor().line => ('▸', theme::ACCENT),
            () if notes.iter().any(within) => ('!', theme::REUSED),
            () => (' ', theme::FAINT),
        };
        screen.set_stringn(
            row.x,
            row.y,
            format!("{:>1$}{mark}", number + 1, gutter - 1),
            row.width.into(),
            style,
        );
        let room = usize::from(row.width).saturating_sub(gutter);
        let seen = line.char_indices().nth(left + room + LOOKAHEAD).map_or(line.len(), |at| at.0);
        let tokens = if left <= LONGEST_COLOURED { highlight(&line[..seen]) } else { Vec::new() };
        let selection = editor.selection();
        let mut cell = 0;
        // One blank past the end gives a fault there something to underline.
        for (column, (offset, c)) in line.char_indices().chain([(line.len(), ' ')]).enumerate() {
            let (from, to) = (cell, cell + cells(c));
            cell = to;
            if to > left + room {
                if offset < line.len() && room > 0 {
                    screen[(row.right() - 1, row.y)]
                        .set_char('…')
                        .set_style(Style::reset().patch(theme::FAINT));
                }
                break;
            }
            let Some(x) = from.checked_sub(left) else { continue };
            let mut style = tokens
                .iter()
                .find(|token| token.0.contains(&offset))
                .map_or(theme::PLAIN, |token| theme::token(token.1));
            if fault.as_ref().is_some_and(|span| span.contains(&offset)) {
                style = theme::DOOMED.underlined();
            }
            if selection
                .as_ref()
                .is_some_and(|range| range.contains(&Place { line: number, column }))
            {
                style = theme::SELECTED;
            }
            screen.set_string(
                row.x + (gutter + x) as u16,
                row.y,
                visible(c).encode_utf8(&mut [0; 4]),
                style,
            );
        }
        start += line.len() + 1;
    }
    let name =
        editor.path.as_deref().and_then(|path| path.file_name()).map(|name| name.to_string_lossy());
    let state = match (app.mode, editor.is_modified()) {
        (Mode::Editing, _) => Some("editing"),
        (_, true) => Some("unsaved"),
        _ => None,
    };
    Chrome::new(
        title(Pane::Formula),
        state.into_iter().chain(name.as_deref()).collect::<Vec<_>>().join(" · "),
    )
}
