//! The panes, one file or folder each, and where they go on the screen.

mod answer_list;
mod arrangement;
mod build;
mod cache;
mod call_tree;
mod code;
mod diagram;
mod formula;
mod inspector;
mod instances;
mod notebook;
mod order;
mod orders;
mod reading;
mod status;
mod system;
mod table;
mod trace;
mod truth_table;
mod typing;
mod what_if;

pub(crate) use arrangement::Arrangement;
pub(crate) use cache::CachePane;
#[cfg(test)]
pub(crate) use call_tree::CallTreePane;
pub(crate) use diagram::{DiagramPane, paint_sketch};
pub(crate) use formula::FormulaPane;
pub(crate) use order::OrderPane;
pub(crate) use status::{paint_footer, paint_narration, progress, put_hints, sentence};

use super::component::Registry;

/// A pane that takes another's slot while it is open must come after that pane.
pub(crate) fn register(registry: &mut Registry) {
    trace::register(registry);
    diagram::register(registry);
    call_tree::register(registry);
    orders::register(registry);
    system::register(registry);
    diagram::register_typed_rows(registry);
    build::register(registry);
    what_if::register(registry);
    order::register(registry);
    formula::register(registry);
    notebook::register(registry);
    instances::register(registry);
    table::register(registry);
    cache::register(registry);
    code::register(registry);
    inspector::register(registry);
    answer_list::register(registry);
    truth_table::register(registry);
}
