//! The views of one function in other orders, which take the diagram's place.

mod ordered_diagram;
mod other_order;
mod side_by_side;
mod sifting;

use crate::tui::component::Registry;

pub(super) fn register(registry: &mut Registry) {
    sifting::register(registry);
    side_by_side::register(registry);
}
