//! Decides, before any node is made, which gates of a netlist to build and with which sign.
//!
//! Apply can negate an operand by changing its operator, but that has a cost: `1 & f` is `f` at
//! once, while `1 & !f` copies `f`. So signs are pushed from the outputs to the inputs by De
//! Morgan's laws, and a gate is built with the sign that most of its readers prefer.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::schedule::TreePart;
use crate::bdd::{Gate, GateId, Netlist, Operator, Wire};

/// A tree of one operator with more leaves than this is built as one chain. Taken gate by gate it
/// could cost the square of its length.
const WIDEST_TREE: u32 = 64;

#[derive(Clone, Copy, Debug, Default)]
struct Demand {
    readers: u32,
    /// Whether some reader needs the plain function, and whether some reader needs its negation.
    required: [bool; 2],
    /// Readers that prefer the negation, less those that do not.
    votes: i32,
}

pub(in crate::bdd) struct Plan<'a> {
    netlist: &'a Netlist,
    /// The gates to build, from the outputs back, each with the wires that it reads.
    steps: Vec<(GateId, Cow<'a, [Wire]>)>,
    demands: Vec<Demand>,
    /// How each wide tree that is built as one chain was written.
    written: FxHashMap<GateId, Vec<TreePart>>,
}

impl<'a> Plan<'a> {
    pub(in crate::bdd) fn new(netlist: &'a Netlist, wanted: &[Wire]) -> Plan<'a> {
        let trees = Trees::new(netlist, wanted);
        let demands = vec![Demand::default(); netlist.gates().len()];
        let mut plan = Plan { netlist, steps: Vec::new(), demands, written: FxHashMap::default() };
        for &wire in wanted {
            plan.demand(wire).readers += 1;
            plan.require(wire);
        }
        for id in (0..netlist.gates().len() as u32).rev().map(GateId) {
            if plan.readers(id) > 0 {
                let (inputs, tree) = trees.leaves(id);
                if tree.len() > inputs.len() + 1 {
                    plan.written.insert(id, tree);
                }
                plan.pass_demands_on(id, &inputs);
                plan.steps.push((id, inputs));
            }
        }
        plan
    }

    /// Each gate after those that it reads.
    pub(in crate::bdd) fn steps(&self) -> impl Iterator<Item = (GateId, &[Wire])> {
        self.steps.iter().rev().map(|(id, inputs)| (*id, &inputs[..]))
    }

    /// The gates that the step of `id` stands for, if they are more than one.
    pub(in crate::bdd) fn written(&self, id: GateId) -> Option<&[TreePart]> {
        self.written.get(&id).map(Vec::as_slice)
    }

    pub(in crate::bdd) fn readers(&self, id: GateId) -> u32 {
        self.demands[id.index()].readers
    }

    /// The gate's output, its negation, or both.
    pub(in crate::bdd) fn wires(&self, gate: GateId) -> impl Iterator<Item = Wire> + use<> {
        let Demand { required, votes, .. } = self.demands[gate.index()];
        let is_logic = !self.netlist.gate(gate).inputs().is_empty();
        let chosen = match required {
            [false, false] if is_logic && votes > 0 => [false, true],
            [false, false] => [true, false],
            _ => required,
        };
        let signs = [false, true].into_iter().filter(move |&negated| chosen[usize::from(negated)]);
        signs.map(move |negated| Wire { gate, negated })
    }

    fn pass_demands_on(&mut self, id: GateId, inputs: &[Wire]) {
        inputs.iter().for_each(|&input| self.demand(input).readers += 1);
        match self.netlist.gate(id) {
            Gate::Ite([_, branches @ ..]) => {
                for output in self.wires(id) {
                    branches.iter().for_each(|&wire| self.require(signed(wire, output.negated)));
                }
            }
            Gate::Chain(op, _) if *op != Operator::XOR => {
                let negated = self.wires(id).all(|output| output.negated);
                for &input in inputs {
                    self.demand(input).votes += if input.negated != negated { 1 } else { -1 };
                }
            }
            _ => {}
        }
    }

    fn demand(&mut self, wire: Wire) -> &mut Demand {
        &mut self.demands[wire.gate.index()]
    }

    fn require(&mut self, wire: Wire) {
        self.demand(wire).required[usize::from(wire.negated)] = true;
    }
}

/// `wire`, or its negation.
pub(in crate::bdd) fn signed(wire: Wire, negate: bool) -> Wire {
    if negate { !wire } else { wire }
}

/// Finds the trees of gates that amount to one chain, and whose inner gates nothing else reads.
struct Trees<'a> {
    netlist: &'a Netlist,
    readers: Vec<u32>,
    widths: Vec<u32>,
}

