//! The engine: the node store, one file an algorithm, and the steps that they report.

mod graph;
mod netlist;
mod node;
mod operator;
mod permutation;

pub(crate) use graph::{Graph, Snapshot};
pub(crate) use netlist::{Gate, GateId, Netlist, Wire};
pub use node::VarId;
pub(crate) use node::{Branch, Level, Node, NodeId};
pub use operator::Operator;
pub(crate) use permutation::Order;
