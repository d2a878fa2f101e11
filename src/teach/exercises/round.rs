//! A round of practice: a few exercises, two tries at each, and a summary.

use std::collections::BTreeMap;

use super::marking::BrokenRule;
use super::{Exercise, ExercisePlan, Marking};
use crate::text::counted;

const TRIES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RoundStage {
    Answering,
    /// The answer was right.
    Solved,
    /// The tries are used up, or the student asked for the solution.
    Revealed,
    Summary,
}

/// How one exercise went.
#[derive(Clone, Debug, Default)]
struct Attempt {
    /// One for each try.
    markings: Vec<Marking>,
    is_over: bool,
}

impl Attempt {
    fn is_solved(&self) -> bool {
        self.markings.last().is_some_and(Marking::is_right)
    }

    fn outcome(&self) -> &'static str {
        match (self.is_solved(), self.markings.len()) {
            (true, 1) => "right",
            (true, _) => "right after a hint",
            (false, 0) => "solution shown",
            (false, _) => "wrong",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Round {
    plan: ExercisePlan,
    exercises: Vec<Exercise>,
    /// One for each exercise so far. The last is the current one's.
    attempts: Vec<Attempt>,
    has_ended: bool,
}

impl Round {
    pub(crate) fn new(plan: ExercisePlan) -> Result<Round, String> {
        Ok(Round {
            exercises: plan.exercises()?,
            plan,
            attempts: vec![Attempt::default()],
            has_ended: false,
        })
    }

    pub(crate) fn plan(&self) -> &ExercisePlan {
        &self.plan
    }

    /// Counting from 1.
    pub(crate) fn number(&self) -> usize {
        self.attempts.len()
    }

    pub(crate) fn exercise(&self) -> &Exercise {
        &self.exercises[self.number() - 1]
    }

    fn attempt(&self) -> &Attempt {
        &self.attempts[self.number() - 1]
    }

    pub(crate) fn stage(&self) -> RoundStage {
        match self.attempt() {
            _ if self.has_ended => RoundStage::Summary,
            attempt if attempt.is_solved() => RoundStage::Solved,
            attempt if attempt.is_over => RoundStage::Revealed,
            _ => RoundStage::Answering,
        }
    }

    /// The verdict on the latest try at the current exercise.
    pub(crate) fn marking(&self) -> Option<&Marking> {
        self.attempt().markings.last()
    }

    /// Marks a try. Fails, with the reason, if the text is no answer.
    pub(crate) fn hand_in(&mut self, typed: &str) -> Result<(), String> {
        let marking = self.exercise().mark(typed)?;
        if let Some(attempt) = self.attempts.last_mut().filter(|attempt| !attempt.is_over) {
            attempt.is_over = marking.is_right() || attempt.markings.len() + 1 == TRIES;
            attempt.markings.push(marking);
        }
        Ok(())
    }

    pub(crate) fn give_up(&mut self) {
        self.attempts.iter_mut().for_each(|attempt| attempt.is_over = true);
    }

    /// Goes on to the next exercise, or after the last one to the summary.
    pub(crate) fn go_on(&mut self) {
        if self.number() < self.exercises.len() {
            self.attempts.push(Attempt::default());
        } else {
            self.end();
        }
    }

    pub(crate) fn end(&mut self) {
        self.has_ended = true;
    }

    /// The exercises that were tried or given up, with how that went.
    fn tried(&self) -> impl Iterator<Item = (&Exercise, &Attempt)> {
        self.exercises
            .iter()
            .zip(&self.attempts)
            .filter(|(_, attempt)| attempt.is_over || !attempt.markings.is_empty())
    }

    pub(crate) fn has_begun(&self) -> bool {
        self.tried().next().is_some()
    }

    /// As in "3 of 4 right".
    pub(crate) fn score(&self) -> String {
        let right = self.tried().filter(|(_, attempt)| attempt.is_solved()).count();
        format!("{right} of {} right", self.tried().count())
    }

    /// What each exercise was about, and how it went.
    pub(crate) fn outcomes(&self) -> Vec<(&'static str, &'static str)> {
        self.tried().map(|(exercise, attempt)| (exercise.kind.about(), attempt.outcome())).collect()
    }

    /// A sentence for each rule that a try broke, the most often broken first.
    pub(crate) fn rules_to_revise(&self) -> Vec<String> {
        let mut times: BTreeMap<BrokenRule, usize> = BTreeMap::new();
        for marking in self.attempts.iter().flat_map(|attempt| &attempt.markings) {
            marking.broken.iter().for_each(|&rule| *times.entry(rule).or_default() += 1);
        }
        let mut rules = Vec::from_iter(times);
        rules.sort_by_key(|&(_, times)| std::cmp::Reverse(times));
        let sentence = |(rule, times): (BrokenRule, usize)| {
            format!("{} ({}): {}.", rule.name(), counted(times, "time"), rule.statement())
        };
        rules.into_iter().map(sentence).collect()
    }
}
