//! The Diagram pane.

mod charts;
mod content;
mod cursor;
mod pane;
mod remarks;
mod typed;
mod viewport;

pub(crate) use pane::DiagramPane;
pub(super) use pane::register;
pub(crate) use typed::paint_sketch;
pub(super) use typed::{register as register_typed_rows, shows_typed_rows};
