//! The node store: nodes, the unique table, the cache, collection, and the observer of a run.

pub(super) mod cache;
pub(super) mod collect;
pub(super) mod control;
pub(super) mod cubes;
pub(super) mod event;
pub(super) mod findings;
pub(super) mod given;
pub(super) mod graph;
pub(super) mod handle;
pub(super) mod manager;
pub(super) mod memory;
pub(super) mod node;
pub(super) mod observer;
pub(super) mod operation;
pub(super) mod operator;
pub(super) mod order;
pub(super) mod solve;
pub(super) mod system_operation;
pub(super) mod terms;
pub(super) mod unique;
pub(super) mod unreduced;
pub(super) mod watch;
pub(super) mod weights;
pub(super) mod wire;
