//! What `load` brings into a script.

use std::sync::Arc;

use crate::bdd::{Netlist, VarId, Wire};

/// A named point of a circuit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Signal {
    pub name: String,
    pub wire: Wire,
}

/// The functions of a file, whatever its format.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Circuit {
    /// Distinct names in the file's own order. `Gate::Input(v)` reads the one at index `v`.
    pub variables: Vec<String>,
    pub netlist: Netlist,
    /// Their names are distinct. One has a variable's name only if it is that variable.
    pub outputs: Vec<Signal>,
    /// The other named gates.
    pub internals: Vec<Signal>,
    /// What a reader of the file should know, such as a section that was ignored.
    pub notes: Vec<String>,
    pub counting: CountingTask,
    pub latches: Vec<CircuitLatch>,
    /// What must hold at every step of a path.
    pub constraints: Vec<Wire>,
    /// The safety properties of an AIGER file. Each is 1 where it is violated.
    pub bad_states: Vec<Wire>,
}

/// One bit of a circuit's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CircuitLatch {
    /// The circuit's own variable for the value that it holds.
    pub var: VarId,
    pub next: Wire,
    /// `None` if it may start at either value.
    pub initial: Option<bool>,
}

impl Circuit {
    pub(crate) fn add_latch(&mut self, var: VarId, next: Wire, initial: Option<bool>) {
        self.latches.push(CircuitLatch { var, next, initial });
    }
}

/// The count that a CNF asks a model counter for. The variables are the circuit's own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct CountingTask {
    /// The variables whose assignments are counted, in rising order, if the file names any.
    pub projection: Option<Vec<VarId>>,
    /// In rising order of variable. Any other variable weighs 1 at either value.
    pub weights: Vec<LiteralWeights>,
}

/// The factors by which a variable at 0 and at 1 multiplies the weight of a model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LiteralWeights {
    pub var: VarId,
    pub low: f64,
    pub high: f64,
}

/// Weights are finite.
impl Eq for LiteralWeights {}

/// Why a file could not be loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LoadFailure {
    /// Names the file, the place and the cause.
    pub message: String,
    /// A limit was reached, as opposed to the file being at fault.
    pub is_limit: bool,
}

/// Resolves the path in a `load` line. It is the only way from a script to a file.
pub(crate) trait Loader {
    fn load(&self, path: &str) -> Result<Arc<Circuit>, LoadFailure>;
}

/// The loader for a script that may not read files.
pub(crate) struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _path: &str) -> Result<Arc<Circuit>, LoadFailure> {
        Err(LoadFailure { message: "files cannot be loaded here".to_owned(), is_limit: false })
    }
}
