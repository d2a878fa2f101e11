//! The app on a real terminal: waits for input, takes all of it, and draws only what has changed.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::layout::Size;

use super::asciicast::Asciicast;
use super::clipboard::{Multiplexer, copy_request};
use super::output::changes;
use super::packets;
use super::pixels::{NoPixels, PixelScreen};
use super::terminal::{self, InputPause, Message, TerminalGuard};
use crate::teach::LessonProgress;
use crate::tui::app::App;
use crate::tui::component::{Effect, TerminalRequest};
use crate::tui::input::user_folder;
use crate::tui::jobs::PATIENCE;
use crate::tui::screen::ScreenFrame;
use crate::tui::services::{Recovery, RecoveryFolder};
use crate::tui::setup::{Opening, Setup};
use crate::tui::workspace::Workspace;

/// A result that comes this soon after its key is painted with it, in one frame.
const GRACE: Duration = Duration::from_millis(8);

/// A flood of input, such as a paste that is not marked as one, still gets a frame this often.
const LONGEST_DRAIN: Duration = Duration::from_millis(100);

/// For a terminal that does not tell its size.
const USUAL_SIZE: Size = Size::new(80, 24);

/// A terminal, or an SSH client, can report any size, and every cell costs memory. The rest of a
/// larger window stays blank.
const LARGEST_SIZE: Size = Size::new(1000, 300);

struct Live {
    app: App,
    inbox: Receiver<Message>,
    guard: TerminalGuard,
    /// Input that has arrived and is not yet handled.
    pending: VecDeque<Event>,
    /// Held until that input, and what it asks of the terminal, has been dealt with.
    pause: Option<InputPause>,
    shown: Option<ScreenFrame>,
    pixels: Option<PixelScreen>,
    /// Gets an asciicast of the run.
    cast: Option<Asciicast<Box<dyn Write>>>,
    started: Instant,
    last_input: Instant,
    idle_limit: Option<Duration>,
}

fn terminal_size() -> Size {
    match crossterm::terminal::size() {
        Ok((width @ 1.., height @ 1..)) => capped(width, height),
        _ => USUAL_SIZE,
    }
}

fn capped(width: u16, height: u16) -> Size {
    Size::new(width.min(LARGEST_SIZE.width), height.min(LARGEST_SIZE.height))
}

/// Runs the app until the user quits, or gives no input for `idle_limit`. `recording` gets an
/// asciicast of it.
pub(crate) fn run(
    setup: Setup,
    recording: Option<Box<dyn Write>>,
    idle_limit: Option<Duration>,
) -> io::Result<()> {
    let (outbox, inbox) = mpsc::channel();
    let (wants_mouse, waker) = (setup.settings.mouse, outbox.clone());
    let may_offer = matches!(setup.opening, Opening::Welcome | Opening::Document(_));
    let state = user_folder("XDG_STATE_HOME", dirs::state_dir().or_else(dirs::data_local_dir))
        .filter(|_| !setup.files.is_locked());
    let mut app = App::new(setup, terminal_size(), move || _ = waker.send(Message::JobReported));
    if let Some(state) = state {
        app.perform(Effect::on(move |recovery: &mut Recovery, _| {
            let offer = recovery.start(RecoveryFolder::new(state.join("unsaved")));
            offer.filter(|_| may_offer).map_or(Effect::None, Effect::open)
        }));
    }
    let cast = recording.map(|out| Asciicast::new(out, app.size())).transpose()?;
    let guard = TerminalGuard::take(wants_mouse)?;
    terminal::listen(&outbox)?;
    // A resize is reported only from here on, and opening the input may have taken a while.
    let size = terminal_size();
    if size != app.size() {
        app.handle(Event::Resize(size.width, size.height));
    }
    let mut live = Live {
        app,
        inbox,
        guard,
        pending: VecDeque::new(),
        pause: None,
        shown: None,
        pixels: None,
        cast,
        started: Instant::now(),
        last_input: Instant::now(),
        idle_limit,
    };
    let outcome = live.serve();
    live.app.perform(Effect::on(|recovery: &mut Recovery, workspace| {
        recovery.close(workspace.unsaved_document())
    }));
    outcome
}

