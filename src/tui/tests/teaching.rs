//! Lessons, practice and the gallery.

use super::*;
use crate::explain::QuizAnswer;
use crate::teach::Lesson;
use crate::tui::workspace::Notice;

const SMALL: &str = "bddscope lesson 1\n@title T\n@script\n  f = a & b\nIt has {nodes 2} nodes.\n---\n@do goto 3\nNow {nodes 3}.";

#[test]
fn every_lesson_plays_to_its_end_and_its_numbers_hold() {
    for (name, lesson) in Lesson::built_in() {
        let text = std::fs::read_to_string(format!(
            "{}/assets/lessons/{name}.lesson",
            env!("CARGO_MANIFEST_DIR")
        ));
        assert_eq!(parse_lesson(&text.unwrap()).as_ref(), Ok(&lesson));
        let mut app = Headless::new(Setup::of("f = mine"), 80, 24);
        app.after(&format!(":lesson {name}<Enter>"));
        for (at, stop) in lesson.stops.iter().enumerate() {
            let screen = app.shows("", &[&stop.narration]).text();
            assert!(
                !matches!(app.workspace().notice(), Some(Notice::Warning(_)))
                    && app.workspace().failure().is_none(),
                "{name} {at}\n{screen}"
            );
            let words = stop
                .narration
                .split(|c: char| !c.is_alphanumeric() && !matches!(c, ',' | '.' | '_'));
            let numbers = words.filter_map(|word| {
                word.trim_matches([',', '.']).replace(',', "").parse::<f64>().ok()
            });
            let stated = numbers.filter(|&number| number > 1.0).count();
            assert!(stated <= stop.claims.len(), "{name} {at} has a number that is no claim");
            app.after("<Enter>");
        }
        assert!(
            app.workspace().lesson().is_none() && app.workspace().editor().text() == "f = mine",
            "{name}"
        );
    }
}

#[test]
fn a_stop_looks_the_same_after_wandering_off_and_a_false_number_is_called_out() {
    let mut app = open("f = mine");
    app.after("e | own<Esc>");
    app.begin_lesson(SMALL);
    let first = app.text();
    app.shows("e | c<Esc><Home>k<Enter>", &["step 3 of", "states {nodes 3}, but the run has 2"]);
    assert_eq!(app.after("<Backspace>"), first);
    app.shows("q", &["f = mine | own", "unsaved"]);
}

#[test]
fn a_faulty_lesson_names_its_line() {
    for (from, to, cause) in [
        ("lesson 1", "lesson 2", "line 1: version 2 is newer"),
        ("goto 3", "save", "line 7: a lesson may not run `save`"),
        ("goto 3", "goto", "line 7: `goto` needs an argument"),
        ("@do", "@od", "line 7: `@od` is none of"),
        ("{nodes 2}", "{knots 2}", "line 5: `{knots 2}` is no fact"),
        ("@script\n  f = a & b\n", "", "line 4: the first stop needs"),
    ] {
        let error = parse_lesson(&SMALL.replace(from, to)).unwrap_err();
        assert!(error.starts_with(cause), "{error}");
    }
}

#[test]
fn practice_asks_explains_and_keeps_the_score() {
    let mut app = open(TWO);
    app.shows("Q", &["What does apply(∨, 1, 0) return?", "step 6 of"]);
    app.shows(
        "0<Enter>",
        &["No. Terminal cases:", "What does apply(∨, 1, 0) return?", "0 of 1 right"],
    );
    app.shows("2<Enter>", &["Not so.", "1 ∨ 0 = 1", "0 of 1 right"]);
    while !app.workspace().is_at_end() {
        let keys =
            match app.workspace().practice().unwrap().question().map(|question| question.answer) {
                None => "<Right>".to_owned(),
                Some(QuizAnswer::Node(id)) => format!("{id}<Enter>"),
                Some(answer) => if answer == QuizAnswer::Yes { "y" } else { "n" }.to_owned(),
            };
        app.after(&keys);
    }
    // Four terminal cases, six calls of mk, three hits and four misses.
    app.shows("q", &["Practice is over: 16 of 17 right", "terminal cases (1)"]);
    assert!(app.app.requests().is_empty());
}

#[test]
fn the_gallery_and_exercises_open_at_the_size_asked_for() {
    let mut app = open(TWO);
    app.shows("Gpar<Enter>6<Enter>", &["parity · 11 nodes"])
        .shows(":gallery queens 99<Enter>", &["1 to 12 queens"]);
    app.shows(":exercise 4 17<Enter>", &["Exercise 4 17", "What does apply(", "0 of 0 right"]);
}
