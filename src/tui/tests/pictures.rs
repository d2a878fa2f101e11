//! The room that the picture takes, and the pictures of a swap, of sifting and of two orders.

use super::*;
use crate::formats::figure::FigureFormat;

const APART: &str = "order a b c x y z\nf = a&x | b&y | c&z";

fn small(script: &str) -> Headless {
    Headless::new(Setup::of(script), 80, 24)
}

#[test]
fn the_code_shrinks_to_one_line_only_when_the_picture_needs_the_width() {
    let mut app = small("reduce(a&b | c&d)");
    let wide = app.shows("S<Home><Right>", &["▸ merge", "step 2 of 19"]).text();
    assert!(!wide.contains("Reduce"), "{wide}");
    app.shows("e", &["Formula · editing"]);
    small("reduce(a & b)").shows("S<Home><Right>", &["Reduce"]);
}

#[test]
fn a_swap_shows_before_and_after_with_what_is_made_rewired_and_freed() {
    let mut app = small("order a b x y\nf = a&x | b&y");
    app.shows("<Tab><Tab><Down>s", &["before", "after", "(b:9)"]);
    app.shows("<End><Left>", &["(x:9)", "rewired", "freed"]);
    small(MAJORITY).shows("<Tab><Tab>s<Right><Right>", &["*(a:11)", "new"]);
}

#[test]
fn every_step_of_a_swap_of_wide_levels_shows_its_node() {
    let pairs: Vec<String> = (0..5).map(|at| format!("x{at}&y{at}")).collect();
    let mut app = small(&format!("f = {}", pairs.join(" | ")));
    app.after("<Tab><Tab><Down><Down><Down><Down>s<Right>");
    while !app.workspace().is_at_end() {
        let trace = &app.workspace().evaluation().unwrap().run.trace;
        let id = trace.focus(app.workspace().step()).unwrap();
        let screen = app.text();
        assert!(id.is_terminal() || screen.contains(&format!("{id})")), "{screen}");
        app.after("<Right>");
    }
}

#[test]
fn a_swap_that_does_not_fit_shows_one_node_whole_before_and_after() {
    let mut app = small(APART);
    app.after("<Tab><Tab><Down>s");
    while !app.workspace().is_at_end() {
        let screen = app.shows("", &["before", "after"]).text();
        assert!(!screen.contains("folded") && screen.contains('╎'), "{screen}");
        app.after("<Right>");
    }
    app.shows("g3<Enter>", &["*(b:23) new", "u=16 v=b w=c"]);
}

#[test]
fn sifting_draws_the_diagram_of_each_step_beside_the_sizes() {
    let mut app = small(APART);
    app.after("<Tab><Tab>i<Right>");
    while !app.workspace().is_at_end() {
        let (trace, at) =
            (&app.workspace().evaluation().unwrap().run.trace, app.workspace().step());
        let chart = trace.chart(trace.operation_at(at).unwrap(), at).unwrap();
        let screen = app.text();
        assert_eq!(screen.matches('(').count(), chart.sizes[&chart.level], "{screen}");
        assert!(screen.contains("best"));
        app.after("<Right>");
    }
}

#[test]
fn two_orders_stand_side_by_side_and_follow_the_users_moves() {
    let mut app = small(APART);
    let both = app.shows("B<Enter>", &["14 nodes in this order", "6 in the order by auto"]).text();
    assert_eq!(both.matches('(').count(), 14 + 6);
    app.shows("<Enter>", &["6 nodes in this order", "14 nodes in the earlier order"]);
    app.shows(":order a b c x y z<Enter>", &["14 nodes in both orders"]);
    app.shows("Ba x b y<Enter>", &["6 nodes in the other order"]);
    app.shows("<Left>", &["Diagram"]).shows("<End>", &["Two orders"]).shows("<Esc>", &["Diagram"]);
    app.shows("Bq<BS>aa<Enter>", &["no variable `aa`"]);
    let pairs: Vec<String> = (0..8).map(|at| format!("x{at}&y{at}")).collect();
    small(&pairs.join(" | ")).shows("RB", &["Nodes per level", "510 nodes in this order, and 16"]);
}

#[test]
fn an_export_of_the_step_holds_both_orders_or_the_order_that_sifting_has_reached() {
    let nodes = |keys| small(APART).copied(keys, "step-svg").matches("<ellipse").count();
    assert_eq!(
        [nodes("B<Enter>"), nodes("<Tab><Tab>i"), nodes("<Tab><Tab>i<End><Left>")],
        [14 + 6, 14, 6]
    );
}

#[test]
fn the_comparison_tells_the_orders_of_a_large_input_apart() {
    let unused: Vec<String> = (0..20).map(|at| format!("u{at}")).collect();
    let mut app =
        open(&format!("order a1 a2 a3 b1 b2 b3 {}\na1&b1 | a2&b2 | a3&b3", unused.join(" ")));
    assert!(!app.shows("R", &["above best", "6 0%", "14 +133%"]).text().contains("99.9"));
}

#[test]
fn the_headings_of_the_order_pane_stay_apart_beside_names_of_any_length() {
    for (length, width) in (1..24).flat_map(|length| [64, 80, 120].map(|width| (length, width))) {
        let mut app = Headless::new(Setup::of(&format!("{} & b", "a".repeat(length))), width, 30);
        app.shows("<Tab><Tab>", &["var nodes influence"]);
    }
}

#[test]
fn opening_lists_the_files_before_anything_is_typed() {
    open(TWO).shows("<C-o>", &["Cargo.toml", "assets/"]);
}

#[test]
fn a_question_ends_on_its_answer_in_the_picture_the_trace_and_the_sentence() {
    small("count(a&b | c)").shows("", &["(a:7) 5", "answer: 5", "count of models is 5"]);
    small("probability(a&b | c)").shows("", &["(a:7) 0.625", "answer: 0.625"]);
}

#[test]
fn buildconj_marks_its_call_and_the_branch_that_it_prunes() {
    small("buildconj(!a & b & c)").shows("g3<Enter>", &["▸(b)"]).shows("<Right>", &["▸(3 calls)"]);
}

#[test]
fn the_figure_for_pixels_has_the_ids_that_the_sentence_names() {
    let mut app = open(TWO);
    // The second keys give short labels, which would otherwise leave the circles empty.
    for keys in ["<Home>n", "D"] {
        app.press(keys).unwrap();
        let svg = app.app.figure().unwrap().1.write(FigureFormat::Svg);
        assert!(svg.contains(">5</text>") && svg.contains(">6</text>"), "{keys}: {svg}");
    }
}
