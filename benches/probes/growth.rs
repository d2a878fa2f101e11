//! How the time and memory of whole commands grow when their input is ten times as large.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tempfile::NamedTempFile;

use crate::text::grouped;

/// Set in the process that runs one command, so that its peak memory is that command's alone.
const CHILD: &str = "BDDSCOPE_BENCH_CHILD";
const ROUNDS: usize = 7;

struct Task {
    what: &'static str,
    command: &'static [&'static str],
    input: fn(usize) -> String,
    usual: usize,
}

struct Cost {
    seconds: f64,
    mebibytes: f64,
}

const TASKS: [Task; 6] = [
    Task { what: "terms in a formula", command: &["stats"], input: formula, usual: 10_000 },
    Task { what: "lines in a script", command: &["show"], input: lines, usual: 10_000 },
    Task { what: "variables in a product", command: &["stats"], input: product, usual: 10_000 },
    Task { what: "variables in a CNF", command: &["stats"], input: implications, usual: 10_000 },
    Task { what: "gates in a circuit", command: &["stats"], input: circuit, usual: 10_000 },
    Task { what: "terms in a trace", command: &["trace", "--json"], input: formula, usual: 1000 },
];

/// In a process that [`run`] started, carries out the command and reports its cost.
pub fn serve() -> Option<ExitCode> {
    std::env::var_os(CHILD)?;
    let (resident, start) = (mebibytes("VmRSS:"), Instant::now());
    let status = crate::run_program();
    eprintln!("{} {}", start.elapsed().as_secs_f64(), mebibytes("VmHWM:") - resident);
    Some(status)
}

/// Prints each task's cost at ten times its usual size, and as a multiple of its usual cost.
pub fn run() {
    println!("\n{:<36}{:>9}{:>9}{:>9}{:>9}", "task", "ms", "MiB", "× time", "× memory");
    for task in TASKS {
        let files = [task.usual, task.usual * 10].map(|size| {
            let file = NamedTempFile::new().expect("a temporary file can be made");
            std::fs::write(&file, (task.input)(size)).expect("the temporary file can be written");
            file
        });
        let round = |_| {
            let [usual, large] = files.each_ref().map(|file| cost(&task, file.path()));
            let (time, memory) = (large.seconds / usual.seconds, large.mebibytes / usual.mebibytes);
            [large.seconds * 1e3, large.mebibytes, time, memory]
        };
        let mut rounds: Vec<[f64; 4]> = (0..ROUNDS).map(round).collect();
        let [ms, mebibytes, time, memory] = std::array::from_fn(|at| {
            rounds.sort_by(|a, b| a[at].total_cmp(&b[at]));
            rounds[ROUNDS / 2][at]
        });
        let what = format!("{} {}", grouped(task.usual * 10), task.what);
        println!("{what:<36}{ms:>9.0}{mebibytes:>9.0}{time:>9.1}{memory:>9.1}");
    }
}

fn cost(task: &Task, input: &Path) -> Cost {
    let mut command = Command::new(std::env::current_exe().expect("the benchmark has a path"));
    command.env(CHILD, "1").args(task.command).arg(input).stdout(Stdio::null());
    let output = command.output().expect("the benchmark can start itself");
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{}: {report}", task.what);
    let last = report.lines().last().unwrap_or_default();
    let figures = last.split_once(' ').and_then(|(a, b)| a.parse().ok().zip(b.parse().ok()));
    let (seconds, mebibytes) = figures.expect("the child ends with its cost");
    Cost { seconds, mebibytes }
}

/// A field of the process's status, such as `VmRSS:`. Only Linux has one.
pub fn mebibytes(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix(field)).unwrap_or_default();
    line.trim_end_matches("kB").trim().parse().map_or(f64::NAN, |kibibytes: f64| kibibytes / 1024.0)
}

/// Products of three among six variables. Few variables keep the diagram's size out of the figure.
fn terms(count: usize) -> impl Iterator<Item = String> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut literal =
        move || format!("{}x{}", ["", "!"][rng.random_range(0..2)], rng.random_range(1..=6));
    (0..count).map(move |_| format!("({} & {} & {})", literal(), literal(), literal()))
}

fn formula(size: usize) -> String {
    terms(size).collect::<Vec<_>>().join(" ^ ")
}

fn lines(size: usize) -> String {
    terms(size).fold("f = 0\n".to_owned(), |script, term| script + "f = f ^ " + &term + "\n")
}

fn product(size: usize) -> String {
    (1..=size).map(|at| format!("x{at}")).collect::<Vec<_>>().join(" & ")
}

fn implications(size: usize) -> String {
    let clauses: String = (1..size).map(|at| format!("-{at} {} 0\n", at + 1)).collect();
    format!("p cnf {size} {}\n{clauses}", size - 1)
}

/// One long path of gates over eight inputs.
fn circuit(size: usize) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut text: String = (0..8).map(|at| format!("INPUT(s{at})\n")).collect();
    _ = writeln!(text, "OUTPUT(s{})", size + 7);
    for at in 8..size + 8 {
        let kind = ["XOR", "NAND", "XOR", "NOR"][at % 4];
        _ = writeln!(text, "s{at} = {kind}(s{}, s{})", at - 1, rng.random_range(0..8));
    }
    text
}
