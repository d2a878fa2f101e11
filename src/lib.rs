//! Reduced ordered binary decision diagrams, and a terminal debugger that shows how they are made.
//!
//! [`create`] turns a formula into a [`Diagram`] under the variable order that you give:
//!
//! ```
//! let diagram = bddscope::create("a&c&d | b&c", &["a", "b", "c", "d"])?;
//! assert_eq!(diagram.node_count(), 6);
//! assert!(diagram.evaluate("0110")?);
//! assert!(!diagram.evaluate("1100")?);
//!
//! let best = bddscope::create_with_best_order("a&c&d | b&c")?;
//! assert_eq!(best.node_count(), 4);
//! # Ok::<(), bddscope::Error>(())
//! ```
//!
//! A [`Manager`] builds functions one operation at a time. Equal functions are equal handles:
//!
//! ```
//! use bddscope::{Manager, Operator, VarId};
//!
//! let mut manager = Manager::new(2);
//! let (a, b) = (manager.var(VarId::new(0))?, manager.var(VarId::new(1))?);
//! let f = manager.apply(Operator::IMPLIES, &a, &b)?;
//! assert_eq!(manager.model_count(&f), 3u8.into());
//! assert_eq!(manager.restrict(&f, &[(VarId::new(0), true)])?, b);
//! # Ok::<(), bddscope::Stop>(())
//! ```
//!
//! The [`tutorial`] goes from a first formula to reachability.

mod headroom;
mod limits;
mod text;

mod bdd;

mod reorder;

mod experiment;

mod system;

mod script;

mod diagnosis;

mod trace;

mod explain;

mod layout;

mod formats;

mod teach;

mod tui;

mod cli;

mod diagram;

#[doc = include_str!("tutorial.md")]
pub mod tutorial {}

#[cfg(feature = "probes")]
#[doc(hidden)]
#[path = "../benches/probes/mod.rs"]
pub mod probes;

pub use bdd::{Bdd, Cubes, Manager, Operator, Optimum, Stop, VarId};
#[doc(hidden)]
pub use cli::main as run_program;
pub use diagram::{Diagram, Error, create, create_with_best_order};
pub use limits::Breach;
pub use num_bigint::BigUint;
