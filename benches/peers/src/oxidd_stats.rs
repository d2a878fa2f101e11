//! The peer of `bddscope stats`: builds a netlist's gates as they are written, with OxiDD on one
//! thread, and prints the inner nodes and the models of each output.
//!
//! `oxidd-stats FILE N` uses a cache of 2^N entries. The file is read by bddscope's own reader.

use std::hash::RandomState;

use bddscope::Operator;
use bddscope::probes::engine::{self, Circuit, Gate};
use oxidd::bdd::BDDFunction;
use oxidd::util::num::F64;
use oxidd::util::{AllocResult, SatCountCache};
use oxidd::{BooleanFunction, Function, Manager, ManagerRef};

/// Memory for nodes costs nothing until it is used.
const NODES: usize = 1 << 25;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, path, cache] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: oxidd-stats FILE N".into());
    };
    let circuit = engine::read(path)?;
    let variables = circuit.variables as u32;
    let manager = oxidd::bdd::new_manager(NODES, 1 << cache.parse::<u32>()?, 1);
    manager.with_manager_exclusive(|manager| manager.add_vars(variables));
    let outputs = build(&circuit, &manager).map_err(|_| "out of nodes")?;
    let mut counts = SatCountCache::<F64, RandomState>::default();
    for output in &outputs {
        // A constant reaches one terminal, and any other function both.
        let inner = output.node_count().saturating_sub(2);
        println!("{inner} {:e}", output.sat_count(variables, &mut counts).0);
    }
    // Taking the manager down is no part of the job.
    std::process::exit(0)
}

fn build(circuit: &Circuit, manager: &oxidd::bdd::BDDManagerRef) -> AllocResult<Vec<BDDFunction>> {
    let mut readers = vec![0usize; circuit.gates.len()];
    circuit.outputs.iter().for_each(|&(gate, _)| readers[gate] += 1);
    for (at, (_, inputs)) in circuit.gates.iter().enumerate().rev() {
        if readers[at] > 0 {
            inputs.iter().for_each(|&(gate, _)| readers[gate] += 1);
        }
    }
    let mut values: Vec<Option<BDDFunction>> = Vec::new();
    for (at, (gate, inputs)) in circuit.gates.iter().enumerate() {
        if readers[at] == 0 {
            values.push(None);
            continue;
        }
        let operands = read(inputs, &mut values, &mut readers)?;
        values.push(Some(match *gate {
            Gate::Constant(true) => manager.with_manager_shared(|m| BDDFunction::t(m)),
            Gate::Constant(false) => manager.with_manager_shared(|m| BDDFunction::f(m)),
            Gate::Input(var) => manager.with_manager_shared(|m| BDDFunction::var(m, var as u32))?,
            Gate::Ite => operands[0].ite(&operands[1], &operands[2])?,
            Gate::Chain(op) => {
                operands[1..].iter().try_fold(operands[0].clone(), |f, g| match op {
                    Operator::AND => f.and(g),
                    Operator::OR => f.or(g),
                    _ => f.xor(g),
                })?
            }
        }));
    }
    read(&circuit.outputs, &mut values, &mut readers)
}

/// The functions on `wires`. A gate's function is dropped after its last reader.
fn read(
    wires: &[engine::Input],
    values: &mut [Option<BDDFunction>],
    readers: &mut [usize],
) -> AllocResult<Vec<BDDFunction>> {
    let function = |&(gate, negated): &engine::Input| {
        readers[gate] -= 1;
        let value = if readers[gate] == 0 { values[gate].take() } else { values[gate].clone() };
        let value = value.expect("a gate is built before its readers");
        if negated { value.not() } else { Ok(value) }
    };
    wires.iter().map(function).collect()
}
