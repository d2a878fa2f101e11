//! A line to type, with choices to pick from.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::formats::Files;
use crate::text::{printable, width};
use crate::tui::component::{Choice, Component, Context, Effect, KeyHint, Overlay, ScreenAreas};
use crate::tui::keys::KeyPress;
use crate::tui::paint::{Border, fitted, put, window};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

/// More choices than this are not listed until typing narrows them.
const MOST_CHOICES: usize = 2_000;

const WIDEST_PROMPT: u16 = 90;

const MOST_LISTED: usize = 14;

enum Candidates {
    /// A list that typing filters. Enter takes the marked entry.
    List(Vec<Choice>),
    /// File names, which Tab completes. Enter takes the text as it was typed.
    Paths(Files),
}

type Submit = Box<dyn FnOnce(String) -> Effect>;

pub(crate) struct Prompt {
    title: String,
    text: String,
    /// Whether the text is a suggestion, which the first character typed replaces.
    is_suggested: bool,
    candidates: Candidates,
    /// The candidates that match the text.
    choices: Vec<Choice>,
    selected: Option<usize>,
    /// `None` once it has been called.
    submit: Option<Submit>,
}

impl Prompt {
    /// Asks for any text. `suggestion` may be empty.
    pub(crate) fn new(
        title: impl Into<String>,
        suggestion: String,
        submit: impl FnOnce(String) -> Effect + 'static,
    ) -> Prompt {
        Prompt {
            title: title.into(),
            is_suggested: !suggestion.is_empty(),
            text: suggestion,
            candidates: Candidates::List(Vec::new()),
            choices: Vec::new(),
            selected: None,
            submit: Some(Box::new(submit)),
        }
    }

    pub(crate) fn listing(mut self, choices: Vec<Choice>) -> Prompt {
        self.candidates = Candidates::List(choices);
        self.filter();
        self
    }

    pub(crate) fn completing_paths(mut self, files: &Files) -> Prompt {
        self.candidates = Candidates::Paths(files.clone());
        self.filter();
        self
    }

    /// Marks the choice with this index in the list.
    pub(crate) fn starting_at(self, index: usize) -> Prompt {
        Prompt { selected: (index < self.choices.len()).then_some(index), ..self }
    }

    fn filter(&mut self) {
        (self.choices, self.selected) = match &self.candidates {
            Candidates::Paths(files) => (
                files
                    .completions(&self.text)
                    .into_iter()
                    .map(|path| Choice::new(path, ""))
                    .collect(),
                None,
            ),
            Candidates::List(all) => {
                let choices = self.matching(all);
                let selected = (!choices.is_empty()).then_some(0);
                (choices, selected)
            }
        };
    }

    /// The choices that match the text, the best match first.
    fn matching(&self, all: &[Choice]) -> Vec<Choice> {
        let typed = if self.is_suggested { String::new() } else { self.text.trim().to_lowercase() };
        let rank = |choice: &Choice| match choice.value.to_lowercase() {
            value if value == typed => Some(0),
            value if value.starts_with(&typed) => Some(1),
            value if value.contains(&typed) => Some(2),
            _ => choice.detail.to_lowercase().contains(&typed).then_some(3),
        };
        // Text that starts with a choice is that choice with its argument, and goes as typed.
        let first_word = typed.split_once(' ').map(|(word, _)| word);
        let has_argument = all.iter().any(|choice| Some(&*choice.value) == first_word);
        let mut ranked: Vec<(u8, &Choice)> =
            all.iter().filter_map(|choice| Some((rank(choice)?, choice))).collect();
        ranked.retain(|&(rank, _)| rank < 3 || !has_argument);
        ranked.sort_by_key(|&(rank, choice)| (rank, rank == 0 && choice.value != self.text));
        ranked.into_iter().take(MOST_CHOICES).map(|(_, choice)| choice.clone()).collect()
    }

    fn move_selection(&mut self, by: isize) {
        let Some(last) = self.choices.len().checked_sub(1) else { return };
        self.selected = Some(self.selected.map_or(0, |at| at.saturating_add_signed(by).min(last)));
    }

    /// Takes the selected choice, or else as much as all the choices share.
    fn complete(&mut self) {
        let Some(first) = self.choices.get(self.selected.unwrap_or(0)) else { return };
        let shared = |end: &usize| {
            self.selected.is_some()
                || self.choices.iter().all(|choice| choice.value.starts_with(&first.value[..*end]))
        };
        let end =
            first.value.char_indices().map(|(at, c)| at + c.len_utf8()).take_while(shared).last();
        self.text = first.value[..end.unwrap_or(0)].to_owned();
    }

