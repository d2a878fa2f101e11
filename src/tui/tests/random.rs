//! Random keys, pastes, clicks and resizes.

use std::ops::Range;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::limits::Limits;
use crate::tui::setup::Opening;

const PASTES: [&str; 23] = [
    SYSTEM,
    "state p\ninit = p\ntrans = p & !p'\nstates(reach(init)); E[p U !p]; image(p)",
    "let n = 2\nc[i] = x[i % 3] ^ y for i in 1..n\nallsat(or(c[i] for i in 1..n))",
    "cover(a&b | !a&c given a | c)",
    "forced(a & (b | c)); maximize(a ^ b, a=2, b=-1); anysat(0)",
    "count(simplify(a ^ b given c -> a) over a)",
    "reduce(a ^ b & c)",
    "decompose(a&b | !a&c | d)",
    "eliminate(a&b | c, b=0)",
    "x = buildconj(a & !a & b)",
    "count(1)",
    "review(nodes(2: b 0 1, 3: b 0 1, 4: a 2 3), a ^ b)",
    "label(nodes(7: b 1 1, 8: b 0 1, 9: a 7 8))",
    "g = nodes(7: b 1 0, 9: a 7 7)\nreduce(g) | g\ng",
    "g = nodes(\n2: b 0 5\n3: a 3",
    "set ite on\na ^ !b",
    "compose(a ^ b, a=c, b=!c)",
    "influence(a ? b : c, b)",
    "order 変 \"a\\u{1b}b\" e\u{301}\n変 -> c",
    "p1&q1 | p2&q2 | p3&q3 | p4&q4 | p5&q5 | p6&q6 | p7&q7 | p8&q8",
    "eval(a | b, a=1)\r\n\u{1b}[31m\t((",
    "set cache off",
    "0",
];

fn random_event(rng: &mut ChaCha8Rng, width: u16, height: u16) -> Event {
    use KeyCode::*;
    let named = [
        Left, Right, Right, Up, Down, Down, Home, End, Enter, Enter, Esc, Esc, Esc, Tab, Tab,
        BackTab, Backspace, PageUp, PageDown, Delete,
    ];
    let modifier = |rng: &mut ChaCha8Rng| match rng.random_range(0..12) {
        0 => KeyModifiers::SHIFT,
        1 => KeyModifiers::CONTROL,
        _ => KeyModifiers::NONE,
    };
    match rng.random_range(0..40) {
        0 => Event::Paste((*PASTES.choose(rng).unwrap()).to_owned()),
        1 if rng.random_bool(0.5) => {
            Event::Resize(rng.random_range(1..20), rng.random_range(1..12))
        }
        1 | 2 => Event::Resize(rng.random_range(40..150), rng.random_range(8..50)),
        3..9 => {
            let press = MouseEventKind::Down(MouseButton::Left);
            let kind = *[press, press, MouseEventKind::ScrollUp, MouseEventKind::ScrollDown]
                .choose(rng)
                .unwrap();
            let (column, row) = (rng.random_range(0..width + 2), rng.random_range(0..height + 2));
            Event::Mouse(MouseEvent { kind, column, row, modifiers: modifier(rng) })
        }
        9..25 => Event::Key(KeyEvent::new(*named.choose(rng).unwrap(), modifier(rng))),
        _ => Event::Key(KeyEvent::new(Char(rng.random_range(' '..='~')), modifier(rng))),
    }
}

const FAMILY: &str = "let n = 3\nc[i] = a[i] & b[i] for i in 1..n";
const SYSTEM: &str = "state x y\ninit = !x & !y\ntrans = (x' <-> x ^ go) & (y' <-> y ^ x & go)
check(AF y)\nnu Z. x & EX Z\ncheck(AG !(x & y))";
/// It is opened as a file.
const CIRCUIT: &str = "INPUT(a)\nINPUT(b)\nOUTPUT(f)\nOUTPUT(g)\nq = DFF(g)\np = AND(a, q)
f = XOR(p, b)\ng = NOR(f, a)\n";

