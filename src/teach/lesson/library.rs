//! The lessons that are built into the program.

use super::format::Lesson;
use crate::text::{printable, suggestion};

/// In the sequence that a course would take them.
const BUILT_IN: &[(&str, &str)] = &[
    ("shannon", include_str!("../../../assets/lessons/shannon.lesson")),
    ("reduction", include_str!("../../../assets/lessons/reduction.lesson")),
    ("sheet", include_str!("../../../assets/lessons/sheet.lesson")),
    ("build", include_str!("../../../assets/lessons/build.lesson")),
    ("conjunctions", include_str!("../../../assets/lessons/conjunctions.lesson")),
    ("apply", include_str!("../../../assets/lessons/apply.lesson")),
    ("cache", include_str!("../../../assets/lessons/cache.lesson")),
    ("restrict", include_str!("../../../assets/lessons/restrict.lesson")),
    ("influence", include_str!("../../../assets/lessons/influence.lesson")),
    ("order", include_str!("../../../assets/lessons/order.lesson")),
    ("sifting", include_str!("../../../assets/lessons/sifting.lesson")),
    ("adders", include_str!("../../../assets/lessons/adders.lesson")),
    ("queens", include_str!("../../../assets/lessons/queens.lesson")),
    ("faults", include_str!("../../../assets/lessons/faults.lesson")),
    ("configurator", include_str!("../../../assets/lessons/configurator.lesson")),
    ("repair", include_str!("../../../assets/lessons/repair.lesson")),
    ("reachability", include_str!("../../../assets/lessons/reachability.lesson")),
    ("ctl", include_str!("../../../assets/lessons/ctl.lesson")),
];

impl Lesson {
    pub(crate) fn built_in() -> impl Iterator<Item = (&'static str, Lesson)> {
        BUILT_IN.iter().map(|&(name, text)| {
            // A test plays each of them, which checks their commands.
            (name, Lesson::parse(text, &|_| Ok(())).expect("the tests read every built-in lesson"))
        })
    }

    /// The index of the built-in lesson that follows this one, if this one is built in.
    pub(crate) fn next_built_in(&self) -> Option<usize> {
        let index = Lesson::built_in().position(|(_, lesson)| lesson.title == self.title)?;
        Some(index + 1).filter(|&next| next < BUILT_IN.len())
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
