//! `cargo bench --features probes [PART..]`: how quickly the app responds, how tangled drawings are,
//! and how costs grow.

use std::process::ExitCode;

use bddscope::probes::{app, crossings, growth, layout, observer};

const PARTS: [(&str, fn()); 5] = [
    ("layout", layout::run),
    ("crossings", crossings::run),
    ("app", app::run),
    ("observer", observer::run),
    ("growth", growth::run),
];

fn main() -> ExitCode {
    growth::serve().unwrap_or_else(|| {
        let wanted: Vec<String> =
            std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
        for (name, run) in PARTS {
            if wanted.is_empty() || wanted.iter().any(|word| word == name) {
                run();
            }
        }
        ExitCode::SUCCESS
    })
}
