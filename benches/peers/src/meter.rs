//! The time of this process, on Linux.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

pub struct Stopwatch {
    wall: Instant,
    processor: f64,
}

impl Stopwatch {
    pub fn start() -> Stopwatch {
        Stopwatch { processor: processor_seconds(), wall: Instant::now() }
    }

    /// The lesser of wall and processor time, so that a package pays neither for other programs
    /// nor for its own second thread.
    pub fn seconds(&self) -> f64 {
        self.wall.elapsed().as_secs_f64().min(processor_seconds() - self.processor)
    }
}

fn processor_seconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // Sound: `time` is written during the call only.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

/// Ends this process once it has used that much more processor time. The kernel's own timer for
/// this would coarsen the clock to whole ticks, so the time is polled.
pub fn give_up_after(seconds: f64) {
    static DEADLINE: AtomicU64 = AtomicU64::new(0);
    extern "C" fn poll(_: libc::c_int) {
        if processor_seconds() > f64::from_bits(DEADLINE.load(Relaxed)) {
            unsafe { libc::_exit(1) }
        }
    }
    DEADLINE.store((processor_seconds() + seconds).to_bits(), Relaxed);
    let period = libc::timeval { tv_sec: 0, tv_usec: 100_000 };
    let timer = libc::itimerval { it_value: period, it_interval: period };
    // Sound: the handler makes only calls that are safe in one, and `timer` is not kept.
    unsafe {
        libc::signal(libc::SIGALRM, poll as *const () as libc::sighandler_t);
        libc::setitimer(libc::ITIMER_REAL, &timer, std::ptr::null_mut());
    }
}
