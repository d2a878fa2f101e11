//! Readers and writers, one file a format.

pub(crate) mod escape;
pub(crate) mod figure;
