//! Netlists, and the sequence in which their gates are built.

pub(super) mod chain;
pub(super) mod gates;
pub(super) mod netlist;
pub(super) mod plan;
pub(super) mod schedule;
pub(super) mod units;
