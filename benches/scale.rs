//! `cargo bench --features probes`: how quickly the app responds, and how costs grow.

use std::process::ExitCode;

use bddscope::probes::{app, growth, layout, observer};

fn main() -> ExitCode {
    growth::serve().unwrap_or_else(|| {
        layout::run();
        app::run();
        observer::run();
        growth::run();
        ExitCode::SUCCESS
    })
}
