//! Running with little memory, and the last resort when it runs out somewhere that did not ask first.

use super::exit::{LIMIT_STATUS, tell};
use crate::headroom;

/// With less than this left, a panic is taken for a stack or a thread that could not be had.
const SCARCE_BYTES: usize = 128 << 20;

/// Makes the process end as it does at a limit, where it would otherwise abort or panic.
pub(super) fn end_as_a_limit() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    restart_with_one_arena();
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if headroom::can_map(SCARCE_BYTES) {
            return report(panic);
        }
        let cause = panic.payload_as_str().unwrap_or("no more could be had");
        tell(&format!("error: there is not enough memory: {cause}"));
        std::process::exit(LIMIT_STATUS.into());
    }));
    // The standard library has by then said which allocation failed.
    let always = std::sync::Arc::new(true.into());
    let _ = signal_hook::flag::register_conditional_shutdown(
        signal_hook::consts::SIGABRT,
        LIMIT_STATUS.into(),
        always,
    );
}

/// glibc sets 64 MiB of address space aside for each thread, which would use up a small allowance.
/// It reads the variable that stops this only as a program starts.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn restart_with_one_arena() {
    use std::os::unix::process::CommandExt;

    use rustix::process::{Resource, getrlimit};

    const SMALL_ALLOWANCE: u64 = 4 << 30;
    const ARENAS: &str = "MALLOC_ARENA_MAX";
    if getrlimit(Resource::As).current.is_some_and(|bytes| bytes < SMALL_ALLOWANCE)
        && std::env::var_os(ARENAS).is_none()
        && let Ok(program) = std::env::current_exe()
    {
        // This returns only if it fails, and the program then goes on as it is.
        let _ = std::process::Command::new(program)
            .args(std::env::args_os().skip(1))
            .env(ARENAS, "1")
            .exec();
    }
}
