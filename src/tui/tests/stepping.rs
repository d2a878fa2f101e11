//! Editing, and moving through a trace.

use std::collections::HashMap;

use crossterm::event::Event;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::layout::Charset;
use crate::script::eval_tests::random_formula;
use crate::tui::panes::DiagramPane;
use crate::tui::theme;

#[test]
fn screens() {
    let screen = |keys, width, height| Headless::new(Setup::of(TWO), width, height).after(keys);
    insta::assert_snapshot!("wide", screen("<Home>h", 120, 40));
    insta::assert_snapshot!("narrow", screen("<Home>n", 80, 24));
    insta::assert_snapshot!("presenting", screen("S<Home><PageDown><PageDown>", 80, 24));
}

#[test]
fn a_student_types_traces_restricts_and_reorders() {
    let mut app = open("");
    app.shows(
        "ef = build(!(x1 & x3))<Enter>g = build(x2 & x3)<Enter>h = f | g<Esc>",
        &["13 calls", "3 cache hits"],
    );
    app.shows("<Home>n", &["* 6 x2 2 1 new", "gains node 6"]).shows("n", &["* 7 x1 1 6 new"]);
    assert!(!app.after("N<Left>").contains("6 x2"));
    app.shows("e<Enter>restrict(h, x1=1)<Esc>", &["restrict(h, x1=1) is node 6"]);
    app.after("<Tab><Tab><Down><Down>KK");
    assert_eq!(app.order(), "x3 x1 x2");
}

#[test]
fn a_fault_is_underlined_and_the_last_diagram_stays() {
    let mut app = open(MAJORITY);
    app.shows("e &", &["Line 2:", "(c:5)", "the last that worked"]);
    assert!(
        app.app
            .frame()
            .cells
            .content
            .iter()
            .any(|cell| cell.modifier == theme::DOOMED.underlined().add_modifier)
    );
    app.shows("<C-z><C-z>", &["4 nodes"]);
    assert_eq!(app.workspace().editor().text(), MAJORITY);
}

#[test]
fn a_paste_is_text_and_one_undo() {
    let mut app = open("f = a");
    app.app.handle(Event::Paste("q = b\rg = \u{1b}[2Jq\r\n".to_owned()));
    assert!(!app.after("").contains('\u{1b}'));
    assert_eq!(app.workspace().editor().text(), "f = a\nq = b\ng = \u{1b}[2Jq\n");
    app.after("<C-z>");
    assert_eq!(app.workspace().editor().text(), "f = a");
}

#[test]
fn the_screen_at_a_step_is_the_same_however_it_was_reached_and_no_node_moves() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    let lines =
        ["f ^ g", "reduce(f)", "decompose(_)", "eliminate(f, c=1)", "exists(f, b)", "count(f)"];
    for line in lines {
        let [f, g] = [(); 2].map(|()| random_formula(&mut rng, 3).0);
        let script = format!("f = {f} ^ (b & c)\ng = {g}\n{}", line.replace('_', &f));
        let mut app = Headless::new(Setup::of(&script), 80, 24);
        let steps = app.workspace().evaluation().unwrap().run.trace.len();
        let mut places = HashMap::new();
        let mut forwards = vec![app.after("<Home>")];
        for _ in 1..steps {
            let scene = app.app.context().components.get::<DiagramPane>().scene().unwrap();
            // An excerpt has to follow the step.
            if scene.is_excerpt() {
                places.clear();
            }
            scene.panel_set.at(app.workspace().step(), |moment| {
                for label in scene.drawing.labels(moment).filter(|label| label.key.id > 1) {
                    assert_eq!(
                        *places.entry(label.key).or_insert(label.area),
                        label.area,
                        "{script}"
                    );
                }
            });
            forwards.push(app.after("<Right>"));
        }
        for (step, screen) in forwards.iter().enumerate().rev().skip(1) {
            assert_eq!(app.after("<Left>"), *screen, "{script}\nback to {step}");
        }
        for step in (0..steps).step_by(7) {
            assert_eq!(
                app.after(&format!("<End>g{}<Enter>", step + 1)),
                forwards[step],
                "{script}"
            );
        }
    }
}

#[test]
fn the_debugger_jumps_breaks_folds_and_plays() {
    let mut app = open(TWO);
    app.shows("<Home>h", &["was solved at step 7", "=1, 0 1 hit"]).shows("j", &["step 6 of 40"]);
    app.shows("<Home>b6<Enter>c", &["gains node 6"]).shows("b<Enter>", &["cleared"]);
    app.shows("<End>:focus table<Enter><Up><Up><Enter>", &["gains node 6"]);
    app.shows("/4<Enter>j", &["3▸g", "gains node 4"]).after(">");
    app.shows("<End>F", &["▸ apply(∨, 3, 5) = 7"]);
    app.shows("bx3<Enter> <Wait><Wait>", &["step 3 of 40", "▶"]);
    app.shows(&"<Wait>".repeat(9), &["step 8 of 40"]);
    assert!(app.app.next_tick().is_none());
}

#[test]
fn the_cache_and_the_short_cuts_have_keys() {
    let mut app = open("f = a ^ b ^ c ^ d ^ e ^ g ^ h ^ i\nk = !f\nf & k");
    app.shows("", &["31 calls", "|f|·|g| = 289"])
        .shows("x", &["511 calls · no cache"])
        .shows("xX", &["31 calls"]);
    open("f = build(x)\ng = build(x -> y)\nf | g").shows("", &["5 calls"]).shows("X", &["3 calls"]);
}

#[test]
fn past_the_step_limit_the_result_still_stands() {
    let mut setup = Setup::of(TWO);
    setup.limits.steps = 12;
    let mut app = Headless::new(setup, 120, 40);
    app.shows("", &["The trace stops here", "h is node 7", "(x1:7)"])
        .shows("<Left>", &["step 10 of 11"]);
}

#[test]
fn ascii_mode_has_no_other_character() {
    let mut setup = Setup::of("f = é ∧ 変\nf ⊕ c");
    setup.look.options.charset = Charset::Ascii;
    let mut app = Headless::new(setup, 120, 40);
    for keys in ["", "<Home>n", "?", "<Esc>ptt", ":", "<Esc>R"] {
        assert!(app.after(keys).is_ascii(), "{keys}");
    }
}

#[test]
fn settings_rebind_keys_everywhere_and_name_their_faults() {
    let mut setup = Setup::of(TWO);
    setup.settings =
        crate::tui::Settings::parse("version = 1\n[keys]\nplay = [\"p\"]\nfirst = [\"Ctrl-g\"]")
            .unwrap();
    Headless::new(setup, 120, 40).shows("<C-g>", &["step 1 of 40", "p play"]).shows("p", &["▶"]);
    for (text, cause) in [
        ("theme = \"pink\"", "line 1: unknown variant"),
        ("[keys]\nplya = [\"p\"]", "did you mean `play`"),
        ("[keys]\nplay = [\"Spacebar\"]", "`Spacebar` is no key"),
        ("version = 2", "newer"),
    ] {
        assert!(crate::tui::Settings::parse(text).unwrap_err().contains(cause), "{text}");
    }
}
