//! The ISCAS bench format, with the gates that ABC adds to it.

use super::builder::{CircuitBuilder, negated_if};
use super::network::{Logic, Network};
use super::significant_lines;
use crate::bdd::{Operator, Wire};
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::text::counted;

enum BenchGate {
    Chain(Operator),
    NegatedChain(Operator),
    Constant(bool),
    Mux,
    /// A truth table with the first input least significant.
    Lut(Vec<bool>),
}

impl Logic for BenchGate {
    fn build(&self, inputs: &[Wire], builder: &mut CircuitBuilder) -> Wire {
        match self {
            BenchGate::Chain(operator) => builder.chain(*operator, inputs),
            BenchGate::NegatedChain(operator) => !builder.chain(*operator, inputs),
            BenchGate::Constant(value) => builder.constant(*value),
            BenchGate::Mux => builder.ite(inputs[0], inputs[1], inputs[2]),
            BenchGate::Lut(rows) => look_up(rows, inputs, builder),
        }
    }
}

/// The function with the truth table `rows`, in which the first input is least significant.
pub(super) fn look_up(rows: &[bool], inputs: &[Wire], builder: &mut CircuitBuilder) -> Wire {
    let Some((&last, others)) = inputs.split_last() else { return builder.constant(rows[0]) };
    let (low, high) = rows.split_at(rows.len() / 2);
    match (low, high) {
        _ if low == high => look_up(low, others, builder),
        _ if !low.contains(&high[0]) && !high.contains(&low[0]) => negated_if(low[0], last),
        _ => {
            let (low, high) = (look_up(low, others, builder), look_up(high, others, builder));
            builder.ite(last, high, low)
        }
    }
}

/// ABC's own bound; it keeps a short line from standing for a huge table.
const LUT_INPUTS: usize = 15;

#[derive(Clone, Copy, PartialEq)]
enum Port {
    Input,
    Output,
}

/// `INPUT(name)` or `OUTPUT(name)`.
fn declaration(line: &str) -> Option<(Port, &str)> {
    let (word, name) = line.strip_suffix(')')?.split_once('(')?;
    let is = |keyword: &str| word.trim_end().eq_ignore_ascii_case(keyword);
    let port = if is("input") { Port::Input } else { is("output").then_some(Port::Output)? };
    let name = name.trim();
    let is_one_name =
        !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || c == '=' || c == ',');
    is_one_name.then_some((port, name))
}

pub(super) fn is_recognised(text: &str) -> bool {
    let declares = |wanted| {
        significant_lines(text)
            .any(|(_, line)| declaration(line).is_some_and(|(port, _)| port == wanted))
    };
    let opens =
        |(_, line): (FilePlace, &str)| line.starts_with("INPUT") && declaration(line).is_some();
    significant_lines(text).next().is_some_and(opens)
        || declares(Port::Output) && declares(Port::Input)
}

pub(super) fn could_open(line: &str) -> bool {
    let line = line.to_ascii_uppercase();
    let (head, _) = line.split_once('(').unwrap_or_default();
    match head.split_once('=') {
        Some((_, kind)) => kind.trim() == "DFF" || named_cell(kind.trim()).is_some(),
        None => matches!(head.trim(), "INPUT" | "OUTPUT") && !line.contains('='),
    }
}

pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let mut network = Network::new();
    let (mut outputs, mut latches) = (Vec::new(), Vec::new());
    for (place, line) in significant_lines(text) {
        match declaration(line) {
            Some((Port::Input, name)) => network.bind(name, builder.variable(name)?, place)?,
            Some((Port::Output, name)) => outputs.push((name, place)),
            None => {
                let (name, kind, inputs) = assignment(place, line)?;
                if let Some(data) = latch_input(place, &kind, &inputs)? {
                    latches.push((name, data, place));
                    continue;
                }
                if kind == "MUX" {
                    builder.note("MUX(s, a, b) is read as ABC reads it: a where s is 1, else b");
                }
                network.drive(name, cell(place, &kind, inputs.len())?, inputs, place)?;
            }
        }
    }
    for &(name, _, place) in &latches {
        network.bind(name, builder.variable(name)?, place)?;
    }
    network.tie_off(rail, builder);
    for (name, place) in outputs {
        let wire = network.wire(name, place, builder)?;
        builder.output(name, wire);
    }
    for (name, data, place) in latches {
        let wire = network.wire(data, place, builder)?;
        let state = network.wire(name, place, builder)?;
        builder.latch(name, state, wire, Some(false));
    }
    for (name, wire) in network.all(builder)? {
        builder.internal(name, wire);
    }
    Ok(())
}

