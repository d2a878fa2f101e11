//! The app on a real terminal: block for input, drain it, and draw only what has changed.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use ratatui::layout::Size;

use super::app::{App, Effect, PATIENCE, Setup};
use super::cast::Cast;
use super::jobs::{Lane, Message};
use super::recovery::Recovery;
use super::screen::Frame;
use super::terminal::{self, Guard};

/// A result that comes this soon after its key is painted with it, in one frame.
const GRACE: Duration = Duration::from_millis(8);
/// A flood of input, such as a paste that is not marked as one, still gets a frame this often.
const LONGEST_DRAIN: Duration = Duration::from_millis(100);
/// For a terminal that does not tell its size.
const USUAL_SIZE: Size = Size::new(80, 24);

struct Live {
    app: App,
    inbox: Receiver<Message>,
    guard: Guard,
    shown: Option<Frame>,
    /// Gets an asciicast of the run.
    cast: Option<Cast<Box<dyn Write>>>,
    started: Instant,
}

fn terminal_size() -> Size {
    match crossterm::terminal::size() {
        Ok((width @ 1.., height @ 1..)) => Size::new(width, height),
        _ => USUAL_SIZE,
    }
}

/// Runs the app until the user quits. `recording` gets an asciicast of it.
pub(crate) fn run(setup: Setup, recording: Option<Box<dyn Write>>) -> io::Result<()> {
    let (outbox, inbox) = mpsc::channel();
    let mut app = App::new(setup, terminal_size(), outbox.clone());
    if let Some(recovery) = Recovery::in_usual_folder().filter(|_| !app.files.is_locked()) {
        app.start_recovery(recovery);
    }
    let cast = recording.map(|out| Cast::new(out, app.size)).transpose()?;
    let guard = Guard::take(app.settings.mouse)?;
    terminal::listen(&outbox)?;
    let mut live = Live { app, inbox, guard, shown: None, cast, started: Instant::now() };
    let outcome = live.serve();
    live.app.recovery.as_ref().inspect(|recovery| recovery.close(live.app.unsaved()));
    outcome
}

impl Live {
    fn serve(&mut self) -> io::Result<()> {
        loop {
            self.catch_up();
            for effect in std::mem::take(&mut self.app.effects) {
                match effect {
                    Effect::Quit => return Ok(()),
                    Effect::Suspend => self.guard.suspend().and_then(|()| self.repaint())?,
                    Effect::Repaint => self.repaint()?,
                    Effect::Copy(text) => {
                        send(format!("\x1b]52;c;{}\x07", BASE64_STANDARD.encode(text)).as_bytes())?
                    }
                }
            }
            self.draw()?;
            let message = match self.app.next_tick() {
                Some(tick) => {
                    self.inbox.recv_timeout(tick.saturating_duration_since(Instant::now())).ok()
                }
                None => self.inbox.recv().ok(),
            };
            message.into_iter().for_each(|message| self.app.receive(message));
            if self.app.player.next_beat.is_some_and(|beat| beat <= Instant::now()) {
                self.app.beat();
            }
        }
    }

    /// Takes all the input that is waiting, so that held keys never queue up behind drawing.
    fn catch_up(&mut self) {
        let start = Instant::now();
        while self.app.effects.is_empty() && start.elapsed() < LONGEST_DRAIN {
            let message = self.inbox.try_recv().ok().or_else(|| {
                self.app.refresh();
                let is_travelling =
                    self.app.course.as_ref().is_some_and(|course| course.is_travelling());
                let lanes =
                    [Lane::Evaluate, Lane::Layout, Lane::Influence, Lane::Inspect, Lane::Preview];
                let awaited = lanes
                    .into_iter()
                    .filter_map(|lane| self.app.jobs.progress(lane))
                    .map(|(since, _)| since)
                    .max()?;
                let grace = if is_travelling { PATIENCE } else { GRACE };
                self.inbox
                    .recv_timeout((awaited + grace).saturating_duration_since(Instant::now()))
                    .ok()
            });
            match message {
                Some(message) => self.app.receive(message),
                None => return,
            }
        }
    }

    fn repaint(&mut self) -> io::Result<()> {
        (self.shown, self.app.size) = (None, terminal_size());
        self.guard.enter()
    }

    fn draw(&mut self) -> io::Result<()> {
        let frame = self.app.frame();
        let bytes = frame.changes(self.shown.as_ref())?;
        send(&bytes)?;
        if let Some(Err(error)) =
            self.cast.as_mut().map(|cast| cast.add(self.started.elapsed(), self.app.size, &bytes))
        {
            self.cast = None;
            self.app.warn(format!("The recording has stopped: {error}."));
        }
        self.shown = Some(frame);
        Ok(())
    }
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush())
}
