//! Orders for a circuit that are read off its gates, as starting points for sifting.

use std::cmp::Reverse;

use super::structure::Structure;
use crate::bdd::{GateId, Order, VarId};

/// The sets of variables that the gates read take at most about this many words in all.
const SUPPORT_WORDS: usize = 1 << 19;
/// A large netlist gives up several variables a round, so that all rounds together visit about
/// this many gates and pins.
const WEIGHING_EFFORT: usize = 750_000;

/// Which input of a gate a walk follows first.
#[derive(Clone, Copy)]
pub(super) enum FirstInput {
    Deepest,
    /// The one that reads the fewest variables. It puts selectors above data, and a high bit above
    /// the carry that comes into it.
    Narrowest,
}

impl Structure {
    /// Fujii's interleaving. It walks from each output, the deepest first, and puts a new variable
    /// directly below the last one that this walk has met.
    pub(super) fn interleaved(&self, start: &Order, first: FirstInput) -> Order {
        let depths = self.depths();
        let ranks: Vec<(usize, usize)> = match first {
            FirstInput::Deepest => depths.iter().map(|depth| (0, usize::MAX - depth)).collect(),
            FirstInput::Narrowest => self.support_sizes(start.len()).zip(depths.clone()).collect(),
        };
        let mut outputs: Vec<GateId> = self.outputs.iter().map(|wire| wire.gate).collect();
        outputs.sort_by_key(|gate| Reverse(depths[gate.index()]));
        let mut line = VariableLine::new(start.len());
        // For each gate: the last output whose walk met it, and the last variable met under it.
        let mut met = vec![(None, None); depths.len()];
        for output in outputs {
            let (mut last, mut pending) = (None, vec![(output, false)]);
            while let Some((gate, is_leaving)) = pending.pop() {
                let (walk, last_under) = &mut met[gate.index()];
                if is_leaving {
                    if let Some(var) = self.variable(gate) {
                        line.insert(var, last);
                        last = Some(var);
                    }
                    *last_under = last;
                    continue;
                }
                match walk.replace(output) {
                    Some(earlier) if earlier != output => last = *last_under,
                    Some(_) => {}
                    None => {
                        pending.push((gate, true));
                        let (inputs, at) = (self.netlist.gate(gate).inputs(), pending.len());
                        pending.extend(inputs.iter().rev().map(|wire| (wire.gate, false)));
                        pending[at..].sort_by_key(|(gate, _)| Reverse(ranks[gate.index()]));
                    }
                }
            }
        }
        start.led_by(line.vars())
    }

    /// How many variables each gate reads. In a very large netlist some of them count as one.
    fn support_sizes(&self, variables: usize) -> impl Iterator<Item = usize> {
        let gates = self.netlist.gates();
        let words = variables.div_ceil(64).min(SUPPORT_WORDS / gates.len().max(1)).max(1);
        let mut sets = vec![0u64; gates.len() * words];
        for (at, gate) in gates.iter().enumerate() {
            let (earlier, own) = sets[..(at + 1) * words].split_at_mut(at * words);
            if let Some(var) = self.variable(GateId(at as u32)) {
                own[var.index() / 64 % words] = 1 << (var.index() % 64);
            }
            for wire in gate.inputs() {
                let read = &earlier[wire.gate.index() * words..];
                own.iter_mut().zip(read).for_each(|(own, read)| *own |= read);
            }
        }
        let size =
            move |at| sets[at * words..][..words].iter().map(|w| w.count_ones()).sum::<u32>();
        (0..gates.len()).map(size).map(|size| size as usize)
    }

    /// Minato's dynamic weight assignment. A weight flows from each output to the variables, split
    /// evenly at each gate. The heaviest variable goes on top and is cut out of the circuit, which
    /// sends its share to its neighbours in the next round.
    pub(super) fn heaviest_first(&self, start: &Order) -> Order {
        let gates = self.walk(|_| 0);
        let depths = self.depths();
        let mut left: Vec<GateId> =
            gates.iter().copied().filter(|&gate| self.variable(gate).is_some()).collect();
        left.sort_unstable();
        let round = depths.len() + self.pins() + self.outputs.len();
        let batch = (left.len() * round).div_ceil(WEIGHING_EFFORT).max(1);
        // For each gate, the inputs that still lead to a variable. A variable counts as its own.
        let (mut live, mut weights) = (vec![0u32; depths.len()], vec![0.0; depths.len()]);
        left.iter().for_each(|gate| live[gate.index()] = 1);
        let mut logic: Vec<GateId> =
            gates.into_iter().filter(|&gate| self.variable(gate).is_none()).collect();
        let inputs = |gate: GateId| self.netlist.gate(gate).inputs().iter().map(|w| w.gate.index());
        let mut vars = Vec::with_capacity(left.len());
        while !left.is_empty() {
            logic.retain(|&gate| {
                live[gate.index()] = inputs(gate).map(|input| live[input].min(1)).sum();
                live[gate.index()] > 0
            });
            weights.fill(0.0);
            for output in self.outputs.iter().map(|wire| wire.gate.index()) {
                // The deep outputs are the ones that blow up.
                let depth = depths[output] as f64;
                weights[output] += depth * depth * depth + 1.0;
            }
            for &gate in logic.iter().rev() {
                let share = weights[gate.index()] / f64::from(live[gate.index()]);
                inputs(gate).for_each(|input| weights[input] += share);
            }
            let weight = |gate: &GateId| weights[gate.index()];
            left.sort_unstable_by(|a, b| weight(b).total_cmp(&weight(a)).then(a.cmp(b)));
            for gate in left.drain(..batch.min(left.len())) {
                live[gate.index()] = 0;
                vars.extend(self.variable(gate));
            }
        }
        start.led_by(vars)
    }
}

/// Variables from the top down, as a linked list.
struct VariableLine {
    top: Option<VarId>,
    below: Vec<Option<VarId>>,
    is_placed: Vec<bool>,
}

impl VariableLine {
    fn new(variables: usize) -> VariableLine {
        VariableLine { top: None, below: vec![None; variables], is_placed: vec![false; variables] }
    }

    /// Puts `var` directly below `above`, or on top, unless it has a place.
    fn insert(&mut self, var: VarId, above: Option<VarId>) {
        if !std::mem::replace(&mut self.is_placed[var.index()], true) {
            let link = above.map_or(&mut self.top, |above| &mut self.below[above.index()]);
            self.below[var.index()] = link.replace(var);
        }
    }

    fn vars(&self) -> impl Iterator<Item = VarId> {
        std::iter::successors(self.top, |var| self.below[var.index()])
    }
}
