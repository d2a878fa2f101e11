//! Readers and writers, one file a format.

pub(crate) mod escape;
pub(crate) mod figure;
mod json;
mod names;
mod read;
mod source;

pub(crate) use read::{Content, read};
pub(crate) use source::{decode, read_bytes, read_stream};
