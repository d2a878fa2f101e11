//! Work that runs beside the screen.
//!
//! A component that has slow work owns a [`Worker`], starts jobs on it, and polls it for their
//! results. A job is cancelled only by its owner or by the user, never by another component's job.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use crate::bdd::Control;

/// Work that ends sooner than this shows no progress, so that quick results never flicker.
pub(crate) const PATIENCE: Duration = Duration::from_millis(100);

/// How much the user notices of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JobKind {
    /// The user waits for it. Its progress is shown under this word, and Esc cancels it.
    Foreground(&'static str),
    /// It fills in a part of the screen, so a frame waits a few milliseconds for it.
    Detail,
    /// It changes nothing on the screen.
    Hidden,
}

/// What the whole app may know of a running job.
pub(crate) struct JobStatus {
    pub kind: JobKind,
    pub control: Control,
    pub started: Instant,
}

/// Tells the event loop that a worker has a result to poll.
type Wake = Arc<dyn Fn() + Send + Sync>;

/// The jobs of all the workers. A job counts as running until its last result has been polled.
pub(crate) struct Jobs {
    wake: Wake,
    /// The oldest first.
    started: RefCell<Vec<Weak<JobStatus>>>,
}

impl Jobs {
    pub(crate) fn new(wake: impl Fn() + Send + Sync + 'static) -> Jobs {
        Jobs { wake: Arc::new(wake), started: RefCell::default() }
    }

    fn newest(&self, is_wanted: impl Fn(JobKind) -> bool) -> Option<Rc<JobStatus>> {
        self.started.borrow().iter().rev().filter_map(Weak::upgrade).find(|job| is_wanted(job.kind))
    }

    /// The job that the user is waiting for.
    pub(crate) fn foreground(&self) -> Option<Rc<JobStatus>> {
        self.newest(|kind| matches!(kind, JobKind::Foreground(_)))
    }

    /// The newest job whose result will change the screen.
    pub(crate) fn visible(&self) -> Option<Rc<JobStatus>> {
        self.newest(|kind| kind != JobKind::Hidden)
    }

    pub(crate) fn is_idle(&self) -> bool {
        self.newest(|_| true).is_none()
    }
}

enum JobReport<T> {
    Partial(T),
    Last(T),
}

/// What a running job has on its own thread.
pub(crate) struct Job<T> {
    pub control: Control,
    reports: Sender<JobReport<T>>,
    wake: Wake,
}

impl<T> Job<T> {
    /// Sends a partial result, which its owner polls like the last one.
    pub(crate) fn send(&self, partial: T) {
        self.report(JobReport::Partial(partial));
    }

    fn report(&self, report: JobReport<T>) {
        if self.reports.send(report).is_ok() {
            (self.wake)();
        }
    }
}

type QueuedJob = Box<dyn FnOnce() + Send>;

/// A thread that runs one job at a time, with results of type `T`. Starting a job abandons the one
/// before it, and so does dropping the worker.
pub(crate) struct Worker<T> {
    /// The thread starts with the first job.
    queue: Option<Sender<QueuedJob>>,
    running: Option<(Rc<JobStatus>, Receiver<JobReport<T>>)>,
}

impl<T> Default for Worker<T> {
    fn default() -> Worker<T> {
        Worker { queue: None, running: None }
    }
}

impl<T> Worker<T> {
    pub(crate) fn start(
        &mut self,
        jobs: &Jobs,
        kind: JobKind,
        work: impl FnOnce(&Job<T>) -> T + Send + 'static,
    ) where
        T: Send + 'static,
    {
        self.abandon();
        let (reports, inbox) = mpsc::channel();
        let status =
            Rc::new(JobStatus { kind, control: Control::default(), started: Instant::now() });
        let job = Job { control: status.control.clone(), reports, wake: jobs.wake.clone() };
        let run = move || job.report(JobReport::Last(work(&job)));
        let _ = self.queue.get_or_insert_with(spawn).send(Box::new(run));
        let mut started = jobs.started.borrow_mut();
        started.retain(|job| job.strong_count() > 0);
        started.push(Rc::downgrade(&status));
        self.running = Some((status, inbox));
    }

    /// The next result that has arrived. The owner must call this from its `update` until it gives
    /// `None`, or the job never counts as finished.
    pub(crate) fn poll(&mut self) -> Option<T> {
        match self.running.as_ref()?.1.try_recv().ok()? {
            JobReport::Partial(result) => Some(result),
            JobReport::Last(result) => {
                self.running = None;
                Some(result)
            }
        }
    }

    /// Asks the job to stop, and returns whether there is one. Its results still arrive.
    pub(crate) fn cancel(&self) -> bool {
        self.running.as_ref().inspect(|(status, _)| status.control.cancel()).is_some()
    }

    /// Asks the job to stop, and ignores its results.
    pub(crate) fn abandon(&mut self) {
        self.cancel();
        self.running = None;
    }

    pub(crate) fn is_running(&self) -> bool {
        self.running.is_some()
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

fn spawn() -> Sender<QueuedJob> {
    let (tasks, queue) = mpsc::channel::<QueuedJob>();
    let serve = move || {
        while let Ok(task) = queue.recv() {
            // Only the newest waiting task is still wanted.
            queue.try_iter().last().unwrap_or(task)();
        }
    };
    std::thread::Builder::new()
        .stack_size(crate::headroom::stack_bytes())
        .spawn(serve)
        .expect("a thread can be started");
    tasks
}
