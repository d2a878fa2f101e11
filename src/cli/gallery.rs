//! `bddscope gallery`

use super::exit::{Refusal, Verdict};
use super::output;
use crate::script::{Classic, GALLERY};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The function; leave it out to list them
    name: Option<String>,
    /// Inputs, bits or queens
    size: Option<usize>,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    let Some(name) = &args.name else {
        return output::stream(|out| {
            GALLERY
                .iter()
                .try_for_each(|classic| writeln!(out, "{:<21}{}", classic.name, classic.about))
        });
    };
    let script =
        Classic::named(name).and_then(|classic| classic.script(args.size.unwrap_or(classic.usual)));
    output::print(&script.map_err(Refusal::BadInput)?)
}
