//! In a pseudo-terminal and in tmux.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use portable_pty::PtySize;
use rustix::process::Signal;
use tempfile::tempdir;

use crate::session::{BINARY, HOME, RIGHT, Session, command, emulator, is_installed};

fn opened(args: &[&str], home: &Path) -> Session {
    let mut session = Session::start(command(BINARY, args, home));
    session.expect("", "q quit");
    session
}

#[test]
fn every_way_out_restores_the_terminal() {
    let home = tempdir().unwrap();
    opened(&[], home.path()).expect("q", "").assert_restored();
    opened(&[], home.path()).expect("e", "editing").expect("\x03", "").assert_restored();
    let mut session = opened(&[], home.path());
    session.signal(Signal::TERM);
    session.assert_restored();
}

#[test]
fn a_step_sends_little_and_only_the_basic_colours() {
    let home = tempdir().unwrap();
    let mut session = opened(&[], home.path());
    let before = session.expect(HOME, "step 1 of 40").bytes.len();
    for step in 2..=40 {
        session.expect(RIGHT, &format!("step {step} of 40"));
    }
    assert!((session.bytes.len() - before) / 39 < 2048);
    let output = String::from_utf8_lossy(&session.bytes);
    assert!(output.contains(";36m") && !output.contains("38;5") && !output.contains("38;2"));
}

#[test]
fn it_follows_the_locale_and_no_color() {
    let home = tempdir().unwrap();
    let mut plain = command(BINARY, &[], home.path());
    plain.env("LC_ALL", "C");
    plain.env("NO_COLOR", "1");
    let mut session = Session::start(plain);
    session.expect("", "(x1:7)").expect(HOME, "f or g");
    assert!(session.bytes.is_ascii() && !String::from_utf8_lossy(&session.bytes).contains(";36m"));
}

#[test]
fn esc_and_the_next_key_may_arrive_together() {
    let home = tempdir().unwrap();
    opened(&[], home.path()).expect("e", "editing").expect("\x1bq", "").assert_restored();
    let mut session = opened(&[], home.path());
    session.expect("e", "editing").expect(&format!("\x1b{HOME}"), "step 1 of 40");
    session.expect("q", "").assert_restored();
}

#[test]
fn a_vast_terminal_gets_a_canvas_of_bounded_size() {
    let home = tempdir().unwrap();
    let mut session = opened(&["--record", "cast"], home.path());
    session.master.resize(PtySize { rows: 5000, cols: 5000, ..PtySize::default() }).unwrap();
    session.until(|screen| !screen.contents().contains("Diagram"));
    session.expect("q", "").assert_restored();
    let recording = std::fs::read_to_string(home.path().join("cast")).unwrap();
    assert!(recording.contains("1000x300") && !recording.contains("5000x5000"));
}

#[test]
fn a_copy_passes_through_gnu_screen() {
    if !is_installed("/usr/bin/screen") {
        return;
    }
    let home = tempdir().unwrap();
    let args = ["-c", "/dev/null", "-U", BINARY, "-e", "a ^ b ^ c ^ d"];
    let mut session = Session::start(command("screen", &args, home.path()));
    session.expect("", "q quit").expect(":copy svg\r", "terminal's clipboard");
    let output = String::from_utf8_lossy(&session.bytes).into_owned();
    let request = output.split_once("\x1b]52;c;").unwrap().1.split_once('\x07').unwrap().0;
    let copied = String::from_utf8(BASE64_STANDARD.decode(request).unwrap()).unwrap();
    assert!(copied.contains("<svg") && copied.trim_end().ends_with("</svg>"));
    session.expect("q", "").until(|screen| screen.contents().contains("terminating"));
}

#[test]
fn it_survives_a_live_resize_down_to_one_cell() {
    let home = tempdir().unwrap();
    let mut session = opened(&[], home.path());
    session.resize(1, 1);
    session.until(|screen| !screen.contents().contains("Diagram"));
    session.resize(120, 40);
    session.expect("", "Cache · 3 hits").expect("q", "").assert_restored();
}

