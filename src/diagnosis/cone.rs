//! The gates that one output reads, each with the size of its diagram.

use std::cmp::Reverse;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::first_names;
use crate::bdd::{Bdd, BuildWatcher, Gate, GateId, Manager, Operator, Silent, Stop, VarId, Wire};
use crate::script::{Circuit, Signal};
use crate::text::grouped;

/// A diagram with no more nodes a variable than this has not begun to grow.
pub(super) const SMALL: usize = 4;
/// Gates without a name are listed too if fewer than one gate in this many has one.
const NAMED_SHARE: usize = 10;
/// A gate with more inputs than this is too slow to build again just to learn its size.
const WIDEST_REBUILT: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DiagramSize {
    pub nodes: usize,
    pub support: usize,
}

impl DiagramSize {
    pub(super) fn is_small(self) -> bool {
        self.nodes <= SMALL * self.support
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ConeGate {
    pub name: String,
    /// Whether the name is the file's, by which a script or the app can show the gate.
    pub is_named: bool,
    pub kind: &'static str,
    /// `None` if the build did not get this far.
    pub size: Option<DiagramSize>,
    /// Places in the cone, the largest first.
    pub inputs: Vec<usize>,
}

impl ConeGate {
    /// A gate that could not be built counts as larger than any that was.
    fn weight(&self) -> usize {
        self.size.map_or(usize::MAX, |size| size.nodes)
    }
}

/// Each gate comes after those that it reads, so the output is last. The variables are among them.
#[derive(Clone, Debug)]
pub(crate) struct Cone {
    pub gates: Vec<ConeGate>,
}

/// What building a cone gate by gate has found.
#[derive(Debug, Default)]
pub(super) struct ConeMeasurements {
    pub sizes: FxHashMap<GateId, DiagramSize>,
    /// The function of the largest gate, and its number of nodes.
    pub largest: Option<(Bdd, usize)>,
}

#[derive(Debug, Default)]
struct GateMeter(Mutex<ConeMeasurements>);

impl BuildWatcher for GateMeter {
    fn gate_built(&self, manager: &Manager, wire: Wire, function: &Bdd) {
        let mut found = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if found.sizes.contains_key(&wire.gate) {
            return;
        }
        let nodes = manager.graph().reachable(&[function.id()]);
        let support = manager.graph().support(&nodes).len();
        found.sizes.insert(wire.gate, DiagramSize { nodes: nodes.len(), support });
        if found.largest.as_ref().is_none_or(|(_, most)| nodes.len() > *most) {
            found.largest = Some((function.clone(), nodes.len()));
        }
    }

    fn progressed(&self, _: &Manager, _: usize, _: usize) {}
}

/// Builds the cone of `output`, whose size may be `known`. Gives the output's function if it built
/// that too.
pub(super) fn measure_cone(
    manager: &mut Manager,
    (circuit, vars): (&Circuit, &[VarId]),
    output: Wire,
    known: Option<DiagramSize>,
) -> (ConeMeasurements, Result<Option<Bdd>, Stop>) {
    let inputs = circuit.netlist.gate(output.gate).inputs();
    let skips_output = known.is_some() && inputs.len() > WIDEST_REBUILT;
    let wanted = if skips_output { inputs } else { &[output] };
    let meter = Arc::new(GateMeter::default());
    manager.set_watcher(Some(meter.clone()));
    let built = manager.build_wires(&circuit.netlist, vars, wanted, &mut Silent);
    manager.set_watcher(None);
    let mut found = std::mem::take(&mut *meter.0.lock().unwrap_or_else(PoisonError::into_inner));
    found.sizes.extend(known.map(|size| (output.gate, size)));
    (found, built.map(|mut functions| functions.pop().filter(|_| !skips_output)))
}

impl Cone {
    pub(crate) const HEADER: [&str; 6] = ["gate", "nodes", "growth", "support", "kind", "reads"];

    pub(super) fn new(
        circuit: &Circuit,
        output: &Signal,
        sizes: &FxHashMap<GateId, DiagramSize>,
    ) -> Cone {
        // Collected last, the earliest name of a gate is the one that stays.
        let signals = [output].into_iter().chain(&circuit.outputs).chain(&circuit.internals);
        let names: FxHashMap<GateId, &Signal> = signals.rev().map(|s| (s.wire.gate, s)).collect();
        let mut places: FxHashMap<GateId, usize> = FxHashMap::default();
        let mut gates: Vec<ConeGate> = Vec::new();
        for id in listed_gates(circuit, output.wire.gate, sizes, &names) {
            let (gate, signal) = (circuit.netlist.gate(id), names.get(&id));
            let mut inputs = listed_inputs(circuit, gate, &places);
            inputs.sort_by_key(|&input| Reverse(gates[input].weight()));
            let is_whole = gate.inputs().iter().all(|wire| places.contains_key(&wire.gate));
            let is_negated = signal.is_some_and(|signal| signal.wire.negated);
            let (name, is_named) = match (gate, signal) {
                (Gate::Input(var), _) => (circuit.variables[var.index()].clone(), false),
                (_, Some(signal)) => (signal.name.clone(), true),
                (_, None) => (format!("gate {}", id.0), false),
            };
            let kind = if is_whole { kind_of(gate, is_negated) } else { "logic" };
            let size = match gate {
                Gate::Input(_) => Some(DiagramSize { nodes: 1, support: 1 }),
                _ => sizes.get(&id).copied(),
            };
            places.insert(id, gates.len());
            gates.push(ConeGate { name, is_named, kind, size, inputs });
        }
        Cone { gates }
    }

    pub(crate) fn output(&self) -> usize {
        self.gates.len() - 1
    }

    /// The gates that have inputs. The one that stopped the build leads, then come those that were
    /// built, the largest first, and then the others.
    pub(crate) fn by_size(&self) -> Vec<usize> {
        let is_listed = |&at: &usize| !self.gates[at].inputs.is_empty() || at == self.output();
        let mut places: Vec<usize> = (0..self.gates.len()).rev().filter(is_listed).collect();
        let stopped_at = self.stopped_at();
        let nodes = |at: usize| self.gates[at].size.map(|size| size.nodes);
        places.sort_by_key(|&at| Reverse((Some(at) == stopped_at, nodes(at))));
        places
    }

    /// The first gate that could not be built.
    pub(crate) fn stopped_at(&self) -> Option<usize> {
        self.gates.iter().position(|gate| gate.size.is_none())
    }

    /// The way from the output, or from where the build stopped, through each gate's largest input.
    fn heaviest_path(&self) -> impl Iterator<Item = usize> {
        let top = self.stopped_at().unwrap_or(self.output());
        std::iter::successors(Some(top), |&at| self.gates[at].inputs.first().copied())
    }

    /// The gate on the heaviest path from which on no diagram is small.
    pub(crate) fn growth_start(&self) -> Option<usize> {
        let is_large = |&at: &usize| !self.gates[at].size.is_some_and(DiagramSize::is_small);
        self.heaviest_path().take_while(is_large).last()
    }

    /// A gate's nodes over those of its inputs together.
    pub(crate) fn growth(&self, at: usize) -> Option<f64> {
        let nodes = |&at: &usize| self.gates[at].size.map(|size| size.nodes);
        let inputs: usize = self.gates[at].inputs.iter().map(nodes).sum::<Option<usize>>()?;
        nodes(&at).filter(|_| inputs > 0).map(|nodes| nodes as f64 / inputs as f64)
    }

    /// The texts under [`Self::HEADER`].
    pub(crate) fn cells(&self, at: usize) -> [String; 6] {
        let ConeGate { name, kind, size, inputs, .. } = &self.gates[at];
        [
            name.clone(),
            size.map_or("not built".to_owned(), |size| grouped(size.nodes)),
            self.growth(at).map(|growth| format!("{growth:.1}")).unwrap_or_default(),
            size.map(|size| grouped(size.support)).unwrap_or_default(),
            (*kind).to_owned(),
            first_names(inputs.iter().map(|&input| &*self.gates[input].name)),
        ]
    }
}

/// The gates to list, inputs first. Left out are those that a reader made up, such as the products
/// of a cover, and those that the build merged into their reader.
fn listed_gates(
    circuit: &Circuit,
    output: GateId,
    sizes: &FxHashMap<GateId, DiagramSize>,
    names: &FxHashMap<GateId, &Signal>,
) -> Vec<GateId> {
    // For each gate of the cone, whether a gate that was built depends on it.
    let mut is_used: Vec<Option<bool>> = vec![None; output.index() + 1];
    is_used[output.index()] = Some(false);
    let mut cone = Vec::new();
    for id in (0..=output.0).rev().map(GateId) {
        let Some(was_used) = is_used[id.index()] else { continue };
        let is_built = sizes.contains_key(&id);
        for input in circuit.netlist.gate(id).inputs() {
            *is_used[input.gate.index()].get_or_insert(false) |= is_built || was_used;
        }
        if is_built || !was_used {
            cone.push(id);
        }
    }
    let is_logic = |id: &GateId| !circuit.netlist.gate(*id).inputs().is_empty();
    let named = cone.iter().filter(|id| **id != output && names.contains_key(id)).count();
    if named * NAMED_SHARE >= cone.iter().filter(|id| is_logic(id)).count() {
        cone.retain(|id| !is_logic(id) || names.contains_key(id));
    }
    cone.reverse();
    cone
}

/// The places of the listed gates that `gate` reads, directly or through gates that are not listed.
fn listed_inputs(circuit: &Circuit, gate: &Gate, places: &FxHashMap<GateId, usize>) -> Vec<usize> {
    let mut pending: Vec<Wire> = gate.inputs().iter().rev().copied().collect();
    let (mut seen, mut inputs) = (FxHashSet::default(), Vec::new());
    while let Some(wire) = pending.pop() {
        match places.get(&wire.gate) {
            _ if !seen.insert(wire.gate) => {}
            Some(&place) => inputs.push(place),
            None => pending.extend(circuit.netlist.gate(wire.gate).inputs().iter().rev()),
        }
    }
    inputs
}

fn kind_of(gate: &Gate, is_negated: bool) -> &'static str {
    let words = match gate {
        Gate::Constant(_) => ["constant"; 2],
        Gate::Input(_) => ["input"; 2],
        Gate::Ite(_) => ["mux"; 2],
        Gate::Chain(Operator::AND, _) => ["and", "nand"],
        Gate::Chain(Operator::OR, _) => ["or", "nor"],
        Gate::Chain(..) => ["xor", "xnor"],
    };
    words[usize::from(is_negated)]
}
