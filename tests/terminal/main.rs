//! The program on real terminals: a pseudo-terminal, tmux, and an OpenSSH server on loopback.
#![cfg(unix)]

mod local;
mod remote;
mod session;
