//! The terminal app.
//!
//! The workspace holds the document and its evaluation. Components (panes, overlays and services)
//! own the rest of the state, declare their own commands, and return what they want done as an
//! effect, which the app carries out. Anything slow runs as a job, so the screen never waits.
//!
//! Each module may import only those that are declared above it.

mod theme;

mod keys;

mod paint;

mod jobs;

mod workspace;

mod scene;

mod component;

mod panes;

mod overlays;

mod services;

mod input;

mod screen;

mod setup;

mod app;

mod runtime;

#[cfg(test)]
mod tests;

pub(crate) use input::{Settings, parse_lesson};
#[cfg(feature = "probes")]
pub(crate) use keys::strokes;
#[cfg(feature = "probes")]
pub(crate) use runtime::PixelScreen;
pub(crate) use runtime::{Headless, run};
pub(crate) use setup::{Opening, Setup};
pub(crate) use theme::Theme;
