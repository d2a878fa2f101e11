//! Takes the terminal over, and gives it back however the program ends.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
    Event,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, queue};

/// What the event loop waits for.
pub(super) enum Message {
    /// The events that arrived together.
    Input(Vec<Event>, InputPause),
    /// A worker has a result.
    JobReported,
    /// The process is asked to end.
    Terminate,
    /// The process has been continued, and the screen may hold anything.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only a Unix signal resumes"))]
    Resume,
}

/// No more input is read until this is dropped, so its holder may read the terminal's answer to a
/// question.
pub(super) struct InputPause {
    _resume: Sender<()>,
}

/// Presses and the wheel only. crossterm's own command also asks for every motion, which would
/// flood a slow link, but the Windows console reports the mouse only after that command.
const MOUSE_PRESSES_ON: &[u8] = b"\x1b[?1000h\x1b[?1006h";

/// crossterm reads marked pastes on Unix only, and its command fails on an older Windows console.
const CAN_MARK_PASTES: bool = cfg!(unix);

static IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Restores the terminal when dropped.
pub(super) struct TerminalGuard {
    wants_mouse: bool,
}

impl TerminalGuard {
    pub(super) fn take(wants_mouse: bool) -> io::Result<TerminalGuard> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // A worker's panic would otherwise leave the screen waiting for it for ever.
            std::process::exit(101);
        }));
        let guard = TerminalGuard { wants_mouse };
        guard.enter()?;
        Ok(guard)
    }

    /// Sets the terminal up afresh, whatever a shell may have done to it meanwhile.
    pub(super) fn enter(&self) -> io::Result<()> {
        let _ = terminal::disable_raw_mode();
        terminal::enable_raw_mode()?;
        IS_TAKEN.store(true, SeqCst);
        let mut out = io::stdout();
        queue!(out, EnterAlternateScreen, cursor::Hide)?;
        if CAN_MARK_PASTES {
            queue!(out, EnableBracketedPaste)?;
        }
        match self.wants_mouse {
            true if cfg!(windows) => queue!(out, EnableMouseCapture)?,
            true => out.write_all(MOUSE_PRESSES_ON)?,
            false => {}
        }
        out.flush()
    }

    /// Stops the process, and returns once it has been continued.
    pub(super) fn suspend(&self) -> io::Result<()> {
        #[cfg(unix)]
        {
            restore();
            // The whole group, as the terminal itself would, or `cargo run` would keep the shell waiting.
            rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
        }
        Ok(())
    }
}

impl Drop for TerminalGuard {
    fn drop(&mut self) {
        restore();
    }
}

fn restore() {
    if IS_TAKEN.swap(false, SeqCst) {
        let mut out = io::stdout();
        let _ = queue!(out, DisableMouseCapture);
        if CAN_MARK_PASTES {
            let _ = queue!(out, DisableBracketedPaste);
        }
        let _ = queue!(out, crossterm::style::ResetColor, cursor::Show, LeaveAlternateScreen);
        let _ = out.flush();
        let _ = terminal::disable_raw_mode();
    }
}

/// Starts the threads that turn keys, signals and a hang-up into messages.
pub(super) fn listen(outbox: &Sender<Message>) -> io::Result<()> {
    // crossterm starts to watch for resizes when it is first polled, so that must not wait for the thread.
    event::poll(Duration::ZERO)?;
    let keys = outbox.clone();
    std::thread::spawn(move || {
        while let Ok(events) = read_together() {
            let (_resume, resumed) = mpsc::channel();
            if keys.send(Message::Input(events, InputPause { _resume })).is_err() {
                break;
            }
            let _ = resumed.recv();
        }
        let _ = keys.send(Message::Terminate);
    });
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
        let mut signals =
            signal_hook::iterator::Signals::new([SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGCONT])?;
        let (signalled, hung_up) = (outbox.clone(), outbox.clone());
        std::thread::spawn(move || {
            for signal in &mut signals {
                let _ = signalled.send(if signal == SIGCONT {
                    Message::Resume
                } else {
                    Message::Terminate
                });
            }
        });
        std::thread::spawn(move || {
            wait_for_hang_up();
            let _ = hung_up.send(Message::Terminate);
        });
    }
    Ok(())
}

/// Waits for an event, and takes those that have arrived with it.
fn read_together() -> io::Result<Vec<Event>> {
    const MOST: usize = 1 << 16;
    /// With no time at all, crossterm does not even look at what it has read.
    const GLANCE: Duration = Duration::from_micros(200);
    let mut events = vec![event::read()?];
    while events.len() < MOST && event::poll(GLANCE)? {
        events.push(event::read()?);
    }
    Ok(events)
}

/// A closed terminal does not always send a signal, and reading from it then spins for ever.
#[cfg(unix)]
fn wait_for_hang_up() {
    use rustix::event::{PollFd, PollFlags, poll};
    let out = io::stdout();
    let mut watched = [PollFd::new(&out, PollFlags::empty())];
    while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
    // Some systems cannot poll a terminal at all, which is no hang-up.
    while !watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
        std::thread::park();
    }
}
