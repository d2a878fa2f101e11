//! Lessons, exercises and marking. Nothing here knows the terminal.

mod exercise;
mod lesson;
mod practice;

pub(crate) use exercise::exercise;
pub(crate) use lesson::{Lesson, LessonProgress};
pub(crate) use practice::Practice;