/// The value of a supply rail.
fn rail(name: &str) -> Option<bool> {
    let is = |rail: &str| name.eq_ignore_ascii_case(rail);
    (is("vdd") || is("gnd")).then(|| is("vdd"))
}

/// The parts of `name = KIND(inputs)`, with the kind in capitals.
fn assignment(place: FilePlace, line: &str) -> Result<(&str, String, Vec<&str>), FileFault> {
    let (name, gate) =
        line.split_once('=').filter(|(name, _)| !name.is_empty()).ok_or_else(|| {
            place.fault("expected `INPUT(name)`, `OUTPUT(name)` or `name = GATE(inputs)`")
        })?;
    let (kind, inputs) = gate.split_once('(').unwrap_or((gate, ")"));
    let inputs =
        inputs.strip_suffix(')').ok_or_else(|| place.fault("the closing `)` is missing"))?;
    let inputs: Vec<&str> = match inputs.trim() {
        "" => Vec::new(),
        list => list.split(',').map(str::trim).collect(),
    };
    if inputs.contains(&"") {
        return Err(place.fault("an input's name is missing beside a comma"));
    }
    Ok((name.trim(), kind.trim().to_ascii_uppercase(), inputs))
}

/// The data input, if the gate is a flip-flop.
fn latch_input<'a>(
    place: FilePlace,
    kind: &str,
    inputs: &[&'a str],
) -> Result<Option<&'a str>, FileFault> {
    match (kind, inputs) {
        ("DFF" | "DFF0" | "DFF1", [data]) => Ok(Some(data)),
        ("DFFRSE", [data, pins @ ..]) if pins.iter().all(|pin| rail(pin) == Some(false)) => {
            Ok(Some(data))
        }
        _ if kind.starts_with("DFF") => Err(place.fault("only flip-flops with one input are read")),
        _ => Ok(None),
    }
}

/// A gate, and the number of its inputs if that is fixed.
fn named_cell(kind: &str) -> Option<(BenchGate, Option<usize>)> {
    Some(match kind {
        "AND" => (BenchGate::Chain(Operator::AND), None),
        "OR" => (BenchGate::Chain(Operator::OR), None),
        "XOR" => (BenchGate::Chain(Operator::XOR), None),
        "NAND" => (BenchGate::NegatedChain(Operator::AND), None),
        "NOR" => (BenchGate::NegatedChain(Operator::OR), None),
        "XNOR" | "NXOR" => (BenchGate::NegatedChain(Operator::XOR), None),
        "BUF" | "BUFF" => (BenchGate::Chain(Operator::AND), Some(1)),
        "NOT" | "INV" => (BenchGate::NegatedChain(Operator::AND), Some(1)),
        "MUX" => (BenchGate::Mux, Some(3)),
        _ => (BenchGate::Constant(rail(kind)?), Some(0)),
    })
}

fn cell(place: FilePlace, kind: &str, inputs: usize) -> Result<BenchGate, FileFault> {
    if let Some(table) = kind.strip_prefix("LUT") {
        return lut(table.trim(), inputs).map(BenchGate::Lut).ok_or_else(|| {
            place.fault(format!(
                "a LUT takes up to {LUT_INPUTS} inputs and a table such as 0x8 that fits them"
            ))
        });
    }
    match named_cell(kind) {
        None => Err(place.fault(format!("{} is not a known gate", quoted(kind)))),
        Some((_, None)) if inputs == 0 => Err(place.fault(format!("{kind} needs an input"))),
        Some((_, Some(wanted))) if wanted != inputs => {
            Err(place.fault(format!("{kind} takes {}, not {inputs}", counted(wanted, "input"))))
        }
        Some((cell, _)) => Ok(cell),
    }
}

