//! Practice: the trace asks about a step before it shows it, and keeps the score.

use crate::explain::{Narrator, Question, QuizAnswer};
use crate::trace::StepId;

#[derive(Debug, Default)]
pub(crate) struct Practice {
    /// The open question, and the step that it is about.
    question: Option<(StepId, Question)>,
    right: usize,
    asked: usize,
    /// The last step that was marked. No step up to it is asked about again.
    furthest: StepId,
}

impl Practice {
    pub(crate) fn question(&self) -> Option<&Question> {
        self.question.as_ref().map(|(_, question)| question)
    }

    /// As in "3 of 4 right".
    pub(crate) fn score(&self) -> String {
        format!("{} of {} right", self.right, self.asked)
    }

    /// Starts on a new trace, and keeps the score.
    pub(crate) fn restart(&mut self) {
        (self.question, self.furthest) = (None, StepId(0));
    }

    /// Opens a question about `step`, and returns whether there is one.
    pub(crate) fn ask_about(&mut self, step: StepId, narrator: &Narrator) -> bool {
        let is_new = step > self.furthest;
        self.question =
            is_new.then(|| narrator.question(step)).flatten().map(|question| (step, question));
        self.question.is_some()
    }

    pub(crate) fn withdraw_question(&mut self) {
        self.question = None;
    }

    /// Closes the open question, and returns whether `given` is its answer.
    pub(crate) fn mark(&mut self, given: QuizAnswer) -> Option<bool> {
        let (step, question) = self.question.take()?;
        let is_right = given == question.answer;
        self.asked += 1;
        self.right += usize::from(is_right);
        self.furthest = step;
        Some(is_right)
    }
}
