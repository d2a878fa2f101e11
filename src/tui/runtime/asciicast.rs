//! Recordings in the asciicast format, version 2, which asciinema plays.

use std::io::{self, Write};
use std::time::Duration;

use ratatui::layout::Size;
use serde_json::json;

pub(super) struct Asciicast<W> {
    out: W,
    size: Size,
}

impl<W: Write> Asciicast<W> {
    pub(super) fn new(mut out: W, size: Size) -> io::Result<Asciicast<W>> {
        writeln!(out, "{}", json!({"version": 2, "width": size.width, "height": size.height}))?;
        Ok(Asciicast { out, size })
    }

    /// Each event is flushed, so that a recording survives a kill.
    pub(super) fn add(&mut self, time: Duration, size: Size, output: &[u8]) -> io::Result<()> {
        let seconds = time.as_millis() as f64 / 1000.0;
        if std::mem::replace(&mut self.size, size) != size {
            writeln!(
                self.out,
                "{}",
                json!([seconds, "r", format!("{}x{}", size.width, size.height)])
            )?;
        }
        if !output.is_empty() {
            writeln!(self.out, "{}", json!([seconds, "o", String::from_utf8_lossy(output)]))?;
        }
        self.out.flush()
    }
}
