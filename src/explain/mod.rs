//! What a trace means: its sentences, pseudocode, pictures and practice questions.
//!
//! Each algorithm has one file in [`algorithms`], which implements [`explanation::Explanation`].
//! What several algorithms have in common is in [`shared`]. A [`Narrator`] finds the explanation
//! for a step, and is all that the rest of the program needs.

mod algorithms;
mod call_tree;
mod conclusion;
mod context;
mod explanation;
mod formula;
mod marks;
mod names;
mod narrator;
mod picture;
mod pseudocode;
mod quiz;
mod rule;
mod run;
mod shared;
mod state_marks;
mod words;

#[cfg(test)]
mod question_tests;
#[cfg(test)]
mod system_tests;
#[cfg(test)]
mod tests;

pub(crate) use crate::trace::{Folds, TreeRow};
pub(crate) use call_tree::{CallKind, CallNode, CallResult, CallTree, TreeExtent};
pub(crate) use explanation::Storage;
pub(crate) use marks::{Emphasis, Highlight, highlights};
pub(crate) use narrator::{Narrator, Notation};
pub(crate) use picture::{Illustration, Panel, PanelRole, Site};
pub(crate) use pseudocode::Listing;
pub(crate) use quiz::{Question, QuizAnswer};
pub(crate) use rule::StepRule;
pub(crate) use run::Run;
pub(crate) use state_marks::{StateMark, StateMarks};
pub(crate) use words::{operator_word, outcome_word};
