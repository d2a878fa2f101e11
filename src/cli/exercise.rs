//! `bddscope exercise`

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::exit::{Refusal, Verdict};
use super::output;
use crate::teach::{Difficulty, ExerciseKind, ExercisePlan, Handout, HandoutPart, exercise};

const EXAMPLES: &str = "\
With only --vars and --seed, it prints one exercise on apply as a script. For its worked solution:
  bddscope exercise --seed 7 | bddscope trace - -o solution.tex

Any other option prints a sheet. The same options with --solutions print its solutions:
  bddscope exercise --count 8 --seed 7 -o sheet.tex
  bddscope exercise --count 8 --seed 7 --solutions -o solutions.tex";

#[derive(Clone, Copy, Default, ValueEnum)]
enum HandoutFormat {
    /// With Mermaid figures, and each diagram's rows
    #[default]
    Markdown,
    /// A whole document, with TikZ figures
    Latex,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Variables, from 2 to 6
    #[arg(long, value_name = "N", default_value_t = 3, conflicts_with = "SheetArgs")]
    vars: usize,
    /// The same seed gives the same exercise
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    sheet: Option<SheetArgs>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "A sheet")]
struct SheetArgs {
    /// How many different exercises [default: one of each kind]
    #[arg(short = 'n', long, value_name = "N")]
    count: Option<usize>,
    /// Which kinds, taken in turn [default: all]
    #[arg(long = "kind", value_name = "K,..", value_delimiter = ',', value_parser = kinds())]
    kinds: Vec<ExerciseKind>,
    /// How large the exercises are [default: medium]
    #[arg(long, value_name = "D", value_parser = difficulties())]
    difficulty: Option<Difficulty>,
    /// Print the solutions in place of the exercises
    #[arg(long)]
    solutions: bool,
    /// What to write [default: markdown, or by the ending of -o]
    #[arg(long, value_name = "F")]
    format: Option<HandoutFormat>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn kinds() -> impl TypedValueParser<Value = ExerciseKind> {
    let values = ExerciseKind::ALL.map(|kind| PossibleValue::new(kind.name()).help(kind.about()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<ExerciseKind>())
}

fn difficulties() -> impl TypedValueParser<Value = Difficulty> {
    let values = Difficulty::ALL.map(|level| PossibleValue::new(level.name()).help(level.about()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Difficulty>())
}

fn format_of(path: &Path) -> Option<HandoutFormat> {
    match &*path.extension()?.to_str()?.to_ascii_lowercase() {
        "md" | "markdown" => Some(HandoutFormat::Markdown),
        "tex" | "latex" => Some(HandoutFormat::Latex),
        _ => None,
    }
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    match &args.sheet {
        None => output::print(&exercise(args.vars, args.seed).map_err(Refusal::BadInput)?),
        Some(sheet) => print_sheet(sheet, args.seed),
    }
}

fn print_sheet(args: &SheetArgs, seed: u64) -> Result<Verdict, Refusal> {
    let format = output::choose(args.format, args.output.as_deref(), format_of)?;
    let kinds = if args.kinds.is_empty() { ExerciseKind::ALL.to_vec() } else { args.kinds.clone() };
    let (count, difficulty) =
        (args.count.unwrap_or(kinds.len()), args.difficulty.unwrap_or_default());
    let part = if args.solutions { HandoutPart::Solutions } else { HandoutPart::Exercises };
    let handout = Handout::new(ExercisePlan { kinds, difficulty, count, seed }, part)
        .map_err(Refusal::BadInput)?;
    let text = match format {
        HandoutFormat::Markdown => handout.markdown(),
        HandoutFormat::Latex => handout.latex(),
    };
    output::deliver(args.output.as_deref(), |out| out.write_all(text.as_bytes()))
}
