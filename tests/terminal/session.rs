//! A program in a pseudo-terminal, with its screen kept as a terminal would.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

pub const BINARY: &str = env!("CARGO_BIN_EXE_bddscope");
pub const RIGHT: &str = "\x1b[C";
pub const HOME: &str = "\x1b[H";
/// Only a failure ever waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Session {
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    /// Everything that the program has written.
    pub bytes: Vec<u8>,
}

/// A command in a UTF-8 locale, with `home` for all of the user's files.
pub fn command(program: &str, args: &[&str], home: &Path) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(args);
    command.cwd(home);
    for name in ["HOME", "XDG_STATE_HOME", "XDG_CONFIG_HOME"] {
        command.env(name, home);
    }
    command.env("TERM", "xterm");
    command.env("LC_ALL", "C.UTF-8");
    ["NO_COLOR", "TMUX", "STY", "TERM_PROGRAM", "LC_TERMINAL"]
        .into_iter()
        .for_each(|name| command.env_remove(name));
    command
}

/// Whether a system program is there to test with. Under CI it must be.
pub fn is_installed(path: &str) -> bool {
    let exists = Path::new(path).exists();
    assert!(exists || std::env::var_os("CI").is_none(), "{path} is missing");
    if !exists {
        let _ = writeln!(std::io::stderr(), "skipped: {path} is not installed");
    }
    exists
}

pub fn emulator() -> vt100::Parser {
    vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0)
}

impl Session {
    pub fn start(command: CommandBuilder) -> Session {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut chunk = [0; 16_384];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                let _ = sender.send(chunk[..length].to_vec());
            }
        });
        let keys = pair.master.take_writer().unwrap();
        Session { child, master: pair.master, keys, output, parser: emulator(), bytes: Vec::new() }
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    /// Reads until `holds` is true of the screen.
    #[track_caller]
    pub fn until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Session {
        self.read_until(|session| holds(session.screen()))
    }

    /// How often the program has written `text`.
    pub fn count(&self, text: &str) -> usize {
        String::from_utf8_lossy(&self.bytes).matches(text).count()
    }

    #[track_caller]
    pub fn until_sent(&mut self, text: &str, times: usize) -> &mut Session {
        self.read_until(|session| session.count(text) >= times)
    }

    #[track_caller]
    fn read_until(&mut self, holds: impl Fn(&Session) -> bool) -> &mut Session {
        while !holds(self) {
            let chunk = self.output.recv_timeout(PATIENCE);
            let chunk = chunk
                .unwrap_or_else(|_| panic!("the screen stayed at:\n{}", self.screen().contents()));
            self.parser.process(&chunk);
            self.bytes.extend(chunk);
        }
        self
    }

    /// Types `keys`, and reads until the screen has `text`.
    #[track_caller]
    pub fn expect(&mut self, keys: &str, text: &str) -> &mut Session {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self.until(|screen| screen.contents().contains(text))
    }

    pub fn resize(&mut self, cols: u16, rows: u16) {
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self.parser.set_size(rows.max(24).try_into().unwrap(), cols.max(80).try_into().unwrap());
    }

    pub fn signal(&self, signal: rustix::process::Signal) {
        let pid = rustix::process::Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap();
        rustix::process::kill_process(pid, signal).unwrap();
    }

    /// The program ends, and leaves the terminal as it found it.
    #[track_caller]
    pub fn assert_restored(&mut self) {
        self.until(|screen| !screen.alternate_screen());
        assert!(self.child.wait().unwrap().success());
        let screen = self.screen();
        assert!(!screen.bracketed_paste() && !screen.hide_cursor());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert!(format!("{:?}", self.master.get_termios().unwrap().local_flags).contains("ICANON"));
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}
