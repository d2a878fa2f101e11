//! Guided lessons. Reaching a stop replays its commands from its script, so it looks the same
//! however the user has wandered off.

mod claims;
mod format;
mod library;

use std::collections::VecDeque;

pub(crate) use format::Lesson;

use super::App;
use super::app::{Notice, Spread};
use super::editor::Editor;
use super::jobs::Lane;
use super::player::Player;
use super::prompt::Choice;
use super::stage::Stage;
use crate::formats::Look;

/// A lesson in progress.
pub(super) struct Course {
    pub lesson: Lesson,
    pub stop: usize,
    /// What the user had open, to go back to.
    pub own_editor: Editor,
    own_look: Look,
    /// The commands still to run. `None` once the stop has been reached and checked.
    pending: Option<VecDeque<String>>,
}

impl Course {
    /// The screen is on its way to a stop, and not worth painting yet.
    pub(super) fn is_travelling(&self) -> bool {
        self.pending.is_some()
    }
}

impl App {
    pub(super) fn lesson_choices(&self) -> Vec<Choice> {
        Lesson::built_in().map(|(name, lesson)| Choice::new(name, lesson.about)).collect()
    }

    pub(super) fn open_lesson(&mut self, name: &str) {
        match Lesson::named(name.trim()) {
            Ok(lesson) => self.begin_lesson(lesson),
            Err(cause) => self.warn(cause),
        }
    }

    pub(super) fn begin_lesson(&mut self, lesson: Lesson) {
        let (own_editor, own_look) = match self.course.take() {
            Some(course) => (course.own_editor, course.own_look),
            None => (std::mem::replace(&mut self.editor, Editor::new("", None)), self.stage.look),
        };
        self.course = Some(Course { lesson, stop: 0, own_editor, own_look, pending: None });
        self.move_stop(0);
    }

    pub(super) fn move_stop(&mut self, by: isize) {
        let Some(course) = &mut self.course else { return };
        course.stop = course.stop.saturating_add_signed(by);
        let Some(stops) = course.lesson.stops.get(..=course.stop) else {
            return self.finish_lesson();
        };
        let first = stops.iter().rposition(|stop| stop.script.is_some()).unwrap_or(0);
        let script = stops[first].script.clone().unwrap_or_default();
        course.pending =
            Some(stops[first..].iter().flat_map(|stop| stop.commands.clone()).collect());
        (self.stage, self.player, self.overlay) =
            (Stage::new(course.own_look), Player::default(), None);
        // The presenting layout is the user's to keep, unless the lesson itself toggles it.
        let mut commands = course.lesson.stops.iter().flat_map(|stop| &stop.commands);
        if self.spread == Spread::Zoomed || commands.any(|command| command == "present") {
            self.spread = Spread::All;
        }
        self.swap_editor(Editor::new(script.trim_end(), None));
    }

    /// Runs the stop's next commands, each once the work of the one before has settled.
    pub(super) fn follow_course(&mut self) {
        while self.course.as_ref().is_some_and(Course::is_travelling) {
            self.refresh();
            let is_busy = [Lane::Evaluate, Lane::Search, Lane::Layout]
                .into_iter()
                .any(|lane| self.jobs.is_running(lane));
            let Some(course) = self.course.as_mut().filter(|_| !is_busy) else { return };
            match course.pending.as_mut().and_then(VecDeque::pop_front) {
                Some(line) => self.run_line(&line),
                None => {
                    course.pending = None;
                    self.check_stop();
                }
            }
        }
    }

    fn check_stop(&mut self) {
        let Some(Course { lesson, stop, .. }) = &self.course else { return };
        let earlier = || lesson.stops[..*stop].iter().flat_map(|stop| stop.claims.iter().cloned());
        match lesson.stops[*stop].claims.iter().find_map(|claim| self.refute(claim, earlier())) {
            Some(refutation) => self.warn(refutation),
            None if matches!(self.notice, Some(Notice::Plain(_))) => self.notice = None,
            None => {}
        }
    }

    fn finish_lesson(&mut self) {
        let title = self.course.as_ref().map(|course| course.lesson.title.clone());
        let next = Lesson::built_in()
            .skip_while(|(_, lesson)| Some(&lesson.title) != title.as_ref())
            .nth(1);
        self.leave_lesson();
        self.say("That is the end of the lesson.");
        if let Some((name, _)) = next {
            self.run_line("lesson");
            self.preselect(name);
        }
    }

    pub(super) fn leave_lesson(&mut self) {
        if let Some(course) = self.course.take() {
            self.stage = Stage::new(course.own_look);
            self.swap_editor(course.own_editor);
        }
    }
}
