//! Berkeley's BLIF: the top model, with a copy of another wherever it calls one.

mod kiss;
mod parse;
mod search;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::fmt;

use parse::{Cover, Instance, Model};
use rustc_hash::{FxHashMap, FxHashSet};
use search::FileSearch;

use super::builder::{CircuitBuilder, negated_if};
use super::hierarchy::{Hierarchy, HierarchyUnit, choice_of_top};
use super::network::{Logic, Network};
use super::{FileOrigin, yosys};
use crate::bdd::{Operator, Wire};
use crate::formats::fault::{FileFault, FilePlace, quoted};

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
    file: &'a str,
    models: &'a [Model<'a>],
    indices: FxHashMap<&'a str, usize>,
    /// A model's index with the name of each of its inputs.
    inputs: FxHashSet<(usize, &'a str)>,
    outputs: FxHashSet<(usize, &'a str)>,
}

impl<'a> Library<'a> {
    fn new(models: &'a [Model<'a>], file: &'a str) -> Result<Self, FileFault> {
        let (indices, inputs, outputs) = Default::default();
        let mut library = Library { file, models, indices, inputs, outputs };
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
        let cause = || match name.starts_with('$') {
            true => format!(
                "{} is a cell of Yosys; {}",
                quoted(name),
                yosys::advice(self.file, ".blif")
            ),
            false => format!("the file does not give the logic of the model {}", quoted(name)),
        };
        found.copied().ok_or_else(|| place.fault(cause()))
    }

    /// The circuit: the first model that nothing calls, among the first `own`, which are the file's own.
    fn top(&self, own: usize, builder: &mut CircuitBuilder) -> Result<&'a Model<'a>, FileFault> {
        let units = self.models.iter().map(|model| {
            let callee = |call: &Instance| Some((*self.indices.get(call.model.0)?, call.model.1));
            let calls = model.calls.iter().filter_map(callee).collect();
            HierarchyUnit { name: model.name, bytes: model.bytes, calls }
        });
        let hierarchy = Hierarchy::of(&units.collect::<Vec<_>>(), "model")?;
        let is_candidate = |&index: &usize| index < own && !self.models[index].is_black_box;
        let mut candidates = hierarchy.uncalled.iter().copied().filter(is_candidate);
        let top = candidates.next().unwrap_or(0);
        if let Some(other) = candidates.next() {
            builder.note(choice_of_top(self.models[top].name, self.models[other].name));
        }
        hierarchy.check_size(top, builder.limits).map(|()| &self.models[top])
    }
}

/// A latch of any copy.
struct Register<'a> {
    name: String,
    input: InstanceSignal<'a>,
    state: Wire,
    initial: Option<bool>,
    place: FilePlace,
}

type BlifNetwork<'a> = Network<InstanceSignal<'a>, Driver<'a>>;

pub(super) fn read(
    origin: FileOrigin,
    text: &str,
    builder: &mut CircuitBuilder,
) -> Result<(), FileFault> {
    builder.adopt_spelling(text);
    let mut search = FileSearch::new(origin.reader, *builder.limits);
    let read = search.follow(origin.path, text, None).and_then(|()| {
        let mut models = parse::models(text, None, builder)?;
        let own = models.len();
        if own == 0 {
            return Err(FileFault::cut_off(text, "before its first model"));
        }
        for (index, file) in search.files.iter().enumerate() {
            models.extend(parse::models(&file.text, Some(index), builder)?);
        }
        let library = Library::new(&models, origin.name)?;
        build(library.top(own, builder)?, &library, builder)
    });
    read.map_err(|fault| fault.located(|index| &search.files[index].name))
}

fn build<'a>(
    top: &'a Model<'a>,
    library: &Library<'a>,
    builder: &mut CircuitBuilder,
) -> Result<(), FileFault> {
    let mut network = Network::new();
    for &(name, place) in &top.inputs {
        network.bind(InstanceSignal { copy: 0, name }, builder.variable(name)?, place)?;
    }
    let registers = flatten(top, library, &mut network, builder)?;
    // Yosys can leave its constants undefined.
    let constant = |signal: InstanceSignal| {
        matches!(signal.name, "$true" | "$false" | "$undef").then_some(signal.name == "$true")
    };
    network.tie_off(constant, builder);
    // Yosys can leave a buffer behind whose driver it has optimised away.
    if let Some((signal, place)) = network.first_undriven() {
        let (signal, effect) = (quoted(signal), "no output depends on it, so it is left out");
        builder.note(format!("nothing defines {signal}, which {place} reads; {effect}"));
        network.excuse_undriven(|_| true);
    }
    for &(name, place) in &top.outputs {
        let wire = network.wire(InstanceSignal { copy: 0, name }, place, builder)?;
        builder.output(name, wire);
    }
    for Register { name, input, state, initial, place } in registers {
        let wire = network.wire(input, place, builder)?;
        builder.latch(&name, state, wire, initial);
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
    top: &'a Model<'a>,
    library: &Library<'a>,
    network: &mut BlifNetwork<'a>,
    builder: &mut CircuitBuilder,
) -> Result<Vec<Register<'a>>, FileFault> {
    let mut registers = Vec::new();
    let mut pending = VecDeque::from([(0, top)]);
    let mut copies = 0;
    let mut open_pins = FxHashSet::default();
    while let Some((copy, model)) = pending.pop_front() {
        let signal = |name| InstanceSignal { copy, name };
        for latch in &model.latches {
            let (output, place) = latch.output;
            let name = if copy == 0 {
                output.into()
            } else {
                format!("{:.40}{copy}.{output}", model.name)
            };
            let (state, initial) = (builder.variable(&name)?, latch.initial);
            network.bind(signal(output), state, place)?;
            registers.push(Register { name, input: signal(latch.input), state, initial, place });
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
            let pin = |name| InstanceSignal { copy: copies, name };
            open_pins.extend(library.models[callee].inputs.iter().map(|&(name, _)| pin(name)));
            for &(port, actual) in call.connections.iter().filter(|(_, actual)| !actual.is_empty())
            {
                let (inner, outer) = (pin(port), signal(actual));
                open_pins.remove(&inner);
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
    // VTR connects an unused pin to `unconn`.
    network.excuse_undriven(|signal| open_pins.contains(&signal) || signal.name == "unconn");
    Ok(registers)
}
