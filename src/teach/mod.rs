//! Lessons, exercises and marking. Nothing here knows the terminal.

mod exercise;

pub(crate) use exercise::exercise;
