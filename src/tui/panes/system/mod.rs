//! The panes of a transition system: its state graph, and the table of a fixpoint's iterations or
//! of a counterexample. They stand beside the diagram, or take its place when asked to.

mod counterexample;
mod iterations;
mod placement;
mod sequence;
mod states;

pub(super) use placement::make_room;

use crate::tui::component::Registry;

pub(super) fn register(registry: &mut Registry) {
    states::register(registry);
    sequence::register(registry);
}
