//! The terminal app.
//!
//! A key names a command in one table, a command changes the [`App`], and the screen is painted
//! from the app alone. Anything slow runs as a job and comes back as another change.

mod app;
mod cast;
mod commands;
mod cursor;
mod dispatch;
mod documents;
mod editor;
mod evaluation;
mod exporting;
mod headless;
mod jobs;
mod keys;
mod lab;
mod lesson;
mod live;
mod mouse;
mod movie;
mod ordering;
mod panes;
mod player;
mod practice;
mod prompt;
mod recovery;
mod scene;
mod screen;
mod settings;
mod stage;
mod terminal;
mod theme;
mod view;

#[cfg(test)]
mod tests;

use app::App;
pub(crate) use app::{Opening, Setup};
pub(crate) use headless::Headless;
#[cfg(feature = "probes")]
pub(crate) use keys::strokes;
pub(crate) use lesson::Lesson;
pub(crate) use live::run;
pub(crate) use settings::Settings;
pub(crate) use theme::Theme;
