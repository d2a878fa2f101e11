//! Recorded steps, the state at any step, and the words that explain them.
//!
//! A [`Recorder`] watches a real run and leaves a [`Trace`]. Everything on screen is a function of
//! the trace and a [`StepId`], found by binary search, so any jump costs the same.

mod log;
mod moves;
pub(crate) mod recorder;
pub(crate) mod state;
mod swap;
mod unreduced;

pub(crate) use log::{CallId, Cutoff, Step, StepId, Trace, TracedOperation};
pub(crate) use moves::{Breakpoint, Direction, Stride};
pub(crate) use recorder::Recorder;
pub(crate) use state::Counts;
pub(crate) use swap::{Chart, Place};
