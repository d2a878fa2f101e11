//! The cursor, values, other kinds, large diagrams and the mouse.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::*;

fn pairs(count: usize) -> String {
    format!("f = {}", (0..count).map(|at| format!("x{at}&y{at}")).collect::<Vec<_>>().join(" | "))
}

impl Headless {
    /// Clicks the first cell of the first place where the screen reads `text`.
    fn click(&mut self, text: &str) -> &mut Headless {
        let screen = self.text();
        let (row, line) = screen.lines().enumerate().find(|(_, line)| line.contains(text)).unwrap();
        let column = line[..line.find(text).unwrap()].chars().count() as u16;
        let kind = MouseEventKind::Down(MouseButton::Left);
        self.app.handle(Event::Mouse(MouseEvent {
            kind,
            column,
            row: row as u16,
            modifiers: KeyModifiers::NONE,
        }));
        self.settle();
        self
    }
}

#[test]
fn the_cursor_walks_and_the_inspector_follows() {
    let mut app = open(MAJORITY);
    app.shows("<Tab><Down>", &["Node 10", "a&b | a&c | b&c", "models 4 of 2^3", "parents none"]);
    app.shows("1", &["Node 7", "b | c", "probability 0.75", "▸ 7 b 5 1"]);
    app.shows(",", &["Node 9", "b & c"]).shows("1", &["Node 5", "parents 7, 9"]);
    app.shows("<Up>", &["Node 9"]).shows("u", &["Node 7"]).shows("/10<Enter>j", &["gains node 10"]);
}

#[test]
fn values_light_a_path_that_the_tables_follow() {
    let mut app = open(MAJORITY);
    app.shows("<Tab><Tab>1", &["stops at node 7, since b has no value"]);
    app.shows("1t", &["The path a=1, b=1 leads to 1", "▸1 1 0 │ 1", "▸1 1 1 │ 1"]);
    app.shows("p", &["a=0, b=1, c=1"])
        .shows("p", &["a=1, b=0, c=1"])
        .shows("P", &["a=0, b=1, c=1"]);
    app.shows("t", &["Karnaugh map", "0│ 0 0 ▸1 0", "1│ 0 1 1 1"])
        .shows("<Down>", &["a=1, b=0, c=0 leads to 0"]);
}

#[test]
fn each_kind_tells_its_own_size() {
    open("f = a ^ b ^ c ^ d")
        .shows("", &["7 nodes"])
        .shows("k", &["4 nodes, complemented"])
        .shows("k", &["6 nodes, zero-suppressed"]);
}

#[test]
fn a_large_diagram_is_a_profile_to_drill_into_and_its_steps_are_close_ups() {
    let mut app = open(&pairs(11));
    app.shows("", &["4,094 nodes", "Nodes per level", "x10 .. y0 2,048"]);
    app.shows("<Tab><Down><Down><Down><Enter>", &["a neighbourhood", "probability", "x3 ▸("])
        .shows("1", &["x4 ▸("]);
    app.shows("<Esc>", &["Enter draws around x4"]).shows("N", &["close-up"]);
}

#[test]
fn a_level_many_panes_wide_is_drawn_only_on_request() {
    open(&pairs(7)).shows("", &["254 nodes", "Nodes per level"]).shows("D", &["off screen"]);
}

#[test]
fn a_wide_drawing_is_folded_until_it_is_panned() {
    let mut app = open(&pairs(6));
    app.shows("<Tab>", &["nodes folded", ")↓"]).shows("d", &["off screen", "the whole drawing"]);
    let before = app.after("da");
    assert_ne!(app.after("d"), before);
    assert_eq!(app.after("a"), before);
}

#[test]
fn clicks_select_nodes_rows_and_steps() {
    let mut app = open(TWO);
    app.click("(x2:6)").shows("", &["Node 6", "made at step 36"]);
    app.click("3 x1 ").shows("", &["Node 3", "made before this line"]);
    app.click("mk(x2, 2, 1)").shows("", &["step 36 of 40"]);
    app.click("build(x2").shows("", &["editing", "g is node 5"]);
}

#[test]
fn a_lit_path_ends_when_another_function_is_shown_and_outlives_a_change_of_order() {
    let script = "g = a | c\nf = a&b | c";
    for keys in ["e | d<Esc>", "e &<BS><BS><Esc>", "e<Enter>count(f)<Esc>", "<lt>", "vg<Enter>"] {
        let mut app = open(script);
        app.shows("p", &["The path"]);
        assert!(!app.after(keys).contains("The path"), "{keys}");
    }
    open(script).shows("p:reverse<Enter>", &["The path"]);
}

#[test]
fn presenting_survives_editing_and_zooms_a_pane_that_is_on_screen() {
    for (width, height) in [(80, 24), (120, 40)] {
        let mut app = Headless::new(Setup::of(TWO), width, height);
        let presenting = app.after("S");
        assert!(!app.shows("e", &["Formula · editing", "Diagram"]).text().contains("Trace"));
        assert_eq!(app.after("<Esc>"), presenting);
        let zoomed = app.shows("z", &["Diagram"]).text();
        assert!(!zoomed.contains("Trace") && zoomed != presenting);
        assert_eq!(app.after("z"), presenting);
        assert!(!app.shows("tz", &["Truth table"]).text().contains("Diagram"));
    }
}
