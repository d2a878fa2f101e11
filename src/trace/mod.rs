//! The log of a watched run, and the state at any of its steps. It has no words.
//!
//! A [`Recorder`] watches a real run and leaves a [`Trace`]. Everything on screen is a function of
//! the trace and a [`StepId`], found by binary search, so any jump costs the same.
//!
//! A trace is divided in two ways. *Operations* nest: a Boolean difference holds two restrictions
//! and an apply. *Epochs* follow each other: a new one starts whenever collection or reordering
//! gives the nodes new ids, and an id has its meaning only within one epoch.

mod calls;
mod counterpart;
mod epoch;
mod fixpoints;
mod iterations;
mod labels;
mod log;
mod moves;
mod operation;
mod recorder;
mod sifting;
mod state;
mod step;
mod subtree;
mod tree;
mod unreduced;

#[cfg(test)]
pub(crate) mod tests;

pub(crate) use iterations::Replay;
pub(crate) use log::{Cutoff, Trace};
pub(crate) use moves::{Breakpoint, Direction, Stride};
pub(crate) use operation::TracedOperation;
pub(crate) use recorder::Recorder;
pub(crate) use sifting::Chart;
pub(crate) use state::{Counts, StepState};
pub(crate) use step::{CallId, Step, StepId};
pub(crate) use subtree::CallPart;
pub(crate) use tree::{Folds, TreeRow};
