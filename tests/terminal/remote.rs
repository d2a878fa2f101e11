//! Through an OpenSSH server that the test starts on loopback, with its own keys and port.

use std::io::{BufRead, BufReader};
use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use rustix::process::Signal;
use tempfile::{TempDir, tempdir};

use crate::session::{BINARY, HOME, RIGHT, Session, command, is_installed};

const SSHD: &str = "/usr/sbin/sshd";

struct Server {
    process: Child,
    folder: TempDir,
    port: u16,
}

/// The manual's lines for the demo user, with this checkout's files and room for one guest.
fn recipe() -> String {
    let page = include_str!("../../docs/ssh.md");
    let lines = page.split_once("Match User demo\n").unwrap().1.split_once("```").unwrap().0;
    let login = concat!("sh ", env!("CARGO_MANIFEST_DIR"), "/docs/kiosk-login.sh 1");
    let lines = lines.replace("/usr/local/bin/kiosk-login.sh 20", login);
    // The server's own `SetEnv` line gives the same locale, and the test's home as well.
    let lines = lines.replace("/usr/local/bin/bddscope", BINARY).replace("SetEnv", "#");
    format!("Match User *\n{lines}")
}

impl Server {
    /// `lines` end its configuration.
    fn start(lines: &str) -> Server {
        let folder = tempdir().unwrap();
        let home = folder.path().display();
        for key in ["host", "guest"] {
            let made = Command::new("ssh-keygen")
                .args(["-q", "-t", "ed25519", "-N", "", "-f", key])
                .current_dir(&folder)
                .status();
            assert!(made.unwrap().success());
        }
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let config = format!(
            "ListenAddress 127.0.0.1:{port}\nHostKey {home}/host\nAuthorizedKeysFile {home}/guest.pub\nPidFile none\n\
             StrictModes no\nUsePAM no\nPasswordAuthentication no\nX11Forwarding yes\n\
             SetEnv LC_ALL=C.UTF-8 HOME={home} XDG_STATE_HOME={home} XDG_CONFIG_HOME={home}\n{lines}"
        );
        std::fs::write(folder.path().join("config"), config).unwrap();
        if rustix::process::geteuid().is_root() {
            // A server run by root insists on this empty folder, which its service would make.
            std::fs::create_dir_all("/run/sshd").unwrap();
        }
        let mut process = Command::new(SSHD)
            .args(["-D", "-e", "-f", &format!("{home}/config")])
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut log = BufReader::new(process.stderr.take().unwrap()).lines().map_while(Result::ok);
        assert!(log.any(|line| line.contains("listening")), "the server did not start");
        std::thread::spawn(move || log.count());
        Server { process, folder, port }
    }

    fn connect(&self, asked: &[&str]) -> Session {
        let port = self.port.to_string();
        let options = [
            "StrictHostKeyChecking=no",
            "UserKnownHostsFile=/dev/null",
            "IdentitiesOnly=yes",
            "BatchMode=yes",
        ];
        let mut args = vec!["-tt", "-F", "/dev/null", "-i", "guest", "-p", &port];
        args.extend(options.into_iter().flat_map(|option| ["-o", option]));
        args.push("127.0.0.1");
        args.extend(asked);
        Session::start(command("ssh", &args, self.folder.path()))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn a_guest_gets_the_kiosk_whatever_they_ask_for() {
    if !is_installed(SSHD) {
        return;
    }
    let server = Server::start(&recipe());
    let mut guest = server.connect(&["cat", "config"]);
    guest
        .expect("", "(x1:7)")
        .expect(HOME, "step 1 of 40")
        .expect(&RIGHT.repeat(35), "gains node 6");
    guest.expect("\x1a", "Suspending is turned off");
    guest.expect(
        &format!(":open {}/config\r", server.folder.path().display()),
        "turned off in kiosk mode",
    );
    guest.expect("L\r", "Shannon expansion · 1 of").expect("\r", "· 2 of");
    guest.expect("e&\x03", "").assert_restored();
    assert!(!Path::exists(&server.folder.path().join("bddscope")));
}

#[test]
fn the_recipe_turns_every_forwarding_off() {
    if !is_installed(SSHD) {
        return;
    }
    let server = Server::start(&recipe());
    let asked = ["-T", "-f", "config", "-C", "user=demo,host=localhost,addr=127.0.0.1"];
    let output = Command::new(SSHD).args(asked).current_dir(&server.folder).output().unwrap();
    let settings = String::from_utf8(output.stdout).unwrap();
    for line in
        ["x11forwarding no", "allowagentforwarding no", "disableforwarding yes", "permittunnel no"]
    {
        assert!(settings.lines().any(|setting| setting == line), "{line}");
    }
}

#[test]
fn guests_are_limited_in_number_memory_and_idle_time() {
    if !is_installed(SSHD) {
        return;
    }
    let server = Server::start(&recipe());
    let mut first = server.connect(&[]);
    first.expect("", "q quit");
    server.connect(&[]).expect("", "Every seat of the demo is taken");
    first.expect("q", "").assert_restored();
    server.connect(&[]).expect("", "q quit");

    let program = server.folder.path().join("limit");
    std::fs::write(&program, "#!/bin/sh\necho limit $(ulimit -v)\n").unwrap();
    std::fs::set_permissions(&program, PermissionsExt::from_mode(0o755)).unwrap();
    let server = Server::start(&recipe().replace(BINARY, program.to_str().unwrap()));
    server.connect(&[]).expect("", "limit 524288");

    let server = Server::start(&recipe().replace(" 900 ", " 1 "));
    server.connect(&[]).expect("", "Connection to 127.0.0.1 closed");
}

#[test]
fn a_dropped_connection_ends_the_program_and_loses_no_typing() {
    if !is_installed(SSHD) {
        return;
    }
    let server = Server::start(&format!("ForceCommand exec {BINARY}\n"));
    let mut dropped = server.connect(&[]);
    dropped.expect("", "(x1:7)").expect("e | kept", "g | kept");
    dropped.signal(Signal::KILL);
    // The copy is offered only once its instance has ended, which the server brings about soon.
    let is_offered = (0..100).any(|_| {
        let mut next = server.connect(&[]);
        next.until(|screen| {
            ["q quit", "restore it"].iter().any(|end| screen.contents().contains(end))
        });
        next.screen().contents().contains("h = f | g | kept")
    });
    assert!(is_offered);
}
