//! Turns a layered graph into character cells that a reader can follow.
