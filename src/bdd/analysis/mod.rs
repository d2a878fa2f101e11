//! Passes that read a diagram and make no nodes.

pub(super) mod backbone;
mod figures;
mod forced;
pub(super) mod influence;
pub(super) mod kinds;
pub(super) mod measure;
mod negations;
pub(super) mod optimize;
pub(super) mod paths;
mod projection;
mod review;
pub(super) mod satisfy;
mod weighted;
pub(super) mod wide;
