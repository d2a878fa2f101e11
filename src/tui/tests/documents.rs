//! The order as part of the document, and writes that nothing else may cancel.

use std::fs;

use super::*;
use crate::reorder::Strategy;
use crate::tui::keys::{ScriptedKey, strokes};

const PAIRS: &str = "f = a1&b1 | a2&b2 | a3&b3";
const FIRST_ORDER: &str = "a1 a2 a3 b1 b2 b3";
/// Every way to change the order.
const REORDERINGS: [&str; 9] = [
    "A",
    ":reorder sift<Enter>",
    "R<Enter>",
    "<Tab><Tab>J",
    "<Tab><Tab><Enter><Down><Down><Enter>",
    "<Tab><Tab>r",
    "<Tab><Tab>=b3<Enter>",
    "<Tab><Tab>s",
    "<Tab><Tab>i",
];

/// An app for each way to change the order, with the order that it led to.
fn reordered(start: impl Fn() -> Headless) -> impl Iterator<Item = (Headless, String)> {
    REORDERINGS.into_iter().map(move |keys| {
        let mut app = start();
        app.after(keys);
        let order = app.order();
        assert_ne!(order, FIRST_ORDER, "{keys}");
        (app, order)
    })
}

#[test]
fn quitting_asks_about_a_changed_order_and_saves_it() {
    for (mut app, order) in reordered(|| open(PAIRS)) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("f.bdd");
        app.shows("q", &["unsaved changes to its order"]);
        assert!(app.app.requests().is_empty());
        app.after(&format!("s{}<Enter>", path.display()));
        assert_eq!(app.app.requests(), [TerminalRequest::Quit]);
        assert_eq!(open(&fs::read_to_string(path).unwrap()).order(), order);
    }
}

#[test]
fn a_changed_order_is_recovered_after_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let start = || open(PAIRS).recovering_in(folder.path());
    for (app, order) in reordered(start) {
        drop(app);
        let mut next = start();
        next.shows("", &["left behind"]).shows("y", &["unsaved"]);
        assert_eq!(next.order(), order);
        next.after("qy");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}

#[test]
fn a_changed_order_and_its_history_are_kept_through_a_lesson() {
    for (mut app, order) in reordered(|| open(PAIRS)) {
        assert!(!app.after(":lesson sifting<Enter><Enter><Enter>").contains("unsaved"));
        app.shows("q", &["unsaved"]);
        assert_eq!(app.order(), order);
        assert!(!app.after(":undo-order<Enter>").contains("unsaved"));
        assert_eq!(app.order(), FIRST_ORDER);
    }
}

#[test]
fn an_order_that_was_moved_back_or_named_by_a_flag_is_no_change() {
    let moved_back = (Setup::of(PAIRS), "<Tab><Tab>JKq");
    let named = (Setup { order: vec!["b3".to_owned()], ..Setup::of(PAIRS) }, "q");
    let searched = (Setup { reorder: Some(Strategy::Sift), ..Setup::of(PAIRS) }, "q");
    for (setup, keys) in [moved_back, named, searched] {
        let mut app = Headless::new(setup, 120, 40);
        app.after(keys);
        assert_eq!(app.app.requests(), [TerminalRequest::Quit]);
    }
}

#[test]
fn a_script_with_an_error_is_saved_and_its_order_stays_unsaved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f.bdd");
    let mut app = open(PAIRS);
    app.shows(&format!("Ae &<Esc>qs{}<Enter>", path.display()), &["but not its order", "unsaved"]);
    assert!(app.app.requests().is_empty());
    assert_eq!(fs::read_to_string(&path).unwrap(), format!("{PAIRS} &\n"));
    app.shows("e<BS><BS><C-s>", &["with its order"]);
    open(&fs::read_to_string(&path).unwrap()).shows("", &["6 nodes"]);
}

#[test]
fn an_export_is_written_whatever_follows_at_once() {
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("other.bdd");
    fs::write(&other, "g = a").unwrap();
    let followers = [
        ":copy text<Enter>".to_owned(),
        format!(":open {}<Enter>", other.display()),
        format!(":export dot {}<Enter>", folder.path().join("second").display()),
        "R".to_owned(),
        "e | c".to_owned(),
        ":lesson apply<Enter>".to_owned(),
        "q".to_owned(),
    ];
    for (index, follower) in followers.iter().enumerate() {
        let path = folder.path().join(index.to_string());
        let mut app = open(TWO);
        for stroke in strokes(&format!(":export svg {}<Enter>{follower}", path.display())).unwrap()
        {
            if let ScriptedKey::Press(key) = stroke {
                app.app.press(key);
            }
        }
        assert!(app.app.requests().is_empty(), "quitting waits for the file");
        app.settle();
        assert!(fs::read_to_string(path).unwrap().contains("<svg"), "{follower}");
        assert_eq!(app.app.requests() == [TerminalRequest::Quit], follower == "q");
    }
}

#[test]
fn a_line_with_a_note_shows_its_reading_at_every_step() {
    let mut app = open("f = a & b\ng = f | b ^ c");
    app.shows("", &["Read as f | (b xor c)"]).shows("<Home>", &["Read as f | (b xor c)"]);
    assert!(!app.after(":line-above<Enter>").contains("Read as"));
}
