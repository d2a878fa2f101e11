//! The Order pane and the laboratory.

use super::*;

const PAIRS: &str = "f = a1&b1 | a2&b2 | a3&b3";

#[test]
fn a_grabbed_variable_shows_each_size_before_it_moves() {
    let mut app = open(PAIRS);
    app.shows(
        "<Tab><Tab><Down><Down><Down><Enter><Up><Up>",
        &["size with b1 there", "↕b1 8", "14 nodes"],
    );
    assert_eq!(app.order(), "a1 a2 a3 b1 b2 b3");
    app.shows("<Enter>", &["8 nodes", "▸b1"]);
    assert_eq!(app.order(), "a1 b1 a2 a3 b2 b3");
    app.shows("u", &["14 nodes"]).shows("U", &["8 nodes"]).shows("=a3, b3<Enter>", &["6 nodes"]);
    app.shows("rw", &["order b2 a2 b1 a1 b3 a3", "6 nodes"]);
    app.shows("=a4<Enter>", &["no variable `a4`"]);
}

#[test]
fn editing_the_order_line_overrules_a_moved_variable() {
    let mut app = open(MAJORITY);
    app.after("<Tab><Tab>Je | a");
    assert_eq!(app.order(), "b a c");
    app.after("<Up><End> d");
    assert_eq!(app.order(), "a b c d");
}

#[test]
fn a_swap_and_sifting_are_traced() {
    let mut app = open(MAJORITY);
    app.shows("<Tab><Tab>s<Right><Right>", &["before", "node 11 is made"])
        .shows("<End>", &["b now stands above a"]);
    assert_eq!(app.order(), "b a c");
    let mut app = open(PAIRS);
    app.shows("<Tab><Tab>i<Right><Right>", &["a3 at level 2 · 14 nodes", "A swap takes"])
        .shows("<End>", &["It went from 14 to 6 nodes"]);
}

#[test]
fn the_comparison_runs_every_strategy_and_adopts_one() {
    let mut app = open(PAIRS);
    app.shows("R", &["random", "proven optimal", "all 720 orders", "this order ▸"]);
    app.shows("<Enter>", &["by appearance takes 6 nodes (it was 14)"]);
}

#[test]
fn a_breach_keeps_the_diagram_and_offers_a_better_order() {
    let mut setup = Setup::of("g = a1 & b1");
    setup.limits.nodes = 200;
    let mut app = Headless::new(setup, 120, 40);
    let line = (1..=8).map(|at| format!("a{at}&b{at}")).collect::<Vec<_>>().join(" | ");
    app.app.perform(Effect::workspace(move |workspace| {
        workspace.edit(|editor| editor.insert(&format!("\nf = {line}")))
    }));
    app.settle();
    app.shows("", &["Press A", "limit of 200 nodes", "g → (a1:"]).shows("A", &["takes 16 nodes"]);
}

#[test]
fn the_experiment_charts_its_rows() {
    open(MAJORITY).shows(
        ":experiment<Enter>",
        &["mean size", "reduction rate", "agrees with direct evaluation"],
    );
}

#[test]
fn no_change_of_order_clears_an_error_that_is_still_there() {
    for command in ["swap", "sift", "move-down", "reverse", "auto-order", "order c"] {
        let mut app = open(MAJORITY);
        app.after("e &<Esc>");
        app.command(command);
        app.shows("", &["Line 2:", "the last that worked"]);
    }
}

#[test]
fn the_comparison_counts_only_the_terminals_and_the_trees_that_there_are() {
    // Each output has a tree of 7 nodes, and together they take 3 nodes and 2 terminals.
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("two.bench");
    std::fs::write(
        &path,
        "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\ny = AND(a, b)\nz = OR(a, b)\n",
    )
    .unwrap();
    open("").shows(&format!(":open {}<Enter>R", path.display()), &["appearance 3 64.3%"]);
    open("order a b\nf = a | !a").shows("R", &["appearance 0 85.7%"]);
}

#[test]
fn a_typed_order_is_not_taken_for_a_strategy() {
    for typed in ["c a", "c", "c,a"] {
        open("f = a&b | c").shows(&format!("B{typed}<Enter>"), &["3 nodes in the other order"]);
    }
}
