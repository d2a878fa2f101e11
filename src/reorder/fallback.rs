//! Tries the starting order, and falls back on [`Strategy::Dynamic`] past the node limit.
//!
//! The second build starts on another core once the first has grown large. Its result counts only
//! if the first fails, so timing decides how long the wait is, and nothing else. It may hold
//! half the node limit, which bounds the memory of the two and the wait for a hopeless file.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::{Found, Problem, Strategy, search};
use crate::bdd::{Control, Stop};
use crate::limits::Limits;

/// The second build starts when the first holds one part in this many of the node limit.
const HEAD_START: usize = 16;
/// How often one thread looks at the other's progress.
const POLL: Duration = Duration::from_millis(5);

/// Which of the two builds gave the result.
pub(crate) enum ChosenBuild<T> {
    AsGiven(T),
    Reordered(Box<Found>),
}

/// `first` works in the starting order under `control`, and gives `None` at the node limit.
///
/// `control` shows the progress of whichever build the result is waiting for. After a refusal it
/// lists what was tried.
pub(crate) fn with_fallback<T>(
    problem: &dyn Problem,
    limits: Limits,
    control: &Control,
    first: impl FnOnce() -> Option<T>,
) -> Result<ChosenBuild<T>, Stop> {
    let side = &Control::default();
    let (deliver, delivery) = mpsc::channel();
    thread::scope(|scope| {
        let (first_is_running, first_ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            let is_due = || control.progress().nodes > limits.nodes / HEAD_START && has_two_cores();
            while first_ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) && !is_due() {}
            let limits = Limits { nodes: limits.nodes / 2, ..limits };
            let dynamic = |()| search(Strategy::Dynamic, problem, 0, limits, side);
            drop(deliver.send(side.check().and_then(dynamic)));
        });
        if let Some(result) = first() {
            side.cancel();
            return Ok(ChosenBuild::AsGiven(result));
        }
        drop(first_is_running);
        control.give_up("the file's own order");
        wait_for(&delivery, side, control).map(|found| ChosenBuild::Reordered(Box::new(found)))
    })
}

fn has_two_cores() -> bool {
    thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
}

fn wait_for(
    delivery: &Receiver<Result<Found, Stop>>,
    side: &Control,
    control: &Control,
) -> Result<Found, Stop> {
    loop {
        let delivered = delivery.recv_timeout(POLL);
        control.follow(side);
        match delivered {
            Ok(found) => return control.check().and(found),
            Err(RecvTimeoutError::Timeout) => {}
            // The other thread has panicked, which the end of the scope passes on.
            Err(RecvTimeoutError::Disconnected) => return Err(Stop::Cancelled),
        }
    }
}
