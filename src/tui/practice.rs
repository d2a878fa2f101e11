//! Practice: the trace asks about a step before it shows it.

use crossterm::event::KeyCode;

use super::App;
use super::keys::Key;
use crate::bdd::NodeId;
use crate::explain::{Answer, Question};
use crate::trace::StepId;

#[derive(Debug, Default)]
pub(super) struct Practice {
    pub question: Option<Question>,
    /// The digits of an answer so far.
    pub typed: String,
    pub right: usize,
    pub asked: usize,
    /// The last step that was scored. Going over one again is no new question.
    furthest: StepId,
}

impl App {
    pub(super) fn toggle_practice(&mut self) {
        match self.practice.take() {
            Some(Practice { right, asked, .. }) => {
                self.say(format!("Practice is over: {right} of {asked} right."))
            }
            None => {
                self.practice = Some(Practice::default());
                self.restart_practice();
            }
        }
    }

    /// Practice on a new trace starts at its first question.
    pub(super) fn restart_practice(&mut self) {
        if let Some(practice) = &mut self.practice {
            practice.furthest = StepId(0);
            self.go_to(StepId(0));
            while !self.is_at_end() && !self.pose_question() {
                self.go_to(self.player.at.next());
            }
            if self.is_at_end() {
                self.say("This trace has nothing to ask about. Try a line that builds or combines functions; Q ends practice.");
            }
        }
    }

    pub(super) fn withdraw_question(&mut self) {
        if let Some(practice) = &mut self.practice {
            practice.question = None;
            practice.typed.clear();
        }
    }

    /// Asks about the next step, if there is anything to ask.
    pub(super) fn pose_question(&mut self) -> bool {
        let next = self.player.at.next();
        if self.is_at_end()
            || self.practice.as_ref().is_none_or(|practice| next <= practice.furthest)
        {
            return false;
        }
        let question = self.narrator().and_then(|narrator| narrator.question(next));
        self.practice.as_mut().is_some_and(|practice| {
            practice.question = question;
            practice.question.is_some()
        })
    }

    /// Whether the key was part of an answer.
    pub(super) fn answer_question(&mut self, key: Key) -> bool {
        let Some(Practice { question: Some(question), typed, .. }) = &mut self.practice else {
            return false;
        };
        let given = match (question.answer, key.code) {
            (Answer::Yes | Answer::No, KeyCode::Char('y')) => Answer::Yes,
            (Answer::Yes | Answer::No, KeyCode::Char('n')) => Answer::No,
            (Answer::Node(_), KeyCode::Enter) => match typed.parse() {
                Ok(id) => Answer::Node(NodeId(id)),
                Err(_) => return true,
            },
            (Answer::Node(_), KeyCode::Char(digit @ '0'..='9')) => {
                typed.extend((typed.len() < 9).then_some(digit));
                return true;
            }
            (Answer::Node(_), KeyCode::Backspace) => {
                typed.pop();
                return true;
            }
            _ => return false,
        };
        let is_right = given == question.answer;
        self.score(is_right);
        true
    }

    fn score(&mut self, is_right: bool) {
        self.go_to(self.player.at.next());
        let (at, Some(practice)) = (self.player.at, &mut self.practice) else { return };
        (practice.asked, practice.right, practice.furthest) =
            (practice.asked + 1, practice.right + usize::from(is_right), at);
        let reason = self.narrator().map(|narrator| narrator.sentence(at)).unwrap_or_default();
        let reason = format!("{reason} Step on for the next question.");
        if is_right {
            self.say(format!("Right. {reason}"))
        } else {
            self.warn(format!("Not so. {reason}"))
        }
    }
}
