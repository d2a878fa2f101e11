//! The log of a build, which a worker writes while the screen reads it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::evaluation::ParsedRequest;
use crate::diagnosis::BuildLog;

/// Where the evaluating worker puts the log of its latest build, for the screen to read.
#[derive(Clone, Default)]
pub(super) struct BuildBoard(Arc<Mutex<PostedBuild>>);

#[derive(Clone, Default)]
pub(super) struct PostedBuild {
    pub log: Option<Arc<BuildLog>>,
    pub is_running: bool,
}

impl BuildBoard {
    pub(super) fn posted(&self) -> MutexGuard<'_, PostedBuild> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `build` with a new log, which is posted if the script loads a file.
    pub(super) fn post<T>(&self, request: &ParsedRequest, build: impl FnOnce(&BuildLog) -> T) -> T {
        let ParsedRequest { script, subject, order, .. } = request;
        let log = Arc::new(BuildLog::new(script, std::slice::from_ref(subject), order));
        let is_running = script.loads_files();
        *self.posted() = PostedBuild { log: is_running.then(|| log.clone()), is_running };
        let result = build(&log);
        self.posted().is_running = false;
        result
    }
}
