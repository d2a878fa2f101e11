//! Transition systems: images, reachability, CTL and counterexamples, all on sets of states.
//!
//! A *state variable* has a *twin*, which stands for its value in the next state. Every other
//! variable is an *input*, and is chosen afresh at every step. A set of states is a function of
//! the state variables alone. A condition may also read inputs: it then speaks of a state together
//! with the inputs that are taken there.

mod check;
mod counterexample;
mod fixpoint;
mod graph;
mod image;
mod partition;
mod reach;
mod space;
mod temporal;

pub(crate) use check::{CheckOutcome, DeadEnd, PathStep, Property};
pub(crate) use counterexample::{CounterexampleKind, CounterexamplePath};
pub(crate) use fixpoint::{
    FixpointRun, Interruption, IterationSummary, Milestone, is_summarised, states_text,
};
pub(crate) use graph::{MOST_STATES, StateGraph, StateMask};
pub(crate) use image::TransitionSystem;
pub(crate) use space::{LabelledSet, StateSpace, Valuation};
pub(crate) use temporal::Modality;
