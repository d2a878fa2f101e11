//! Practice: the trace asks about a step before it shows it, and keeps the score.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::explain::{Narrator, Question, QuizAnswer, StepRule};
use crate::trace::StepId;

#[derive(Debug)]
struct OpenQuestion {
    step: StepId,
    question: Question,
    rule: StepRule,
}

/// What an answer leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QuizOutcome {
    Right,
    /// The question stays open for one more try.
    Hint,
    Wrong,
}

#[derive(Debug, Default)]
pub(crate) struct Practice {
    open: Option<OpenQuestion>,
    /// The step whose question has had a wrong first try.
    hinted: Option<StepId>,
    /// At the first try.
    right: usize,
    /// How many first tries went wrong, by the name of their rule.
    missed: BTreeMap<&'static str, usize>,
    /// The last step that was marked. No step up to it is asked about again.
    furthest: StepId,
}

impl Practice {
    pub(crate) fn question(&self) -> Option<&Question> {
        self.open.as_ref().map(|open| &open.question)
    }

    /// The rule of the open question, once a try at it has gone wrong.
    pub(crate) fn hint(&self) -> Option<StepRule> {
        self.open.as_ref().filter(|open| self.hinted == Some(open.step)).map(|open| open.rule)
    }

    pub(crate) fn asked(&self) -> usize {
        self.right + self.missed.values().sum::<usize>()
    }

    /// As in "3 of 4 right".
    pub(crate) fn score(&self) -> String {
        format!("{} of {} right", self.right, self.asked())
    }

    /// The score, and the rules that went wrong, the most often missed first.
    pub(crate) fn summary(&self) -> String {
        let mut missed = Vec::from_iter(&self.missed);
        missed.sort_by_key(|&(_, times)| Reverse(times));
        let rules: Vec<String> = missed
            .iter()
            .map(|(name, times)| format!("{} ({times})", name.to_lowercase()))
            .collect();
        match rules[..] {
            [] => format!("{}.", self.score()),
            _ => {
                format!("{} at the first try. What went wrong: {}.", self.score(), rules.join(", "))
            }
        }
    }

    /// Starts on a new trace, and keeps the score.
    pub(crate) fn restart(&mut self) {
        (self.open, self.hinted, self.furthest) = (None, None, StepId(0));
    }

    /// Opens a question about `step`, and returns whether there is one.
    pub(crate) fn ask_about(&mut self, step: StepId, narrator: &Narrator) -> bool {
        let open = || {
            Some(OpenQuestion {
                step,
                question: narrator.question(step)?,
                rule: narrator.rule(step)?,
            })
        };
        self.open = (step > self.furthest).then(open).flatten();
        self.open.is_some()
    }

    pub(crate) fn withdraw_question(&mut self) {
        self.open = None;
    }

    /// Marks an answer to the open question, which closes unless it earns a hint.
    pub(crate) fn mark(&mut self, given: QuizAnswer) -> Option<QuizOutcome> {
        let OpenQuestion { step, ref question, rule } = *self.open.as_ref()?;
        let (is_right, is_first_try) = (given == question.answer, self.hinted != Some(step));
        if is_first_try && !is_right {
            self.hinted = Some(step);
            *self.missed.entry(rule.name).or_default() += 1;
            return Some(QuizOutcome::Hint);
        }
        self.right += usize::from(is_first_try);
        (self.open, self.furthest) = (None, step);
        Some(if is_right { QuizOutcome::Right } else { QuizOutcome::Wrong })
    }
}