fn lut(table: &str, inputs: usize) -> Option<Vec<bool>> {
    let digits = table.strip_prefix("0X").filter(|d| !d.is_empty() && inputs <= LUT_INPUTS)?;
    let mut rows = Vec::new();
    for digit in digits.chars().rev() {
        let digit = digit.to_digit(16)?;
        rows.extend((0..4).map(|bit| digit >> bit & 1 == 1));
    }
    // A table of fewer than four rows may be repeated to fill its digit.
    let fits = !rows.iter().skip(4.max(1 << inputs)).any(|&row| row);
    rows.resize(1 << inputs, false);
    fits.then_some(rows)
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    fn table_of(gate: &str) -> String {
        tables(&circuit(format!("INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\ny = {gate}\n"))).concat()
    }

    #[test]
    fn every_gate_has_its_table() {
        let gates = [
            ("and(a, b, c)", "00000001"),
            ("NAND(a,a)", "11110000"),
            ("Or( a , b )", "00111111"),
            ("NOR(a, gnd)", "11110000"),
            ("XOR(a, b, c)", "01101001"),
            ("XNOR(a, b, c)", "10010110"),
            ("BUFF(c)", "01010101"),
            ("NOT(c)", "10101010"),
            ("MUX(a, b, c)", "01010011"),
            ("LUT 0x2 ( a, b )", "00001100"),
            ("LUT 0xd8 ( a, b, c )", "01010011"),
            ("vdd", "11111111"),
        ];
        for (gate, rows) in gates {
            assert_eq!(table_of(gate), format!("y={rows}"), "{gate}");
        }
    }

    #[test]
    fn latches_follow_inputs_and_outputs() {
        let read = circuit("q = DFF(d)\nd = XOR(q, t)\nINPUT(t)\nOUTPUT(q)\nOUTPUT(q)\n");
        assert_eq!(read.variables, ["t", "q"]);
        assert_eq!(tables(&read), ["q=0101", "q_2=0101", "q_next=0110"]);
        assert_eq!(read.internals.iter().map(|s| &s.name).collect::<Vec<_>>(), ["d"]);
    }

    #[test]
    fn a_deep_circuit_in_reverse_needs_no_stack() {
        let gates: String = (0..100_001).map(|at| format!("n{at} = NOT(n{})\n", at + 1)).collect();
        assert_eq!(tables(&circuit(format!("INPUT(n100001)\nOUTPUT(n0)\n{gates}"))), ["n0=10"]);
    }

    #[test]
    fn broken_files_are_refused() {
        assert_refused(
            "f.bench",
            &[
                ("INPUT(a)\nOUTPUT(y)\ny = AND(a, q)\n", "line 3: nothing defines `q`"),
                ("INPUT(a)\nOUTPUT(y)\n", "line 2: nothing defines `y`"),
                ("INPUT(a)\nOUTPUT(a)\nx = NOT(z)\nz = NOT(x)\n", "depends on itself"),
                ("INPUT(a)\na = vdd\n", "line 2: `a` is defined twice, here and on line 1"),
                ("INPUT(a)\ny = AND(a, ", "the closing `)` is missing"),
                ("INPUT(a)\ny = NOT(a, a)", "NOT takes 1 input, not 2"),
                ("INPUT(a)\ny = MAJ(a)", "`MAJ` is not a known gate"),
                ("INPUT(a)\ny = LUT 0x18 (a, a)", "a LUT takes"),
                ("INPUT(a)\n", "no outputs"),
                ("INPUT(a)\nINPUT(b) OUTPUT(b)", "line 2: expected `INPUT(name)`"),
            ],
        );
    }
}