#[test]
fn ctrl_z_suspends_to_the_shell_and_fg_resumes() {
    let home = tempdir().unwrap();
    let mut shell = Session::start(command("bash", &["--norc", "-i"], home.path()));
    shell.expect(&format!("printf 'p cnf 2 1\\n1 2 0\\n' | {BINARY} -\n"), "2 nodes");
    shell.expect("\x1a", "Stopped");
    assert!(!shell.screen().alternate_screen());
    shell.expect("fg\n", "Diagram").expect(HOME, "step 1 of").expect("q", "Stopped");
}

#[test]
fn after_a_kill_the_next_start_offers_the_typing() {
    let home = tempdir().unwrap();
    let mut first = opened(&["-e", "f = a"], home.path());
    first.expect("e | kept", "a | kept");
    let folder = home.path().join("bddscope/unsaved");
    let is_kept = |entry: std::fs::DirEntry| {
        entry.path().extension().is_some_and(|ending| ending == "bdd")
            && std::fs::read_to_string(entry.path()).is_ok_and(|text| text == "f = a | kept")
    };
    let appeared = (0..6000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        std::fs::read_dir(&folder).into_iter().flatten().flatten().any(is_kept)
    });
    assert!(appeared);
    first.signal(Signal::KILL);
    first.child.wait().unwrap();
    Session::start(command(BINARY, &[], home.path()))
        .expect("", "left behind")
        .expect("y", "1▸f = a | kept");
}

#[test]
fn a_live_recording_replays_to_the_same_screen_and_copy_uses_osc_52() {
    let home = tempdir().unwrap();
    let mut session = opened(&["--record", "demo.cast", "--show-keys"], home.path());
    session.expect("yorder\r", "clipboard").expect(HOME, "Enter Home");
    assert!(String::from_utf8_lossy(&session.bytes).contains("\x1b]52;c;"));
    let last = session.screen().contents();
    session.expect("\x03", "").assert_restored();
    let cast = std::fs::read_to_string(home.path().join("demo.cast")).unwrap();
    let mut lines =
        cast.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    assert_eq!(lines.next().unwrap(), serde_json::json!({"version": 2, "width": 80, "height": 24}));
    let mut replay = emulator();
    lines.for_each(|event| replay.process(event[2].as_str().unwrap().as_bytes()));
    assert_eq!(replay.screen().contents(), last);
}

#[test]
fn it_steps_inside_tmux() {
    if !is_installed("/usr/bin/tmux") {
        return;
    }
    let home = tempdir().unwrap();
    let args = [
        "-u",
        "-S",
        "./socket",
        "-f",
        "/dev/null",
        "new-session",
        BINARY,
        ";",
        "set",
        "destroy-unattached",
        "on",
    ];
    let mut tmux = Session::start(command("/usr/bin/tmux", &args, home.path()));
    tmux.expect("", "(x1:7)")
        .expect(HOME, "step 1 of 40")
        .expect("\x1b[6~", "step 2 of 40")
        .expect("q", "[exited]");
}

#[test]
fn settings_stored_with_the_first_release_are_taken_up() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("bddscope");
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("settings.toml"), include_str!("../released/stored/settings.toml"))
        .unwrap();
    let mut session = Session::start(command(BINARY, &[], home.path()));
    session.expect("", "step 40 of").expect("w", "step 1 of").expect("y", "step 2 of");
    assert!(session.bytes.is_ascii());
    assert_eq!(session.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
}

#[test]
fn no_command_writes_a_png_to_the_terminal() {
    let home = tempdir().unwrap();
    for verb in ["show", "trace"] {
        let args = [verb, "-e", "a & b", "--format", "png"];
        let mut session = Session::start(command(BINARY, &args, home.path()));
        session.expect("", "a PNG is not text");
        assert_eq!(session.child.wait().unwrap().exit_code(), 2, "{verb}");
    }
}

#[test]
fn no_key_of_a_long_burst_or_beside_a_resize_is_left_unread() {
    let home = tempdir().unwrap();
    let mut session = opened(&[], home.path());
    session.expect(&format!("{}{HOME}{RIGHT}", "\x1b[F".repeat(1000)), "step 2 of 40");
    for step in 3..=30 {
        session.resize(80 + step % 2, 24);
        session.expect(RIGHT, &format!("step {step} of 40"));
    }
}
