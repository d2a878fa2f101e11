//! Reduced ordered binary decision diagrams, and a terminal debugger that shows how they are made.

mod limits;
mod text;

mod bdd;

mod order;

mod script;

mod trace;

mod layout;

mod formats;

mod tui;

mod cli;