/// An input, the keys that open a view of it, and words that only that view shows.
const VIEWS: [(&str, &str, &str); 19] = [
    (TWO, "V", "Calls ·"),
    (TWO, "Breversed<Enter>", "Two orders"),
    (MAJORITY, ":focus order<Enter>s<Right>", "before"),
    (MAJORITY, ":focus order<Enter>i<Right>", "Sifting ·"),
    (MAJORITY, ":focus order<Enter>1", "models left"),
    (MAJORITY, "tt", "Karnaugh map"),
    (FAMILY, "#", "Growth ·"),
    (FAMILY, "i", "instance"),
    ("cover(a&b | !a&c)", "}", "Cube 1 of"),
    ("", "eg = nodes(2: b 0 1, 3: a 2", "rows so far"),
    ("review(nodes(2: b 0 1, 3: a 2 0), a ^ b)", "", "right answer"),
    (TWO, "<C-e><Enter><Enter>", "hand in"),
    (TWO, "L<Enter>", "1 of"),
    (SYSTEM, "@", "States ·"),
    (SYSTEM, "<lt>%", "Iterations ·"),
    (SYSTEM, "!", "Counterexample ·"),
    (CIRCUIT, "I", "Outputs ·"),
    (CIRCUIT, "Y", "Why is this large?"),
    (CIRCUIT, "M", "live nodes"),
];

/// `SEEDS=500 cargo test random` runs for longer.
fn seeds(default: u64) -> Range<u64> {
    0..std::env::var("SEEDS").map_or(default, |seeds| seeds.parse().unwrap())
}

/// The app can neither read nor write a file once it has started.
fn locked(input: &str, seed: u64) -> Headless {
    let mut setup = Setup::of(input);
    if input == CIRCUIT {
        setup.opening = Opening::Document(setup.files.open_stream(input.as_bytes()).unwrap());
    }
    setup.files.lock();
    setup.limits = Limits {
        nodes: 3_000,
        steps: if seed % 3 == 2 { 25 } else { 5_000 },
        exact: 6,
        expansion: 8,
        ..Limits::KIOSK
    };
    Headless::new(setup, 80, 24)
}

fn send_random_events(app: &mut Headless, count: usize, rng: &mut ChaCha8Rng, case: &str) {
    let names: Vec<&str> = crate::tui::Settings::default()
        .keymap
        .commands()
        .map(|command| command.name)
        .filter(|&name| name != "experiment")
        .collect();
    for _ in 0..count {
        match rng.random_range(0..5) {
            0 if !app.app.has_overlay() => {
                app.app.perform(Effect::Run((*names.choose(rng).unwrap()).to_owned()))
            }
            _ => app.app.handle(random_event(rng, app.app.size().width, app.app.size().height)),
        }
        app.app.perform(Effect::workspace(Workspace::beat));
        // Now and then the next event comes before the worker has answered.
        if rng.random_bool(0.8) {
            app.settle();
        }
        let screen = app.text();
        assert!(!screen.contains(|c| c != '\n' && crate::text::is_control(c)), "{case}\n{screen}");
        assert_eq!(screen.lines().count(), usize::from(app.app.size().height), "{case}");
    }
}

#[test]
fn nothing_panics_and_no_control_character_reaches_the_screen() {
    for seed in seeds(12) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let mut app = locked(PASTES.choose(&mut rng).unwrap(), seed);
        send_random_events(&mut app, 400, &mut rng, &format!("seed {seed}"));
    }
}

/// Random keys soon leave a view and seldom find one, so each is opened afresh for a short burst.
#[test]
fn nothing_panics_in_any_view() {
    for seed in seeds(6) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        for (input, keys, title) in VIEWS {
            let mut app = locked(input, 0);
            app.shows(keys, &[title]);
            if seed % 2 == 1 {
                app.app.handle(Event::Resize(rng.random_range(1..60), rng.random_range(1..20)));
            }
            send_random_events(&mut app, 25, &mut rng, &format!("seed {seed}, {title}"));
        }
    }
}
