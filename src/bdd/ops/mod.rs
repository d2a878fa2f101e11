//! The operations that make nodes, one file an algorithm.

pub(super) mod apply;
pub(super) mod as_ite;
pub(super) mod build;
pub(super) mod cardinality;
pub(super) mod care;
pub(super) mod compose;
pub(super) mod conjunction;
pub(super) mod cover;
pub(super) mod decompose;
pub(super) mod difference;
pub(super) mod eliminate;
pub(super) mod given;
pub(super) mod ite;
pub(super) mod label;
pub(super) mod minterms;
pub(super) mod not;
pub(super) mod product;
pub(super) mod quantify;
pub(super) mod reduce;
pub(super) mod rename;
pub(super) mod restrict;
pub(super) mod unreduced;
