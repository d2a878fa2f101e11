//! Which of a file's outputs are large, where they grow, and how their build went.
//!
//! The app's views and `bddscope why` show the same facts, which all come from here.

mod build_log;
mod cone;
mod levels;
mod names;
mod outputs;
mod recorder;
mod why;

#[cfg(test)]
mod tests;

pub(crate) use build_log::BuildLog;
pub(crate) use cone::Cone;
pub(crate) use levels::WideLevel;
pub(crate) use outputs::{OutputColumn, OutputRow, OutputTable};
pub(crate) use recorder::{BuildEnd, BuildRecord};
pub(crate) use why::SizeDiagnosis;
