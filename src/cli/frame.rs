//! `bddscope frame`

use std::path::PathBuf;

use super::exit::{Refusal, Verdict};
use super::open::Start;
use super::output;
use crate::tui::{Headless, Settings};

const LARGEST_SIDE: u16 = 1000;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Columns and rows
    #[arg(long, value_name = "WxH", default_value = "120x40", value_parser = size)]
    size: (u16, u16),
    /// Keys to press, as in '<Home><Right>e'; <Wait> lets a playing trace take a step
    #[arg(long, default_value = "", hide_default_value = true, allow_hyphen_values = true)]
    keys: String,
    /// Also write every frame as an asciicast, or as a moving picture if FILE ends in .svg
    #[arg(long, value_name = "FILE", conflicts_with = "kiosk")]
    record: Option<PathBuf>,
    #[command(flatten)]
    start: Start,
}

fn size(text: &str) -> Result<(u16, u16), String> {
    let side =
        |text: &str| text.trim().parse().ok().filter(|side| (1..=LARGEST_SIDE).contains(side));
    let sides =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| side(width).zip(side(height)));
    sides.ok_or(format!("expected columns and rows from 1 to {LARGEST_SIDE}, as in 80x24"))
}

/// The settings file is not read, so that the same keys give the same screen for everyone.
pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let mut app = Headless::new(args.start.setup(Settings::default())?, args.size.0, args.size.1);
    if args.record.is_some() {
        app.start_filming();
    }
    app.press(&args.keys).map_err(|cause| Refusal::BadInput(format!("--keys: {cause}")))?;
    if let Some(path) = &args.record {
        let is_picture = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg"));
        let bytes = if is_picture { app.svg().into_bytes() } else { app.asciicast()? };
        output::deliver(Some(path), |out| out.write_all(&bytes))?;
    }
    output::print(&app.text())
}