impl Live {
    fn serve(&mut self) -> io::Result<()> {
        loop {
            self.catch_up();
            for request in self.app.take_requests() {
                match request {
                    TerminalRequest::Quit => return Ok(()),
                    TerminalRequest::Suspend => {
                        self.guard.suspend().and_then(|()| self.repaint())?
                    }
                    TerminalRequest::Repaint => self.repaint()?,
                    TerminalRequest::TogglePixels => self.toggle_pixels(),
                    TerminalRequest::Copy(text) => {
                        send(&copy_request(&text, Multiplexer::detect()))?
                    }
                }
            }
            self.resume_input();
            self.draw()?;
            let idle_end = self.idle_limit.map(|limit| self.last_input + limit);
            if idle_end.is_some_and(|end| end <= Instant::now()) {
                return Ok(());
            }
            let message = match self.app.next_tick().into_iter().chain(idle_end).min() {
                _ if !self.pending.is_empty() => None,
                Some(tick) => {
                    self.inbox.recv_timeout(tick.saturating_duration_since(Instant::now())).ok()
                }
                None => self.inbox.recv().ok(),
            };
            match message {
                Some(message) => self.receive(message),
                // A job's progress may call for another view.
                None => self.app.update(),
            }
            if self.app.workspace().next_beat().is_some_and(|beat| beat <= Instant::now()) {
                self.app.perform(Effect::workspace(Workspace::beat));
            }
        }
    }

    fn receive(&mut self, message: Message) {
        match message {
            Message::Input(events, pause) => {
                self.pending.extend(self.repaired(events));
                (self.pause, self.last_input) = (Some(pause), Instant::now());
            }
            Message::JobReported => {}
            Message::Terminate => self.app.perform(Effect::Terminal(TerminalRequest::Quit)),
            Message::Resume => self.app.perform(Effect::Terminal(TerminalRequest::Repaint)),
        }
        self.app.update();
    }

    fn resume_input(&mut self) {
        if self.pending.is_empty() {
            self.pause = None;
        }
    }

    fn repaired(&self, events: Vec<Event>) -> Vec<Event> {
        if cfg!(windows) {
            return packets::with_bursts_as_pastes(events);
        }
        let context = self.app.context();
        packets::with_escapes_apart(events, |key| {
            context.keymap.find(key, &context.key_scopes()).is_some()
        })
    }

    fn handle(&mut self, event: Event) {
        self.app.handle(match event {
            Event::Resize(width, height) => {
                let Size { width, height } = capped(width, height);
                Event::Resize(width, height)
            }
            other => other,
        });
        self.app.update();
    }

    /// Takes all the input that is waiting, so that held keys never queue up behind drawing.
    fn catch_up(&mut self) {
        let start = Instant::now();
        while self.app.requests().is_empty() && start.elapsed() < LONGEST_DRAIN {
            if let Some(event) = self.pending.pop_front() {
                self.handle(event);
                continue;
            }
            self.resume_input();
            let Some(message) = self.inbox.try_recv().ok().or_else(|| self.await_quick_result())
            else {
                return;
            };
            self.receive(message);
        }
    }

    /// Waits a little for a job that has just started. On the way to a lesson's stop it waits for
    /// longer, since the screens in between are not worth painting.
    fn await_quick_result(&mut self) -> Option<Message> {
        self.app.refresh();
        let workspace = self.app.workspace();
        let grace = if workspace.lesson().is_some_and(LessonProgress::is_replaying) {
            PATIENCE
        } else {
            GRACE
        };
        let deadline = workspace.jobs().visible()?.started + grace;
        self.inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()
    }

    fn repaint(&mut self) -> io::Result<()> {
        let Size { width, height } = terminal_size();
        self.app.handle(Event::Resize(width, height));
        self.shown = None;
        self.guard.enter()
    }

    /// The terminal is first asked here, so that the question never delays the first frame.
    fn toggle_pixels(&mut self) {
        self.shown = None;
        let outcome = match self.pixels.take() {
            Some(_) => Ok("The diagram is drawn in characters."),
            None if self.cast.is_some() => Err(NoPixels::Recording),
            None => PixelScreen::detect().map(|pixels| {
                self.pixels = Some(pixels);
                "The diagram is drawn in pixels, wherever it can be read at the pane's size."
            }),
        };
        self.app.perform(match outcome {
            Ok(state) => Effect::workspace(move |workspace| workspace.say(state)),
            Err(cause) => Effect::warn(cause.to_string()),
        });
    }

    fn draw(&mut self) -> io::Result<()> {
        let mut frame = self.app.frame();
        let bytes = match &mut self.pixels {
            Some(pixels) => pixels.changes(&mut frame, self.shown.as_ref(), self.app.figure())?,
            None => changes(&frame, self.shown.as_ref())?,
        };
        send(&bytes)?;
        if let Some(Err(error)) =
            self.cast.as_mut().map(|cast| cast.add(self.started.elapsed(), self.app.size(), &bytes))
        {
            self.cast = None;
            self.app.perform(Effect::warn(format!("The recording has stopped: {error}.")));
        }
        self.shown = Some(frame);
        Ok(())
    }
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush())
}
