//! The app without a terminal, driven by a string of keys.

use std::io;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use ratatui::layout::Size;

use super::app::{App, Effect, Mode, Setup};
use super::cast::Cast;
use super::jobs::Message;
use super::keys::{Stroke, strokes};
use super::screen::Frame;

/// How long a recording shows each thing.
const TYPED: Duration = Duration::from_millis(110);
const PRESSED: Duration = Duration::from_millis(700);
const WAITED: Duration = Duration::from_millis(1000);

pub(crate) struct Headless {
    pub(super) app: App,
    inbox: Receiver<Message>,
    /// Every frame so far with how long it stays, if they are being kept.
    film: Option<Vec<(Frame, Duration)>>,
}

impl Headless {
    pub(crate) fn new(setup: Setup, width: u16, height: u16) -> Headless {
        let (outbox, inbox) = mpsc::channel();
        let mut headless =
            Headless { app: App::new(setup, Size::new(width, height), outbox), inbox, film: None };
        headless.settle();
        headless
    }

    /// Waits until no job is running.
    pub(super) fn settle(&mut self) {
        self.app.refresh();
        while !self.app.jobs.is_idle() {
            let Ok(message) = self.inbox.recv() else { return };
            self.app.receive(message);
            self.app.refresh();
        }
    }

    pub(crate) fn start_filming(&mut self) {
        self.film = Some(vec![(self.app.frame(), WAITED)]);
    }

    /// Presses each key once the work of the one before has settled, as far as one that quits.
    pub(crate) fn press(&mut self, keys: &str) -> Result<(), String> {
        for stroke in strokes(keys)? {
            if self.app.effects.contains(&Effect::Quit) {
                break;
            }
            let stay = match stroke {
                Stroke::Wait => {
                    self.app.beat();
                    WAITED
                }
                Stroke::Press(key) => {
                    self.app.press(key);
                    self.app.follow_course();
                    if key.text().is_some()
                        && (self.app.mode == Mode::Editing || self.app.overlay.is_some())
                    {
                        TYPED
                    } else {
                        PRESSED
                    }
                }
            };
            self.settle();
            if let Some(film) = &mut self.film {
                film.push((self.app.frame(), stay));
            }
        }
        Ok(())
    }

    /// Runs a palette line without the frames that typing it would take.
    #[cfg(any(test, feature = "probes"))]
    pub(crate) fn command(&mut self, line: &str) {
        self.app.run_line(line);
        self.settle();
    }

    pub(crate) fn text(&mut self) -> String {
        self.app.frame().text()
    }

    pub(crate) fn asciicast(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut cast = Cast::new(&mut bytes, self.app.size)?;
        let (mut shown, mut time) = (None, Duration::ZERO);
        for (frame, stay) in self.film.iter().flatten() {
            cast.add(time, self.app.size, &frame.changes(shown.replace(frame))?)?;
            time += *stay;
        }
        let below = format!("\x1b[{};1H\x1b[?25h\r\n", self.app.size.height);
        cast.add(time, self.app.size, below.as_bytes())?;
        Ok(bytes)
    }

    pub(crate) fn svg(&self) -> String {
        super::movie::svg(self.film.as_deref().unwrap_or_default())
    }
}
