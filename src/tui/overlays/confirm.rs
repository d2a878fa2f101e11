//! A question that is answered with one key. Esc always declines.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::tui::component::{Component, Context, Effect, KeyHint, Overlay, ScreenAreas, Sentence};
use crate::tui::keys::KeyPress;
use crate::tui::paint::Border;
use crate::tui::theme;
use crate::tui::workspace::Workspace;

struct Reply {
    key: char,
    word: &'static str,
    effect: Effect,
}

pub(crate) struct Confirm {
    question: String,
    replies: Vec<Reply>,
    is_offer: bool,
}

impl Confirm {
    pub(crate) fn new(question: impl Into<String>) -> Confirm {
        Confirm { question: question.into(), replies: Vec::new(), is_offer: false }
    }

    /// A question that the user did not ask for. Any other key declines it, and then does its
    /// usual job.
    pub(crate) fn offer(question: impl Into<String>) -> Confirm {
        Confirm { is_offer: true, ..Confirm::new(question) }
    }

    pub(crate) fn reply(mut self, key: char, word: &'static str, effect: Effect) -> Confirm {
        self.replies.push(Reply { key, word, effect });
        self
    }
}

impl Component for Confirm {
    fn sentence(&self, _: &Workspace) -> Option<Sentence> {
        Some((self.question.clone(), theme::DOOMED))
    }
}

impl Overlay for Confirm {
    fn press(&mut self, key: KeyPress, _: &mut Workspace) -> Effect {
        let typed = key.text().map(|c| c.to_ascii_lowercase());
        match self.replies.iter().position(|reply| Some(reply.key) == typed) {
            Some(at) => Effect::Close.then(self.replies.swap_remove(at).effect),
            None if key.code == KeyCode::Esc => Effect::Close,
            None if self.is_offer => Effect::Close.then(Effect::Press(key)),
            None => Effect::None,
        }
    }

    fn scrolls(&self) -> bool {
        false
    }

    /// The question is the sentence, so the panes stay in view.
    fn area(&self, _: &ScreenAreas) -> Rect {
        Rect::ZERO
    }

    fn paint(&self, _: &Context, _: &mut Buffer, _: Rect) -> Border {
        Border::default()
    }

    fn hints(&self) -> Vec<KeyHint> {
        self.replies.iter().map(|reply| KeyHint::last(reply.key, reply.word)).collect()
    }
}
