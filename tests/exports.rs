//! Figures, dumps and saved files as other programs need them.

#![cfg(feature = "program")]

use std::process::Output;

use assert_cmd::Command;
use tiny_skia::Pixmap;

fn run(args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_bddscope")).args(args).assert().success().get_output().clone()
}

fn parity(variables: usize) -> String {
    (0..variables).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" ^ ")
}

#[test]
fn a_png_is_the_svg_at_three_times_the_size() {
    for command in ["show", "trace"] {
        let figure = |format| run(&[command, "-e", "build(a ^ b ^ c)", "--format", format]).stdout;
        let image = Pixmap::decode_png(&figure("png")).unwrap();
        let size = format!(r#"width="{}" height="{}""#, image.width() / 3, image.height() / 3);
        assert!(String::from_utf8(figure("svg")).unwrap().contains(&size), "{command}");
    }
}

#[test]
fn each_step_has_a_png_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let at_step = |step: usize| {
        let path = folder.path().join(format!("{step}.png"));
        let keys = format!(":goto {step}<Enter>:export step-png {}<Enter>", path.display());
        run(&["frame", "-e", "reduce(a&b | c)", "--keys", &keys]);
        Pixmap::load_png(path).unwrap()
    };
    assert!(at_step(2) != at_step(5));
}

#[test]
fn mermaid_has_a_note_only_past_its_limit_of_edges() {
    for (command, variables, has_note) in
        [("show", 125, false), ("show", 126, true), ("trace", 3, false), ("trace", 8, true)]
    {
        let formula = parity(variables);
        let line = if command == "trace" { format!("build({formula})") } else { formula };
        let output = run(&[command, "-e", &line, "--format", "mermaid"]);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(message.contains("more than 500 edges"), has_note, "{command} {variables}");
    }
}

#[test]
fn a_dump_has_no_comment_whatever_its_names() {
    for script in ["a & b", "f = \"a b\" | c"] {
        let dump =
            String::from_utf8(run(&["show", "-e", script, "--format", "dddmp"]).stdout).unwrap();
        assert!(dump.starts_with(".ver DDDMP-2.0") && !dump.contains('#'), "{dump}");
    }
}

#[cfg(unix)]
#[test]
fn a_writable_file_in_a_read_only_folder_is_saved() {
    use std::fs::{self, Permissions};
    use std::os::unix::{fs::PermissionsExt, process::CommandExt};

    const NOBODY: u32 = 65_534;
    let folder = tempfile::tempdir().unwrap();
    let (program, file) = (folder.path().join("bddscope"), folder.path().join("f.csv"));
    // Root may write in any folder, and another user may be unable to reach the program where it is.
    Command::new("cp").arg(env!("CARGO_BIN_EXE_bddscope")).arg(&program).assert().success();
    fs::write(&file, "old".repeat(100)).unwrap();
    fs::set_permissions(&file, Permissions::from_mode(0o666)).unwrap();
    fs::set_permissions(&folder, Permissions::from_mode(0o555)).unwrap();
    let mut command = std::process::Command::new(program);
    command.args(["show", "-e", "a", "-o"]).arg(&file);
    if rustix::process::geteuid().is_root() {
        command.uid(NOBODY);
    }
    let status = command.status().unwrap();
    fs::set_permissions(&folder, Permissions::from_mode(0o755)).unwrap();
    assert!(status.success());
    assert_eq!(fs::read(file).unwrap(), run(&["show", "-e", "a", "--format", "csv"]).stdout);
}
