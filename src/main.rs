//! The `bddscope` program.

fn main() {}
