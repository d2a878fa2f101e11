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
//!
//! The default feature `program` holds the app and the commands. With `default-features = false`
//! the library has the same interface, and builds without the terminal, command-line and picture
//! crates.

// The engine and the script also serve the program, and the default build checks for dead code.
#![cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]

mod headroom;
mod limits;
mod text;

mod bdd;

mod reorder;

#[cfg(feature = "program")]
mod experiment;

mod system;

mod script;

#[cfg(feature = "program")]
mod diagnosis;

#[cfg(feature = "program")]
mod trace;

#[cfg(feature = "program")]
mod explain;

#[cfg(feature = "program")]
mod layout;

#[cfg(feature = "program")]
mod formats;

#[cfg(feature = "program")]
mod teach;

#[cfg(feature = "program")]
mod tui;

#[cfg(feature = "program")]
mod cli;

mod diagram;

#[doc = include_str!("tutorial.md")]
pub mod tutorial {}

#[cfg(feature = "probes")]
#[doc(hidden)]
#[path = "../benches/probes/mod.rs"]
pub mod probes;

pub use bdd::{Bdd, Cubes, Manager, Operator, Optimum, Stop, VarId};
#[cfg(feature = "program")]
#[doc(hidden)]
pub use cli::main as run_program;
pub use diagram::{Diagram, Error, create, create_with_best_order};
pub use limits::Breach;
pub use num_bigint::BigUint;
