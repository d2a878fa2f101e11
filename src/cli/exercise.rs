//! `bddscope exercise`

use super::exit::{Refusal, Verdict};
use super::output;
use crate::teach::exercise;

#[derive(clap::Args)]
#[command(
    after_help = "For the worked solution:\n  bddscope exercise --seed 7 | bddscope trace - -o solution.tex"
)]
pub(super) struct Args {
    /// Variables, from 2 to 6
    #[arg(long, value_name = "N", default_value_t = 3)]
    vars: usize,
    /// The same seed gives the same exercise
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    output::print(&exercise(args.vars, args.seed).map_err(Refusal::BadInput)?)
}
