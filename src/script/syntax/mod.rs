//! From text to a syntax tree. Nothing here knows what a name stands for.
//!
//! A script is parsed a line at a time, so that the tree of a long script is never held whole.

mod arithmetic;
mod clauses;
mod continuation;
mod errors;
pub(super) mod foreign;
mod grammar;
mod lines;
mod node_table;
mod parser;
mod pattern;
pub(super) mod spelling;
mod tree;

pub(super) use arithmetic::{Arithmetic, ArithmeticSign, ArithmeticTerm};
pub(super) use clauses::{BigOperator, Clause, ClauseKind, IntegerComparison};
pub(super) use continuation::{lines, one_line};
pub(super) use errors::{MODAL_SIGNS, misplaced, stray};
pub(super) use grammar::Rule;
pub(super) use lines::{Lexeme, SourceLine};
pub(super) use node_table::{ParsedNodeRow, ParsedNodeTable};
pub(super) use parser::lone_operator;
pub(super) use pattern::{IndexedName, NameIndex, NamePattern};
pub(super) use tree::*;
