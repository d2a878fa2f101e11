//! The Diagram pane.

mod charts;
mod content;
mod cursor;
mod pane;
mod remarks;
mod viewport;

pub(crate) use pane::DiagramPane;
pub(super) use pane::register;
