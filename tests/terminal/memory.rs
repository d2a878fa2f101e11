//! Under a cap on the address space, which only Linux enforces.

use std::process::Command;

use tempfile::tempdir;

use crate::session::{BINARY, Session, command};

/// With every `x` above every `y`, this has about 2^27 nodes.
fn too_large() -> String {
    let names = |letter| (0..26).map(|i| format!("{letter}{i}")).collect::<Vec<_>>().join(" ");
    let pairs: Vec<String> = (0..26).map(|i| format!("x{i}&y{i}")).collect();
    format!("order {} {}\nf = {}", names('x'), names('y'), pairs.join(" | "))
}

fn capped<'a>(args: &[&'a str]) -> Vec<&'a str> {
    [&["-c", "ulimit -v 204800; exec \"$0\" \"$@\"", BINARY], args].concat()
}

fn run(args: &[&str]) -> (Option<i32>, String) {
    let output = Command::new("sh").args(capped(args)).output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
fn small_jobs_run_in_200_mebibytes() {
    for name in ["stats", "show", "trace", "order", "influence", "frame"] {
        assert_eq!(run(&[name, "-e", "a&b | c&d"]), (Some(0), String::new()), "{name}");
    }
}

#[test]
fn a_command_that_runs_out_of_memory_ends_as_at_a_limit() {
    let (status, message) = run(&["stats", "-e", &too_large(), "--max-nodes", "1000000000"]);
    assert_eq!(status, Some(3), "{message}");
    assert!(message.contains("not enough memory to go past"), "{message}");
}

#[test]
fn a_trace_stops_recording_before_it_runs_out_of_memory() {
    let (status, message) = run(&["trace", "-e", &too_large(), "--max-nodes", "1000000000"]);
    assert_eq!(status, Some(3), "{message}");
    assert!(message.contains("not enough memory to go past"), "{message}");
}

#[test]
fn an_allocation_that_fails_outside_the_engine_ends_the_same_way() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("sparse.cnf");
    std::fs::File::create(&path).unwrap().set_len(230 << 20).unwrap();
    let (status, message) = run(&["stats", path.to_str().unwrap()]);
    assert_eq!(status, Some(3), "{message}");
    assert!(message.contains("memory"), "{message}");
}

#[test]
fn the_app_keeps_the_text_when_memory_runs_out() {
    let (home, script) = (tempdir().unwrap(), too_large());
    let args = capped(&["-e", &script, "--max-nodes", "1000000000"]);
    let mut session = Session::start(command("sh", &args, home.path()));
    session.expect("", "not enough memory").expect("", "f = x0&y0");
    session.expect("\x03", "").assert_restored();
}
