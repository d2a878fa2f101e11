//! `bddscope trace`

use std::path::PathBuf;

use super::exit::{Refusal, Verdict};
use super::flags::InputFlags;
use super::input::DefaultFunctions;
use super::output;
use crate::explain::Run;
use crate::formats::{self, TraceFormat};
use crate::script::Signals;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Print JSON Lines, one step a line
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// What to write [default: tree, or by the ending of -o]
    #[arg(long, value_name = "F")]
    format: Option<TraceFormat>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    source: InputFlags,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let asked = if args.json { Some(TraceFormat::Json) } else { args.format };
    let format = output::choose(asked, args.output.as_deref(), TraceFormat::of_path)?;
    output::check_destination(args.output.as_deref(), format == TraceFormat::Png)?;
    let input = args.source.open(DefaultFunctions::LastLine)?;
    let [subject] = &input.subjects[..] else {
        return Err(Refusal::BadInput(
            "a trace is of one function, so give --name once".to_owned(),
        ));
    };
    let (run, _) = input.run("tracing", |mut manager| {
        let (style, signals) = (input.script.style_at(subject.line()), &mut Signals::default());
        Run::record(input.script.clone(), subject.clone(), style, &mut manager, signals)
    })?;
    format.fits(&run).map_err(Refusal::Limit)?;
    let look = args.source.shared.look.look();
    let verdict = output::deliver(args.output.as_deref(), |out| {
        formats::write_trace(out, &run, format, look)
    })?;
    output::tell_note(format.note(&run).as_deref());
    Ok(verdict)
}
