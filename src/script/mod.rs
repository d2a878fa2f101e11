//! The script language: from text to a [`Program`], and from a program to diagrams.

mod circuit;
mod named;
mod program;

pub(crate) use circuit::{Circuit, LoadFailure, Loader, Signal};
pub(crate) use named::{Named, Root};
pub(crate) use program::*;
