//! The panes of a transition system: its state graph, and the table of a fixpoint's iterations or
//! of a counterexample. They stand beside the diagram, or take its place when asked to.

mod counterexample;
mod iterations;
mod placement;
mod sequence;
mod states;

pub(super) use placement::make_room;

use self::sequence::SequencePane;
use self::states::StatesPane;
use crate::tui::component::{CommandGroup, Effect, Pane, Registry};

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<StatesPane>();
    let mut list = registry.commands_of::<StatesPane>(CommandGroup::Display);
    list.add("state-graph", "@", "Show the state graph in the diagram's place, or beside it", |pane, workspace| {
        pane.toggle(workspace);
        Effect::on(|other: &mut SequencePane, _| _ = other.close())
    });
    sequence::register(registry);
}
