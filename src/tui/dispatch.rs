//! From a terminal event to whatever should have it.

use crossterm::event::{Event, KeyCode, KeyEventKind};
use ratatui::layout::Size;

use super::App;
use super::app::{Effect, Mode, Overlay, Pane};
use super::commands::Context;
use super::keys::Key;
use crate::limits::Limit;

const KEYS_SHOWN: usize = 6;
/// Rows that a page key moves in a list.
pub(super) const PAGE: isize = 10;

/// How far a key moves through a list.
pub(super) fn vertical(code: KeyCode) -> isize {
    match code {
        KeyCode::Up => -1,
        KeyCode::Down => 1,
        KeyCode::PageUp => -PAGE,
        KeyCode::PageDown => PAGE,
        _ => 0,
    }
}

impl App {
    pub(super) fn handle(&mut self, event: Event) {
        match event {
            // Windows also reports releases.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key.into()),
            Event::Paste(text) => self.paste(&text),
            Event::Mouse(mouse) => self.point(mouse),
            Event::Resize(width, height) => self.size = Size::new(width, height),
            _ => {}
        }
    }

    pub(super) fn press(&mut self, key: Key) {
        if key.is_control('c') {
            return self.effects.push(Effect::Quit);
        }
        self.notice = None;
        if let Some(pressed) = &mut self.pressed {
            pressed.push_back(key);
            pressed.drain(..pressed.len().saturating_sub(KEYS_SHOWN));
        }
        match self.overlay.take() {
            Some(Overlay::Prompt(prompt)) => self.press_in_prompt(prompt, key),
            Some(Overlay::Confirm(confirm)) => self.press_in_confirm(confirm, key),
            Some(Overlay::Comparison(comparison)) => self.press_in_comparison(comparison, key),
            Some(Overlay::Study(study)) => self.press_in_study(study, key),
            Some(Overlay::Help(top)) => self.press_in_help(top, key),
            None if self.mode == Mode::Commanding && self.answer_question(key) => {}
            None => self.press_in_pane(key),
        }
    }

    fn press_in_pane(&mut self, key: Key) {
        match self.settings.keymap.find(key, &self.contexts()) {
            Some(command) => self.run(command, None),
            None if self.mode == Mode::Editing => {
                let page =
                    self.arrangement().inner(Pane::Formula).map_or(1, |area| area.height.into());
                self.edit(|editor| editor.press(key, page));
            }
            None => {}
        }
    }

    /// Where keys are looked up, the most particular first.
    pub(super) fn contexts(&self) -> Vec<Context> {
        if self.mode == Mode::Editing {
            return vec![Context::Editor, Context::Everywhere];
        }
        let values = self.values.filter(|_| self.focus == Pane::Trace).map(|_| Context::Values);
        let lesson = self.course.as_ref().map(|_| Context::Lesson);
        lesson
            .into_iter()
            .chain(values)
            .chain([Context::Pane(self.focus), Context::Panes, Context::Everywhere])
            .collect()
    }

    fn press_in_help(&mut self, top: usize, key: Key) {
        let (lines, pages) = match key.code {
            KeyCode::Up | KeyCode::Down => (vertical(key.code), 0),
            KeyCode::PageUp => (0, -1),
            KeyCode::PageDown | KeyCode::Char(' ') => (0, 1),
            _ => return,
        };
        self.overlay = Some(Overlay::Help(self.scrolled_help(top, lines, pages)));
    }

    /// Pasted text is always text: it never runs as keys.
    fn paste(&mut self, text: &str) {
        match self.overlay.take() {
            Some(Overlay::Prompt(prompt)) => self.paste_in_prompt(prompt, text),
            Some(other) => self.overlay = Some(other),
            None if self.editor.text().len() + text.len() > self.limits.file_bytes => {
                self.warn(self.limits.breach(Limit::FileBytes).to_string());
            }
            None if self.mode == Mode::Editing => self.edit(|editor| editor.insert(text)),
            None => {
                self.start_editing();
                self.edit(|editor| {
                    editor.jump_to_line(editor.cursor().line);
                    let is_blank = editor.lines()[editor.cursor().line].trim().is_empty();
                    editor.insert(&format!("{}{text}", if is_blank { "" } else { "\n" }));
                });
            }
        }
    }
}
