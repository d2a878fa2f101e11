//! Turns keys, command lines and the mouse into effects, and reads the settings.

mod commands;
mod mouse;
mod settings;

pub(crate) use commands::{REGISTRY, parse_lesson, run_key, run_line};
pub(crate) use mouse::PointerEvent;
pub(crate) use settings::{Settings, user_folder};
