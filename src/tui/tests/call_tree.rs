//! The recursion as a tree of calls.

use std::collections::HashMap;

use super::*;
use crate::tui::panes::CallTreePane;

const PARITY: &str = "f = a ^ b ^ c\ng = !f\nf & g";
const OPERANDS: &str = "order a b c d e x y z\nf = a&x | b&y | c&z | d&e\ng = a ^ b ^ c ^ x ^ y";

/// Steps from the first step to the last, and calls `check` wherever a call is open.
fn at_each_call(app: &mut Headless, mut check: impl FnMut(&mut Headless)) {
    app.after("V<Home>");
    while !app.workspace().is_at_end() {
        let trace = &app.workspace().evaluation().unwrap().run.trace;
        if trace.call_at(app.workspace().step()).is_some() {
            check(app);
        }
        app.press("<Right>").unwrap();
    }
}

#[test]
fn build_starts_on_its_calls_and_ends_on_its_diagram() {
    let mut app = Headless::new(Setup::of("build(a&b | c&d)"), 80, 24);
    app.shows("g4<Enter>", &["Calls", "(a&b | c&d)", "▸(0&0 | c&d)", "V: diagrams"]);
    app.shows("n", &["[0] [1]", "*(d:2)"]).shows("V", &["Diagram", "*(d:2)"]);
    app.shows("V<End>", &["Diagram", "4 nodes"]);
    let whole = app.shows("V", &["Calls", "31 calls"]).text();
    assert_eq!(whole.matches(['(', '[']).count() - whole.matches("build(").count(), 31, "{whole}");
}

#[test]
fn a_cache_hit_has_an_edge_back_to_the_earlier_call() {
    let mut app = Headless::new(Setup::of(PARITY), 80, 24);
    assert!(!app.after("<Home>h<Left>V").contains('═'));
    insta::assert_snapshot!("call_tree", app.after("S<End>H"));
}

#[test]
fn an_export_of_the_step_holds_the_tree_with_an_arrow_for_each_hit() {
    let mut app = Headless::new(Setup::of(PARITY), 40, 12);
    let svg = app.copied("<End>HV", "step-svg");
    assert!(svg.contains(">(10,11)<") && svg.contains(">(8,9) = 0<"), "{svg}");
    // Eleven calls stand on the white ground, though the pane has room for only a few.
    assert_eq!([svg.matches("<rect").count(), svg.matches("<polygon").count()], [1 + 11, 4]);
    assert_eq!(app.copied("", "step-tikz").matches("-- cycle").count(), 4);
    assert!(app.copied("", "step-text").contains("6,7"));
    assert!(app.copied("V", "step-svg").contains("<ellipse"));
    assert_eq!(app.copied("", "trace-svg").matches("<polygon").count(), 4);
}

#[test]
fn a_step_outside_any_recursion_says_that_it_has_no_tree() {
    open("reduce(a & b)").shows("<Home>V", &["has no call tree", "Diagram"]);
}

#[test]
fn the_keys_walk_the_calls() {
    let mut app = open(TWO);
    app.shows("<Home><Right>V<Tab>1", &["▸(2,5)"]).shows("0", &["▸(2,0)"]);
    app.shows("<Up><Up><Down>", &["▸(1,5)"]);
}

#[test]
fn no_call_moves_while_the_whole_tree_fits() {
    for script in [TWO, PARITY, "build(a ^ b & c)", "f = a&c | b&d\nexists(f, b)"] {
        let (mut app, mut places) = (open(script), HashMap::new());
        at_each_call(&mut app, |app| {
            let drawing = app.app.context().components.get::<CallTreePane>().drawing().unwrap();
            for (index, node) in drawing.tree().nodes.iter().enumerate() {
                let place = drawing.centre(index);
                assert_eq!(*places.entry(node.start).or_insert(place), place, "{script}");
            }
        });
        assert!(!places.is_empty());
    }
}

#[test]
fn every_recursion_shows_its_current_call_and_its_hits_at_any_size() {
    let lines = [
        "f & g",
        "!f",
        "ite(g, f, z)",
        "restrict(f, x=1)",
        "exists(f, b, x)",
        "compose(f, y=a)",
        "buildconj(a & !c & x & z)",
    ];
    for (line, (width, height)) in lines.into_iter().zip([(44, 22), (80, 24)].into_iter().cycle()) {
        let mut app = Headless::new(Setup::of(&format!("{OPERANDS}\n{line}")), width, height);
        at_each_call(&mut app, |app| {
            let screen = app.text();
            let (narrator, at) = (app.workspace().narrator().unwrap(), app.workspace().step());
            let drawing = app.app.context().components.get::<CallTreePane>().drawing().unwrap();
            let node = &drawing.tree().nodes[drawing.tree().current(narrator.trace, at).unwrap()];
            let is_named = match node.result_at(at) {
                Some(result) => screen.contains(&result.id.to_string()),
                None => screen.contains(&format!("▸({})", node.arguments)),
            };
            let is_linked = narrator.trace.solver(at).is_none() || screen.contains(['▲', '▼', '◀']);
            assert!(is_named && is_linked, "{line}\n{screen}");
        });
    }
}

#[test]
fn a_recursion_deeper_than_the_screen_counts_the_calls_above() {
    let chain =
        |name: &str| (0..300).map(|at| format!("{name}{at}")).collect::<Vec<_>>().join(" & ");
    let mut app = Headless::new(Setup::of(&format!("f = {}\n!f", chain("x"))), 80, 24);
    app.shows("<Home>Vn", &["Nearest calls", "calls above", "x299"]);
}

#[test]
fn a_tree_that_is_too_large_shows_as_many_generations_as_fit() {
    let mut app =
        Headless::new(Setup::of("set cache off\nf = a^b^c^d^p^q^r^s\ng = !f\nf & g"), 120, 40);
    let screen = app.shows("V", &["Nearest calls", "511 calls"]).text();
    assert_eq!(screen.matches("+62 calls").count(), 8, "{screen}");
}

#[test]
fn the_figures_of_all_steps_have_one_size_and_keep_each_finished_call_in_place() {
    for script in [PARITY, "build(a & b | c)"] {
        let mut app = open(script);
        let last = app.copied("V", "step-svg");
        at_each_call(app.shows("V", &[]), |app| {
            let svg = app.copied("", "step-svg");
            assert_eq!(svg.lines().next(), last.lines().next());
            let is_finished = |line: &&str| line.contains(" = ") || line.contains(":2<");
            let place = |line: &str| line.split(" dy=").next().map(str::to_owned);
            assert!(
                svg.lines()
                    .filter(is_finished)
                    .filter_map(place)
                    .all(|place| last.contains(&place)),
                "{svg}"
            );
        });
    }
}
