//! Readers and writers, one file a format.

mod atomic;
pub(crate) mod escape;
mod fault;
pub(crate) mod figure;
mod json;
mod names;
mod order;
mod read;
mod sheet;
mod source;
pub(crate) mod write;

pub(crate) use atomic::write_atomically;
pub(crate) use order::{read_order, write_order};
pub(crate) use read::{Content, read};
pub(crate) use sheet::{Sheet, unique_table};
pub(crate) use source::{decode, read_bytes, read_stream};
