//! Runs the app, on a terminal or from a string of keys, and records it.

mod animation;
mod asciicast;
mod clipboard;
mod graphics;
mod headless;
mod live;
mod output;
mod packets;
mod pixels;
mod terminal;

pub(crate) use headless::Headless;
pub(crate) use live::run;
#[cfg(feature = "probes")]
pub(crate) use pixels::PixelScreen;
