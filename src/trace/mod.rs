//! Recorded steps, the state at any step, and the words that explain them.
//!
//! A [`Recorder`] watches a real run and leaves a [`Trace`]. Everything on screen is a function of
//! the trace and a [`StepId`], found by binary search, so any jump costs the same.

mod draft;
mod log;
mod moves;
mod narrator;
mod pseudocode;
mod quiz;
mod recorder;
mod run;
mod sentence;
mod state;
mod swap;
mod tree;

#[cfg(test)]
mod tests;

pub(crate) use log::{Act, CallId, Cutoff, Step, StepId, Trace};
pub(crate) use moves::{Breakpoint, Direction, Stride};
pub(crate) use narrator::{Narrator, Notation, operator_word};
pub(crate) use quiz::{Answer, Question};
pub(crate) use recorder::Recorder;
pub(crate) use run::Run;
pub(crate) use state::Counts;
pub(crate) use swap::{Chart, Place};
pub(crate) use tree::{Folds, Row, outcome_word};
