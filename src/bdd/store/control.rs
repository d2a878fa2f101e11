//! Cancelling a long computation and watching its progress, from another thread.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::limits::Breach;

/// Why an operation gave no result. The manager and its functions are intact afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// A limit, such as the node budget, was reached.
    #[error(transparent)]
    Limit(#[from] Breach),
    /// The work was cancelled.
    #[error("cancelled")]
    Cancelled,
}

/// Clones share one flag and one progress count.
#[derive(Clone, Debug, Default)]
pub(crate) struct Control(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: Arc<AtomicBool>,
    done: AtomicUsize,
    total: AtomicUsize,
    nodes: AtomicUsize,
    /// The ways of building that reached the node limit, each with how far it got.
    given_up: Mutex<Vec<(String, Progress)>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Progress {
    pub done: usize,
    /// 0 while the amount of work is unknown.
    pub total: usize,
    pub nodes: usize,
}

impl Control {
    /// A control that is cancelled together with this one, and counts its progress apart.
    pub(crate) fn with_own_progress(&self) -> Control {
        Control(Arc::new(Shared { cancelled: self.0.cancelled.clone(), ..Shared::default() }))
    }

    pub(crate) fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub(crate) fn check(&self) -> Result<(), Stop> {
        if self.0.cancelled.load(Relaxed) { Err(Stop::Cancelled) } else { Ok(()) }
    }

    pub(crate) fn report(&self, done: usize, total: usize) {
        self.0.done.store(done, Relaxed);
        self.0.total.store(total, Relaxed);
    }

    pub(crate) fn report_nodes(&self, nodes: usize) {
        self.0.nodes.store(nodes, Relaxed);
    }

    /// Records that `method`, such as "the file's own order", reached the node limit just now.
    pub(crate) fn give_up(&self, method: impl Into<String>) {
        self.given_up().push((method.into(), self.progress()));
    }

    /// One phrase for each method that was given up, with how far its build got.
    pub(crate) fn tried(&self) -> Vec<String> {
        let phrase = |(method, progress): &(String, Progress)| match progress.total {
            0 => method.clone(),
            total => format!("{method}, which got {}% of the way", progress.done * 100 / total),
        };
        self.given_up().iter().map(phrase).collect()
    }

    /// Stands in for `other`, whose work is being waited for: shows its progress, takes over what
    /// it has given up, and passes a cancellation on to it.
    pub(crate) fn follow(&self, other: &Control) {
        let Progress { done, total, nodes } = other.progress();
        self.report(done, total);
        self.report_nodes(nodes);
        self.given_up().append(&mut other.given_up());
        if self.check().is_err() {
            other.cancel();
        }
    }

    fn given_up(&self) -> MutexGuard<'_, Vec<(String, Progress)>> {
        self.0.given_up.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn progress(&self) -> Progress {
        let Shared { done, total, nodes, .. } = &*self.0;
        Progress {
            done: done.load(Relaxed),
            total: total.load(Relaxed),
            nodes: nodes.load(Relaxed),
        }
    }
}
