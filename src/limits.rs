//! How much input and work is accepted, and the error for more than that.

use std::fmt;

/// One bounded quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Nodes,
    Variables,
    Depth,
    FileBytes,
    /// Variables over which a full decision tree is expanded.
    Expansion,
    /// Variables whose orders are searched exactly.
    Exact,
    /// Rounds of `for`, names in ranges, and the formulas that loops repeat.
    Rounds,
    /// The nodes for which the machine has memory.
    Memory,
}

impl Limit {
    /// The command-line flag that sets this limit, or keeps a run within it.
    pub(crate) fn flag(self) -> &'static str {
        match self {
            Limit::Nodes | Limit::Memory => "--max-nodes",
            Limit::Variables => "--max-vars",
            Limit::Depth => "--max-depth",
            Limit::FileBytes => "--max-file-size",
            Limit::Expansion => "--max-expansion",
            Limit::Exact => "--max-exact",
            Limit::Rounds => "--max-rounds",
        }
    }
}

/// The value of every limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limits {
    pub nodes: usize,
    pub variables: usize,
    pub depth: usize,
    pub file_bytes: usize,
    pub expansion: usize,
    pub exact: usize,
    pub rounds: usize,
    /// Steps that a trace records. Passing it is no error: the run goes on unrecorded.
    pub steps: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            nodes: 10_000_000,
            variables: 1_000_000,
            depth: 20_000,
            file_bytes: 256 << 20,
            expansion: 22,
            exact: 20,
            rounds: 3_000_000,
            steps: 2_000_000,
        }
    }
}

impl Limits {
    /// For a machine that many guests share.
    pub(crate) const KIOSK: Limits = Limits {
        nodes: 200_000,
        variables: 1_000,
        depth: 200,
        file_bytes: 1 << 20,
        expansion: 14,
        exact: 12,
        rounds: 100_000,
        steps: 100_000,
    };

    /// The error for having passed `limit`.
    pub(crate) fn breach(&self, limit: Limit) -> Breach {
        let allowed = match limit {
            Limit::Nodes | Limit::Memory => self.nodes,
            Limit::Variables => self.variables,
            Limit::Depth => self.depth,
            Limit::FileBytes => self.file_bytes,
            Limit::Expansion => self.expansion,
            Limit::Exact => self.exact,
            Limit::Rounds => self.rounds,
        };
        Breach { limit, allowed }
    }

    pub(crate) fn check(&self, limit: Limit, wanted: usize) -> Result<(), Breach> {
        let breach = self.breach(limit);
        if wanted > breach.allowed { Err(breach) } else { Ok(()) }
    }
}

/// A limit was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Breach {
    pub(crate) limit: Limit,
    pub(crate) allowed: usize,
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let allowed = crate::text::grouped(self.allowed);
        match self.limit {
            Limit::Nodes => write!(f, "this needs more than the limit of {allowed} nodes"),
            Limit::Memory => {
                return write!(f, "there is not enough memory to go past {allowed} nodes");
            }
            Limit::Variables => write!(f, "there are more than the limit of {allowed} variables"),
            Limit::Depth => write!(f, "this nests deeper than the limit of {allowed} levels"),
            Limit::Rounds => {
                write!(f, "loops and ranges expand past the limit of {allowed} rounds")
            }
            Limit::FileBytes => write!(f, "the input is over the limit of {allowed} bytes"),
            Limit::Expansion => write!(
                f,
                "this expands past the limit of 2^{allowed} cases ({allowed} variables); \
                 write the formula with operators alone, which use apply"
            ),
            Limit::Exact => write!(
                f,
                "exact ordering is limited to {allowed} variables; sift and auto take any number"
            ),
        }?;
        write!(f, " ({} raises the limit)", self.limit.flag())
    }
}

impl std::error::Error for Breach {}

/// Runs one level of a recursion whose depth the input decides, on more stack if need be.
pub(crate) fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
