//! `bddscope eval`

use super::exit::{Refusal, Verdict};
use super::flags::InputFlags;
use super::input::DefaultFunctions;
use super::output;
use crate::text::printable;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Bits that follow the order, as 0110, or named values, as a=1,b=0
    #[arg(long = "input", id = "values", value_name = "BITS")]
    values: String,
    #[command(flatten)]
    source: InputFlags,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let built = args.source.open(DefaultFunctions::LastLine)?.build()?;
    let values = built.named().evaluate(&args.values).map_err(Refusal::BadInput)?;
    output::stream(|out| match values[..] {
        [value] => writeln!(out, "{}", u8::from(value)),
        _ => (built.roots.iter().zip(values)).try_for_each(|(root, value)| {
            writeln!(out, "{} {}", u8::from(value), printable(&root.name))
        }),
    })
}
