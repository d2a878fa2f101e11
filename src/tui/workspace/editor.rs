//! The script being edited: its text, cursor and history.

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui_textarea::{CursorMove, DataCursor, TextArea};

use crate::tui::keys::KeyPress;

/// The history forgets its oldest states past this many bytes.
const HISTORY_BYTES: usize = 64 << 20;

#[derive(Clone, Debug)]
struct EditorSnapshot {
    text: String,
    cursor: TextPosition,
}

/// A line and a column in characters, both from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TextPosition {
    pub line: usize,
    pub column: usize,
}

/// The text area holds the lines and the selection. We keep the history ourselves, so that one
/// undo takes back a whole word, paste or rewrite.
pub(crate) struct Editor {
    area: TextArea<'static>,
    text: String,

    undo: Vec<EditorSnapshot>,
    redo: Vec<EditorSnapshot>,
    /// The last edit was a letter, so the next one joins it.
    is_in_word: bool,
}

fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

impl Editor {
    /// The cursor starts at the end of the last line that is not blank.
    pub(crate) fn new(text: &str) -> Editor {
        let text = with_plain_line_ends(text);
        let mut editor = Editor {
            area: TextArea::default(),
            text: String::new(),

            undo: Vec::new(),
            redo: Vec::new(),
            is_in_word: false,
        };
        editor.restore(EditorSnapshot { cursor: end_of(&text), text });
        editor
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn lines(&self) -> &[String] {
        self.area.lines()
    }

    pub(crate) fn cursor(&self) -> TextPosition {
        let DataCursor(line, column) = self.area.cursor();
        TextPosition { line, column }
    }

    /// Whether the last thing that happened was the typing of a letter or a digit.
    pub(crate) fn is_in_word(&self) -> bool {
        self.is_in_word
    }

    pub(crate) fn selection(&self) -> Option<std::ops::Range<TextPosition>> {
        let place = |(line, column)| TextPosition { line, column };
        self.area.selection_range().map(|(start, end)| place(start)..place(end))
    }

    /// The byte offset at which a line starts.
    pub(crate) fn line_start(&self, line: usize) -> usize {
        self.lines()[..line].iter().map(|text| text.len() + 1).sum()
    }

    /// The byte offset of the cursor's statement: never in the blanks before a line's first.
    pub(crate) fn offset(&self) -> usize {
        let TextPosition { line, column } = self.cursor();
        let text = &self.lines()[line];
        let within = text.char_indices().nth(column).map_or(text.len(), |(at, _)| at);
        self.line_start(line) + within.max(text.len() - text.trim_start().len())
    }

    pub(crate) fn jump(&mut self, place: TextPosition) {
        self.area.cancel_selection();
        self.is_in_word = false;
        let [line, column] =
            [place.line, place.column].map(|n| u16::try_from(n).unwrap_or(u16::MAX));
        self.area.move_cursor(CursorMove::Jump(line, 0));
        // The text area jumps only as far as 16 bits reach.
        for _ in usize::from(line)..place.line.min(self.lines().len() - 1) {
            self.area.move_cursor(CursorMove::Down);
        }
        match self.lines()[self.cursor().line].chars().count() {
            length if place.column >= length => self.area.move_cursor(CursorMove::End),
            _ if place.line == usize::from(line) => {
                self.area.move_cursor(CursorMove::Jump(line, column))
            }
            _ => (0..column).for_each(|_| self.area.move_cursor(CursorMove::Forward)),
        }
    }

    pub(crate) fn jump_to_line(&mut self, line: usize) {
        self.jump(TextPosition { line, column: usize::MAX });
    }

    fn state(&self) -> EditorSnapshot {
        EditorSnapshot { text: self.text.clone(), cursor: self.cursor() }
    }

    fn restore(&mut self, EditorSnapshot { text, cursor }: EditorSnapshot) {
        let clipboard = self.area.yank_text();
        self.area = TextArea::from(text.split('\n'));
        self.area.set_max_histories(0);
        self.area.set_yank_text(clipboard);
        self.text = text;
        self.jump(cursor);
    }

    fn remember(&mut self, before: EditorSnapshot) {
        self.undo.push(before);
        self.redo.clear();
        let mut bytes = 0;
        let kept = self.undo.iter().rev().take_while(|state| {
            bytes += state.text.len() + size_of::<EditorSnapshot>();
            bytes <= HISTORY_BYTES
        });
        let forgotten = self.undo.len() - kept.count().max(1);
        self.undo.drain(..forgotten);
    }

    fn change(&mut self, is_letter: bool, edit: impl FnOnce(&mut TextArea<'static>)) {
        let cursor = self.cursor();
        edit(&mut self.area);
        let text = self.lines().join("\n");
        if text != self.text {
            let text = std::mem::replace(&mut self.text, text);
            if !(is_letter && self.is_in_word) {
                self.remember(EditorSnapshot { text, cursor });
            }
        }
        self.is_in_word = is_letter;
    }

    pub(crate) fn insert(&mut self, text: &str) {
        self.change(false, |area| _ = area.insert_str(with_plain_line_ends(text)));
    }

    /// Replaces the whole text as one edit, and leaves the cursor on its last line.
    pub(crate) fn rewrite(&mut self, text: &str) {
        let text = with_plain_line_ends(text);
        if text != self.text {
            self.remember(self.state());
        }
        self.restore(EditorSnapshot { cursor: end_of(&text), text });
    }

    pub(crate) fn undo(&mut self) {
        let Some(state) = self.undo.pop() else { return };
        self.redo.push(self.state());
        self.restore(state);
    }

    pub(crate) fn redo(&mut self) {
        let Some(state) = self.redo.pop() else { return };
        self.undo.push(self.state());
        self.restore(state);
    }

    pub(crate) fn select_all(&mut self) {
        self.jump(TextPosition::default());
        self.area.start_selection();
        self.area.move_cursor(CursorMove::Bottom);
        self.area.move_cursor(CursorMove::End);
    }

    /// Cuts the selection, or else the rest of the line.
    pub(crate) fn cut(&mut self) {
        self.change(false, |area| _ = area.cut() || area.delete_line_by_end());
    }

    pub(crate) fn put_back(&mut self) {
        self.change(false, |area| _ = area.paste());
    }

    /// Types a key, deletes by it or moves by it. `page` is the pane's height.
    pub(crate) fn press(&mut self, key: KeyPress, page: usize) {
        let by_word = key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        let (motion, times) = match key.code {
            KeyCode::Char(c) if key.text().is_some() => {
                return self.change(c.is_alphanumeric() || c == '_', |area| area.insert_char(c));
            }
            KeyCode::Enter => return self.change(false, TextArea::insert_newline),
            KeyCode::Backspace if by_word => {
                return self.change(false, |area| _ = area.delete_word());
            }
            KeyCode::Char('w') if by_word => {
                return self.change(false, |area| _ = area.delete_word());
            }
            // Some terminals send Ctrl-H for Backspace, and a line feed for Enter.
            KeyCode::Backspace | KeyCode::Char('h') => {
                return self.change(false, |area| _ = area.delete_char());
            }
            KeyCode::Char('j') => return self.change(false, TextArea::insert_newline),
            KeyCode::Delete => return self.change(false, |area| _ = area.delete_next_char()),
            KeyCode::Left if by_word => (CursorMove::WordBack, 1),
            KeyCode::Right if by_word => (CursorMove::WordForward, 1),
            KeyCode::Home if by_word => (CursorMove::Top, 1),
            KeyCode::End if by_word => (CursorMove::Bottom, 1),
            KeyCode::Left => (CursorMove::Back, 1),
            KeyCode::Right => (CursorMove::Forward, 1),
            KeyCode::Up => (CursorMove::Up, 1),
            KeyCode::Down => (CursorMove::Down, 1),
            KeyCode::Home => (CursorMove::Head, 1),
            KeyCode::End => (CursorMove::End, 1),
            KeyCode::PageUp => (CursorMove::Up, page),
            KeyCode::PageDown => (CursorMove::Down, page),
            _ => return,
        };
        match (key.modifiers.contains(KeyModifiers::SHIFT), self.area.is_selecting()) {
            (true, false) => self.area.start_selection(),
            (false, _) => self.area.cancel_selection(),
            (true, true) => {}
        }
        self.is_in_word = false;
        (0..times).for_each(|_| self.area.move_cursor(motion));
    }
}

fn end_of(text: &str) -> TextPosition {
    TextPosition { line: text.trim_end().matches('\n').count(), column: usize::MAX }
}
