//! The engine: the node store, one file an algorithm, and the steps that they report.

mod cache;
mod collect;
mod control;
mod graph;
mod handle;
mod kinds;
mod manager;
mod memory;
mod netlist;
mod node;
mod operator;
mod permutation;
mod solve;
mod step;
mod unique;

mod api;
mod apply;
mod build;
mod chain;
mod circuit;
mod compose;
mod conjunction;
mod decompose;
mod draft;
mod eliminate;
mod influence;
mod ite;
mod measure;
mod minterms;
mod not;
mod paths;
mod plan;
mod quantify;
mod reduce;
mod restrict;
mod schedule;
mod terms;
mod units;

#[cfg(feature = "probes")]
#[path = "../../benches/probes/observer.rs"]
pub mod observer;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use collect::Parts;
pub use control::Stop;
pub(crate) use control::{Control, Progress};
pub(crate) use draft::Draft;
pub(crate) use graph::{Graph, Snapshot};
pub use handle::Bdd;
pub(crate) use kinds::{Kind, Kinds, Oversized, View};
pub use manager::Manager;
pub(crate) use manager::Reorderer;
pub(crate) use measure::{Number, Subgraph, reduction_rate};
pub(crate) use netlist::{Gate, GateId, Netlist, Wire};
pub use node::VarId;
pub(crate) use node::{Branch, Level, Literal, Node, NodeId};
pub use operator::Operator;
pub(crate) use paths::Path;
pub(crate) use permutation::Order;
pub(crate) use step::*;
pub(crate) use terms::{Term, TermId, Terms};
