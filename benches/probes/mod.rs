//! Measurements and fuzzing entry points that need the crate's private parts.

pub mod app;
pub mod crossings;
pub mod engine;
pub mod fuzz;
pub mod growth;
pub mod layout;
pub mod order;

pub use crate::bdd::observer;
