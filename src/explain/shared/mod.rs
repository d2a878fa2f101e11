//! The explanations of steps that several algorithms have in common.

pub(super) mod given;
pub(super) mod lists;
pub(super) mod pictures;
pub(super) mod recursion;
pub(super) mod standard;
pub(super) mod table;
pub(super) mod unreduced;
pub(super) mod walks;
