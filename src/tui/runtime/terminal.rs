//! Takes the terminal over, and gives it back however the program ends.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::Sender;

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste, Event};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, queue};

/// What the event loop waits for.
pub(super) enum Message {
    Input(Event),
    /// A worker has a result.
    JobReported,
    /// The process is asked to end.
    Terminate,
    /// The process has been continued, and the screen may hold anything.
    Resume,
}

/// Presses and the wheel only. Reports of every motion would flood a slow link.
const MOUSE_ON: &[u8] = b"\x1b[?1000h\x1b[?1006h";
const MOUSE_OFF: &[u8] = b"\x1b[?1006l\x1b[?1000l";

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
        queue!(out, EnterAlternateScreen, EnableBracketedPaste, cursor::Hide)?;
        if self.wants_mouse {
            out.write_all(MOUSE_ON)?;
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
        let _ = out.write_all(MOUSE_OFF);
        let _ = queue!(
            out,
            DisableBracketedPaste,
            crossterm::style::ResetColor,
            cursor::Show,
            LeaveAlternateScreen
        );
        let _ = out.flush();
        let _ = terminal::disable_raw_mode();
    }
}

/// Starts the threads that turn keys, signals and a hang-up into messages.
pub(super) fn listen(outbox: &Sender<Message>) -> io::Result<()> {
    let keys = outbox.clone();
    std::thread::spawn(move || {
        while crossterm::event::read().is_ok_and(|event| keys.send(Message::Input(event)).is_ok()) {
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
