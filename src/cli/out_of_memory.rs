//! The last resort when memory runs out somewhere that did not ask for it first.

use super::exit::{LIMIT_STATUS, tell};
use crate::headroom;

/// With less than this left, a panic is taken for a stack or a thread that could not be had.
const SCARCE_BYTES: usize = 128 << 20;

/// Makes the process end as it does at a limit, where it would otherwise abort or panic.
pub(super) fn end_as_a_limit() {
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
