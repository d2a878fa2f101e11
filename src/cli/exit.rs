//! How a command ends: its exit status, and its message if it has one.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::bdd::Stop;
use crate::script::LoadFailure;

pub(super) const LIMIT_STATUS: u8 = 3;

/// A command that ran to its end. One that asks no question answers yes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Yes,
    No,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    BadInput(String),
    Limit(String),
    Cancelled,
    /// The reader of our output has gone, as `head` does.
    ClosedPipe,
}

impl Refusal {
    pub(super) fn new(message: String, is_limit: bool) -> Refusal {
        if is_limit { Refusal::Limit(message) } else { Refusal::BadInput(message) }
    }
}

impl From<LoadFailure> for Refusal {
    fn from(failure: LoadFailure) -> Refusal {
        Refusal::new(failure.message, failure.is_limit)
    }
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Refusal {
        match stop {
            Stop::Limit(breach) => Refusal::Limit(breach.to_string()),
            Stop::Cancelled => Refusal::Cancelled,
        }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Refusal {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Refusal::ClosedPipe,
            _ => Refusal::BadInput(format!("cannot write the output: {error}")),
        }
    }
}

/// Writes a line to standard error, which may be closed.
pub(super) fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub(super) fn report(outcome: Result<Verdict, Refusal>) -> ExitCode {
    let (status, message) = match outcome {
        Ok(Verdict::Yes) | Err(Refusal::ClosedPipe) => return ExitCode::SUCCESS,
        Ok(Verdict::No) => return ExitCode::from(1),
        Err(Refusal::BadInput(message)) => (2, message),
        Err(Refusal::Limit(message)) => (LIMIT_STATUS, message),
        Err(Refusal::Cancelled) => (130, "cancelled".to_owned()),
    };
    tell(&format!("error: {}", message.strip_prefix("error: ").unwrap_or(&message)));
    ExitCode::from(status)
}
