//! Diagrams given by their nodes, and rounds of exercises.

use super::*;
use crate::teach::{Difficulty, ExerciseKind, ExercisePlan};

const SHEET: &str =
    "order x y z\ng = nodes(12: z 0 1, 13: z 0 1, 14: y 12 13, 15: y 0 13, 16: x 14 15)";

fn small(script: &str) -> Headless {
    Headless::new(Setup::of(script), 80, 24)
}

fn copied(app: &mut Headless, format: &str) -> String {
    app.after(&format!(":copy {format}<Enter>"));
    match app.app.take_requests().pop() {
        Some(TerminalRequest::Copy(text)) => text,
        _ => panic!("nothing was copied:\n{}", app.text()),
    }
}

#[test]
fn rows_are_drawn_while_they_are_typed() {
    small("order x y")
        .shows("e<Enter>g = nodes(<Enter>", &["Type one node a line"])
        .shows("7: x 0 9", &["(x:7)", "[9?]", "1 row so far"])
        .shows("<Enter>", &["[9?]"])
        .shows("9: y 1", &["(x:7)", "▸(y:9)", "[?]"])
        .shows(" 1)", &["(x:7)", "(y:9)", "2 nodes as given", "not reduced"]);
}

#[test]
fn reduce_and_label_start_from_the_drawing() {
    small(&format!("{SHEET}\nreduce(g)"))
        .shows("<Home><Right>", &["×(z:13)", "=(z:12)", "13 merges into 12"]);
    small(&format!("{SHEET}\nlabel(g)"))
        .shows(":goto 4<Enter>", &["node 14 have the label #2", "(y:14) #2"]);
}

#[test]
fn apply_and_restrict_show_the_given_ids() {
    open(&format!("{SHEET}\nh = nodes(22: y 1 0)\ng & h"))
        .shows("<Home><Right>", &["apply(∧, 16, 22)", "(x:16)", "(y:22)"]);
    open(&format!("{SHEET}\nh = nodes(12: y 1 0)\ng & h"))
        .shows(":goto 5<Enter>", &["Node 12 of h tests y", "keep node 12 of g"]);
    open(&format!("{SHEET}\nrestrict(g, y=1)")).shows("<Home><Right>", &["restrict(16)", "(x:16)"]);
}

#[test]
fn a_path_is_lit_in_the_drawing_as_given() {
    small(SHEET).shows("p", &["(y:14)", "▸[1]"]);
}

#[test]
fn a_review_ends_on_both_diagrams() {
    small(&format!("{SHEET}\nreview(g, y & z)"))
        .shows("", &["right answer", "×(z:13)", "x=0, y=0, z=1 gives 1 instead of 0"]);
}

#[test]
fn any_diagram_is_copied_as_rows() {
    assert_eq!(
        copied(&mut open("a & b"), "nodes"),
        "order a b\nf = nodes(\n  3: b 0 1\n  4: a 0 3)\n"
    );
    assert!(copied(&mut open(SHEET), "nodes").contains("14: y 12 13"));
    let mut app = open("reduce(a ^ b ^ c)");
    app.after("<Home>");
    let tree = copied(&mut app, "step-nodes");
    open(&format!("{tree}review(f, a ^ b ^ c)"))
        .shows("", &["The right function, but not reduced"]);
    assert_eq!(tree.matches(':').count(), 7);
}

#[test]
fn a_round_marks_each_kind_and_ends_on_a_summary() {
    let plan = ExercisePlan {
        kinds: ExerciseKind::ALL.into(),
        difficulty: Difficulty::Easy,
        count: 6,
        seed: 4,
    };
    let mut app = small("f = mine");
    app.shows(
        ":exercises mixed easy 4<Enter>2: a 0<Enter><Enter>",
        &["does not count as a try", "lacks its high child"],
    )
    .shows("<C-a>2: a 0 1<Enter><Enter>", &["Shannon expansion:", "Try once more."])
    .after("<C-a>");
    for exercise in plan.exercises().unwrap() {
        let keys = exercise.model_answer().replace('\n', "<Enter>") + "<Enter>";
        app.shows(&keys, &[exercise.kind.about(), "Right."]).after("<Enter>");
    }
    app.shows("", &["6 of 6 right", "right after a hint", "Shannon expansion (1 time)"])
        .shows("<Enter>", &["1 of 6", "seed 5"])
        .shows("q", &["f = mine"]);
    assert!(app.app.requests().is_empty());
}

#[test]
fn a_solution_is_stepped_through_and_the_round_goes_on() {
    let mut app = small("f = mine");
    app.shows("<C-e>reduce<Enter>easy<Enter>?", &["The reduced diagram of h has", "step through"])
        .shows("s", &["The solution", "Start from the"])
        .shows("<Enter><Enter>", &["2 of 4"])
        .shows("q", &["0 of 1 right", "solution shown"])
        .shows("q", &["f = mine"])
        .shows(":exercises draw brutal<Enter>", &["`brutal` is none of the levels"]);
}

#[test]
fn every_view_names_a_given_node_by_its_own_id() {
    open(&format!("{SHEET}\nrestrict(g, y=1)")).shows("V", &["(16)", "(15)"]);
    open(SHEET).shows(":focus order<Enter>0", &["stops at node 14, since y has no value"]);
    open(SHEET).shows("<Tab>0", &["Its low edge leads to node", "15."]);
}

#[test]
fn typed_rows_stand_alone_beside_their_picture() {
    let screen = open("").after("eg = nodes(<Enter>2: z 0 1<Enter>3: y 2");
    assert!(screen.contains("(z:2)") && !screen.contains("mk(nodes"), "{screen}");
}

#[test]
fn an_answer_survives_esc_and_its_marking() {
    open("a")
        .shows(":exercises restrict medium 3<Enter>2: d 1 0<Enter>3: b 2 0<Esc>", &["3: b 2 0"])
        .shows("<Enter><Enter>4: a 2 3", &["4: a 2 3"]);
    assert!(
        !open("a")
            .after(":exercises restrict medium 3<Enter>2: d 1 0<Enter><Enter>4")
            .contains("04")
    );
}

#[test]
fn the_solution_of_an_order_shows_both_orders() {
    open("a").shows(":exercises order medium 3<Enter>?s", &["Two orders"]);
}
