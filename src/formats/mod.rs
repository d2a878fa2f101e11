//! Readers and writers, one file a format.

mod atomic;
mod cover;
pub(crate) mod escape;
mod export;
mod fault;
pub(crate) mod figure;
mod files;
mod given;
mod json;
mod names;
mod order;
mod read;
mod sheet;
mod solution;
mod source;
mod steps;
mod witness;
pub(crate) mod write;

pub(crate) use atomic::write_atomically;
pub(crate) use cover::sum_in_latex;
pub(crate) use export::{Exported, Format, Look, export, picture};
pub(crate) use files::{Document, Files, expand_home};
pub(crate) use given::export_as_given;
pub(crate) use json::one_line as json_text;
pub(crate) use order::{read_order, write_order};
#[cfg(feature = "probes")]
pub(crate) use read::{Content, read};
pub(crate) use sheet::{Sheet, unique_table};
pub(crate) use solution::{LATEX_PREAMBLE, table_at};
pub(crate) use source::{decode, read_bytes, read_stream};
pub(crate) use steps::{TraceFormat, write_json_line, write_trace};
pub(crate) use witness::WitnessFormat;
