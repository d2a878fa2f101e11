//! A copy of the unsaved document on disk, so that a dropped connection or a kill loses no work.
//!
//! The copy is the script's text in a `.bdd` file, and any chosen order in an `.order` file beside
//! it, since a text that is being typed may not be readable enough to take an `order` line.
//!
//! Each instance keeps a lock on a file of its own. The system releases it however the process
//! ends, so a copy whose lock can be had was left behind, and one whose lock cannot is in use.

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use super::saving::path_text;
use crate::formats::{read_order, write_atomically, write_order};
use crate::text::{clipped, counted, printable};
use crate::tui::component::{Component, Effect, Registry};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::overlays::Confirm;
use crate::tui::workspace::{Change, ScriptDocument, Workspace};

/// What a copy holds.
struct UnsavedWork {
    text: String,
    order: Arc<[String]>,
}

impl UnsavedWork {
    fn of(document: &ScriptDocument) -> UnsavedWork {
        UnsavedWork { text: document.text().to_owned(), order: document.order().names.clone() }
    }
}

/// A copy's files, which this process has locked.
struct LockedCopy {
    script: PathBuf,
    _lock: File,
}

impl LockedCopy {
    fn claim(script: PathBuf) -> Option<LockedCopy> {
        let lock = File::create(script.with_extension("lock")).ok()?;
        lock.try_lock().ok().map(|()| LockedCopy { script, _lock: lock })
    }

    fn read(&self) -> Option<UnsavedWork> {
        let order = fs::read(self.script.with_extension("order"))
            .ok()
            .and_then(|bytes| read_order("the order", &bytes).ok());
        Some(UnsavedWork {
            text: fs::read_to_string(&self.script).ok()?,
            order: order.unwrap_or_default().into(),
        })
    }

    fn write(&self, work: &UnsavedWork) -> io::Result<()> {
        let order = self.script.with_extension("order");
        match work.order.is_empty() {
            true => _ = fs::remove_file(order),
            false => write_atomically(&order, write_order(work.order.iter()).as_bytes())?,
        }
        write_atomically(&self.script, work.text.as_bytes())
    }

    fn remove(&self) {
        for extension in ["bdd", "order", "lock"] {
            let _ = fs::remove_file(self.script.with_extension(extension));
        }
    }
}

enum CopyState {
    /// Nothing is on disk.
    Clean,
    Kept(LockedCopy),
    Closed,
}

/// The folder of copies, and this instance's own copy in it.
pub(crate) struct RecoveryFolder {
    folder: PathBuf,
    state: Mutex<CopyState>,
}

impl RecoveryFolder {
    pub(crate) fn new(folder: PathBuf) -> RecoveryFolder {
        RecoveryFolder { folder, state: Mutex::new(CopyState::Clean) }
    }

    /// Makes the copy match `unsaved`, or removes it.
    fn keep(&self, unsaved: Option<&UnsavedWork>) -> io::Result<()> {
        self.change(&mut self.state.lock().unwrap_or_else(PoisonError::into_inner), unsaved)
    }

    /// Like [`RecoveryFolder::keep`], after which no call changes the copy.
    fn close(&self, unsaved: Option<&UnsavedWork>) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let _ = self.change(&mut state, unsaved);
        *state = CopyState::Closed;
    }

    fn change(&self, state: &mut CopyState, unsaved: Option<&UnsavedWork>) -> io::Result<()> {
        if let (CopyState::Clean, Some(_)) = (&*state, unsaved) {
            *state = CopyState::Kept(self.new_copy()?);
        }
        match (&*state, unsaved) {
            (CopyState::Kept(copy), Some(work)) => copy.write(work)?,
            (CopyState::Kept(copy), None) => {
                copy.remove();
                *state = CopyState::Clean;
            }
            _ => {}
        }
        Ok(())
    }

    fn new_copy(&self) -> io::Result<LockedCopy> {
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(&self.folder)?;
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        let script = self.folder.join(format!("{now}-{}.bdd", std::process::id()));
        LockedCopy::claim(script).ok_or_else(|| io::Error::other("its lock cannot be made"))
    }

    /// The newest copy that no running instance holds.
    fn left_behind(&self) -> Option<(LockedCopy, UnsavedWork)> {
        let entries = fs::read_dir(&self.folder).ok()?.flatten().map(|entry| entry.path());
        let mut scripts: Vec<PathBuf> =
            entries.filter(|path| path.extension() == Some("bdd".as_ref())).collect();
        scripts.sort();
        let read = |copy: LockedCopy| copy.read().map(|work| (copy, work));
        scripts.into_iter().rev().filter_map(LockedCopy::claim).find_map(read)
    }
}

/// Keeps the copy up to date, once it has been started.
#[derive(Default)]
pub(crate) struct Recovery {
    folder: Option<Arc<RecoveryFolder>>,
    worker: Worker<io::Result<()>>,
}

pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<Recovery>();
}

impl Recovery {
    /// Starts keeping copies. Returns the offer of one that an earlier run left behind, if any.
    pub(crate) fn start(&mut self, folder: RecoveryFolder) -> Option<Confirm> {
        let found = folder.left_behind();
        self.folder = Some(Arc::new(folder));
        let (copy, work) = found?;
        let last = work.text.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
        let (lines, last) = (
            counted(work.text.lines().count(), "line"),
            clipped(&printable(last), 40).into_owned(),
        );
        let copy = Rc::new(copy);
        let restored = copy.clone();
        let restore = Effect::on(move |recovery: &mut Recovery, workspace| {
            workspace.open(ScriptDocument::recovered(&work.text, work.order.to_vec()));
            // Our own copy must be on disk before the old one goes.
            if recovery.folder.as_ref().is_some_and(|folder| folder.keep(Some(&work)).is_ok()) {
                restored.remove();
            }
        });
        let offer =
            Confirm::offer(format!("An unsaved script was left behind: {lines}, ending `{last}`."));
        let delete = Effect::workspace(move |_| copy.remove());
        Some(offer.reply('y', "restore it", restore).reply('n', "not now", Effect::None).reply(
            'd',
            "delete it",
            delete,
        ))
    }

    /// Writes the copy for the last time, or removes it. A job that is still running cannot change
    /// it afterwards.
    pub(crate) fn close(&mut self, unsaved: Option<&ScriptDocument>) {
        self.worker.abandon();
        if let Some(folder) = self.folder.take() {
            folder.close(unsaved.map(UnsavedWork::of).as_ref());
        }
    }
}

impl Component for Recovery {
    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        if let (Change::Content, Some(folder)) = (change, self.folder.clone()) {
            let unsaved = workspace.unsaved_document().map(UnsavedWork::of);
            self.worker
                .start(workspace.jobs(), JobKind::Hidden, move |_| folder.keep(unsaved.as_ref()));
        }
    }

    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        if let Some(Err(error)) = self.worker.poll()
            && let Some(folder) = self.folder.take()
        {
            workspace.warn(format!(
                "No safety copy of your typing can be kept in {}: {error}.",
                path_text(&folder.folder)
            ));
        }
        Effect::None
    }
}
