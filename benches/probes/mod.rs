//! Measurements and fuzzing entry points that need the crate's private parts.

pub mod app;
pub mod engine;
pub mod order;

pub mod fuzz;

pub mod layout;
