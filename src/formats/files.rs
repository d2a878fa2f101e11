//! The one door to the file system for scripts and for the app, so that it can be locked.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::read::{Content, FileOrigin, read_from};
use super::{read_bytes, read_stream, write_atomically};
use crate::limits::Limits;
use crate::script::{Circuit, LoadFailure, Loader, quote};
use crate::text::printable;

const LOCKED: &str = "files are turned off in kiosk mode";

/// An input as a script. A circuit is the script that loads it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Document {
    pub text: String,
    /// What messages call it.
    pub origin: String,
    /// Where a script came from, and may be saved to.
    pub path: Option<PathBuf>,
    pub is_circuit: bool,
}

impl Document {
    pub(crate) fn typed(text: &str) -> Document {
        Document { text: text.to_owned(), origin: "the script".to_owned(), ..Document::default() }
    }
}

/// When a regular file was last changed, and its length. A pipe has none, and is read only once.
type Stamp = Option<(SystemTime, u64)>;

#[derive(Clone, Debug)]
struct OpenedCircuit {
    circuit: Arc<Circuit>,
    stamp: Stamp,
    /// The files that it brought in.
    included: Vec<(PathBuf, Stamp)>,
}

enum FileContent {
    Script(String),
    Circuit(Arc<Circuit>),
}

#[derive(Debug, Default)]
struct Opened {
    /// The open script's folder, where `load` looks first.
    folder: PathBuf,
    circuits: FxHashMap<PathBuf, OpenedCircuit>,
}

/// Clones share what has been read.
#[derive(Clone, Debug)]
pub(crate) struct Files {
    limits: Limits,
    is_locked: bool,
    follows_paths: bool,
    opened: Arc<Mutex<Opened>>,
}

impl Files {
    pub(crate) fn new(limits: Limits) -> Files {
        Files { limits, is_locked: false, follows_paths: true, opened: Arc::default() }
    }

    /// From here on nothing is read, written or listed. Circuits already opened stay loadable.
    pub(crate) fn lock(&mut self) {
        self.is_locked = true;
    }

    /// From here on a file that is opened cannot bring in another, as BLIF's `.search` does.
    pub(crate) fn confine(&mut self) {
        self.follows_paths = false;
    }

    pub(crate) fn is_locked(&self) -> bool {
        self.is_locked
    }

    fn opened(&self) -> std::sync::MutexGuard<'_, Opened> {
        self.opened.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn bytes(&self, path: &Path) -> Result<Vec<u8>, LoadFailure> {
        if self.is_locked {
            Err(failure(LOCKED.to_owned()))
        } else {
            read_bytes(path, &self.limits)
        }
    }

    pub(crate) fn open(&self, path: &Path) -> Result<Document, LoadFailure> {
        let name = path.to_string_lossy();
        let document = self.document(&name, &name, &self.bytes(path)?, stamp(path))?;
        let path = (!document.is_circuit && path.is_file()).then(|| path.to_owned());
        self.opened().folder =
            path.as_deref().and_then(Path::parent).map(Path::to_owned).unwrap_or_default();
        Ok(Document { path, ..document })
    }

    pub(crate) fn open_stream(&self, stream: impl Read) -> Result<Document, LoadFailure> {
        const NAME: &str = "standard input";
        self.document(NAME, "-", &read_stream(NAME, stream, &self.limits)?, None)
    }

    fn document(
        &self,
        name: &str,
        path: &str,
        bytes: &[u8],
        stamp: Stamp,
    ) -> Result<Document, LoadFailure> {
        let origin = printable(name).into_owned();
        Ok(match self.read(name, Path::new(path), bytes, stamp)? {
            FileContent::Script(text) => Document { text, origin, path: None, is_circuit: false },
            FileContent::Circuit(_) => {
                let text = match quote(path) {
                    quoted if quoted.starts_with('"') => format!("load {quoted}"),
                    plain => format!("load \"{plain}\""),
                };
                Document { text, origin, path: None, is_circuit: true }
            }
        })
    }

