//! Components and commands that have no pane of their own, one file a subject.

mod documents;
mod exercises;
mod exporting;
mod gallery;
mod lessons;
mod navigation;
mod practice;
mod pressed_keys;
mod recovery;
mod saving;
mod showing;
mod sizing;
mod stepping;

pub(crate) use lessons::{begin_lesson, list_lessons, parse_lesson};
pub(crate) use pressed_keys::PressedKeys;
pub(crate) use recovery::{Recovery, RecoveryFolder};

use super::component::Registry;

pub(crate) fn register(registry: &mut Registry) {
    stepping::register(registry);
    practice::register(registry);
    navigation::register(registry);
    showing::register(registry);
    pressed_keys::register(registry);
    lessons::register(registry);
    exercises::register(registry);
    gallery::register(registry);
    sizing::register(registry);
    exporting::register(registry);
    saving::register(registry);
    documents::register(registry);
    recovery::register(registry);
}
