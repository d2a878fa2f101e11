//! Questions to the user: a line to type with choices to pick from, or a yes or no.

use std::rc::Rc;

use crossterm::event::KeyCode;

use super::App;
use super::app::Overlay;
use super::keys::Key;

/// More choices than this are not listed until typing narrows them.
const MOST_CHOICES: usize = 2_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Choice {
    pub value: String,
    pub detail: String,
}

impl Choice {
    pub(super) fn new(value: impl Into<String>, detail: impl Into<String>) -> Choice {
        Choice { value: value.into(), detail: detail.into() }
    }

    /// A value under the name and the help that the command line gives it.
    pub(super) fn of(value: &impl clap::ValueEnum) -> Choice {
        let value = value.to_possible_value().unwrap_or_default();
        Choice::new(value.get_name(), value.get_help().map(ToString::to_string).unwrap_or_default())
    }
}

/// Where a prompt's choices come from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    /// Any text will do.
    Nothing,
    /// A list that typing filters. Enter takes the marked one.
    List(fn(&App) -> Vec<Choice>),
    /// File names that Tab completes. Enter takes the text as typed.
    Paths,
}

type Submit = Rc<dyn Fn(&mut App, &str)>;

pub(super) struct Prompt {
    pub title: String,
    pub text: String,
    /// The text is a suggestion, which the first character typed replaces.
    pub is_suggested: bool,
    pub choices: Vec<Choice>,
    pub selected: Option<usize>,
    source: Source,
    all: Vec<Choice>,
    submit: Submit,
}

/// An answer's key, its word, and what it does.
type Answer = (char, &'static str, Box<dyn FnOnce(&mut App)>);

/// Esc always declines.
pub(super) struct Confirm {
    pub question: String,
    pub answers: Vec<Answer>,
    /// An offer that nobody asked for: any other key declines it and then does its usual job.
    pub is_offer: bool,
}

impl Confirm {
    pub(super) fn new(question: impl Into<String>) -> Confirm {
        Confirm { question: question.into(), answers: Vec::new(), is_offer: false }
    }

    pub(super) fn answer(
        mut self,
        key: char,
        word: &'static str,
        then: impl FnOnce(&mut App) + 'static,
    ) -> Confirm {
        self.answers.push((key, word, Box::new(then)));
        self
    }
}

impl Prompt {
    fn filter(&mut self, app: &App) {
        let typed = if self.is_suggested { String::new() } else { self.text.trim().to_lowercase() };
        let rank = |choice: &Choice| match choice.value.to_lowercase() {
            value if value == typed => Some(0),
            value if value.starts_with(&typed) => Some(1),
            value if value.contains(&typed) => Some(2),
            _ => choice.detail.to_lowercase().contains(&typed).then_some(3),
        };
        // Text that starts with a choice is that choice with its argument, and goes as typed.
        let first_word = typed.split_once(' ').map(|(word, _)| word);
        let has_argument = self.all.iter().any(|choice| Some(&*choice.value) == first_word);
        let mut ranked: Vec<(u8, &Choice)> =
            self.all.iter().filter_map(|choice| Some((rank(choice)?, choice))).collect();
        ranked.retain(|&(rank, _)| rank < 3 || !has_argument);
        ranked.sort_by_key(|&(rank, choice)| (rank, rank == 0 && choice.value != self.text));
        self.choices = match self.source {
            Source::Paths => app
                .files
                .completions(&self.text)
                .into_iter()
                .map(|path| Choice::new(path, ""))
                .collect(),
            _ => ranked.into_iter().take(MOST_CHOICES).map(|(_, choice)| choice.clone()).collect(),
        };
        self.selected =
            (matches!(self.source, Source::List(_)) && !self.choices.is_empty()).then_some(0);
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
}

impl App {
    pub(super) fn ask(
        &mut self,
        title: impl Into<String>,
        suggestion: String,
        source: Source,
        submit: impl Fn(&mut App, &str) + 'static,
    ) {
        let mut prompt = Prompt {
            title: title.into(),
            is_suggested: !suggestion.is_empty(),
            text: suggestion,
            choices: Vec::new(),
            selected: None,
            all: if let Source::List(list) = source { list(self) } else { Vec::new() },
            source,
            submit: Rc::new(submit),
        };
        prompt.filter(self);
        self.overlay = Some(Overlay::Prompt(prompt));
    }

    /// Marks one choice of the open prompt.
    pub(super) fn preselect(&mut self, value: &str) {
        if let Some(Overlay::Prompt(prompt)) = &mut self.overlay {
            prompt.selected = prompt.choices.iter().position(|choice| choice.value == value);
        }
    }

    pub(super) fn confirm(&mut self, confirm: Confirm) {
        self.overlay = Some(Overlay::Confirm(confirm));
    }

    pub(super) fn paste_in_prompt(&mut self, mut prompt: Prompt, text: &str) {
        prompt.type_text(text);
        self.reopen(prompt);
    }

    fn reopen(&mut self, mut prompt: Prompt) {
        prompt.is_suggested = false;
        prompt.filter(self);
        self.overlay = Some(Overlay::Prompt(prompt));
    }

    pub(super) fn press_in_prompt(&mut self, mut prompt: Prompt, key: Key) {
        match (key.code, key.text()) {
            (KeyCode::Esc, _) => return,
            (_, Some(c)) => prompt.type_text(c.encode_utf8(&mut [0; 4])),
            (KeyCode::Backspace, _) => drop(prompt.text.pop()),
            _ if key.is_control('h') => drop(prompt.text.pop()),
            _ if key.is_control('u') => prompt.text.clear(),
            (KeyCode::Tab, _) => prompt.complete(),
            (KeyCode::Right | KeyCode::End, _) => {}
            (KeyCode::Enter, _) => {
                let text =
                    prompt.selected.map_or(&prompt.text, |at| &prompt.choices[at].value).clone();
                if !(matches!(prompt.source, Source::Paths) && text.ends_with('/')) {
                    return (prompt.submit)(self, &text);
                }
                prompt.text = text;
            }
            (code, _) => {
                prompt.move_selection(super::dispatch::vertical(code));
                return self.overlay = Some(Overlay::Prompt(prompt));
            }
        }
        self.reopen(prompt);
    }

    pub(super) fn press_in_confirm(&mut self, mut confirm: Confirm, key: Key) {
        let typed = key.text().map(|c| c.to_ascii_lowercase());
        match confirm.answers.iter().position(|answer| Some(answer.0) == typed) {
            Some(at) => (confirm.answers.swap_remove(at).2)(self),
            None if key.code == KeyCode::Esc => {}
            None if confirm.is_offer => self.press(key),
            None => self.confirm(confirm),
        }
    }
}