    /// Reads `bytes`, the content of `path`, and remembers a circuit under that path.
    fn read(
        &self,
        name: &str,
        path: &Path,
        bytes: &[u8],
        now: Stamp,
    ) -> Result<FileContent, LoadFailure> {
        let included = RefCell::new(Vec::new());
        let reader = &|path: &Path| {
            if !self.follows_paths {
                return Err(failure(LOCKED.to_owned()));
            }
            included.borrow_mut().push((path.to_owned(), stamp(path)));
            self.regular_bytes(path)
        };
        Ok(match read_from(FileOrigin { name, path, reader }, bytes, &self.limits)? {
            Content::Script(text) => FileContent::Script(text),
            Content::Circuit(circuit) => {
                let (circuit, included) = (Arc::<Circuit>::from(circuit), included.into_inner());
                let opened = OpenedCircuit { circuit: circuit.clone(), stamp: now, included };
                self.opened().circuits.insert(path.to_owned(), opened);
                FileContent::Circuit(circuit)
            }
        })
    }

    /// The editor loads at every keystroke, and a device or a pipe could keep it waiting for ever.
    fn regular_bytes(&self, path: &Path) -> Result<Vec<u8>, LoadFailure> {
        if self.exists(path) && stamp(path).is_none() {
            return Err(failure(format!(
                "{} is not a regular file",
                printable(&path.to_string_lossy())
            )));
        }
        self.bytes(path)
    }

    pub(crate) fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        if self.is_locked { Err(io::Error::other(LOCKED)) } else { write_atomically(path, bytes) }
    }

    pub(crate) fn exists(&self, path: &Path) -> bool {
        !self.is_locked && path.exists()
    }

    /// The paths that start with `typed`, sorted, with a slash after each folder.
    pub(crate) fn completions(&self, typed: &str) -> Vec<String> {
        if self.is_locked {
            return Vec::new();
        }
        let (folder, start) =
            typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |at| at + 1));
        let entries = std::fs::read_dir(if folder.is_empty() {
            PathBuf::from(".")
        } else {
            expand_home(folder)
        });
        let mut paths: Vec<String> = (entries.into_iter().flatten().flatten())
            .filter_map(|entry| {
                let name = entry.file_name().into_string().ok()?;
                let is_wanted =
                    name.starts_with(start) && (!name.starts_with('.') || !start.is_empty());
                is_wanted.then(|| {
                    format!("{folder}{name}{}", if entry.path().is_dir() { "/" } else { "" })
                })
            })
            .collect();
        paths.sort();
        paths
    }
}

/// A typed path, with a leading `~/` read as a shell would.
pub(crate) fn expand_home(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), dirs::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(typed),
    }
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

fn failure(message: String) -> LoadFailure {
    LoadFailure { message, is_limit: false }
}

impl Loader for Files {
    fn load(&self, typed: &str) -> Result<Arc<Circuit>, LoadFailure> {
        let known = |path: &Path| self.opened().circuits.get(path).cloned();
        match known(Path::new(typed)) {
            Some(opened) if opened.stamp.is_none() || self.is_locked => return Ok(opened.circuit),
            _ if self.is_locked => return Err(failure(LOCKED.to_owned())),
            _ => {}
        }
        let beside = self.opened().folder.join(expand_home(typed));
        let path = if beside.exists() { beside } else { expand_home(typed) };
        let (name, now) = (printable(typed), stamp(&path));
        let is_unchanged = |opened: &OpenedCircuit| {
            opened.stamp == now && opened.included.iter().all(|(path, then)| stamp(path) == *then)
        };
        if let Some(opened) = known(&path).filter(is_unchanged) {
            return Ok(opened.circuit);
        }
        match self.read(typed, &path, &self.regular_bytes(&path)?, now)? {
            FileContent::Circuit(circuit) => Ok(circuit),
            FileContent::Script(_) => Err(failure(format!(
                "{name} is no circuit, CNF, table or dump; if it is a script, open it instead"
            ))),
        }
    }
}
