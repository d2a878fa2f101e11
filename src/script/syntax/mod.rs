//! From text to a syntax tree. Nothing here knows what a name stands for.
//!
//! A script is parsed a line at a time, so that the tree of a long script is never held whole.

mod errors;
mod grammar;
mod lines;
mod parser;
pub(super) mod spelling;
mod tree;

pub(super) use errors::misplaced;
pub(super) use grammar::Rule;
pub(super) use lines::{Lexeme, SourceLine, lines};
pub(super) use tree::*;
