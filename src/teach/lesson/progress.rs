//! The way through a lesson: the current stop, and the commands that lead to it.

use std::collections::VecDeque;

use super::format::{Lesson, LessonStop};
use crate::explain::Run;
use crate::trace::StepId;

pub(crate) struct LessonProgress {
    lesson: Lesson,
    /// The index of the current stop.
    stop: usize,
    /// The commands still to run. `None` once the stop has been reached.
    pending: Option<VecDeque<String>>,
}

impl LessonProgress {
    pub(crate) fn new(lesson: Lesson) -> LessonProgress {
        LessonProgress { lesson, stop: 0, pending: None }
    }

    pub(crate) fn lesson(&self) -> &Lesson {
        &self.lesson
    }

    pub(crate) fn stop(&self) -> &LessonStop {
        &self.lesson.stops[self.stop]
    }

    /// The current stop's number, from 1.
    pub(crate) fn stop_number(&self) -> usize {
        self.stop + 1
    }

    /// The stops from the last one that has a script up to the current one.
    fn since_script(&self) -> &[LessonStop] {
        let stops = &self.lesson.stops[..=self.stop];
        &stops[stops.iter().rposition(|stop| stop.script.is_some()).unwrap_or(0)..]
    }

    /// The script that the current stop's commands start from.
    pub(crate) fn script(&self) -> &str {
        self.since_script()[0].script.as_deref().unwrap_or_default().trim_end()
    }

    /// Moves by some stops, and starts replaying. Returns false if that is past the last stop.
    pub(crate) fn move_by(&mut self, stops: isize) -> bool {
        let stop = self.stop.saturating_add_signed(stops);
        if stop >= self.lesson.stops.len() {
            return false;
        }
        self.stop = stop;
        self.pending =
            Some(self.since_script().iter().flat_map(|stop| stop.commands.clone()).collect());
        true
    }

    /// Whether the stop has yet to be reached.
    pub(crate) fn is_replaying(&self) -> bool {
        self.pending.is_some()
    }

    /// Whether every command that leads to the stop has been handed out.
    pub(crate) fn is_at_last_command(&self) -> bool {
        self.pending.as_ref().is_none_or(VecDeque::is_empty)
    }

    /// The next command to run. When there is none, the stop has been reached.
    pub(crate) fn next_command(&mut self) -> Option<String> {
        let command = self.pending.as_mut()?.pop_front();
        if command.is_none() {
            self.pending = None;
        }
        command
    }

    /// Why one of the numbers that the stop states is wrong at step `at`, if one is. `is_drawn` says
    /// whether the diagram shows a node.
    pub(crate) fn refutation(
        &self,
        run: &Run,
        at: StepId,
        is_drawn: &dyn Fn(u32) -> bool,
    ) -> Option<String> {
        let earlier = || self.lesson.stops[..self.stop].iter().flat_map(|stop| &stop.claims);
        self.stop().claims.iter().find_map(|claim| claim.refutation(run, at, is_drawn, earlier()))
    }
}
