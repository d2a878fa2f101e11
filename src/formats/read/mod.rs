//! Readers: from the bytes of a file to a script's text or a circuit.

mod aiger;
mod bench;
mod blif;
mod builder;
mod cnf;
mod dddmp;
mod detect;
mod json;
mod network;
mod pla;
mod table;
#[cfg(test)]
pub(super) mod testing;

use builder::CircuitBuilder;
use detect::CircuitFormat;

use super::fault::{self, FileFault};
use super::source;
use crate::limits::Limits;
use crate::script::{Circuit, LoadFailure};

/// What a file turned out to hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Script(String),
    Circuit(Circuit),
}

/// Reads the file called `name`. Its content decides the format, and its ending is a hint.
pub(crate) fn read(name: &str, bytes: &[u8], limits: &Limits) -> Result<Content, LoadFailure> {
    let text = source::decode_leniently(bytes);
    let format = CircuitFormat::by_content(&text);
    // These two have binary forms, which their readers know.
    if !matches!(format, Some(CircuitFormat::Aiger | CircuitFormat::Dddmp)) {
        source::check_is_text(bytes, &text).map_err(|cause| source::failure(name, cause))?;
    }
    let Some(format) = format.or_else(|| CircuitFormat::by_ending(name, &text)) else {
        return Ok(Content::Script(text));
    };
    parse(format, bytes, &text, limits)
        .map(Content::Circuit)
        .map_err(|fault| fault.into_failure(name, format, &text))
}

fn parse(
    format: CircuitFormat,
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
        CircuitFormat::Blif => blif::read(text, &mut builder),
        CircuitFormat::Cnf => cnf::read(text, &mut builder),
        CircuitFormat::Dddmp => dddmp::read(text, &mut builder),
        CircuitFormat::Json => json::read(text, &mut builder),
        CircuitFormat::Pla => pla::read(text, &mut builder),
        CircuitFormat::Table => table::read(text, &mut builder),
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
