//! Berkeley's BLIF: the first model, with a copy of another wherever it calls one.

mod parse;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::fmt;

use parse::{Cover, Instance, Model};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{CircuitBuilder, negated_if};
use super::network::{Logic, Network};
use crate::bdd::{Operator, Wire};
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::limits::{Limit, Limits};

/// A signal in one copy of a model. Copy 0 is the circuit itself.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct InstanceSignal<'a> {
    copy: usize,
    name: &'a str,
}

impl fmt::Display for InstanceSignal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

enum Driver<'a> {
    Cover(&'a Cover<'a>),
    Port,
}

impl Logic for Driver<'_> {
    fn build(&self, inputs: &[Wire], builder: &mut CircuitBuilder) -> Wire {
        let Driver::Cover(cover) = self else { return inputs[0] };
        let row = |row| (&cover.cubes[row * inputs.len()..][..inputs.len()], [true]);
        let sums = builder.two_level(Operator::OR, inputs, 1, (0..cover.rows).map(row));
        negated_if(!cover.value, sums[0])
    }
}

/// The models of a file, ready for look-up.
struct Library<'a> {
    models: &'a [Model<'a>],
    indices: FxHashMap<&'a str, usize>,
    /// A model's index with the name of each of its inputs.
    inputs: FxHashSet<(usize, &'a str)>,
    outputs: FxHashSet<(usize, &'a str)>,
}

impl<'a> Library<'a> {
    fn new(models: &'a [Model<'a>]) -> Result<Self, FileFault> {
        let (indices, inputs, outputs) = Default::default();
        let mut library = Library { models, indices, inputs, outputs };
        for (index, model) in models.iter().enumerate() {
            if library.indices.insert(model.name, index).is_some() {
                return Err(FileFault::of_file(format!(
                    "two models are called {}",
                    quoted(model.name)
                )));
            }
            library.inputs.extend(model.inputs.iter().map(|&(name, _)| (index, name)));
            library.outputs.extend(model.outputs.iter().map(|&(name, _)| (index, name)));
        }
        Ok(library)
    }

    fn callee(&self, call: &Instance) -> Result<usize, FileFault> {
        let (name, place) = call.model;
        let found = self.indices.get(name).filter(|&&index| !self.models[index].is_black_box);
        let cause = || format!("the file does not give the logic of the model {}", quoted(name));
        found.copied().ok_or_else(|| place.fault(cause()))
    }

    /// A few lines of calls can stand for any number of gates, so the text that they would fill is
    /// measured before any is copied.
    fn check_expansion(&self, limits: &Limits) -> Result<(), FileFault> {
        let mut calls = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = self.models.iter().map(|_| calls.add_node(())).collect();
        for (model, &caller) in self.models.iter().zip(&nodes) {
            for &callee in model.calls.iter().filter_map(|call| self.indices.get(call.model.0)) {
                calls.add_edge(caller, nodes[callee], ());
            }
        }
        let callers_first = petgraph::algo::toposort(&calls, None).map_err(|cycle| {
            let model = &self.models[cycle.node_id().index()];
            let place = model.calls.first().map_or(FilePlace::File, |call| call.model.1);
            place.fault(format!("the model {} contains itself", quoted(model.name)))
        })?;
        let mut bytes = vec![0_usize; nodes.len()];
        for node in callers_first.into_iter().rev() {
            let callees = calls.neighbors(node).map(|callee| bytes[callee.index()]);
            bytes[node.index()] =
                callees.fold(self.models[node.index()].bytes, usize::saturating_add);
        }
        limits.check(Limit::FileBytes, bytes[0]).map_err(|breach| {
            FilePlace::File.breach(breach).prefixed("with every `.subckt` written out, ")
        })
    }
}

/// A latch of any copy.
struct Register<'a> {
    name: String,
    input: InstanceSignal<'a>,
    place: FilePlace,
}

type BlifNetwork<'a> = Network<InstanceSignal<'a>, Driver<'a>>;

pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    builder.adopt_spelling(text);
    let models = parse::models(text, builder)?;
    let top = models.first().ok_or_else(|| FileFault::cut_off(text, "before its first model"))?;
    let library = Library::new(&models)?;
    library.check_expansion(builder.limits)?;

    let mut network = Network::new();
    for &(name, place) in &top.inputs {
        network.bind(InstanceSignal { copy: 0, name }, builder.variable(name)?, place)?;
    }
    let registers = flatten(&library, &mut network, builder)?;
    // Yosys can leave its constants undefined.
    let constant = |signal: InstanceSignal| {
        matches!(signal.name, "$true" | "$false" | "$undef").then_some(signal.name == "$true")
    };
    network.tie_off(constant, builder);
    for &(name, place) in &top.outputs {
        let wire = network.wire(InstanceSignal { copy: 0, name }, place, builder)?;
        builder.output(name, wire);
    }
    for Register { name, input, place } in registers {
        let wire = network.wire(input, place, builder)?;
        builder.next_state(&name, wire);
    }
    for (signal, wire) in network.all(builder)? {
        if signal.copy == 0 {
            builder.internal(signal.name, wire);
        }
    }
    Ok(())
}

/// Adds every copy of a model to `network`, and makes a variable of every latch.
fn flatten<'a>(
    library: &Library<'a>,
    network: &mut BlifNetwork<'a>,
    builder: &mut CircuitBuilder,
) -> Result<Vec<Register<'a>>, FileFault> {
    let mut registers = Vec::new();
    let mut pending = VecDeque::from([(0, &library.models[0])]);
    let mut copies = 0;
    while let Some((copy, model)) = pending.pop_front() {
        let signal = |name| InstanceSignal { copy, name };
        for latch in &model.latches {
            let (output, place) = latch.output;
            let name = if copy == 0 {
                output.into()
            } else {
                format!("{:.40}{copy}.{output}", model.name)
            };
            network.bind(signal(output), builder.variable(&name)?, place)?;
            registers.push(Register { name, input: signal(latch.input), place });
        }
        for cover in &model.covers {
            let (output, place) = cover.output;
            let inputs = cover.inputs.iter().map(|name| signal(name));
            network.drive(signal(output), Driver::Cover(cover), inputs, place)?;
        }
        for call in &model.calls {
            let (callee, (callee_name, place)) = (library.callee(call)?, call.model);
            copies += 1;
            pending.push_back((copies, &library.models[callee]));
            for &(port, actual) in &call.connections {
                let (inner, outer) = (InstanceSignal { copy: copies, name: port }, signal(actual));
                if library.inputs.contains(&(callee, port)) {
                    network.drive(inner, Driver::Port, [outer], place)?;
                } else if library.outputs.contains(&(callee, port)) {
                    network.drive(outer, Driver::Port, [inner], place)?;
                } else {
                    let (model, port) = (quoted(callee_name), quoted(port));
                    return Err(place.fault(format!("the model {model} has no port {port}")));
                }
            }
        }
    }
    Ok(registers)
}
