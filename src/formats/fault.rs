//! What is wrong with a file, and where.

use std::fmt::{self, Display};
use std::num::IntErrorKind;

use crate::limits::Breach;
use crate::script::LoadFailure;
use crate::text::{clipped, printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FilePlace {
    File,
    /// Counting from 1.
    Line(usize),
    /// A line of a file that this one brings in. `file` counts those from 0.
    Included {
        file: usize,
        line: usize,
    },
}

impl Display for FilePlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FilePlace::File => f.write_str("the file"),
            FilePlace::Line(number) | FilePlace::Included { line: number, .. } => {
                write!(f, "line {number}")
            }
        }
    }
}

impl FilePlace {
    pub(super) fn fault(self, cause: impl Into<String>) -> FileFault {
        FileFault { place: self, cause: cause.into(), is_limit: false }
    }

    /// This line, in the included `file` if there is one.
    pub(super) fn within(self, file: Option<usize>) -> FilePlace {
        match (self, file) {
            (FilePlace::Line(line), Some(file)) => FilePlace::Included { file, line },
            _ => self,
        }
    }

    /// The fault of a line that names a file which cannot be read.
    pub(super) fn failure(self, failure: LoadFailure) -> FileFault {
        FileFault { is_limit: failure.is_limit, ..self.fault(failure.message) }
    }

    pub(super) fn cut_off(self, what: impl Display) -> FileFault {
        self.fault(format!("the file ends {what}, so it looks cut off"))
    }

    pub(super) fn breach(self, breach: Breach) -> FileFault {
        FileFault { is_limit: true, ..self.fault(breach.to_string()) }
    }

    /// `word` as a count or an index. One too large to hold saturates, and so meets a limit.
    pub(super) fn number(self, word: &str) -> Result<usize, FileFault> {
        match word.parse::<usize>() {
            Ok(number) => Ok(number),
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(usize::MAX),
            Err(_) if word.is_empty() => Err(self.fault("a number is missing")),
            Err(_) => Err(self.fault(format!("{} is not a whole number", quoted(word)))),
        }
    }

    /// `word` as a number, and whether a minus sign negates it.
    pub(super) fn signed(self, word: &str) -> Result<(usize, bool), FileFault> {
        let digits = word.strip_prefix(['-', '−', '–']).filter(|digits| !digits.is_empty());
        Ok((self.number(digits.unwrap_or(word))?, digits.is_some()))
    }
}

#[derive(Debug)]
pub(super) struct FileFault {
    place: FilePlace,
    cause: String,
    is_limit: bool,
}

impl FileFault {
    pub(super) fn of_file(cause: impl Into<String>) -> FileFault {
        FilePlace::File.fault(cause)
    }

    /// The fault of a `text` that stops short: it is placed on the last line.
    pub(super) fn cut_off(text: &str, what: impl Display) -> FileFault {
        let last = numbered_lines(text).filter(|(_, line)| !line.is_empty()).last();
        last.map_or(FilePlace::File, |(place, _)| place).cut_off(what)
    }

    pub(super) fn prefixed(mut self, context: &str) -> FileFault {
        self.cause.insert_str(0, context);
        self
    }

    /// Says which file the fault is in, if that is an included one.
    pub(super) fn located<'a>(self, name_of: impl Fn(usize) -> &'a str) -> FileFault {
        let FilePlace::Included { file, line } = self.place else { return self };
        let context = format!("in {}, line {line}: ", quoted(name_of(file)));
        FileFault { place: FilePlace::File, ..self.prefixed(&context) }
    }

    pub(super) fn into_failure(self, name: &str, format: impl Display, text: &str) -> LoadFailure {
        let FileFault { place, cause, is_limit } = self;
        let message = match place {
            FilePlace::File | FilePlace::Included { .. } => format!("{name} ({format}): {cause}"),
            FilePlace::Line(number) => {
                let line = text.lines().nth(number.saturating_sub(1)).unwrap_or_default();
                let words: Vec<&str> = line.split_whitespace().take(LINE_CELLS).collect();
                let shown = shortened(&words.join(" "), LINE_CELLS);
                format!("{name} ({format}), line {number}: {cause}. The line is `{shown}`")
            }
        };
        LoadFailure { message: printable(&message).into_owned(), is_limit }
    }
}

const LINE_CELLS: usize = 80;
const WORD_CELLS: usize = 40;

fn shortened(text: &str, cells: usize) -> String {
    // Characters of no width would otherwise pass in any number.
    let start: String = text.chars().take(2 * cells).collect();
    clipped(&printable(&start), cells).into_owned()
}

/// A piece of the file, fit for a message.
pub(super) fn quoted(piece: impl Display) -> String {
    format!("`{}`", shortened(&piece.to_string(), WORD_CELLS))
}

/// Every line of `text`, trimmed.
pub(super) fn numbered_lines(text: &str) -> impl Iterator<Item = (FilePlace, &str)> {
    text.lines().zip(1..).map(|(line, number)| (FilePlace::Line(number), line.trim()))
}
