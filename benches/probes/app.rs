//! How long the app takes from a key to its frame, and what a long trace costs.

use std::hint::black_box;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::bdd::{Control, Manager, Order};
use crate::explain::Run;
use crate::limits::Limits;
use crate::script::{NoFiles, Script, Signals};
use crate::text::grouped;
use crate::tui::{Headless, PixelScreen, Setup};

/// Each sequence of keys is pressed this often, and a key is charged its least time, so that the
/// worst case is the app's and not the machine's.
const PASSES: usize = 5;

/// Prints the median and the slowest time of each task. Every frame is 120x40, and is painted only
/// once all the work that its key started has settled.
pub fn run() {
    println!("\n{:<44}{:>10}{:>10}", "task", "median ms", "worst ms");
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let tables: String =
        (0..5).map(|at| random_table(&mut rng, &format!("t{at}"), 1 + 7 * at, 7)).collect();
    let tall = format!("{tables}f = t0 & t1 & t2 & t3 & t4\nf | x1 & x2 & x4 & x5 & x6 & x7 & x3");
    edit_and_step("tall", &tall);
    let tables = ["f", "g"].map(|name| random_table(&mut rng, name, 1, 10)).concat();
    edit_and_step("wide", &format!("{tables}f & g | x1 & x2 & x4 & x5 & x6 & x7 & x3"));
    long_trace(&mut rng);
    million_nodes();
    pixels(&mut rng);
}

/// Times a step as far as the bytes that the terminal is sent, on operands that fill the pane.
fn pixels(rng: &mut ChaCha8Rng) {
    let script = ["f", "g"].map(|name| random_table(rng, name, 1, 4)).concat() + "f ^ g";
    let steps = record(&script).trace.len().min(40);
    for (protocol, mut screen) in PixelScreen::examples() {
        let mut app = open(&script);
        report(&format!("step to image, {protocol}"), steps, |at| {
            app.press(if at == 0 { "<Home>" } else { "<Right>" }).expect("the key is spelt right");
            black_box(app.in_pixels(&mut screen).expect("it writes to memory"));
            assert!(screen.has_image(), "the step is drawn in pixels");
        });
    }
}

fn random_table(rng: &mut ChaCha8Rng, name: &str, first: usize, variables: usize) -> String {
    let names: Vec<String> = (first..first + variables).map(|at| format!("x{at}")).collect();
    let rows: Vec<String> =
        (0..1 << variables).filter(|_| rng.random()).map(|row: u32| row.to_string()).collect();
    format!("{name}({}) = m({})\n", names.join(","), rows.join(","))
}

/// Times a diagram of about 200 nodes as it opens, and then with its whole drawing forced.
fn edit_and_step(shape: &str, script: &str) {
    let run = record(script);
    let nodes = run.nodes.len();
    report(&format!("first frame, {shape}, {nodes} nodes"), 5, |_| {
        _ = black_box(open(script).text())
    });
    for (keys, manner) in [("", ""), ("D", ", drawing forced")] {
        let mut app = open(script);
        press(&mut app, keys);
        assert!(keys.is_empty() || app.text().contains("off screen"), "the whole is drawn");
        press(&mut app, "e");
        report(&format!("  keystroke to frame{manner}"), 10, |at| {
            press(&mut app, ["0", "<BS>"][at % 2])
        });
        press(&mut app, "<Esc>");
        report(&format!("  step to frame{manner}"), run.trace.len().min(2000), |at| {
            press(&mut app, if at == 0 { "<Home>" } else { "<Right>" })
        });
    }
    let mut app = open(script);
    press(&mut app, "V");
    assert!(app.text().contains("V: diagrams"), "the calls are drawn");
    report("  step to frame, tree of calls", run.trace.len().min(2000), |at| {
        press(&mut app, if at == 0 { "<Home>" } else { "<Right>" })
    });
}

fn long_trace(rng: &mut ChaCha8Rng) {
    let parity = (1..=18).map(|at| format!("x{at}")).collect::<Vec<_>>().join(" ^ ");
    let script = format!("f = {parity}\ng = !f\nset cache off\nf & g");
    let trace = record(&script).trace;
    let mut app = open(&script);
    let steps: Vec<usize> = (0..100).map(|_| rng.random_range(1..=trace.len())).collect();
    report(&format!("jump to frame, {} steps", grouped(trace.len())), steps.len(), |at| {
        go_to(&mut app, steps[at]);
    });
    println!("  {:.1} bytes a step", trace.bytes() as f64 / trace.len() as f64);
}

fn million_nodes() {
    let pairs: Vec<String> = (0..19).map(|at| format!("x{at}&y{at}")).collect();
    let script = format!("g = {}\nf = g | {}", pairs[..18].join(" | "), pairs[18]);
    let run = record(&script);
    let mut app = open(&script);
    let task = format!("profile to frame, {} nodes", grouped(run.nodes.len()));
    report(&task, 4, |_| press(&mut app, "z"));
    press(&mut app, &format!("<Tab>{}<Enter>", "<Down>".repeat(17)));
    report("  move the cursor in it", 100, |at| press(&mut app, if at < 50 { "." } else { "," }));
    report("  pan", 100, |at| press(&mut app, ["s", "w"][at % 2]));
    press(&mut app, "<Esc>");
    report(&format!("  step to frame, of {}", grouped(run.trace.len())), 300, |at| match at {
        0 => press(&mut app, "<Home>"),
        100 | 200 => go_to(&mut app, run.trace.len() * at / 200 - 100),
        _ => press(&mut app, "<Right>"),
    });
}

fn go_to(app: &mut Headless, step: usize) {
    app.command(&format!("goto {step}"));
    black_box(app.text());
}

fn open(script: &str) -> Headless {
    Headless::new(Setup::of(script), 120, 40)
}

fn press(app: &mut Headless, keys: &str) {
    app.press(keys).expect("the keys are spelt right");
    black_box(app.text());
}

fn record(text: &str) -> Run {
    let script = Arc::new(
        Script::parse(text.to_owned(), &NoFiles, &Limits::default()).expect("the script is sound"),
    );
    let subject = script.last_subject().expect("the script has a function");
    let mut manager = Manager::with(
        Order::identity(script.program.variables.len()),
        Limits::default(),
        Control::default(),
    );
    let style = script.style_at(subject.line());
    Run::record(script, subject, style, &mut manager, &mut Signals::default())
        .expect("the script is within the limits")
        .0
}

fn report(task: &str, runs: usize, mut work: impl FnMut(usize)) {
    let mut times = vec![Duration::MAX; runs];
    for at in (0..PASSES).flat_map(|_| 0..runs) {
        let start = Instant::now();
        work(at);
        times[at] = times[at].min(start.elapsed());
    }
    times.sort_unstable();
    let [median, worst] = [times[runs / 2], times[runs - 1]].map(|time| time.as_secs_f64() * 1e3);
    println!("{task:<44}{median:>10.2}{worst:>10.2}");
}
