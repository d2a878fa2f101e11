//! Sets the user's document aside for a lesson, and brings it back afterwards.

use super::document::ScriptDocument;
use super::player::Player;
use super::state::{OpenLesson, Workspace};
use crate::teach::{Lesson, LessonProgress};

impl Workspace {
    /// No stop is open until [`Workspace::open_stop`] is called.
    pub(crate) fn begin_lesson(&mut self, lesson: Lesson) {
        let (own_document, own_look) = match self.lesson.take() {
            Some(open) => (open.own_document, open.own_look),
            None => {
                (std::mem::replace(&mut self.document, ScriptDocument::from_lesson("")), self.look)
            }
        };
        self.lesson =
            Some(OpenLesson { progress: LessonProgress::new(lesson), own_document, own_look });
    }

    pub(crate) fn lesson_mut(&mut self) -> Option<&mut LessonProgress> {
        self.lesson.as_mut().map(|lesson| &mut lesson.progress)
    }

    /// Opens the script of the lesson's current stop, whatever the user has done meanwhile.
    pub(crate) fn open_stop(&mut self) {
        let Some(lesson) = &self.lesson else { return };
        let document = ScriptDocument::from_lesson(lesson.progress.script());
        (self.look, self.player) = (lesson.own_look, Player::default());
        self.switch_to(document);
    }

    /// Returns whether a lesson was open.
    pub(crate) fn leave_lesson(&mut self) -> bool {
        let Some(lesson) = self.lesson.take() else { return false };
        self.look = lesson.own_look;
        self.switch_to(lesson.own_document);
        true
    }
}
