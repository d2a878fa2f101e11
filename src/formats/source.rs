//! From a file or a stream to its bytes, and from bytes to text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::limits::{Limit, Limits};
use crate::script::LoadFailure;
use crate::text::printable;

/// Why some bytes are no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NotText {
    #[error("this is a compressed file; unpack it first")]
    Compressed,
    #[error("this is a workbook or an archive; save the sheet as CSV, or unpack the archive")]
    Container,
    #[error("this is a binary file of no known format")]
    Binary,
}

/// A failure of the file `name` as a whole.
pub(super) fn failure(name: &str, cause: impl std::fmt::Display) -> LoadFailure {
    LoadFailure { message: printable(&format!("{name}: {cause}")).into_owned(), is_limit: false }
}

fn unreadable(name: &str, error: &io::Error) -> LoadFailure {
    match error.kind() {
        io::ErrorKind::NotFound => failure(name, "there is no such file"),
        io::ErrorKind::IsADirectory => failure(name, "this is a folder, not a file"),
        io::ErrorKind::OutOfMemory => {
            LoadFailure { is_limit: true, ..failure(name, "there is not enough memory to read it") }
        }
        _ => failure(name, format_args!("cannot be read: {error}")),
    }
}

fn check_size(name: &str, size: u64, limits: &Limits) -> Result<(), LoadFailure> {
    limits
        .check(Limit::FileBytes, usize::try_from(size).unwrap_or(usize::MAX))
        .map_err(|breach| LoadFailure { is_limit: true, ..failure(name, breach) })
}

/// The content of the file at `path`, unless it is over the size limit.
pub(crate) fn read_bytes(path: &Path, limits: &Limits) -> Result<Vec<u8>, LoadFailure> {
    let name = path.to_string_lossy();
    let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
    check_size(&name, file.metadata().map_or(0, |facts| facts.len()), limits)?;
    read_stream(&name, file, limits)
}

/// All that `stream` holds. Reading stops one byte past the size limit.
pub(crate) fn read_stream(
    name: &str,
    stream: impl Read,
    limits: &Limits,
) -> Result<Vec<u8>, LoadFailure> {
    let mut bytes = Vec::new();
    let mut bounded = stream.take((limits.file_bytes as u64).saturating_add(1));
    bounded.read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
    check_size(name, bytes.len() as u64, limits)?;
    Ok(bytes)
}

/// The text in `bytes`, however an editor saved it, with `\n` for every line end.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, NotText> {
    let text = decode_leniently(bytes);
    check_is_text(bytes, &text)?;
    Ok(text)
}

/// `text` is what [`decode_leniently`] made of `bytes`.
pub(super) fn check_is_text(bytes: &[u8], text: &str) -> Result<(), NotText> {
    match bytes {
        [0x1f, 0x8b, ..]
        | [0xfd, b'7', b'z', b'X', b'Z', ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..]
        | [b'B', b'Z', b'h', _, b'1', b'A', b'Y', b'&', ..] => Err(NotText::Compressed),
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(NotText::Container),
        _ if text.contains('\0') => Err(NotText::Binary),
        _ => Ok(()),
    }
}

/// As [`decode`], for bytes that may have a binary part.
pub(super) fn decode_leniently(bytes: &[u8]) -> String {
    let (encoding, mark) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark.unwrap_or(0)..];
    let mut text = match encoding.or_else(|| unmarked_utf16(bytes)) {
        Some(wide) if wide == UTF_16LE || wide == UTF_16BE => {
            wide.decode_without_bom_handling(bytes).0.into_owned()
        }
        _ => utf8_or_windows(bytes),
    };
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS ends a file with Ctrl-Z.
    if let Some(kept) = text.trim_end().strip_suffix('\x1a') {
        text.truncate(kept.trim_end_matches('\x1a').len());
    }
    unfenced(&text).unwrap_or(text)
}

/// Every format is mostly ASCII, so its UTF-16 has a zero in many even bytes or many odd ones.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(512)].as_chunks::<2>();
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let dominates =
        |side: usize| zeros(side) * 3 > units.len() && zeros(side) > 3 * zeros(1 - side);
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|&(side, _)| dominates(side)).map(|(_, e)| e)
}

/// Falls back byte by byte, so one stray letter does not spoil the UTF-8 around it.
pub(super) fn utf8_or_windows(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

/// The inside of a text that is one Markdown code block. Its lines keep their numbers.
fn unfenced(text: &str) -> Option<String> {
    let (_, rest) = text.trim_end().strip_prefix("```")?.split_once('\n')?;
    Some(format!("\n{}", rest.strip_suffix("```")?))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "# três\nf = a & b\n";

    fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        let saved = [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(TEXT, u16::to_le_bytes),
            utf16(TEXT, u16::to_be_bytes),
            b"# tr\xeas\r\nf = a & b\r\n\x1a".to_vec(),
            TEXT.replace('\n', "\r").into_bytes(),
        ];
        for bytes in saved {
            assert_eq!(decode(&bytes).as_deref(), Ok(TEXT), "{bytes:?}");
        }
    }

    #[test]
    fn a_stray_byte_leaves_the_rest_alone() {
        assert_eq!(decode(b"\xe9 \xe2\x88\xa7 b").unwrap(), "é ∧ b");
    }

    #[test]
    fn a_code_fence_is_dropped_and_lines_keep_their_numbers() {
        assert_eq!(decode(b"```text\na & b\n```\n").unwrap(), "\na & b\n");
    }

    #[test]
    fn binary_files_are_told_apart() {
        assert_eq!(decode(b"\x1f\x8b\x08"), Err(NotText::Compressed));
        assert_eq!(decode(b"PK\x03\x04"), Err(NotText::Container));
        assert_eq!(decode(b"\x7fELF\0\0\0\0"), Err(NotText::Binary));
    }

    #[test]
    fn an_endless_stream_is_refused_at_the_limit() {
        let limits = Limits { file_bytes: 100, ..Limits::default() };
        let failure = read_stream("pipe", io::repeat(b'a'), &limits).unwrap_err();
        assert!(failure.is_limit && failure.message.contains("--max-file-size"));
        assert_eq!(read_stream("pipe", io::repeat(b'a').take(100), &limits).unwrap().len(), 100);
    }
}
