//! The Formula pane: the script in colour, with its error underlined in place.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use unicode_width::UnicodeWidthChar;

use super::notebook::Notebook;
use super::reading::LineReading;
use super::typing::{self, TypingHelp};
use crate::limits::Limit;
use crate::script::{Span, highlight_below};
use crate::text::is_control;
use crate::tui::component::{
    CommandGroup, Component, Context, Effect, Focus, FocusChange, Pane, Registry, Sentence, Slot,
};
use crate::tui::keys::KeyPress;
use crate::tui::paint::Border;
use crate::tui::theme;
use crate::tui::workspace::{Change, Editor, EvaluationFailure, TextPosition, Workspace};

/// Scrolled further than this, a line goes without colours, which cost more than a frame is worth.
const LONGEST_COLOURED: usize = 2_000;

/// Characters read past the pane's edge, since what a word is depends on the token after it.
const LOOKAHEAD: usize = 24;

#[derive(Default)]
pub(crate) struct FormulaPane {
    /// The first line and the first cell in view.
    top: usize,
    left: usize,
    /// How many lines a page key moves.
    height: usize,
    /// It is empty unless the editor has the keys.
    help: TypingHelp,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<FormulaPane>();
    typing::register(registry);
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.add("edit", "e", "Edit the script", |_, workspace| start_editing(workspace)).hint("edit");
    let mut list = registry.commands_of::<()>(CommandGroup::of::<FormulaPane>("In the Formula pane"));
    list.add("line-above", "Up", "Show the function above", |_, workspace| workspace.change_line(-1)).hint("line");
    list.add("line-below", "Down", "Show the function below", |_, workspace| workspace.change_line(1)).hint("line");
    list.add("edit-line", "Enter", "Edit this line", |_, workspace| start_editing(workspace));
    let mut list = registry.commands_of::<()>(CommandGroup::Editor);
    list.add("stop-editing", "Esc Tab", "Leave the editor", |_, _| Effect::Focus(FocusChange::StopEditing)).hint("done");
    list.add("undo", "Ctrl-z", "Undo an edit", |_, workspace| workspace.edit(Editor::undo)).hint("undo");
    list.add("redo", "Ctrl-y", "Redo an edit", |_, workspace| workspace.edit(Editor::redo)).hint("redo");
    list.add("select-all", "Ctrl-a", "Select everything; Shift with an arrow selects less", |_, workspace| workspace.edit(Editor::select_all)).hint("select all");
    list.add("cut", "Ctrl-x Ctrl-k", "Cut the selection, or the rest of the line", |_, workspace| workspace.edit(Editor::cut));
    list.add("put-back", "Ctrl-v", "Insert what was last cut", |_, workspace| workspace.edit(Editor::put_back));
}

fn start_editing(workspace: &mut Workspace) -> Effect {
    workspace.pause();
    workspace.show_instance(None);
    Effect::Focus(FocusChange::StartEditing)
}

/// The character to show for `c`. One that would act on the terminal is replaced.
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

/// The width of the line number and its mark.
fn gutter(editor: &Editor) -> usize {
    editor.lines().len().to_string().len() + 1
}

/// The cursor's cell within its line.
fn cursor_cell(editor: &Editor) -> usize {
    let TextPosition { line, column } = editor.cursor();
    editor.lines()[line].chars().take(column).map(cells).sum()
}

/// The places of the script's error and of its notes, if they refer to the editor's text.
fn remarks(workspace: &Workspace) -> (Option<Span>, Vec<Span>) {
    let error = workspace.failure().and_then(EvaluationFailure::error);
    let script = workspace.script().filter(|script| script.text == workspace.editor().text());
    let notes = script.into_iter().flat_map(|script| &script.program.notes);
    (error.map(|error| error.remark.span.clone()), notes.map(|note| note.span.clone()).collect())
}

impl FormulaPane {
    /// Handles a key that no command has, while the editor has the keys.
    pub(crate) fn type_key(&mut self, workspace: &mut Workspace, key: KeyPress) {
        workspace.edit(|editor| editor.press(key, self.height.max(1)));
    }

    /// Inserts at the cursor while editing, and otherwise starts editing with `text` on a new line.
    pub(crate) fn paste(workspace: &mut Workspace, text: &str, is_editing: bool) -> Effect {
        let limits = workspace.limits();
        if workspace.editor().text().len() + text.len() > limits.file_bytes {
            return Effect::warn(limits.breach(Limit::FileBytes).to_string());
        }
        if is_editing {
            workspace.edit(|editor| editor.insert(text));
            return Effect::None;
        }
        workspace.edit(|editor| {
            editor.jump_to_line(editor.cursor().line);
            let is_blank = editor.lines()[editor.cursor().line].trim().is_empty();
            editor.insert(&format!("{}{text}", if is_blank { "" } else { "\n" }));
        });
        start_editing(workspace)
    }
}

