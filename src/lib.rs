//! Reduced ordered binary decision diagrams, and a terminal debugger that shows how they are made.

mod limits;
mod text;

mod bdd;

mod order;

mod script;

mod trace;

mod layout;

mod formats;

mod tui;

mod cli;

#[cfg(feature = "probes")]
#[doc(hidden)]
#[path = "../benches/probes/mod.rs"]
pub mod probes;

pub use bdd::{Bdd, Manager, Operator, Stop, VarId};
pub use limits::Breach;
pub use num_bigint::BigUint;
