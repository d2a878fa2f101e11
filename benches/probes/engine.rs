//! Circuit and CNF files as plain data, for replaying on other packages.

use crate::bdd::{self, Operator, Wire};
use crate::formats::{self, Content};
use crate::limits::Limits;

/// A gate's place in [`Circuit::gates`], and whether it is read negated.
pub type Input = (usize, bool);

/// What a gate computes.
#[derive(Clone, Copy)]
pub enum Gate {
    /// This value.
    Constant(bool),
    /// The variable with this number.
    Input(usize),
    /// And, or or xor of all its inputs.
    Chain(Operator),
    /// Its second input where the first is true, and else its third.
    Ite,
}

/// The functions of a file.
pub struct Circuit {
    /// The number of variables.
    pub variables: usize,
    /// Each gate with its inputs, after the gates that it reads.
    pub gates: Vec<(Gate, Vec<Input>)>,
    /// The functions.
    pub outputs: Vec<Input>,
}

/// Reads a file of any format but a script.
pub fn read(path: &str) -> Result<Circuit, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("{path}: {error}"))?;
    let circuit = match formats::read(path, &bytes, &Limits::default()) {
        Ok(Content::Circuit(circuit)) => *circuit,
        Ok(Content::Script(_)) => return Err(format!("{path} is not a circuit or a CNF")),
        Err(failure) => return Err(failure.message),
    };
    let input = |wire: &Wire| (wire.gate.index(), wire.negated);
    let gates = circuit.netlist.gates().iter().map(|gate| {
        let kind = match gate {
            bdd::Gate::Constant(value) => Gate::Constant(*value),
            bdd::Gate::Input(var) => Gate::Input(var.index()),
            bdd::Gate::Chain(op, _) => Gate::Chain(*op),
            bdd::Gate::Ite(_) => Gate::Ite,
        };
        (kind, gate.inputs().iter().map(input).collect())
    });
    Ok(Circuit {
        variables: circuit.variables.len(),
        gates: gates.collect(),
        outputs: circuit.outputs.iter().map(|output| input(&output.wire)).collect(),
    })
}
