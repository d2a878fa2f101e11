//! Through an OpenSSH server that the test starts on loopback, with its own keys and port.

use std::io::{BufRead, BufReader};
use std::net::TcpListener;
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

impl Server {
    /// Every login runs the program with `flags`, as in the manual's recipe.
    fn start(flags: &str) -> Server {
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
             StrictModes no\nUsePAM no\nPasswordAuthentication no\nDisableForwarding yes\nPermitUserRC no\n\
             SetEnv LC_ALL=C.UTF-8 HOME={home} XDG_STATE_HOME={home} XDG_CONFIG_HOME={home}\n\
             ForceCommand exec {BINARY} {flags}\n"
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
    let server = Server::start("--kiosk");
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
fn a_dropped_connection_ends_the_program_and_loses_no_typing() {
    if !is_installed(SSHD) {
        return;
    }
    let server = Server::start("");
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
