//! The lessons that are built into the program.

use super::Lesson;
use crate::text::{printable, suggestion};

/// In the sequence that a course would take them.
const BUILT_IN: &[(&str, &str)] =
    &[("shannon", include_str!("../../../assets/lessons/shannon.lesson"))];

impl Lesson {
    pub(in crate::tui) fn built_in() -> impl Iterator<Item = (&'static str, Lesson)> {
        BUILT_IN.iter().map(|&(name, text)| {
            (name, Lesson::parse(text).expect("the tests read every built-in lesson"))
        })
    }

    pub(crate) fn named(name: &str) -> Result<Lesson, String> {
        Lesson::built_in().find(|pair| pair.0 == name).map(|pair| pair.1).ok_or_else(|| {
            format!(
                "there is no lesson `{}`{}",
                printable(name),
                suggestion(name, BUILT_IN.iter().map(|pair| pair.0))
            )
        })
    }
}
