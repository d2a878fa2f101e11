//! The engineer's views: the table of outputs, and why one of them is large.

mod columns;
mod outputs;
mod source;
mod why;

use crate::tui::component::Registry;

pub(super) fn register(registry: &mut Registry) {
    outputs::register(registry);
    why::register(registry);
}
