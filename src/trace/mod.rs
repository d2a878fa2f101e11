//! Recorded steps, the state at any step, and the words that explain them.