impl<'a> Trees<'a> {
    fn new(netlist: &'a Netlist, wanted: &[Wire]) -> Trees<'a> {
        let gates = netlist.gates();
        let mut readers = vec![0; gates.len()];
        wanted.iter().for_each(|wire| readers[wire.gate.index()] += 1);
        for (at, gate) in gates.iter().enumerate().rev() {
            if readers[at] > 0 {
                gate.inputs().iter().for_each(|wire| readers[wire.gate.index()] += 1);
            }
        }
        let mut trees = Trees { netlist, readers, widths: Vec::with_capacity(gates.len()) };
        for gate in gates {
            let width = |&wire: &Wire| match gate {
                Gate::Chain(op, _) if trees.continues(*op, wire) => trees.widths[wire.gate.index()],
                _ => 1,
            };
            trees.widths.push(gate.inputs().iter().map(width).fold(0, u32::saturating_add));
        }
        trees
    }

    /// Whether `wire` carries a chain of `op` that has no other reader.
    fn continues(&self, op: Operator, wire: Wire) -> bool {
        match self.netlist.gate(wire.gate) {
            Gate::Chain(inner, wires) if self.readers[wire.gate.index()] == 1 => {
                !wires.is_empty() && op == if wire.negated { inner.dual() } else { *inner }
            }
            _ => false,
        }
    }

    /// What the gate reads: its inputs, or the leaves and the shape of the wide tree of which it
    /// is the root.
    fn leaves(&self, id: GateId) -> (Cow<'a, [Wire]>, Vec<TreePart>) {
        let (op, inputs) = match self.netlist.gate(id) {
            Gate::Chain(op, inputs) if self.widths[id.index()] > WIDEST_TREE => (*op, inputs),
            gate => return (gate.inputs().into(), Vec::new()),
        };
        // A gate before its inputs, and those from the last, is the postfix form backwards.
        let (mut pending, mut leaves) = (inputs.to_vec(), Vec::new());
        let mut tree = vec![TreePart::Gate(inputs.len())];
        while let Some(wire) = pending.pop() {
            if self.continues(op, wire) {
                let inputs = self.netlist.gate(wire.gate).inputs();
                tree.push(TreePart::Gate(inputs.len()));
                pending.extend(inputs_for(op, inputs, wire.negated));
            } else {
                tree.push(TreePart::Operand);
                leaves.push(wire);
            }
        }
        tree.reverse();
        leaves.reverse();
        (leaves.into(), tree)
    }
}

/// The inputs of a chain of `op`, or those on which its dual gives the chain's negation.
pub(in crate::bdd) fn inputs_for(
    op: Operator,
    inputs: &[Wire],
    negate: bool,
) -> impl DoubleEndedIterator<Item = Wire> {
    let flips = move |at| negate && (op != Operator::XOR || at == 0);
    inputs.iter().enumerate().map(move |(at, &wire)| signed(wire, flips(at)))
}

impl Operator {
    /// The dual operator: and and or are each other's, and xor is its own.
    pub(in crate::bdd) fn dual(self) -> Operator {
        match self {
            Operator::AND => Operator::OR,
            Operator::OR => Operator::AND,
            other => other,
        }
    }
}
