//! The `bddscope` program.

fn main() -> std::process::ExitCode {
    bddscope::run_program()
}
