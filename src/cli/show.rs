//! `bddscope show`

use std::path::PathBuf;

use super::exit::{Refusal, Verdict};
use super::flags::InputFlags;
use super::input::DefaultFunctions;
use super::output;
use crate::formats::{self, Format};

#[derive(clap::Args)]
pub(super) struct Args {
    /// What to write [default: text, or by the ending of -o]
    #[arg(long, value_name = "F")]
    format: Option<Format>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Show every function of a script in one shared diagram
    #[arg(long, conflicts_with = "names")]
    all: bool,
    #[command(flatten)]
    source: InputFlags,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let format = output::choose(args.format, args.output.as_deref(), Format::of_path)?;
    let look = args.source.shared.look.look();
    format.accepts(look.kind).map_err(Refusal::BadInput)?;
    let scope = if args.all { DefaultFunctions::Everything } else { DefaultFunctions::LastLine };
    let input = args.source.open(scope)?;
    let built = input.build()?;
    let given = match &input.subjects[..] {
        [only] => input.script.given_rows(only, built.named().graph.order),
        _ => None,
    };
    let as_given = given.and_then(|given| formats::export_as_given(&given, format, look));
    let export = as_given
        .unwrap_or_else(|| formats::export(built.named(), format, look))
        .map_err(Refusal::Limit)?;
    output::deliver_export(args.output.as_deref(), &export)
}
