//! The command line as a user's script meets it: output, messages and exit statuses.

#![cfg(feature = "program")]

use std::process::Stdio;

use assert_cmd::Command;
use serde_json::{Value, json};

const BINARY: &str = env!("CARGO_BIN_EXE_bddscope");
const MAJORITY: &str = "f = a&b | a&c | b&c";

/// Standard output and standard error of a run that must end with `status`.
#[track_caller]
fn run(args: &[&str], stdin: &str, status: i32) -> (String, String) {
    let output = Command::new(BINARY)
        .args(args)
        .write_stdin(stdin)
        .assert()
        .code(status)
        .get_output()
        .clone();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[track_caller]
fn json_of(args: &[&str], stdin: &str) -> Value {
    serde_json::from_str(&run(args, stdin, 0).0).unwrap()
}

#[test]
fn stats_show_and_influence_have_their_keys() {
    let function = json!({"name": "f", "nodes": 4, "models": "4", "paths": "3", "support": ["a", "b", "c"],
        "probability": 0.5, "reduction_rate": 0.6, "complemented_nodes": 4, "zdd_nodes": 5});
    assert_eq!(
        json_of(&["stats", "-", "--json"], MAJORITY),
        json!({"order": ["a", "b", "c"], "shared_nodes": 4, "functions": [function]})
    );
    assert_eq!(
        json_of(
            &[
                "show",
                "-e",
                "f = build(!b)\ng = a",
                "--name",
                "f",
                "--order",
                "b,a",
                "--format",
                "json"
            ],
            ""
        ),
        json!({"order": ["b", "a"], "roots": [{"name": "f", "id": 2}], "nodes": [{"id": 2, "var": "b", "low": 1, "high": 0}]})
    );
    let influences = json_of(&["influence", "-e", "a&c&d | b&c", "--json"], "");
    let wanted = [("c", 0.625), ("b", 0.375), ("a", 0.125), ("d", 0.125)]
        .map(|(var, share)| json!({"var": var, "influence": share}));
    assert_eq!(influences, json!(wanted));
}

#[test]
fn a_trace_is_a_tree_or_json_lines() {
    let script = "f = build(x)\ng = build(x -> y)\nh = f & g";
    insta::assert_snapshot!(run(&["trace", "-e", script], "", 0).0);
    let lines = run(&["trace", "-e", script, "--json"], "", 0).0;
    let events: Vec<Value> =
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let made = events.iter().find(|event| event["outcome"] == "new").unwrap();
    assert_eq!(
        ["event", "id", "var", "low", "high"].map(|key| &made[key]),
        [&json!("mk"), &json!(5), &json!("x"), &json!(0), &json!(3)]
    );
    assert!(events.iter().all(|event| event["text"].as_str().unwrap().ends_with('.')));
}

#[test]
fn eval_takes_bits_or_names() {
    for (input, value) in [("011", "1\n"), ("a=1, b=0,c=0", "0\n")] {
        assert_eq!(run(&["eval", "-e", MAJORITY, "--input", input], "", 0).0, value);
    }
    for (input, cause) in [
        ("01", "2 bits"),
        ("0x1", "character 2"),
        ("a=1,b=1", "`c`"),
        ("a=1,a=0", "twice"),
        ("a=2", "0 or 1"),
    ] {
        assert!(
            run(&["eval", "-e", MAJORITY, "--input", input], "", 2).1.contains(cause),
            "{input}"
        );
    }
}

#[test]
fn equiv_answers_with_an_input_that_tells_them_apart() {
    run(&["equiv", "-e", "order b a\na -> b", "-e", "(c | !c) & (!a | b)"], "", 0);
    assert_eq!(run(&["equiv", "-e", "a & b", "-e", "a & b & c"], "", 1).0, "a=1 b=1 c=0\n");
    run(&["equiv", "-", "-e", "x1 | !x2"], "p cnf 2 1\n1 -2 0\n", 0);
    run(&["equiv", "-e", "a"], "", 2);
}

#[test]
fn order_saves_what_order_file_reads_and_the_experiment_is_checked() {
    let folder = tempfile::tempdir().unwrap();
    let (path, pairs) = (folder.path().join("best.order"), "a1&b1 | a2&b2 | a3&b3");
    let (table, _) = run(&["order", "-e", pairs, "-o", path.to_str().unwrap()], "", 0);
    assert!(["rotations", "exact", "14"].iter().all(|cell| table.contains(cell)), "{table}");
    assert_eq!(
        json_of(&["stats", "-e", pairs, "--order-file", path.to_str().unwrap(), "--json"], "")["shared_nodes"],
        6
    );
    let (csv, _) = run(&["experiment", "--vars", "4..4", "--functions", "10", "--csv"], "", 0);
    let [header, row] =
        [0, 1].map(|at| csv.lines().nth(at).unwrap().split(',').collect::<Vec<_>>());
    assert_eq!(
        (&header[7..9], &row[7..9]),
        (&["inputs_checked", "mismatches"][..], &["320", "0"][..])
    );
}

#[test]
fn bad_input_exits_2_and_a_limit_exits_3() {
    let (_, message) = run(&["stats", "-e", "f = a\ng = f & & b"], "", 2);
    assert!(
        message.contains("g = f & & b") && message.contains(":2:") && message.contains('^'),
        "{message}"
    );
    for (args, cause) in [
        (&["show"][..], "no input"),
        (&["show", "-e", "# nothing"], "no formula"),
        (&["show", "-e", "carry = a", "--name", "cary"], "did you mean `carry`"),
        (&["show", "-e", "a & b", "--order", "a,z"], "`z`"),
        (&["show", "-e", "a", "-o", "out.gif"], "--format"),
        (&["show", "-e", "a", "--kind", "zdd", "--format", "json"], "--kind"),
        (&["frame", "--keys", "<Nope>"], "no key"),
        (&["-e", "a"], "need a terminal"),
    ] {
        assert!(run(args, "", 2).1.contains(cause), "{args:?}");
    }
    let pairs = (0..10).map(|at| format!("x{at}&y{at}")).collect::<Vec<_>>().join("|");
    let (_, message) = run(&["stats", "-e", &pairs, "--max-nodes", "500"], "", 3);
    assert!(message.contains("--max-nodes") && message.contains("--reorder auto"), "{message}");
    assert_eq!(
        json_of(&["stats", "-e", &pairs, "--max-nodes", "500", "--reorder", "auto", "--json"], "")
            ["shared_nodes"],
        20
    );
    assert!(run(&["show", "-e", &pairs], "", 0).0.contains("level by level"));
    run(&["show", "-e", &pairs, "--format", "svg"], "", 3);
}

#[test]
fn an_ending_picks_the_format_and_an_exercise_has_its_solution() {
    let folder = tempfile::tempdir().unwrap();
    let exercise = run(&["exercise", "--seed", "7"], "", 0).0;
    for (command, file, mark) in [
        ("show", "f.SVG", "<svg"),
        ("show", "f.tex", "tikzpicture"),
        ("show", "f.dot", "digraph"),
        ("trace", "f.md", "## Unique table"),
        ("trace", "t.tex", "\\subsection*{Call tree}"),
        ("frame", "f.cast", "\"version\":2"),
        ("frame", "m.svg", "<animate"),
    ] {
        let path = folder.path().join(file);
        run(
            &[
                command,
                "-",
                if command == "frame" { "--record" } else { "-o" },
                path.to_str().unwrap(),
            ],
            &exercise,
            0,
        );
        let written = std::fs::read_to_string(path).unwrap();
        assert!(written.contains(mark) && written.matches("documentclass").count() <= 1, "{file}");
    }
}

#[test]
fn a_files_names_never_act_on_the_terminal() {
    let circuit =
        ".inputs a\u{1b}[2J b\u{9b}\n.outputs y\u{7}\n.names a\u{1b}[2J b\u{9b} y\u{7}\n11 1\n";
    let commands: [&[&str]; 8] = [
        &["show"],
        &["stats"],
        &["stats", "--json"],
        &["trace"],
        &["trace", "--json"],
        &["influence"],
        &["frame"],
        &["eval", "--input", "1"],
    ];
    for command in commands {
        let (out, error) =
            run(&[command, &["-"]].concat(), circuit, if command[0] == "eval" { 2 } else { 0 });
        assert!(!(out + &error).contains(|c: char| c.is_control() && c != '\n'), "{command:?}");
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let script = "order a b c d e f g h i j k l m\nbuild(a)";
    let mut child = std::process::Command::new(BINARY)
        .args(["trace", "-e", script])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn it_describes_itself() {
    assert!(run(&["--help"], "", 0).0.contains("Examples:"));
    assert!(run(&["completions", "bash"], "", 0).0.contains("--reorder"));
    assert!(run(&["man"], "", 0).0.contains(".SS experiment"));
}

/// `BLESS=1 cargo test` rewrites the frame.
#[test]
fn the_readme_shows_a_real_frame() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/README.md");
    let frame = run(&["frame", "--size", "80x22", "--keys", "<Home>n"], "", 0).0;
    let readme = std::fs::read_to_string(path).unwrap();
    let (before, rest) = readme.split_once("```text\n").unwrap();
    let wanted = format!("{before}```text\n{frame}{}", &rest[rest.find("```").unwrap()..]);
    if std::env::var_os("BLESS").is_some() {
        std::fs::write(path, &wanted).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap(), wanted);
}

#[test]
fn ask_answers_the_lines_of_the_script_and_then_its_arguments() {
    let script = "let n = 2\nf = or(x1..x{n})\ncount(f)";
    let asked =
        ["ask", "-", "allsat(f)", "g = !f; forced(g)", "--json", "--let", "n=10", "--limit", "1"];
    let answers = json_of(&asked, script);
    assert_eq!(answers[0], json!({"question": "count(f)", "value": "1023"}));
    assert_eq!((&answers[1]["complete"], &answers[1]["total"]), (&json!(false), &json!("10")));
    assert_eq!(
        (&answers[1]["value"][0]["x10"], &answers[2]["value"]["x3"]),
        (&json!(1), &json!(0))
    );
    assert!(run(&["ask", "-", "f & x1"], script, 2).1.contains("is a function, not a question"));
    assert!(run(&["ask", "-e", MAJORITY], "", 2).1.contains("has no question"));
}

#[test]
fn a_cnf_gets_the_count_that_it_asks_for() {
    let cnf = "p cnf 3 1\nc p show 1 2 0\nc p weight 1 0.3 0\nc p weight -1 0.7 0\n1 2 0\n";
    let figures = &json_of(&["stats", "-", "--json"], cnf)["functions"][0];
    let counts = ["models", "projected_models", "weighted_count"].map(|key| &figures[key]);
    assert_eq!(counts, ["6", "3", "1.3"]);
    let vast = "p cnf 5000 0\nc p weight 1 2 0\nc p weight -1 2 0\n";
    let answer = &json_of(&["ask", "-", "--json"], vast)[0]["value"];
    assert_eq!(answer, &json!({"weighted_count": "2.82493406428e1505"}));
}

#[test]
fn growth_leaves_out_a_size_past_the_limit() {
    let script = "let n = 2\nor(a[i] & b[i] for i in 1..n)";
    let (table, notes) =
        run(&["growth", "-", "--over", "n=3..12", "--csv", "--max-nodes", "3000"], script, 0);
    let rows: Vec<&str> = table.lines().collect();
    assert_eq!(rows[..2], ["n,variables,nodes,best,proven", "3,6,14,6,yes"]);
    assert!(rows[10].starts_with("12,24,,24,") && notes.contains("--max-nodes"), "{table}{notes}");
    assert!(run(&["growth", "-e", "a & b"], "", 2).1.contains("no line `let n = ..`"));
}
