//! Opening, saving, exporting, recovery and the kiosk.

use std::fs;
use std::path::Path;

use super::*;

const CIRCUIT: &str = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\nOUTPUT(z)\nt = NAND(a, b)\ny = XOR(t, c)\nz = OR(a, c)\n";

fn name(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn quitting_asks_about_edits_and_can_save_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f.bdd");
    let mut app = open("f = a");
    app.shows("e | b<Esc>q", &["unsaved edits"]).shows("n", &["unsaved"]);
    assert!(app.app.requests().is_empty());
    app.after(&format!("qs{}<Enter>", name(&path)));
    assert_eq!(fs::read_to_string(path).unwrap(), "f = a | b\n");
    assert_eq!(app.app.requests(), [TerminalRequest::Quit]);
}

#[test]
fn a_failed_save_says_why_and_loses_nothing() {
    let mut app = open("f = a");
    app.shows(
        "e | b<Esc>qs/no/such/folder/f.bdd<Enter>",
        &["Cannot save", "still here", "f = a | b"],
    );
    if Path::new("/dev/full").exists() {
        app.shows(":save-as /dev/full<Enter>y", &["No space left", "unsaved"]);
    }
    assert!(app.app.requests().is_empty());
}

#[test]
fn a_circuit_opens_by_completion_and_its_gates_can_be_stepped() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("small.bench"), CIRCUIT).unwrap();
    let mut app = open("f = a");
    app.shows(&format!("<C-o>{}/sm<Tab><Enter>", name(folder.path())), &["2 outputs"]);
    app.shows("vt<Enter><Home>", &["a nand b"]).shows("vy<Enter><Home>", &["t ⊕ c"]);
    app.shows("e<Enter>restrict(y, a=0)<Esc>", &["with 1 node"]);
}

#[test]
fn exports_ask_before_they_overwrite_and_follow_the_step() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let mut app = open(TWO);
    app.shows(&format!("Esvg<Enter>{}<Enter>", name(&path)), &["Wrote"]);
    let again = format!("<Home>n:export step-csv {}<Enter>", name(&path));
    app.shows(&again, &["exists"]).after("n");
    assert!(fs::read_to_string(&path).unwrap().contains("<svg"));
    app.after(&format!("{again}y"));
    assert!(fs::read_to_string(&path).unwrap().trim_end().ends_with("6,x2,2,1"));
    app.after("ystep-text<Enter>");
    assert!(
        matches!(app.app.requests(), [TerminalRequest::Copy(text)] if text.contains("(x2:6)") && !text.contains("(x1:7)"))
    );
}

#[test]
fn typing_survives_a_kill_and_instances_keep_apart() {
    let folder = tempfile::tempdir().unwrap();
    let start = || open("f = a").recovering_in(folder.path());
    let mut first = start();
    first.after("e | one");
    let mut second = start();
    assert!(!second.after("e | two").contains("left behind"));
    drop(first);
    let mut third = start();
    third
        .shows("", &["left behind", "f = a | one"])
        .shows("y", &["f = a | one", "unsaved"])
        .after("qy");
    assert!(!start().text().contains("left behind"));
    drop(second);
    start().shows("", &["left behind"]).shows("<Home>", &["step 1 of"]);
    start().shows("", &["f = a | two"]).after("d");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn in_a_kiosk_no_command_lesson_or_load_reaches_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let (secret, fresh) = (folder.path().join("secret.bench"), folder.path().join("fresh"));
    fs::write(&secret, CIRCUIT.replace('t', "hidden")).unwrap();
    let kiosk = || {
        let mut setup = Setup::of("f = a");
        setup.files.lock();
        Headless::new(setup, 120, 40)
    };
    for command in
        kiosk().app.context().keymap.commands().filter(|command| command.name != "experiment")
    {
        for path in [&secret, &fresh] {
            let arguments =
                [String::new(), format!(" {}", name(path)), format!(" svg {}", name(path))];
            for argument in &arguments[..if command.takes_argument { 3 } else { 1 }] {
                let mut app = kiosk();
                app.command(&format!("{}{argument}", command.name));
                assert!(
                    !app.text().contains("2 outputs")
                        && !app.app.requests().contains(&TerminalRequest::Suspend),
                    "{}",
                    command.name
                );
            }
        }
    }
    assert!(!kiosk().after(&format!("<C-o>{}/", name(folder.path()))).contains("secret"));
    kiosk().shows(&format!("e<Enter>load \"{}\"", name(&secret)), &["turned off in kiosk mode"]);
    let lesson =
        format!("bddscope lesson 1\n@title T\n@script\n  load \"{}\"\nLook.", name(&secret));
    let mut app = kiosk();
    app.begin_lesson(&lesson);
    app.shows("", &["turned off in kiosk mode"]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(fs::read_to_string(&secret).unwrap(), CIRCUIT.replace('t', "hidden"));
}
