//! The command line, one file a command.

mod ask;
mod equiv;
mod eval;
mod exercise;
mod exit;
mod experiment;
mod flags;
mod frame;
mod gallery;
mod growth;
mod influence;
mod input;
mod install;
mod open;
mod order;
mod out_of_memory;
mod output;
mod progress;
mod reach;
mod show;
mod stats;
mod trace;
mod why;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use exit::{Refusal, Verdict};

const EXAMPLES: &str = "\
Examples:
  bddscope                                 open an example and step through it
  bddscope --lesson                        pick a guided lesson
  bddscope adder.blif                      explore a circuit
  bddscope show -e 'a&b | a&c | b&c'       draw a formula
  bddscope show -e 'a ^ b ^ c' -o xor.svg  save a figure
  bddscope trace -e 'build(a -> b)'        print the call tree
  bddscope stats model.cnf --reorder auto  count models under a good order
  bddscope ask plant.bdd 'cover(top)'      ask a question about a function
  bddscope equiv old.blif new.aig          compare two circuits

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 a limit was reached.";

/// A keyboard-driven terminal debugger for binary decision diagrams.
#[derive(Parser)]
#[command(name = "bddscope", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<CliCommand>,
    #[command(flatten)]
    open: open::Args,
}

#[derive(Subcommand)]
enum CliCommand {
    /// Draw a diagram, or write it in another format
    Show(show::Args),
    /// Print the sizes and counts of every function
    Stats(stats::Args),
    /// Answer questions such as count(f), anysat(f) and cover(f)
    Ask(ask::Args),
    /// Print the size of a family of formulas against its `let`
    Growth(growth::Args),
    /// Print which outputs are large, and why
    Why(why::Args),
    /// Print the steps of one line
    Trace(trace::Args),
    /// Print a function's value on one input
    Eval(eval::Args),
    /// Print how often flipping each variable flips the function
    Influence(influence::Args),
    /// Tell whether two inputs are the same function
    Equiv(equiv::Args),
    /// Find the reachable states of a transition system or a sequential circuit
    Reach(reach::Args),
    /// Compare the ordering strategies, and save the best order
    Order(order::Args),
    /// Measure the diagrams of random functions, and what ordering gains
    Experiment(experiment::Args),
    /// Print the app's screen after some keys
    Frame(frame::Args),
    /// Print the script of a classic function
    Gallery(gallery::Args),
    /// Print a seeded random exercise
    Exercise(exercise::Args),
    /// Print the completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

/// Runs the `bddscope` program on this process's arguments. Not part of the library's interface.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    out_of_memory::end_as_a_limit();
    exit::report(stacker::grow(crate::headroom::stack_bytes(), || dispatch(cli)))
}

fn dispatch(cli: Cli) -> Result<Verdict, Refusal> {
    match cli.command {
        Some(CliCommand::Show(args)) => show::run(&args),
        Some(CliCommand::Stats(args)) => stats::run(&args),
        Some(CliCommand::Ask(args)) => ask::run(&args),
        Some(CliCommand::Growth(args)) => growth::run(&args),
        Some(CliCommand::Why(args)) => why::run(&args),
        Some(CliCommand::Trace(args)) => trace::run(&args),
        Some(CliCommand::Eval(args)) => eval::run(&args),
        Some(CliCommand::Influence(args)) => influence::run(&args),
        Some(CliCommand::Equiv(args)) => equiv::run(&args),
        Some(CliCommand::Reach(args)) => reach::run(&args),
        Some(CliCommand::Order(args)) => order::run(&args),
        Some(CliCommand::Experiment(args)) => experiment::run(&args),
        Some(CliCommand::Frame(args)) => frame::run(&args),
        Some(CliCommand::Gallery(args)) => gallery::run(&args),
        Some(CliCommand::Exercise(args)) => exercise::run(&args),
        Some(CliCommand::Completions { shell }) => install::completions(shell),
        Some(CliCommand::Man) => install::man(),
        None => open::run(&cli.open),
    }
}
