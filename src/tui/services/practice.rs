//! Shows practice's questions, and reads the answers from the keys.

use crossterm::event::KeyCode;

use crate::bdd::NodeId;
use crate::explain::QuizAnswer;
use crate::teach::Practice;
use crate::tui::component::{CommandGroup, Component, Effect, HintPriority, Registry, Sentence};
use crate::tui::keys::KeyPress;
use crate::tui::theme;
use crate::tui::workspace::{Change, Workspace};

/// Any number of this many digits is a possible node id.
const MOST_DIGITS: usize = 9;

#[derive(Default)]
struct AnswerInput {
    /// The digits of a node's id so far.
    digits: String,
}

pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<AnswerInput>();
    let mut list = registry.commands_of::<()>(CommandGroup::Stepping);
    list.add("practice", "Q", "Practise: predict each step before it is shown", |_, workspace| {
        workspace.toggle_practice()
    });
    let mut list = registry.commands_of::<()>(CommandGroup::guarded::<AnswerInput>("In practice"));
    list.add("leave-practice", "q", "Leave the practice, with a summary", |_, workspace| {
        workspace.leave_practice()
    })
    .hint_at("leave", HintPriority::Last);
}

impl Component for AnswerInput {
    fn on_change(&mut self, change: Change, _: &Workspace) {
        if change == Change::Position {
            self.digits.clear();
        }
    }

    fn has_keys(&self, workspace: &Workspace) -> bool {
        workspace.practice().is_some()
    }

    fn intercept(&mut self, key: KeyPress, workspace: &mut Workspace) -> Option<Effect> {
        match (workspace.practice()?.question()?.answer, key.code) {
            (QuizAnswer::Yes | QuizAnswer::No, KeyCode::Char('y')) => {
                workspace.answer_question(QuizAnswer::Yes)
            }
            (QuizAnswer::Yes | QuizAnswer::No, KeyCode::Char('n')) => {
                workspace.answer_question(QuizAnswer::No)
            }
            (QuizAnswer::Node(_), KeyCode::Enter) => {
                if let Ok(id) = std::mem::take(&mut self.digits).parse() {
                    workspace.answer_question(QuizAnswer::Node(NodeId(id)));
                }
            }
            (QuizAnswer::Node(_), KeyCode::Char(digit @ '0'..='9')) => {
                self.digits.extend((self.digits.len() < MOST_DIGITS).then_some(digit))
            }
            (QuizAnswer::Node(_), KeyCode::Backspace) => _ = self.digits.pop(),
            _ => return None,
        }
        Some(Effect::None)
    }

    fn sentence(&self, workspace: &Workspace) -> Option<Sentence> {
        let practice = workspace.practice()?;
        if workspace.is_at_end() && practice.asked() > 0 && workspace.failure().is_none() {
            return Some((
                format!("That was the last step: {}", practice.summary()),
                theme::REUSED,
            ));
        }
        let question = practice.question()?;
        if let Some(rule) = practice.hint() {
            let typed = if matches!(question.answer, QuizAnswer::Node(_)) {
                format!(" {}_", self.digits)
            } else {
                String::new()
            };
            return Some((
                format!("No. {}: {}. {}{typed}", rule.name, rule.statement, question.text),
                theme::DOOMED,
            ));
        }
        let text = match question.answer {
            QuizAnswer::Node(_) => format!(
                "{} Type a node's id, or 0 or 1, then Enter: {}_",
                question.text, self.digits
            ),
            QuizAnswer::Yes | QuizAnswer::No => format!("{} Press y or n.", question.text),
        };
        Some((text, theme::REUSED))
    }

    fn footer_note(&self, workspace: &Workspace) -> Option<String> {
        workspace.practice().map(Practice::score)
    }
}
