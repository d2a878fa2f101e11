//! Orders for a conjunction of clauses, such as a feature model, found before any node is made.
//!
//! 1. [`simplify`] takes out the backbone, the equivalent literals and the redundant clauses.
//! 2. What is left falls into independent parts, which stand one below the other.
//! 3. [`ties`] says which variables of a part belong together, [`line`] estimates the size of an
//!    order from that, and [`multilevel`] searches for the least estimate.
//! 4. [`rounds`] builds the best orders, and searches harder while the diagram is large.

mod clauses;
mod gates;
mod line;
mod multilevel;
mod propagation;
mod rounds;
mod simplify;
mod ties;

#[cfg(test)]
mod tests;

pub(super) use rounds::{Effort, build};
