//! Shows how long work is getting on, and lets Ctrl-C cancel it.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, OnceLock, mpsc};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;

use crate::bdd::{Control, Progress};
use crate::text::{counted, grouped};

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(300);
const REFRESH: Duration = Duration::from_millis(80);

/// Runs `work`. The first Ctrl-C cancels its control, and a second ends the process.
pub(super) fn watch<T>(activity: &str, work: impl FnOnce(&Control) -> T) -> T {
    let control = Control::default();
    let (finished, wait) = mpsc::channel::<()>();
    let is_fatal = interrupt_flag();
    is_fatal.store(false, SeqCst);
    let result = std::thread::scope(|scope| {
        let control = &control;
        scope.spawn(move || {
            let mut bar = None;
            let mut pause = PATIENCE;
            while wait.recv_timeout(pause) == Err(mpsc::RecvTimeoutError::Timeout) {
                pause = REFRESH;
                if is_fatal.load(SeqCst) {
                    control.cancel();
                }
                if std::io::stderr().is_terminal() {
                    show(
                        bar.get_or_insert_with(ProgressBar::no_length),
                        activity,
                        control.progress(),
                    );
                }
            }
            bar.inspect(ProgressBar::finish_and_clear);
        });
        let _finished = finished;
        work(control)
    });
    is_fatal.store(true, SeqCst);
    result
}

/// While this is set, Ctrl-C ends the process. While it is not, Ctrl-C sets it.
fn interrupt_flag() -> &'static AtomicBool {
    static FLAG: OnceLock<Arc<AtomicBool>> = OnceLock::new();
    FLAG.get_or_init(|| {
        let flag = Arc::new(AtomicBool::new(true));
        let _ = signal_hook::flag::register_conditional_default(SIGINT, flag.clone())
            .and_then(|_| signal_hook::flag::register(SIGINT, flag.clone()));
        flag
    })
}

fn show(bar: &ProgressBar, activity: &str, progress: Progress) {
    let Progress { done, total, nodes } = progress;
    let template = match total {
        0 => "{prefix} {elapsed} {msg}",
        _ => "{prefix} [{bar:24}] {percent}% {elapsed} {msg}",
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style.progress_chars("=> "));
    }
    bar.set_prefix(activity.to_owned());
    bar.set_length(total as u64);
    bar.set_position(done as u64);
    let held = if nodes == 0 { String::new() } else { counted(nodes, "node") + ", " };
    let iteration = progress.iteration().map(|number| format!("iteration {}, ", grouped(number)));
    let held = iteration.unwrap_or_default() + &held;
    bar.set_message(format!("{held}Ctrl-C cancels"));
}
