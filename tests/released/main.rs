//! The two promises: what was written against a release keeps working, and what was stored with
//! one opens whole.
//!
//! The data files beside this one are what the binary of commit a004d67 read and printed. They are
//! never regenerated. A later release adds files of its own.

#![cfg(feature = "program")]

mod library;

use assert_cmd::Command;
use serde::Deserialize;
use serde_json::Value;

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/stored");

fn bddscope(args: &[impl AsRef<std::ffi::OsStr>]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bddscope"));
    command.current_dir(STORED).args(args);
    command
}

fn printed(command: &mut Command, status: i32) -> String {
    String::from_utf8(command.assert().code(status).get_output().stdout.clone()).unwrap()
}

/// Keys may be added to an object. Nothing else may differ.
fn assert_holds(got: &Value, wanted: &Value, place: &str) {
    match (got, wanted) {
        (_, Value::Null) => {}
        (Value::Object(_), Value::Object(wanted)) => wanted
            .iter()
            .for_each(|(key, value)| assert_holds(&got[key], value, &format!("{place}.{key}"))),
        (Value::Array(got), Value::Array(wanted)) => {
            assert_eq!(got.len(), wanted.len(), "the length of {place}");
            for (at, (got, wanted)) in got.iter().zip(wanted).enumerate() {
                assert_holds(got, wanted, &format!("{place}[{at}]"));
            }
        }
        _ => assert_eq!(got, wanted, "{place}"),
    }
}

#[test]
fn commands_give_the_released_statuses_and_json() {
    #[derive(Deserialize)]
    struct Case {
        args: Vec<String>,
        status: i32,
        /// Null where the command prints no JSON.
        output: Value,
    }
    for line in include_str!("outputs.jsonl").lines() {
        let Case { args, status, output } = serde_json::from_str(line).unwrap();
        let text = printed(&mut bddscope(&args), status);
        let lines = || text.lines().flat_map(serde_json::from_str::<Value>).collect();
        let got = serde_json::from_str(&text).unwrap_or_else(|_| lines());
        assert_holds(&got, &output, &args.join(" "));
    }
}

#[test]
fn every_command_keeps_its_flags() {
    for line in include_str!("flags.txt").lines() {
        let (command, flags) = line.split_once(':').unwrap();
        let args: Vec<&str> = command.split_whitespace().chain(["--help"]).collect();
        let help = printed(&mut bddscope(&args), 0);
        for flag in flags.split_whitespace() {
            assert!(help.split_whitespace().any(|word| word == flag), "`{command}` lost {flag}");
        }
    }
}

#[test]
fn the_app_keeps_its_commands() {
    let scratch = tempfile::tempdir().unwrap();
    let is_known = |name: &str| {
        let mut frame = bddscope(&["frame", "-e", "a", "--size", "80x24", "--keys"]);
        frame.arg(format!(":{name} 1<Enter>")).current_dir(&scratch);
        !printed(&mut frame, 0).contains("no command")
    };
    assert!(!is_known("nonesuch"));
    for name in include_str!("app-commands.txt").split_whitespace() {
        assert!(is_known(name), "{name} is gone");
    }
}

#[test]
fn a_stored_lesson_reaches_every_stop_with_its_claims_true() {
    let narrations = ["need 6 nodes for 7 models", "is 2, after 13 calls", "need 4 and not 6"];
    for (stop, narration) in narrations.into_iter().enumerate() {
        let keys = "<Enter>".repeat(stop);
        let screen = printed(&mut bddscope(&["frame", "pairs.lesson", "--keys", &keys]), 0);
        assert!(screen.contains(narration) && !screen.contains("the run has"), "{screen}");
    }
}
