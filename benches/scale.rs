//! `cargo bench --features probes`: how quickly the layout, a trace and the app respond.

fn main() {
    bddscope::probes::layout::run();
    bddscope::probes::app::run();
}
