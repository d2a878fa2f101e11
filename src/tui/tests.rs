//! Screens driven by key strings.
