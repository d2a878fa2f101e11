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
use crate::tui::{Headless, Setup};

/// Prints the median and the slowest time of each task. Every frame is 120x40, and is painted only
/// once all the work that its key started has settled.
pub fn run() {
    println!("\n{:<44}{:>10}{:>10}", "task", "median ms", "worst ms");
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    // Random tables in turn keep the diagram tangled, yet narrow enough to be drawn unasked.
    let mut table = |name: &str, first: usize| {
        let names: Vec<String> = (first..first + 7).map(|at| format!("x{at}")).collect();
        let rows: Vec<String> =
            (0..128).filter(|_| rng.random()).map(|row: u8| row.to_string()).collect();
        format!("{name}({}) = m({})\n", names.join(","), rows.join(","))
    };
    let tables: String = (0..5).map(|at| table(&format!("t{at}"), 1 + 7 * at)).collect();
    let medium =
        format!("{tables}f = t0 & t1 & t2 & t3 & t4\nf | x1 & x2 & x4 & x5 & x6 & x7 & x3");
    let nodes = record(&medium).nodes.len();
    report(&format!("first frame, {nodes} nodes"), 21, |_| drop(black_box(open(&medium).text())));
    let mut app = open(&medium);
    assert!(app.text().contains("off screen"), "the diagram is drawn");
    press(&mut app, "e");
    report("  keystroke to frame", 40, |at| press(&mut app, ["0", "<BS>"][at % 2]));
    press(&mut app, "<Esc><Home>");
    report("  step to frame", 1000, |_| press(&mut app, "<Right>"));

    let parity = (1..=18).map(|at| format!("x{at}")).collect::<Vec<_>>().join(" ^ ");
    let long = format!("f = {parity}\ng = !f\nset cache off\nf & g");
    let trace = record(&long).trace;
    let mut app = open(&long);
    // The first visit to an operation lays it out, which is no part of a jump.
    press(&mut app, "<Home>");
    let task = format!("jump to frame, {} steps", grouped(trace.len()));
    report(&task, 300, |_| {
        app.command(&format!("goto {}", rng.random_range(1..=trace.len())));
        black_box(app.text());
    });
    println!("  {:.1} bytes a step", trace.bytes() as f64 / trace.len() as f64);

    let large =
        format!("f = {}", (0..18).map(|at| format!("x{at}&y{at}")).collect::<Vec<_>>().join(" | "));
    let mut app = open(&large);
    report(&format!("profile to frame, {} nodes", grouped(record(&large).nodes.len())), 21, |_| {
        press(&mut app, "z")
    });
    press(&mut app, "<Tab>");
    press(&mut app, &"<Down>".repeat(17));
    press(&mut app, "<Enter>");
    report("  move the cursor in it", 100, |_| press(&mut app, "."));
    report("  pan", 100, |at| press(&mut app, ["s", "w"][at % 2]));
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
    let timed = |at| {
        let start = Instant::now();
        work(at);
        start.elapsed()
    };
    let mut times: Vec<Duration> = (0..runs).map(timed).collect();
    times.sort_unstable();
    let [median, worst] = [times[runs / 2], times[runs - 1]].map(|time| time.as_secs_f64() * 1e3);
    println!("{task:<44}{median:>10.2}{worst:>10.2}");
}
