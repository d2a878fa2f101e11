//! A copy of the unsaved script on disk, so that a dropped connection or a kill loses no typing.
//!
//! Each instance keeps a lock on a file of its own. The system releases it however the process
//! ends, so a copy whose lock can be had was left behind, and one whose lock cannot is in use.

use std::cell::Cell;
use std::fs::{self, File};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use super::App;
use super::documents::shown;
use super::editor::Editor;
use super::jobs::Lane;
use super::prompt::Confirm;
use crate::formats::write_atomically;
use crate::text::{clipped, counted, printable};

/// A script's copy, and the lock beside it.
#[derive(Debug)]
struct Slot {
    script: PathBuf,
    _lock: File,
}

impl Slot {
    fn claim(script: PathBuf) -> Option<Slot> {
        let lock = File::create(script.with_extension("lock")).ok()?;
        lock.try_lock().ok().map(|()| Slot { script, _lock: lock })
    }

    fn remove(self) {
        let _ = fs::remove_file(&self.script);
        let _ = fs::remove_file(self.script.with_extension("lock"));
    }
}

#[derive(Debug, Default)]
enum State {
    /// Nothing is on disk.
    #[default]
    Clean,
    Kept(Slot),
    Closed,
}

#[derive(Debug)]
pub(super) struct Recovery {
    folder: PathBuf,
    state: Mutex<State>,
}

impl Recovery {
    pub(super) fn in_usual_folder() -> Option<Recovery> {
        let usual = dirs::state_dir().or_else(dirs::data_local_dir);
        super::settings::folder("XDG_STATE_HOME", usual)
            .map(|folder| Recovery::new(folder.join("unsaved")))
    }

    pub(super) fn new(folder: PathBuf) -> Recovery {
        Recovery { folder, state: Mutex::default() }
    }

    /// Makes the copy match `unsaved`, or removes it.
    fn keep(&self, unsaved: Option<&str>) -> std::io::Result<()> {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if let (State::Clean, Some(_)) = (&*state, unsaved) {
            *state = State::Kept(self.new_slot()?);
        }
        match (&*state, unsaved) {
            (State::Kept(slot), Some(text)) => {
                return write_atomically(&slot.script, text.as_bytes());
            }
            (State::Kept(_), None) => {
                if let State::Kept(slot) = std::mem::take(&mut *state) {
                    slot.remove();
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The last word: no job still running can change the copy after this.
    pub(super) fn close(&self, unsaved: Option<&str>) {
        let _ = self.keep(unsaved);
        *self.state.lock().unwrap_or_else(PoisonError::into_inner) = State::Closed;
    }

    fn new_slot(&self) -> std::io::Result<Slot> {
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(&self.folder)?;
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        let script = self.folder.join(format!("{now}-{}.bdd", std::process::id()));
        Slot::claim(script).ok_or_else(|| std::io::Error::other("its lock cannot be made"))
    }

    /// The newest copy that no running instance holds.
    fn left_behind(&self) -> Option<(Slot, String)> {
        let entries = fs::read_dir(&self.folder).ok()?.flatten().map(|entry| entry.path());
        let mut scripts: Vec<PathBuf> =
            entries.filter(|path| path.extension() == Some("bdd".as_ref())).collect();
        scripts.sort();
        let read = |slot: Slot| fs::read_to_string(&slot.script).ok().map(|text| (slot, text));
        scripts.into_iter().rev().filter_map(Slot::claim).find_map(read)
    }
}

impl App {
    /// The user's own text, if it is not saved. A lesson's script is not theirs.
    pub(super) fn unsaved(&self) -> Option<&str> {
        let editors = self.course.iter().map(|course| &course.own_editor).chain([&self.editor]);
        editors.into_iter().find(|editor| editor.is_modified()).map(|editor| editor.text())
    }

    pub(super) fn back_up(&mut self) {
        let Some(recovery) = self.recovery.clone() else { return };
        let unsaved = self.unsaved().map(str::to_owned);
        self.jobs.start(Lane::Backup, move |_| {
            let kept = recovery.keep(unsaved.as_deref());
            move |app: &mut App| {
                if let Err(error) = kept {
                    app.recovery = None;
                    let folder = shown(&recovery.folder);
                    app.warn(format!(
                        "No safety copy of your typing can be kept in {folder}: {error}."
                    ));
                }
            }
        });
    }

    /// Starts keeping copies, and offers one that an earlier run left behind.
    pub(super) fn start_recovery(&mut self, recovery: Recovery) {
        let found = recovery.left_behind();
        self.recovery = Some(Arc::new(recovery));
        let Some((slot, text)) = found.filter(|_| self.overlay.is_none() && self.course.is_none())
        else {
            return;
        };
        let last = text.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
        let (lines, last) =
            (counted(text.lines().count(), "line"), clipped(&printable(last), 40).into_owned());
        let slot = Rc::new(Cell::new(Some(slot)));
        let other = slot.clone();
        let restore = move |app: &mut App| {
            let mut editor = Editor::new("", None);
            editor.rewrite(&text);
            app.swap_editor(editor);
            // Our own copy must be on disk before the old one goes.
            if app.recovery.as_ref().is_some_and(|recovery| recovery.keep(Some(&text)).is_ok()) {
                slot.take().into_iter().for_each(Slot::remove);
            }
        };
        let confirm =
            Confirm::new(format!("An unsaved script was left behind: {lines}, ending `{last}`."));
        let confirm = Confirm { is_offer: true, ..confirm };
        let confirm = confirm.answer('y', "restore it", restore).answer('n', "not now", |_| {});
        self.confirm(
            confirm
                .answer('d', "delete it", move |_| other.take().into_iter().for_each(Slot::remove)),
        );
    }
}
