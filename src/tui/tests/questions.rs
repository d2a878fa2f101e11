//! Families and questions in the app.

use super::*;

const PAIRS: &str = "let n = 3\nf = or(a[i] & b[i] for i in 1..n)\ncount(f)\nf";
const MUX: &str = "order a b c\nf = a&b | !a&c\nanysat(f)\ncover(f | b&c | c)";

fn copied(app: &mut Headless, keys: &str) -> String {
    app.after(keys);
    match app.app.requests().last() {
        Some(TerminalRequest::Copy(text)) => text.clone(),
        _ => panic!("nothing was copied:\n{}", app.text()),
    }
}

#[test]
fn answers_stand_beside_their_lines_and_follow_a_let() {
    let mut app = open(PAIRS);
    app.shows("", &["count(f) → 37", "( n=3 )"]);
    app.shows("))", &["let n = 5", "count(f) → 781", "62 nodes"]);
    app.shows("(", &["count(f) → 175"]).shows(":let n=1<Enter>", &["count(f) → 1"]);
    assert!(!app.after("<lt><Home>").contains("→ 1"), "a stepped line gives its answer away");
    open("a & b").shows(")", &["no line such as `let n = 4`"]);
}

#[test]
fn a_question_that_fails_leaves_the_answers_above_it() {
    let mut app = open("f = a & b\ncount(f)\nf\neval(f, a=1)");
    app.shows("<lt>", &["count(f) → 1"]);
}

#[test]
fn a_list_lights_its_entries_and_is_copied() {
    let mut app = open(MUX);
    app.shows("", &["Cover · 2 cubes", "1 a & b", "2 c", "→ a=0, c=1"]);
    app.shows("<Down><Down>", &["Cube 2 of 2 stands for 4 inputs: c."]);
    let evaluation = app.workspace().evaluation().unwrap();
    let lit = app.workspace().assignment().lit_paths(evaluation, evaluation.run.roots[0].id);
    assert_eq!(lit.iter().filter(|(_, end)| end.value() == Some(true)).count(), 3);
    assert_eq!(copied(&mut app, "y"), "a & b | c");
    assert_eq!(copied(&mut app, "\\"), "(a \\land b) \\lor c");
    app.shows("tt", &["Karnaugh map", "0│ 0 ▸1 ▸1 0", "1│ 0 ▸1 ▸1 1"]);
    app.shows("{", &["0│ 0 1 1 0", "1│ 0 1 ▸1 ▸1"]);
}

#[test]
fn a_vast_list_is_spelt_out_only_where_it_is_seen() {
    let mut app = open("allsat(xor(x1..x50))");
    app.shows(
        ":entry 1000000000000<Enter><Down>",
        &["Path 1,000,000,000,001 of 562,949,953,421,312"],
    );
    app.shows("y", &["longer than terminals copy"]);
}

#[test]
fn a_long_path_that_is_mostly_zero_names_its_ones() {
    let mut app = open("allsat(exactly(2, q[r,c] for r in 1..4 for c in 1..4))");
    app.shows("<Down>", &["one input: q[4,3] q[4,4] at 1, and 14 others at 0."]);
}

#[test]
fn a_line_opens_into_its_instances() {
    let mut app = open("let n = 3\nc[0] = 0\nc[i+1] = c[i] ^ x[i] for i in 0..n-1");
    app.shows("i<Down>", &["instance 2 of 3", "i=1 c[2] = c[1] ^ x[1]", "c[2] is node"]);
    app.shows(")", &["instance 2 of 4"]).shows("<Esc>", &["Formula", "c[4] is node"]);
    let mut app = open("let n = 3\nf = or(a[i] & b[i] for i in 1..n)");
    app.shows("i<Down><Down><Down>", &["instance 3 of 3", "a[3] & b[3] is node", "2 nodes"]);
    app.shows("<Home>", &["The variable a[3]"]).shows("e", &["Formula · editing", "f is node"]);
    open("a & b").shows("i", &["no instances"]);
}

#[test]
fn the_growth_chart_compares_two_orders() {
    let mut app = open(PAIRS);
    app.shows("#", &["nodes of f against n", "10 2,046 20", "2.0 times the row before"]);
    app.shows("<Up><Up><Enter>", &["let n = 8", "510 nodes"]);
}

#[test]
fn the_editor_completes_words_and_shows_parameters() {
    let mut app = open("carry = a & b\n");
    app.shows("e<Enter>prob", &["Tab completes probability("]);
    app.shows("<Tab>car", &["Tab completes carry"]);
    app.shows("<Tab>, ", &["probability(f, a=0.3, b=0.9): the probability of f"]);
    app.shows("a=0.1)<Tab>", &["the probability is 0.05"]);
    assert!(!app.text().contains("editing"));
}

#[test]
fn an_answer_is_spelt_out_where_it_fits() {
    let narrow = |script: &str| Headless::new(Setup::of(script), 80, 24);
    narrow("count(or(x1..x100))").shows("", &["1,267,650,600,228,229,401,496,703,205,375"]);
    narrow("count(or(x1..x200))").shows("", &["about 1.61e60"]);
    narrow("anysat(and(x1..x9))").shows("", &["x8=1, x9=1"]);
    narrow("and(x1..x9)").shows("W", &["x8=1, x9=1"]);
    narrow("allsat(and(x1..x9) & (y ^ z))").shows("", &["…y=0, z=1", "…y=1, z=0"]);
}
