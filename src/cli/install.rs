//! `bddscope completions` and `bddscope man`, both written from the command line's own definition.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::exit::{Refusal, Verdict};
use super::{Cli, output};

pub(super) fn completions(shell: Shell) -> Result<Verdict, Refusal> {
    // The generator panics on a closed pipe, so it writes to memory first.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "bddscope", &mut script);
    output::stream(|out| out.write_all(&script))
}

/// One page: the program, then each command's own help.
pub(super) fn man() -> Result<Verdict, Refusal> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let page = Man::new(program.clone());
    output::stream(|out| {
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_description_section(out)?;
        page.render_options_section(out)?;
        writeln!(out, ".SH COMMANDS")?;
        for command in program.get_subcommands() {
            let is_own = |arg: &clap::Arg| {
                program.get_arguments().all(|shared| {
                    (shared.get_id(), shared.get_long()) != (arg.get_id(), arg.get_long())
                })
            };
            let own = command.clone().mut_args(|arg| {
                if is_own(&arg) || arg.is_positional() { arg } else { arg.hide(true) }
            });
            writeln!(out, ".SS {}", command.get_name())?;
            verbatim(out, &own.term_width(72).render_help().to_string())?;
        }
        writeln!(out, ".SH EXAMPLES")?;
        verbatim(out, super::EXAMPLES.trim_start_matches("Examples:\n"))
    })
}

fn verbatim(out: &mut dyn std::io::Write, text: &str) -> std::io::Result<()> {
    writeln!(out, ".nf")?;
    for line in text.lines() {
        writeln!(
            out,
            "\\&{}",
            line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq")
        )?;
    }
    writeln!(out, ".fi")
}
