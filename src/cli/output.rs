//! Where a command's result goes.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::exit::{Refusal, Verdict};
use crate::formats;
use crate::text::printable;

/// Streams to standard output.
pub(super) fn stream(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<Verdict, Refusal> {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    out.flush()?;
    Ok(Verdict::Yes)
}

pub(super) fn print(text: &str) -> Result<Verdict, Refusal> {
    stream(|out| out.write_all(text.as_bytes()))
}

pub(super) fn print_json(value: &impl serde::Serialize) -> Result<Verdict, Refusal> {
    stream(|out| formats::write_json_line(out, value))
}

/// Writes to the file of `-o` if there is one, and otherwise to standard output.
pub(super) fn deliver(
    file: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<Verdict, Refusal> {
    let Some(path) = file.filter(|path| *path != Path::new("-")) else { return stream(write) };
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    formats::write_atomically(path, &bytes).map_err(|error| {
        Refusal::BadInput(format!("cannot write {}: {error}", printable(&path.to_string_lossy())))
    })?;
    Ok(Verdict::Yes)
}

/// The format of `--format`, else the one that the ending of `-o` names, else the usual one.
pub(super) fn choose<F: Default>(
    format: Option<F>,
    file: Option<&Path>,
    of_path: impl Fn(&Path) -> Option<F>,
) -> Result<F, Refusal> {
    match (format, file.filter(|path| path.extension().is_some())) {
        (Some(format), _) => Ok(format),
        (None, None) => Ok(F::default()),
        (None, Some(path)) => of_path(path).ok_or_else(|| {
            let name = path.to_string_lossy();
            Refusal::BadInput(format!(
                "the ending of {} names no format; choose one with --format",
                printable(&name)
            ))
        }),
    }
}
