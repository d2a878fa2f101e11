//! Opening a large file, and the views of its outputs, its gates and its build.

use std::fmt::Write;

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use tempfile::TempDir;

use super::*;
use crate::limits::Limits;

/// Outputs `first` and `any`, which is `x0&y0 | x1&y1 | ..` with every x above every y.
fn pairs(count: usize, nodes: usize) -> (Headless, TempDir) {
    let inputs = ["x", "y"].map(|x| (0..count).map(move |at| format!("INPUT({x}{at})\n")));
    let mut text: String = inputs.into_iter().flatten().collect();
    text += "OUTPUT(first)\nOUTPUT(any)\nfirst = AND(x0, y0)\ns1 = OR(first, p1)\n";
    for at in 1..count {
        writeln!(text, "p{at} = AND(x{at}, y{at})").unwrap();
    }
    for at in 2..count {
        let name = if at + 1 == count { "any".to_owned() } else { format!("s{at}") };
        writeln!(text, "{name} = OR(s{}, p{at})", at - 1).unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pairs.bench");
    std::fs::write(&path, text).unwrap();
    let script = format!("load \"{}\"", path.to_str().unwrap().replace('\\', "/"));
    let limits = Limits { nodes, steps: 1_000, ..Limits::default() };
    (Headless::new(Setup { limits, ..Setup::of(&script) }, 80, 24), folder)
}

#[test]
fn a_file_that_grows_fast_opens_with_dynamic_and_offers_its_own_order() {
    let (mut app, _folder) = pairs(19, Limits::default().nodes);
    app.shows("", &["own order passed 524,288 nodes", "with 38 nodes. Ctrl-R tries"]);
    assert!(app.workspace().unsaved_document().is_none());
    app.shows("M", &["own order passed 524,288 nodes", "found by search took 37 gates"]);
    app.shows("<C-r>", &["own order took 37 gates", "The result has 1,048,575 nodes"]);
    app.shows("<C-r>", &["The order by dynamic takes 38 nodes"]);
}

#[test]
fn a_limit_leaves_the_chart_open_on_what_was_built() {
    let (mut app, _folder) = pairs(12, 1_000);
    app.shows("", &["Build", "passed 1,000 nodes", "1 of 2 outputs", "×", "Press A"]);
    app.shows("I", &["1 of 2 outputs built", "first 2 2 4,194,304", "any not built"]);
    app.shows("qY", &["any passes the node limit", "stops at s8", "levels of s7"]);
    assert!(!app.after("q<Esc>").contains("live nodes"));
    app.shows("M", &["live nodes"]);
    assert!(!app.after("<C-r>").contains("live nodes"));
}

#[test]
fn outputs_are_sorted_searched_and_opened() {
    let (mut app, _folder) = pairs(8, 10_000);
    app.shows("I", &["2 outputs · 511 nodes in all", "▸any 510 99.8% 509 16 58,975"]);
    app.shows("r", &["▴nodes", "▸first"]).shows("<Left>", &["▴output", "▸any"]);
    app.shows("/zz", &["No output's name has `zz`"]).shows("<Esc>/IR", &["1 with `IR`"]);
    app.shows("<Enter>", &["first · 2 nodes"]);
    app.shows("I<Esc>", &["2 outputs · 511 nodes in all"]).shows("Y", &["any has 510 nodes"]);
    app.shows("<Esc>", &["▸any"]);
}

#[test]
fn why_leads_from_a_level_to_its_variables_and_from_a_gate_to_its_inputs() {
    let (mut app, _folder) = pairs(8, 10_000);
    app.shows("Y", &["The growth starts at s4", "Fixing x0 would leave 64"]);
    app.shows("<Enter>", &["What the 128 nodes that test x7 must remember", "x6 64"]);
    app.shows("g", &["▸s4 62", "The growth starts here"]);
    app.shows("<Enter><Enter>", &["The inputs of s3 → s4", "▸s2 14"]);
    app.shows("<Left>o", &["s3 · 30 nodes"]);
}

#[test]
fn a_formula_has_levels_to_explain_but_no_build_to_chart() {
    let mut app = open("order a b c x y z\nf = a&x | b&y | c&z");
    app.shows("Y", &["f is not large", "must remember a, b"]).shows("qM", &["of a file's gates"]);
}

/// The general test of random keys locks the files, so it never builds one.
#[test]
fn random_keys_in_the_views_of_a_file_never_panic() {
    let keys = "I Y M I Y <C-r> <Up> <Down> <Down> <End> <Home> <Left> <Right> <Enter> <Esc> o g r";
    let keys: Vec<&str> = keys.split(' ').collect();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for nodes in [5, 40, 1_000] {
        let (mut app, _folder) = pairs(6, nodes);
        for _ in 0..300 {
            let &(width, height) = [(80, 24), (120, 40), (30, 9), (7, 4)].choose(&mut rng).unwrap();
            app.app.handle(crossterm::event::Event::Resize(width, height));
            let screen = app.after(keys.choose(&mut rng).unwrap());
            assert_eq!(screen.lines().count(), usize::from(height));
        }
    }
}

#[test]
fn a_question_about_a_file_keeps_its_answer_when_the_order_changes() {
    let (app, _folder) = pairs(19, 1_000);
    let script = format!("{}\ncount(any)", app.workspace().editor().text());
    let mut app = Headless::new(Setup::of(&script), 120, 40);
    app.shows("", &["so this is the order by dynamic"]).shows("<End>", &["273,715,645,477"]);
}
