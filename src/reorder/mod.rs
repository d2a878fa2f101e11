//! The level swap and the strategies that search for a small variable order.
//!
//! A size is a count of shared inner nodes. Everything here keeps to the node budget, obeys the
//! [`Control`](crate::bdd::Control) and reports progress to it, and leaves its manager canonical
//! however it ends. No result depends on timing or on the number of cores.
//!
//! | To | Call |
//! |---|---|
//! | change a manager's order, for all its live handles | [`swap`], [`sift`], [`reorder_to`] |
//! | have a manager sift itself whenever it grows | `set_reorderer` with [`SIFTING`] |
//! | ask what other orders would give, changing nothing | [`sizes_by_position`], [`histogram`] |
//! | build a [`Problem`] in the order that a [`Strategy`] finds | [`search`], beside [`baseline`] |
//! | search only if the starting order passes the node limit | [`with_fallback`] |
//!
//! Every search keeps a next-state twin directly below its state variable.
//!
//! A change of order renumbers the nodes when it returns. Handles stay valid, and bare ids do not.
//! The steps given to an observer use the ids of the table that its `begin` was shown.

mod arrange;
mod auto;
mod building;
pub(crate) mod circuit;
mod cnf;
mod cofactors;
mod dynamic;
mod exact;
mod fallback;
mod force;
mod forecast;
mod improve;
mod levels;
mod opening;
mod pairs;
mod sift;
mod starts;
mod strategy;
mod structure;
mod survey;
mod swap;
mod symmetry;
pub(crate) mod table;
mod task;
mod trials;

#[cfg(test)]
mod tests;

pub(crate) use arrange::reorder_to;
pub(crate) use building::SIFTING;
#[cfg(feature = "probes")]
pub(crate) use exact::minimise;
pub(crate) use fallback::{ChosenBuild, with_fallback};
pub(crate) use sift::sift;
pub(crate) use strategy::{Found, Problem, Quality, Strategy, baseline, search};
pub(crate) use structure::structural_order;
pub(crate) use survey::{HISTOGRAM_VARIABLES, histogram, sizes_by_position};
pub(crate) use swap::swap;
