//! The program on real terminals: a pseudo-terminal, tmux, and an OpenSSH server on loopback.
#![cfg(all(unix, feature = "program"))]

mod local;
#[cfg(target_os = "linux")]
mod memory;
mod pixels;
mod remote;
mod session;
