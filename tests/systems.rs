//! Circuits and networks as transition systems, through the command line.

#![cfg(feature = "program")]

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::TempDir;

/// Two latches in a row. The second resets to 1, and both at 1 is bad.
const SHIFT: &str = "aag 4 1 2 0 1 1\n2\n4 2\n6 4 1\n8\n8 4 6\n";
/// The same, but the input may not be 1 while the first latch is.
const CONSTRAINED: &str = "aag 5 1 2 0 2 1 1\n2\n4 2\n6 4 1\n8\n11\n8 4 6\n10 2 4\n";

/// Standard output and standard error of a run on the file `name`, which must end with `status`.
#[track_caller]
fn run(
    folder: &TempDir,
    [command, name, text]: [&str; 3],
    args: &[&str],
    status: i32,
) -> [String; 2] {
    std::fs::write(folder.path().join(name), text).unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_bddscope"));
    let done = program.current_dir(folder).args([command, name]).args(args).assert().code(status);
    let output = done.get_output().clone();
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn latches_start_as_each_format_says() {
    let blif = |latch: &str| format!(".model m\n.outputs q\n.latch q q {latch}\n.end\n");
    let cases = [
        ("a.blif", blif("1"), "1", false),
        ("b.blif", blif("re clock 0"), "1", false),
        ("c.blif", blif("3"), "2", true),
        ("d.blif", blif(""), "2", true),
        ("e.bench", "OUTPUT(q)\nq = DFF(q)\n".to_owned(), "1", false),
        ("f.aag", "aag 1 0 1 1 0\n2 2\n2\n".to_owned(), "1", false),
        ("g.aag", "aag 1 0 1 1 0\n2 2 2\n2\n".to_owned(), "2", true),
        ("h.bnet", "targets, factors\na, !b\nb, a\n".to_owned(), "4", true),
    ];
    let folder = TempDir::new().unwrap();
    for (name, text, states, is_noted) in cases {
        let [out, errors] = run(&folder, ["reach", name, &text], &["--json"], 0);
        assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["states"], states, "{name}");
        assert_eq!(errors.contains("either value"), is_noted, "{name}");
    }
}

#[test]
fn a_bad_state_is_checked_under_the_constraints_and_has_a_witness() {
    let (folder, args) = (TempDir::new().unwrap(), ["check(AG !b0)", "--witness", "path.aiw"]);
    run(&folder, ["ask", "constrained.aag", CONSTRAINED], &args, 0);
    run(&folder, ["ask", "shift.aag", SHIFT], &args, 1);
    let witness = std::fs::read_to_string(folder.path().join("path.aiw")).unwrap();
    assert_eq!(witness, "1\nb0\n01\n1\n1\n0\n.\n");
}

#[test]
fn a_circuit_has_no_twins_until_a_line_needs_them() {
    let folder = TempDir::new().unwrap();
    let count = |questions: &[&str]| {
        let [out, _] =
            run(&folder, ["ask", "shift.aag", SHIFT], &[questions, &["--json"]].concat(), 0);
        serde_json::from_str::<Value>(&out).unwrap()[0]["value"].clone()
    };
    assert_eq!(count(&["count(b0)"]), "2");
    assert_eq!(count(&["count(b0)", "states(init)"]), "8");
}

#[test]
fn a_relation_in_several_clusters_steps_as_the_whole_one_does() {
    // Each latch reads one that stands far away in the order, so no cluster can hold them all.
    let gates =
        (0..14).map(|at| format!("q{at} = DFF(d{at})\nd{at} = XOR(q{}, i{})\n", 13 - at, at % 3));
    let circuit =
        format!("INPUT(i0)\nINPUT(i1)\nINPUT(i2)\nOUTPUT(q0)\n{}", gates.collect::<String>());
    let set = "(q0 & !q5 & q13 | q2 & q3 & i1)";
    let [states, twins] =
        ["", "'"].map(|prime| (0..14).map(|at| format!("q{at}{prime} ")).collect::<String>());
    let forward =
        format!("(exists {states} i0 i1 i2. {set} & trans)[q{{k}}/q{{k}}' for k in 0..13]");
    let backward = format!("exists {twins} i0 i1 i2. trans & q1' & !q12' & q4'");
    let questions = [
        format!("count(image{set} ^ {forward})"),
        format!("count(preimage(q1 & !q12 & q4) ^ ({backward}))"),
    ];
    let args = [&questions[0][..], &questions[1]];
    let [out, _] = run(&TempDir::new().unwrap(), ["ask", "wide.bench", &circuit], &args, 0);
    assert_eq!(out.lines().filter(|line| line.ends_with(": 0")).count(), 2, "{out}");
}

#[test]
fn at_the_node_limit_reach_says_how_far_it_came() {
    let script = "state a1..a8 b1..b8 t0..t8
init = t0 & !or(t1..t8) & !or(a1..a8, b1..b8)
trans = and(t{i}' <-> t{i-1} for i in 1..8) & !t0' & and(a{i}' <-> a{i-1} for i in 2..8)
";
    let (folder, file) = (TempDir::new().unwrap(), ["reach", "wide.bdd", script]);
    let [whole, _] = run(&folder, file, &["--json"], 0);
    let whole: Value = serde_json::from_str(&whole).unwrap();
    let [partial, errors] = run(&folder, file, &["--json", "--max-nodes", "200"], 3);
    let partial: Value = serde_json::from_str(&partial).unwrap();
    assert_eq!(partial["complete"], json!(false));
    assert!(whole["steps"].as_array().unwrap().starts_with(partial["steps"].as_array().unwrap()));
    assert!(
        errors.contains(&format!("after {} iterations the set had", partial["depth"])),
        "{errors}"
    );
}

#[test]
fn a_shallow_failure_is_found_without_the_whole_fixpoint() {
    // The fixpoint of this invariant has 2^60 iterations.
    let counter = "state x[0..59]\ninit = and(!x[i] for i in 0..59)
trans = and(x[i]' <-> x[i] ^ and(x[j] for j in 0..i-1) for i in 0..59)
check(AG !(x[0] & x[1] & and(!x[i] for i in 2..59)))";
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bddscope"));
    let printed = command.args(["ask", "-e", counter]).assert().code(1).get_output().stdout.clone();
    assert!(String::from_utf8(printed).unwrap().contains("fails after 3 steps"));
}

#[test]
fn next_of_a_formula_is_that_formula_over_the_twins() {
    let system = "state x y\nsafe = !(x & y)\n";
    let [next, primed] = ["next(safe)", "!(x' & y')"].map(|line| format!("{system}{line}"));
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bddscope"));
    command.args(["equiv", "-e", &next, "-e", &primed]).assert().success();
}

#[test]
fn every_strategy_ends_on_a_system_with_few_orders() {
    for script in ["state x; f = x", "state x; f = x & go", "state x y; f = x & y' & go"] {
        let mut order = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bddscope"));
        // Only a search that never ends meets this timeout.
        order.args(["order", "-e", script]).timeout(std::time::Duration::from_secs(120));
        let table = String::from_utf8(order.assert().success().get_output().stdout.clone());
        assert!(table.unwrap().contains("random"), "{script}");
    }
}
