//! The app without a terminal, driven by a string of keys.

use std::io;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use ratatui::layout::Size;

use super::asciicast::Asciicast;
use super::output::changes;
use crate::tui::app::App;
use crate::tui::component::{Effect, TerminalRequest};
use crate::tui::keys::{ScriptedKey, strokes};
use crate::tui::screen::ScreenFrame;
use crate::tui::setup::Setup;
use crate::tui::workspace::Workspace;

/// How long a recording shows each thing.
const TYPED: Duration = Duration::from_millis(110);
const PRESSED: Duration = Duration::from_millis(700);
const WAITED: Duration = Duration::from_millis(1000);

pub(crate) struct Headless {
    pub(in crate::tui) app: App,
    /// Gets a message whenever a worker has a result.
    inbox: Receiver<()>,
    /// Every frame so far with how long it stays, if they are being kept.
    film: Option<Vec<(ScreenFrame, Duration)>>,
}

impl Headless {
    pub(crate) fn new(setup: Setup, width: u16, height: u16) -> Headless {
        let (outbox, inbox) = mpsc::channel();
        let mut headless = Headless {
            app: App::new(setup, Size::new(width, height), move || _ = outbox.send(())),
            inbox,
            film: None,
        };
        headless.settle();
        headless
    }

    /// Waits until no job is running.
    pub(crate) fn settle(&mut self) {
        loop {
            self.app.update();
            self.app.refresh();
            if self.app.workspace().jobs().is_idle() || self.inbox.recv().is_err() {
                return;
            }
        }
    }

    pub(crate) fn start_filming(&mut self) {
        self.film = Some(vec![(self.app.frame(), WAITED)]);
    }

    /// Presses each key once the work of the one before has settled, as far as one that quits.
    pub(crate) fn press(&mut self, keys: &str) -> Result<(), String> {
        for stroke in strokes(keys)? {
            if self.app.requests().contains(&TerminalRequest::Quit) {
                break;
            }
            let stay = match stroke {
                ScriptedKey::Wait => {
                    self.app.perform(Effect::workspace(Workspace::beat));
                    WAITED
                }
                ScriptedKey::Press(key) => {
                    self.app.press(key);

                    if key.text().is_some()
                        && (self.app.context().focus.is_editing() || self.app.has_overlay())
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
        self.app.perform(Effect::Run(line.to_owned()));
        self.settle();
    }

    pub(crate) fn text(&mut self) -> String {
        self.app.frame().text()
    }

    /// All that a terminal which shows images is sent for this frame.
    #[cfg(feature = "probes")]
    pub(crate) fn in_pixels(&mut self, screen: &mut super::PixelScreen) -> io::Result<Vec<u8>> {
        screen.changes(&mut self.app.frame(), None, self.app.figure())
    }

    pub(crate) fn asciicast(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut cast = Asciicast::new(&mut bytes, self.app.size())?;
        let (mut shown, mut time) = (None, Duration::ZERO);
        for (frame, stay) in self.film.iter().flatten() {
            cast.add(time, self.app.size(), &changes(frame, shown.replace(frame))?)?;
            time += *stay;
        }
        let below = format!("\x1b[{};1H\x1b[?25h\r\n", self.app.size().height);
        cast.add(time, self.app.size(), below.as_bytes())?;
        Ok(bytes)
    }

    pub(crate) fn svg(&self) -> String {
        super::animation::svg(self.film.as_deref().unwrap_or_default())
    }
}
