//! What each step of a trace means: titles, pseudocode, sentences and practice questions.

mod narrator;
mod pseudocode;
mod quiz;
mod run;
pub(crate) mod sentence;
mod tree;

#[cfg(test)]
mod tests;

pub(crate) use narrator::{Narrator, Notation, operator_word};
pub(crate) use quiz::{Answer, Question};
pub(crate) use run::Run;
pub(crate) use tree::{Folds, Row, outcome_word};