impl Component for FormulaPane {
    fn sentence(&self, _: &Workspace) -> Option<Sentence> {
        self.help.sentence()
    }

    fn on_change(&mut self, change: Change, _: &Workspace) {
        if change == Change::Document {
            (self.top, self.left) = (0, 0);
        }
    }
}

impl Pane for FormulaPane {
    fn slot(&self) -> Option<Slot> {
        Some(Slot::Formula)
    }

    /// Scrolls so that the cursor is in view.
    fn prepare(&mut self, workspace: &Workspace, focus: &Focus, area: Rect) {
        let editor = workspace.editor();
        let area = LineReading::script_area(LineReading::of(workspace, area).as_ref(), area);
        let (line, cell) = (editor.cursor().line, cursor_cell(editor));
        let width = usize::from(area.width).saturating_sub(gutter(editor)).max(1);
        self.height = usize::from(area.height).max(1);
        self.help = if focus.is_editing() {
            TypingHelp::at_cursor(workspace)
        } else {
            TypingHelp::default()
        };
        self.top = self
            .top
            .min(editor.lines().len().saturating_sub(self.height))
            .clamp((line + 1).saturating_sub(self.height), line);
        self.left = match focus.is_editing() {
            true if (self.left + 1..self.left + width).contains(&cell) => self.left,
            true if cell >= width => cell - width * 2 / 3,
            _ => 0,
        };
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let (document, editor) = (context.workspace.document(), context.workspace.editor());
        let (top, left, gutter) = (self.top, self.left, gutter(editor));
        let reading = LineReading::of(context.workspace, area);
        reading.iter().for_each(|reading| reading.paint(screen));
        let area = LineReading::script_area(reading.as_ref(), area);
        let (fault, notes) = remarks(context.workspace);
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
            let seen =
                line.char_indices().nth(left + room + LOOKAHEAD).map_or(line.len(), |at| at.0);
            let tokens = match left <= LONGEST_COLOURED {
                true => highlight_below(&editor.text()[..start], &line[..seen]),
                false => Vec::new(),
            };
            let selection = editor.selection();
            let mut cell = 0;
            // One blank past the end gives a fault there something to underline.
            for (column, (offset, c)) in line.char_indices().chain([(line.len(), ' ')]).enumerate()
            {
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
                    .is_some_and(|range| range.contains(&TextPosition { line: number, column }))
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
            let notebook = context.components.get::<Notebook>();
            let used = gutter + cell.saturating_sub(left + 1);
            notebook.paint(context, screen, row, start..start + line.len(), used);
            start += line.len() + 1;
        }
        if let Some(cursor) = self.cursor(context, area) {
            self.help.paint(screen, cursor, area);
        }
        let name =
            document.path().and_then(|path| path.file_name()).map(|name| name.to_string_lossy());
        let state = match (context.focus.is_editing(), document.is_modified()) {
            (true, _) => Some("editing"),
            (_, true) => Some("unsaved"),
            _ => None,
        };
        let detail = state.into_iter().chain(name.as_deref()).collect::<Vec<_>>().join(" · ");
        Border { bottom: self.help.parameters(), ..Border::new(Slot::Formula.title(), detail) }
    }

    fn cursor(&self, context: &Context, area: Rect) -> Option<Position> {
        let editor = context.focus.is_editing().then(|| context.workspace.editor())?;
        let x = u16::try_from(gutter(editor) + cursor_cell(editor).checked_sub(self.left)?).ok()?;
        let y = u16::try_from(editor.cursor().line.checked_sub(self.top)?).ok()?;
        Some(Position::new(area.x.saturating_add(x), area.y.saturating_add(y)))
            .filter(|&at| area.contains(at))
    }

    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        if !area.contains(at) {
            return Effect::None;
        }
        let editor = workspace.editor();
        let line = (self.top + usize::from(at.y - area.y)).min(editor.lines().len() - 1);
        let target = self.left + usize::from(at.x - area.x).saturating_sub(gutter(editor));
        let mut used = 0;
        let is_before = |&c: &char| {
            used += cells(c);
            used <= target
        };
        let column = editor.lines()[line].chars().take_while(is_before).count();
        workspace.edit(|editor| editor.jump(TextPosition { line, column }));
        start_editing(workspace)
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        if down != 0 {
            workspace.change_line(down);
        }
        Effect::None
    }
}
