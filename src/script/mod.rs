//! The script language: from text to a [`Program`], and from a program to diagrams.

mod assignment;
mod circuit;
mod describe;
mod eval;
mod function;
mod gallery;
mod grammar;
mod highlight;
mod named;
mod parse;
mod program;
mod reorder;
mod report;
mod spelling;
#[cfg(test)]
mod tests;

pub(crate) use circuit::{Circuit, LoadFailure, Loader, Signal};
pub(crate) use describe::describe;
#[cfg(test)]
pub(crate) use eval::tests as eval_tests;
pub(crate) use eval::{Cause, Failure, Script, Signals, Subject};
pub(crate) use gallery::{Classic, GALLERY};
pub(crate) use highlight::{Token, highlight};
pub(crate) use named::{Named, Root};
pub(crate) use parse::{NoFiles, parse, parse_with};
pub(crate) use program::*;
pub(crate) use reorder::with_order;
pub(crate) use report::position;
pub(crate) use spelling::quote;
