//! Lessons, exercises and marking. Nothing here knows the terminal.

mod exercise;
mod exercises;
mod lesson;
mod practice;

pub(crate) use exercise::exercise;
pub(crate) use exercises::{
    Difficulty, ExerciseKind, ExercisePlan, Handout, HandoutPart, Round, RoundStage,
};
pub(crate) use lesson::{Lesson, LessonProgress};
pub(crate) use practice::{Practice, QuizOutcome};
