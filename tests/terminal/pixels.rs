//! The diagram in pixels, against terminals that answer as each protocol's own does.

use base64::prelude::{BASE64_STANDARD, Engine};
use portable_pty::PtySize;
use tempfile::{TempDir, tempdir};

use crate::session::{BINARY, HOME, Session, command};

const CTRL_G: &str = "\x07";
const LAST_QUESTION: &str = "\x1b[5n";
/// Cells of 10 by 20 pixels, and the end of the answers.
const CELLS: &str = "\x1b[6;20;10t\x1b[0n";
const SIXEL: &str = "\x1b[?62;4c";
const LABEL: &str = "(a:";

fn opened(variables: &[(&str, &str)]) -> (Session, TempDir) {
    let home = tempdir().unwrap();
    let mut command = command(BINARY, &["-e", "a ^ b"], home.path());
    variables.iter().for_each(|(name, value)| command.env(name, value));
    let mut session = Session::start(command);
    session.expect("", LABEL).expect("", "q quit");
    assert_eq!(session.count(LAST_QUESTION), 0, "the first frame waited for the terminal");
    (session, home)
}

fn answer(session: &mut Session, abilities: &str) {
    session.expect(CTRL_G, "").until_sent(LAST_QUESTION, 1);
    session.expect(&format!("{abilities}{CELLS}"), "");
}

#[test]
fn each_protocol_gets_an_image_for_each_step_and_the_key_brings_the_characters_back() {
    let terminals = [
        ("\x1b_Gi=31;OK\x1b\\", "xterm", "a=T,U=1"),
        (SIXEL, "xterm", "\x1bP"),
        ("\x1b[?62c", "iTerm.app", "\x1b]1337;File="),
    ];
    for (abilities, program, image) in terminals {
        let (mut session, _home) = opened(&[("TERM_PROGRAM", program)]);
        answer(&mut session, abilities);
        session.until_sent(image, 1);
        assert!(!session.screen().contents().contains(LABEL), "{image:?}");
        session.expect(HOME, "step 1 of").until_sent(image, 2);
        session.expect(CTRL_G, "drawn in characters").expect("\x1b[F", LABEL);
        assert_eq!(session.count(image), 2);
        session.expect("q", "").assert_restored();
    }
}

#[test]
fn the_image_fills_the_pane_and_a_dialog_takes_it_away() {
    let (mut session, _home) = opened(&[("TERM_PROGRAM", "iTerm.app")]);
    answer(&mut session, "");
    session.until_sent("\x07", 1);
    let sent = String::from_utf8_lossy(&session.bytes).into_owned();
    let encoded = sent.split_once("doNotMoveCursor=1:").unwrap().1.split_once('\x07').unwrap().0;
    let image = tiny_skia::Pixmap::decode_png(&BASE64_STANDARD.decode(encoded).unwrap()).unwrap();
    assert!((300..800).contains(&image.width()) && (200..480).contains(&image.height()));
    assert!(image.pixels().iter().any(|pixel| pixel.red() == 0));

    let clearings = session.count("\x1b[2J");
    session.expect("?", "Stepping");
    assert_eq!((session.count("\x1b[2J"), session.count("\x1b]1337")), (clearings + 1, 1));
    session.expect("q", "").until_sent("\x1b]1337", 2);
}

#[test]
fn the_system_gives_the_size_of_a_cell_where_xterm_does_not() {
    let (mut session, _home) = opened(&[]);
    let size = PtySize { pixel_width: 724, pixel_height: 460, ..PtySize::default() };
    session.master.resize(size).unwrap();
    session.expect(CTRL_G, "");
    for question in 1..=2 {
        session.until_sent(LAST_QUESTION, question).expect(&format!("{SIXEL}\x1b[0n"), "");
    }
    session.until_sent("\x1bP", 1).expect("q", "").assert_restored();
}

#[test]
fn characters_stay_without_support_without_an_answer_and_under_tmux() {
    let (mut session, _home) = opened(&[]);
    answer(&mut session, "\x1b[?62c");
    session.expect("", "shows no images").expect("", LABEL);
    session.expect(HOME, "step 1 of").expect(CTRL_G, "shows no images");
    session.expect("q", "").assert_restored();

    let (mut session, _home) = opened(&[("TERM", "tmux-256color"), ("TMUX", "set")]);
    session.expect(CTRL_G, "through tmux").expect("", LABEL);
    assert_eq!(session.count(LAST_QUESTION), 0);
}
