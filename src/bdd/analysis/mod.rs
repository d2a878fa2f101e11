//! Passes that read a diagram and make no nodes.

mod forced;
pub(super) mod influence;
pub(super) mod kinds;
pub(super) mod measure;
pub(super) mod paths;
mod review;