    fn type_text(&mut self, text: &str) {
        if self.is_suggested {
            self.text.clear();
        }
        self.text.extend(
            text.trim_matches(['\n', '\r']).chars().map(|c| if c.is_control() { ' ' } else { c }),
        );
    }

    fn text_changed(&mut self) {
        self.is_suggested = false;
        self.filter();
    }

    /// The end of the text, as much as fits in `area`.
    fn visible_text(&self, area: Rect) -> String {
        let room = usize::from(area.width);
        let mut typed = &*printable(&self.text);
        while width(typed) + 4 > room && !typed.is_empty() {
            typed = &typed[typed.ceil_char_boundary(1 + typed.len().saturating_sub(4 * room))..];
        }
        typed.to_owned()
    }
}

impl Component for Prompt {}

impl Overlay for Prompt {
    fn press(&mut self, key: KeyPress, _: &mut Workspace) -> Effect {
        match (key.code, key.text()) {
            (KeyCode::Esc, _) => return Effect::Close,
            (_, Some(c)) => self.type_text(c.encode_utf8(&mut [0; 4])),
            (KeyCode::Backspace, _) => _ = self.text.pop(),
            _ if key.is_control('h') => _ = self.text.pop(),
            _ if key.is_control('u') => self.text.clear(),
            (KeyCode::Tab, _) => self.complete(),
            (KeyCode::Right | KeyCode::End, _) => {}
            (KeyCode::Enter, _) => {
                let text = self.selected.map_or(&self.text, |at| &self.choices[at].value).clone();
                let is_folder =
                    matches!(self.candidates, Candidates::Paths(_)) && text.ends_with('/');
                if !is_folder {
                    return Effect::Close
                        .then(self.submit.take().map_or(Effect::None, |submit| submit(text)));
                }
                self.text = text;
            }
            _ => {
                self.move_selection(key.rows_down());
                return Effect::None;
            }
        }
        self.text_changed();
        Effect::None
    }

    fn paste(&mut self, text: &str) {
        self.type_text(text);
        self.text_changed();
    }

    fn area(&self, areas: &ScreenAreas) -> Rect {
        let full = areas.body.union(areas.narration);
        let height = (self.choices.len().min(MOST_LISTED) as u16 + 3).min(full.height);
        Rect { y: full.bottom() - height, height, width: full.width.min(WIDEST_PROMPT), ..full }
    }

    fn paint(&self, _: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let room = usize::from(area.width);
        let style = if self.is_suggested { theme::SELECTED } else { theme::STRONG };
        let input = Line::from(vec![
            Span::styled(" > ", theme::ACCENT),
            Span::styled(self.visible_text(area), style),
        ]);
        let shown = window(
            self.selected.unwrap_or(0),
            self.choices.len(),
            usize::from(area.height).saturating_sub(1),
        );
        let has_details = self.choices.iter().any(|choice| !choice.detail.is_empty());
        let values = self.choices[shown.clone()]
            .iter()
            .map(|choice| width(&choice.value))
            .max()
            .unwrap_or(0);
        let values = if has_details { values.min(room / 2) } else { room.saturating_sub(4) };
        let choices = shown.map(|at| {
            let choice = &self.choices[at];
            let (mark, styles) = if self.selected == Some(at) {
                ('▸', [theme::SELECTED; 2])
            } else {
                (' ', [theme::PLAIN, theme::FAINT])
            };
            let value =
                Span::styled(format!(" {mark} {} ", fitted(&choice.value, values)), styles[0]);
            Line::from(vec![
                value,
                Span::styled(
                    fitted(&format!(" {}", choice.detail), room.saturating_sub(values + 4)),
                    styles[1],
                ),
            ])
        });

        put(screen, area, [input].into_iter().chain(choices));
        Border::new(&self.title, "")
    }

    fn cursor(&self, area: Rect) -> Option<Position> {
        let cursor = Position::new(area.x + (3 + width(&self.visible_text(area))) as u16, area.y);
        area.contains(cursor).then_some(cursor)
    }

    fn hints(&self) -> Vec<KeyHint> {
        let mut hints = vec![KeyHint::new("Enter", "accept"), KeyHint::new("Esc", "cancel")];
        if !self.choices.is_empty() {
            hints.extend([KeyHint::new("↑↓", "choose"), KeyHint::new("Tab", "complete")]);
        }
        hints
    }
}
