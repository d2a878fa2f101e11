//! Fixpoints, state graphs and counterexamples.

use super::*;
use crate::limits::Limits;

const COUNTER: &str = "state x y\ninit = !x & !y\ntrans = (x' <-> x ^ go) & (y' <-> y ^ x & go)\n";
/// It has 256 states, and takes as many iterations.
const LONG_COUNTER: &str = "state x[0..7]\ninit = and(!x[i] for i in 0..7)
trans = and(x[i]' <-> x[i] ^ and(x[j] for j in 0..i-1) for i in 0..7)\n";

fn counter(line: &str, width: u16, height: u16) -> Headless {
    Headless::new(Setup::of(&format!("{COUNTER}{line}")), width, height)
}

#[test]
fn a_fixpoint_is_stepped_over_iterations_into_images_and_into_calls() {
    for (width, height) in [(80, 24), (120, 40)] {
        counter("reach(init)", width, height)
            .shows("", &["Done after 4 iterations", "●11"])
            .shows("<Home><Right>", &["At the start, 1 state is reached", "»+00", "○10"])
            .shows("<Down>", &["Iteration 1 added 1 state", "»●00", "+10", "# new states nodes"])
            .shows("<Right><Right>", &["The image of new"])
            .shows("<Right><Right>", &["product("])
            .shows(":iteration 4<Enter>", &["Iteration 4 added no state, so the loop ends"]);
    }
}

#[test]
fn a_greatest_fixpoint_marks_the_states_that_it_drops() {
    counter("AG !(x & y)", 80, 24)
        .shows(":iteration 2<Enter>", &["×01", "○11", "●10", "× dropped"]);
}

#[test]
fn a_counterexample_is_walked_and_exported() {
    let mut app = counter("check(AG !(x & y))", 80, 24);
    app.shows("", &["The property fails", "▸[0]"])
        .shows("!<Right><Right>", &["State 1 is x=1, y=0, with go=1", "▸10", "go 1 1 1 0", "▸[1]"]);
    assert!(
        app.copied("", "vcd").ends_with("#0\n0!\n0\"\n1#\n#1\n1!\n#2\n0!\n1\"\n#3\n1!\n0#\n#4\n")
    );
    assert_eq!(app.copied("", "states-dot").matches(" -> ").count(), 9);
    app.shows(":copy witness<Enter>", &["needs an AIGER file"]);
}

#[test]
fn a_long_fixpoint_keeps_summaries_and_replays_the_iteration_stepped_into() {
    let mut setup = Setup::of(&format!("{LONG_COUNTER}reach(init)"));
    setup.limits = Limits { steps: 8_000, ..Limits::default() };
    let mut app = Headless::new(setup, 80, 24);
    app.shows("", &["Done after 256 iterations", "256 states"])
        .shows(":iteration 200<Enter>", &["now has 201 states", "Stepping into", "nodes · to"])
        .shows("<Down>", &["Iteration 201 added"])
        .shows("<Right>", &["Iteration 202: the image"])
        .shows("<Down>", &["now has 203 states", "reached and what is new"])
        .shows("<End>", &["Done after 256 iterations"]);
    assert!(app.workspace().evaluation().unwrap().run.trace.len() < 4_000);
}

#[test]
fn a_set_that_doubles_is_charted_on_a_log_scale() {
    let shift = "state x[1..30]\ninit = and(!x[i] for i in 1..30)
trans = and(x[i]' <-> x[i-1] for i in 2..30)\nreach(init)";
    Headless::new(Setup::of(shift), 80, 24).shows("%", &["states, log scale"]);
    counter("reach(init)", 80, 24).shows("%", &["states · to 4"]);
}

#[test]
fn mu_and_nu_are_stepped_by_iterations() {
    counter("mu Z. x & y | EX Z", 120, 40)
        .shows("", &["Iterations · mu Z"])
        .shows("<Home><Down><Down>", &["Iteration 1 added 1 state"]);
    counter("states(nu Z. x & EX Z)", 80, 24).shows(":iteration 1<Enter>", &["dropped 2 states"]);
}

#[test]
fn a_failed_check_ends_on_its_counterexample() {
    counter("check(AG !(x & y))", 80, 24).shows("", &["Counterexample · 4 states"]);
}

#[test]
fn unreachable_states_give_way_beside_the_diagram() {
    let ring = "state a b c d\ninit = a & !b & !c & !d
trans = (a' <-> d) & (b' <-> a) & (c' <-> b) & (d' <-> c)\nreach(init)";
    let mut app = Headless::new(Setup::of(ring), 80, 24);
    assert!(!app.shows("", &["Reachable states", "●0001"]).text().contains("1111"));
    app.shows("@", &["1111"]);
}
