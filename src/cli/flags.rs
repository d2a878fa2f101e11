//! The flags that commands share.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::ValueEnum;

use crate::bdd::DiagramKind;
use crate::formats::Look;
use crate::headroom;
use crate::layout::{Charset, Options, Terminals};
use crate::limits::Limits;
use crate::reorder::Strategy;

/// One input, and all that says how to read and show it.
#[derive(Clone, clap::Args)]
pub(super) struct InputFlags {
    /// A script, circuit, CNF or dump; - reads standard input
    #[arg(value_name = "INPUT")]
    pub input: Option<PathBuf>,
    /// The script itself
    #[arg(
        short = 'e',
        long = "expr",
        value_name = "SCRIPT",
        conflicts_with = "input",
        allow_hyphen_values = true
    )]
    pub script: Option<String>,
    #[command(flatten)]
    pub shared: CommonFlags,
}

#[derive(Clone, clap::Args)]
pub(super) struct CommonFlags {
    /// The function to use; repeat it for several [default: the last line, or a file's outputs]
    #[arg(long = "name", value_name = "F")]
    pub names: Vec<String>,
    /// Another value for a `let` of the script; repeat it for several
    #[arg(long = "let", value_name = "NAME=N", value_parser = named_integer)]
    pub integers: Vec<(String, i64)>,
    /// Variables to put on top, in this order
    #[arg(long, value_name = "A,B,C", help_heading = "Order")]
    pub order: Option<String>,
    /// Read the order from a file, such as `bddscope order -o` saves
    #[arg(long, value_name = "FILE", conflicts_with = "order", help_heading = "Order")]
    pub order_file: Option<PathBuf>,
    /// Search for a smaller order [default: none, but dynamic for a file that passes the node limit]
    #[arg(long, value_name = "STRATEGY", help_heading = "Order")]
    pub reorder: Option<Strategy>,
    /// Seed of the random strategy
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Order")]
    pub seed: u64,
    #[command(flatten)]
    pub look: LookFlags,
    #[command(flatten)]
    pub limits: LimitFlags,
}

fn named_integer(text: &str) -> Result<(String, i64), String> {
    let named = text.split_once('=');
    let named =
        named.and_then(|(name, value)| Some((name.trim().to_owned(), value.trim().parse().ok()?)));
    named.ok_or_else(|| "expected a name and a whole number, as in n=12".to_owned())
}

impl CommonFlags {
    /// Whether neither the order nor the node limit was asked for.
    pub(super) fn leaves_order_open(&self) -> bool {
        let is_given = self.order.is_some() || self.order_file.is_some() || self.reorder.is_some();
        !is_given && self.limits.max_nodes.is_none()
    }

    pub(super) fn without_order(&self) -> CommonFlags {
        CommonFlags { order: None, order_file: None, reorder: None, ..self.clone() }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum TerminalsFlag {
    Auto,
    Shared,
    Local,
}

#[derive(Clone, Copy, ValueEnum)]
enum KindFlag {
    Plain,
    Complemented,
    Zdd,
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Drawing")]
pub(super) struct LookFlags {
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// Draw the terminals once, or repeat them near their parents
    #[arg(long, value_name = "WHERE", default_value = "auto")]
    terminals: TerminalsFlag,
    /// Give each node of a figure its id
    #[arg(long)]
    ids: bool,
    /// Draw with complement edges, or zero-suppressed
    #[arg(long, default_value = "plain")]
    kind: KindFlag,
}

impl LookFlags {
    pub(super) fn look(&self) -> Look {
        let ascii = self.ascii || (std::io::stdout().is_terminal() && !terminal_shows_unicode());
        let terminals = match self.terminals {
            TerminalsFlag::Auto => Terminals::Auto,
            TerminalsFlag::Shared => Terminals::Shared,
            TerminalsFlag::Local => Terminals::Local,
        };
        let kind = match self.kind {
            KindFlag::Plain => DiagramKind::Plain,
            KindFlag::Complemented => DiagramKind::Complemented,
            KindFlag::Zdd => DiagramKind::Zdd,
        };
        let charset = if ascii { Charset::Ascii } else { Charset::Unicode };
        Look {
            kind,
            options: Options { terminals, charset, shows_ids: self.ids, ..Options::default() },
        }
    }
}

fn terminal_shows_unicode() -> bool {
    let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    match ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set) {
        Some(locale) => locale.to_lowercase().replace('-', "").contains("utf8"),
        // With no locale at all, these two still take UTF-8.
        None => cfg!(windows) || set("TMUX").is_some(),
    }
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(super) struct LimitFlags {
    /// Nodes held at once [default: 10000000]
    #[arg(long, value_name = "N", value_parser = count)]
    max_nodes: Option<usize>,
    /// Variables [default: 1000000]
    #[arg(long, value_name = "N", value_parser = count, hide_short_help = true)]
    max_vars: Option<usize>,
    /// Levels of brackets [default: 20000]
    #[arg(long, value_name = "N", value_parser = count, hide_short_help = true)]
    max_depth: Option<usize>,
    /// Bytes of one input [default: 268435456]
    #[arg(long, value_name = "N", value_parser = count, hide_short_help = true)]
    max_file_size: Option<usize>,
    /// Variables that build and reduce expand in full [default: 22]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=30), hide_short_help = true)]
    max_expansion: Option<u8>,
    /// Variables that exact ordering takes [default: 20]
    #[arg(long, value_name = "N", value_parser = count, hide_short_help = true)]
    max_exact: Option<usize>,
    /// Rounds of all the loops and ranges of a script [default: 3000000]
    #[arg(long, value_name = "N", value_parser = count, hide_short_help = true)]
    max_rounds: Option<usize>,
    /// Steps that a trace records [default: 2000000]
    #[arg(long, value_name = "N", value_parser = count, hide_short_help = true)]
    max_steps: Option<usize>,
}

/// Takes a number as our own messages print it, with separators.
fn count(text: &str) -> Result<usize, String> {
    text.replace([',', '_'], "").parse().map_err(|_| "expected a whole number".to_owned())
}

/// What a recorded step can cost, with its share of the call tree and the cache, while they grow.
const BYTES_PER_STEP: usize = 512;

impl LimitFlags {
    pub(super) fn limits(&self) -> Limits {
        self.over(Limits::default())
    }

    /// `usual`, but for the limits that a flag sets.
    pub(super) fn over(&self, usual: Limits) -> Limits {
        Limits {
            nodes: self.max_nodes.unwrap_or(usual.nodes),
            variables: self.max_vars.unwrap_or(usual.variables),
            depth: self.max_depth.unwrap_or(usual.depth),
            file_bytes: self.max_file_size.unwrap_or(usual.file_bytes),
            expansion: self.max_expansion.map_or(usual.expansion, usize::from),
            exact: self.max_exact.unwrap_or(usual.exact),
            rounds: self.max_rounds.unwrap_or(usual.rounds),
            steps: headroom::affordable(self.max_steps.unwrap_or(usual.steps), BYTES_PER_STEP),
        }
    }
}
