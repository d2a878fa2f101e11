//! The files that a BLIF file brings in with `.search`.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::formats::read::{FileReader, keyword, significant_lines};
use crate::formats::source::decode;
use crate::limits::{Limit, Limits};

/// Each level holds a frame on the stack, and no library nests nearly as deep.
const DEEPEST: usize = 64;

pub(super) struct SearchedFile {
    /// As the `.search` line has it.
    pub name: String,
    pub text: String,
}

pub(super) struct FileSearch<'a> {
    reader: FileReader<'a>,
    limits: Limits,
    /// The files that are being searched, outermost first.
    open: Vec<PathBuf>,
    seen: FxHashSet<PathBuf>,
    bytes: usize,
    pub files: Vec<SearchedFile>,
}

impl<'a> FileSearch<'a> {
    pub(super) fn new(reader: FileReader<'a>, limits: Limits) -> Self {
        let (open, seen, files) = Default::default();
        FileSearch { reader, limits, open, seen, bytes: 0, files }
    }

    /// Reads what `text`, the content of `path`, asks for. `index` is its place in `files`.
    pub(super) fn follow(
        &mut self,
        path: &Path,
        text: &str,
        index: Option<usize>,
    ) -> Result<(), FileFault> {
        let lines = significant_lines(text)
            .filter(|(_, line)| line.starts_with(".s") || line.starts_with(".S"));
        for (place, line) in lines {
            let (word, name) = keyword(line);
            if word == ".search" {
                self.open.push(identity(path));
                self.add(path, name.trim_matches('"'), place.within(index))?;
                self.open.pop();
            }
        }
        Ok(())
    }

    fn add(&mut self, from: &Path, name: &str, place: FilePlace) -> Result<(), FileFault> {
        if name.is_empty() {
            return Err(place.fault("`.search` needs the name of a file"));
        }
        let path = from.parent().unwrap_or(Path::new("")).join(name);
        if self.seen.contains(&identity(&path)) {
            return Ok(());
        }
        let bytes = (self.reader)(&path).map_err(|failure| place.failure(failure))?;
        if self.open.contains(&identity(&path)) {
            return Err(place.fault(format!("{} searches itself through a loop", quoted(name))));
        } else if self.open.len() > DEEPEST {
            return Err(place.fault(format!("`.search` nests more than {DEEPEST} files deep")));
        }
        self.bytes += bytes.len();
        self.limits.check(Limit::FileBytes, self.bytes).map_err(|breach| place.breach(breach))?;
        let text =
            decode(&bytes).map_err(|cause| place.fault(format!("{}: {cause}", quoted(name))))?;
        self.files.push(SearchedFile { name: name.to_owned(), text: text.clone() });
        self.follow(&path, &text, Some(self.files.len() - 1))?;
        self.seen.insert(identity(&path));
        Ok(())
    }
}

/// The same for all the paths of one file.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
