//! Where a command's result goes.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use super::exit::{Refusal, Verdict, tell};
use crate::formats::{self, Exported};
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

/// As [`deliver`], but with the export's note, and never an image's bytes on a terminal.
pub(super) fn deliver_export(file: Option<&Path>, export: &Exported) -> Result<Verdict, Refusal> {
    check_destination(file, std::str::from_utf8(&export.bytes).is_err())?;
    let verdict = deliver(file, |out| out.write_all(&export.bytes))?;
    tell_note(export.note.as_deref());
    Ok(verdict)
}

pub(super) fn check_destination(file: Option<&Path>, is_image: bool) -> Result<(), Refusal> {
    if is_image && file.is_none_or(|path| path == Path::new("-")) && io::stdout().is_terminal() {
        return Err(Refusal::BadInput("a PNG is not text; write it to a file with -o".to_owned()));
    }
    Ok(())
}

pub(super) fn tell_note(note: Option<&str>) {
    note.into_iter().for_each(|note| tell(&format!("note: {note}")));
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
