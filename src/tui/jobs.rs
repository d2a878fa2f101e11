//! Work that runs beside the screen. Each lane runs one job at a time, and a new job cancels the
//! one before it.

use std::sync::mpsc::{self, Sender};
use std::time::Instant;

use crossterm::event::Event;

use super::App;
use crate::bdd::{Control, Progress};

/// Room for the engine's recursions, so that they seldom need a stack of their own.
const STACK_BYTES: usize = 256 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lane {
    Evaluate,
    Search,
    Layout,
    Preview,
    Inspect,
    Influence,
    Export,
    Backup,
}

const LANES: [Lane; 8] = {
    use Lane::*;
    [Evaluate, Search, Layout, Preview, Inspect, Influence, Export, Backup]
};

/// What a job has to say, as a change to the app.
pub(super) type Update = Box<dyn FnOnce(&mut App) + Send>;

pub(super) enum Message {
    Input(Event),
    Progress(Ticket, Update),
    Finished(Ticket, Update),
    /// The process is asked to end.
    Terminate,
    /// The process has been continued, and the screen may hold anything.
    Resume,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Ticket {
    lane: Lane,
    number: u64,
}

/// A running job's view of the app.
pub(super) struct Job {
    pub control: Control,
    ticket: Ticket,
    outbox: Sender<Message>,
}

impl Job {
    /// Sends a partial result.
    pub(super) fn send(&self, update: impl FnOnce(&mut App) + Send + 'static) {
        let _ = self.outbox.send(Message::Progress(self.ticket, Box::new(update)));
    }
}

type Task = Box<dyn FnOnce() + Send>;

#[derive(Default)]
struct Worker {
    /// Its thread starts with its first job.
    tasks: Option<Sender<Task>>,
    running: Option<Running>,
}

struct Running {
    ticket: Ticket,
    control: Control,
    started: Instant,
}

pub(super) struct Jobs {
    workers: [Worker; LANES.len()],
    issued: u64,
    outbox: Sender<Message>,
}

impl Jobs {
    pub(super) fn new(outbox: Sender<Message>) -> Jobs {
        Jobs { workers: Default::default(), issued: 0, outbox }
    }

    pub(super) fn start<U>(&mut self, lane: Lane, work: impl FnOnce(&Job) -> U + Send + 'static)
    where
        U: FnOnce(&mut App) + Send + 'static,
    {
        self.abandon(lane);
        self.issued += 1;
        let (ticket, control) = (Ticket { lane, number: self.issued }, Control::default());
        let job = Job { control: control.clone(), ticket, outbox: self.outbox.clone() };
        let task = move || {
            let update = Box::new(work(&job));
            let _ = job.outbox.send(Message::Finished(ticket, update));
        };
        let worker = &mut self.workers[lane as usize];
        let _ = worker.tasks.get_or_insert_with(spawn).send(Box::new(task));
        worker.running = Some(Running { ticket, control, started: Instant::now() });
    }

    /// Asks a job to stop. What it has by then still arrives.
    pub(super) fn cancel(&self, lane: Lane) -> bool {
        self.running(lane).inspect(|running| running.control.cancel()).is_some()
    }

    /// Stops a job and ignores whatever it still says.
    pub(super) fn abandon(&mut self, lane: Lane) {
        self.cancel(lane);
        self.workers[lane as usize].running = None;
    }

    fn running(&self, lane: Lane) -> Option<&Running> {
        self.workers[lane as usize].running.as_ref()
    }

    pub(super) fn is_current(&self, ticket: Ticket) -> bool {
        self.running(ticket.lane).is_some_and(|running| running.ticket == ticket)
    }

    pub(super) fn finish(&mut self, ticket: Ticket) {
        self.workers[ticket.lane as usize].running = None;
    }

    pub(super) fn is_running(&self, lane: Lane) -> bool {
        self.running(lane).is_some()
    }

    pub(super) fn is_idle(&self) -> bool {
        !LANES.into_iter().any(|lane| self.is_running(lane))
    }

    /// When a lane's job started, and how far it is.
    pub(super) fn progress(&self, lane: Lane) -> Option<(Instant, Progress)> {
        self.running(lane).map(|running| (running.started, running.control.progress()))
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        LANES.into_iter().for_each(|lane| self.abandon(lane));
    }
}

fn spawn() -> Sender<Task> {
    let (tasks, queue) = mpsc::channel::<Task>();
    let serve = move || {
        while let Ok(task) = queue.recv() {
            // Only the newest waiting task is still wanted.
            queue.try_iter().last().unwrap_or(task)();
        }
    };
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(serve)
        .expect("a thread can be started");
    tasks
}
