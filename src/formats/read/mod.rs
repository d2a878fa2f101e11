//! Readers: from the bytes of a file to a script's text or a circuit.

mod aiger;
mod bench;
mod blif;
mod builder;
mod cnf;
#[cfg(test)]
mod damaged_tests;
mod dd;
mod dddmp;
mod detect;
mod equations;
mod grammars;
mod hierarchy;
mod json;
mod network;
mod node_table;
mod pla;
mod table;
#[cfg(test)]
pub(super) mod testing;
mod verilog;
mod yosys;

use std::path::Path;

use builder::CircuitBuilder;
pub(super) use cnf::order_of_comments;
use detect::CircuitFormat;

use super::fault::{self, FileFault};
use super::source;
use crate::limits::Limits;
use crate::script::{Circuit, LoadFailure};

/// What a file turned out to hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Script(String),
    Circuit(Box<Circuit>),
}

/// Gives the content of a file that another file names.
pub(super) type FileReader<'a> = &'a dyn Fn(&Path) -> Result<Vec<u8>, LoadFailure>;

/// Where a text came from.
#[derive(Clone, Copy)]
pub(super) struct FileOrigin<'a> {
    /// What messages call it.
    pub name: &'a str,
    /// The paths in it start from the folder of this one.
    pub path: &'a Path,
    pub reader: FileReader<'a>,
}

/// Reads a text that may name no other file.
#[cfg(any(test, feature = "probes"))]
pub(crate) fn read(name: &str, bytes: &[u8], limits: &Limits) -> Result<Content, LoadFailure> {
    let reader = &|_: &Path| Err(source::failure(name, "no other file can be read here"));
    read_from(FileOrigin { name, path: Path::new(name), reader }, bytes, limits)
}

/// Reads a file. Its content decides the format, and the ending of its name is a hint.
pub(super) fn read_from(
    origin: FileOrigin,
    bytes: &[u8],
    limits: &Limits,
) -> Result<Content, LoadFailure> {
    let name = origin.name;
    let text = source::decode_leniently(bytes);
    let format = CircuitFormat::by_content(&text);
    // These two have binary forms, which their readers know.
    if !matches!(format, Some(CircuitFormat::Aiger | CircuitFormat::Dddmp)) {
        source::check_is_text(bytes, &text).map_err(|cause| source::failure(name, cause))?;
    }
    let Some(format) = format.or_else(|| CircuitFormat::by_ending(name, &text)) else {
        return Ok(Content::Script(text));
    };
    parse(format, origin, bytes, &text, limits)
        .map(|circuit| Content::Circuit(Box::new(circuit)))
        .map_err(|fault| fault.into_failure(name, format, &text))
}

fn parse(
    format: CircuitFormat,
    origin: FileOrigin,
    bytes: &[u8],
    text: &str,
    limits: &Limits,
) -> Result<Circuit, FileFault> {
    if text.trim().is_empty() {
        return Err(FileFault::of_file("the file is empty"));
    }
    let mut builder = CircuitBuilder::new(limits);
    match format {
        CircuitFormat::Aiger if bytes.starts_with(b"aig") => aiger::read(bytes, &mut builder),
        CircuitFormat::Aiger => aiger::read(text.as_bytes(), &mut builder),
        CircuitFormat::Bench => bench::read(text, &mut builder),
        CircuitFormat::Blif => blif::read(origin, text, &mut builder),
        CircuitFormat::Bnet => equations::bnet::read(text, &mut builder),
        CircuitFormat::Cnf => cnf::read(text, &mut builder),
        CircuitFormat::Dddmp => dddmp::read(text, &mut builder),
        CircuitFormat::Eqn => equations::eqn::read(text, &mut builder),
        CircuitFormat::Json => json::read(text, &mut builder),
        CircuitFormat::NodeTable => node_table::read(text, &mut builder),
        CircuitFormat::Pla => pla::read(text, &mut builder),
        CircuitFormat::PrintedTable => table::read_printed(text, &mut builder),
        CircuitFormat::Table => table::read(text, &mut builder),
        CircuitFormat::Verilog => verilog::read(origin.name, text, &mut builder),
    }?;
    builder.finish()
}

/// The lines that hold more than a `#` comment, trimmed and without it.
fn significant_lines(text: &str) -> impl Iterator<Item = (fault::FilePlace, &str)> {
    fault::numbered_lines(text)
        .map(|(place, line)| (place, line.split('#').next().unwrap_or_default().trim_end()))
        .filter(|(_, line)| !line.is_empty())
}

/// The first word of `line` in lower case, and the rest.
fn keyword(line: &str) -> (String, &str) {
    let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    (word.to_ascii_lowercase(), rest.trim_start())
}
