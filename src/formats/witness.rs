//! A counterexample for other tools: a waveform in VCD, or a witness in AIGER's format.

use std::fmt::Write;

use super::names::Distinct;
use crate::bdd::{Gate, Netlist, VarId, Wire};
use crate::script::Statement;
use crate::script::program::Program;
use crate::system::{CounterexampleKind, CounterexamplePath, Valuation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WitnessFormat {
    Vcd,
    Aiger,
}

impl WitnessFormat {
    /// Fails, with the reason, if the format cannot hold this counterexample.
    pub(crate) fn write(
        self,
        counterexample: &CounterexamplePath,
        program: &Program,
    ) -> Result<String, String> {
        match self {
            WitnessFormat::Vcd => Ok(vcd(counterexample, &program.variables)),
            WitnessFormat::Aiger => aiger(counterexample, program),
        }
    }
}

/// The short code of a signal: its number in base 94, in the printable characters.
fn vcd_code(number: usize) -> String {
    let digits = std::iter::successors(Some(number), |rest| (rest / 94).checked_sub(1));
    digits.map(|rest| char::from(b'!' + (rest % 94) as u8)).collect()
}

/// A name is one word, and `$` would start a keyword.
fn vcd_name(name: &str) -> String {
    let safe = |c: char| if c.is_ascii_graphic() && c != '$' { c } else { '_' };
    if name.is_empty() { "_".to_owned() } else { name.chars().map(safe).collect() }
}

fn vcd(counterexample: &CounterexamplePath, names: &[String]) -> String {
    let (space, mut out) = (&counterexample.space, String::new());
    if let Some(start) = counterexample.loop_start() {
        let _ = writeln!(out, "$comment the last state leads back to time {start} $end");
    }
    out += "$timescale 1 ns $end\n$scope module system $end\n";
    let (vars, mut taken) = (space.observable_vars(), Distinct::default());
    for (number, var) in vars.iter().enumerate() {
        let kind = if number < space.state_vars.len() { "reg" } else { "wire" };
        let name = taken.claim(&vcd_name(&names[var.index()]));
        let _ = writeln!(out, "$var {kind} 1 {} {name} $end", vcd_code(number));
    }
    out += "$upscope $end\n$enddefinitions $end\n";
    let mut previous: Option<&Valuation> = None;
    for (time, entry) in counterexample.path.iter().enumerate() {
        let _ = writeln!(out, "#{time}");
        for (number, &var) in vars.iter().enumerate() {
            if previous.is_none_or(|before| before.of(var) != entry.of(var)) {
                let _ = writeln!(out, "{}{}", u8::from(entry.of(var)), vcd_code(number));
            }
        }
        previous = Some(entry);
    }
    let _ = writeln!(out, "#{}", counterexample.path.len());
    out
}

fn aiger(counterexample: &CounterexamplePath, program: &Program) -> Result<String, String> {
    let loaded = program.lines.iter().find_map(|line| match &line.statement {
        Statement::Load { circuit, vars } if !circuit.bad_states.is_empty() => {
            Some((circuit, vars))
        }
        _ => None,
    });
    let (circuit, vars) =
        loaded.ok_or("an AIGER witness needs an AIGER file; VCD holds any counterexample")?;
    let (first, last) =
        (&counterexample.path[0], &counterexample.path[counterexample.path.len() - 1]);
    let values = simulate(&circuit.netlist, |input| last.of(vars[input.index()]));
    let is_met = |wire: &Wire| values[wire.gate.index()] != wire.negated;
    let met = (0..).zip(&circuit.bad_states).filter(|(_, wire)| is_met(wire));
    let met: Vec<String> = met.map(|(number, _)| format!("b{number}")).collect();
    if met.is_empty() || counterexample.kind != CounterexampleKind::Violation {
        return Err("this path ends in no bad state, as that of `check(AG !b0)` does".to_owned());
    }
    // AIGER numbers its inputs before its latches.
    let (inputs, latches) = vars.split_at(vars.len() - circuit.latches.len());
    let bits = |entry: &Valuation, vars: &[VarId]| -> String {
        vars.iter().map(|&var| if entry.of(var) { '1' } else { '0' }).chain(['\n']).collect()
    };
    let steps: String = counterexample.path.iter().map(|entry| bits(entry, inputs)).collect();
    Ok(format!("1\n{}\n{}{steps}.\n", met.concat(), bits(first, latches)))
}

/// The value of every gate.
fn simulate(netlist: &Netlist, input: impl Fn(VarId) -> bool) -> Vec<bool> {
    let mut values: Vec<bool> = Vec::with_capacity(netlist.gates().len());
    for gate in netlist.gates() {
        let of = |wire: &Wire| values[wire.gate.index()] != wire.negated;
        values.push(match gate {
            Gate::Constant(value) => *value,
            Gate::Input(var) => input(*var),
            Gate::Chain(op, wires) => {
                wires.iter().map(of).fold(op.identity(), |a, b| op.evaluate(a, b))
            }
            Gate::Ite([test, then, otherwise]) => of(if of(test) { then } else { otherwise }),
        });
    }
    values
}
