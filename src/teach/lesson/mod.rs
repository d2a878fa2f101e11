//! Guided lessons: their file format, the built-in ones, and the way through one.

mod claims;
mod format;
mod library;
mod progress;

pub(crate) use format::Lesson;
pub(super) use format::LessonStop;
pub(crate) use progress::LessonProgress;
