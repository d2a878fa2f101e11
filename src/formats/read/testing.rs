//! Evaluates what a reader made, gate by gate.

use super::{Content, read};
use crate::bdd::{Gate, Wire};
use crate::limits::Limits;
use crate::script::Circuit;

pub(crate) fn circuit(bytes: impl AsRef<[u8]>) -> Circuit {
    circuit_named("file", bytes)
}

pub(crate) fn circuit_named(name: &str, bytes: impl AsRef<[u8]>) -> Circuit {
    match read(name, bytes.as_ref(), &Limits::default()) {
        Ok(Content::Circuit(circuit)) => *circuit,
        other => panic!("not read as a circuit: {other:?}"),
    }
}

/// The message for a file that is at fault.
pub(crate) fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let failure = read(name, bytes.as_ref(), &Limits::default()).unwrap_err();
    assert!(!failure.is_limit, "{failure:?}");
    failure.message
}

/// Checks that each text is refused with a message that contains the words beside it.
pub(crate) fn assert_refused(name: &str, cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let message = refusal(name, text);
        assert!(message.contains(words), "{text:?} gave: {message}");
    }
}

pub(crate) fn assert_over_limit(text: &str) {
    assert!(read("file", text.as_bytes(), &Limits::default()).unwrap_err().is_limit);
}

/// Each output as `name=rows`, with the first variable most significant.
pub(crate) fn tables(circuit: &Circuit) -> Vec<String> {
    let mut tables: Vec<_> = circuit.outputs.iter().map(|out| format!("{}=", out.name)).collect();
    let count = circuit.variables.len();
    for row in 0..1_usize << count {
        let mut values: Vec<bool> = Vec::new();
        let value = |values: &[bool], wire: &Wire| values[wire.gate.index()] != wire.negated;
        for gate in circuit.netlist.gates() {
            let inputs: Vec<bool> = gate.inputs().iter().map(|wire| value(&values, wire)).collect();
            values.push(match gate {
                Gate::Constant(constant) => *constant,
                Gate::Input(var) => row >> (count - 1 - var.index()) & 1 == 1,
                Gate::Chain(op, _) => inputs.into_iter().reduce(|a, b| op.evaluate(a, b)).unwrap(),
                Gate::Ite(_) => inputs[if inputs[0] { 1 } else { 2 }],
            });
        }
        for (table, output) in tables.iter_mut().zip(&circuit.outputs) {
            table.push(if value(&values, &output.wire) { '1' } else { '0' });
        }
    }
    tables
}
