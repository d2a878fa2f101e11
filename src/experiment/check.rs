//! Compares a diagram with its formula, 64 inputs to a word.
//!
//! Inputs go by blocks: one setting of the upper variables with every setting of the lowest ones.

use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{CHECKED_VARIABLES, Checks};
use crate::bdd::{Gate, Graph, Level, NodeId, Wire};
use crate::reorder::circuit::NetlistProblem;
use crate::reorder::table::{table_words, tabulate, variable_word};

const BLOCK_VARIABLES: usize = 13;

/// `root` against the circuit's first output.
pub(super) fn check(circuit: &NetlistProblem, graph: Graph<'_>, root: NodeId, seed: u64) -> Checks {
    let count = graph.order.len();
    let lower = count.min(BLOCK_VARIABLES);
    let upper = count - lower;
    let blocks = match count <= CHECKED_VARIABLES {
        true => (0..1 << upper).collect(),
        false => sample(graph, root, upper, &mut ChaCha8Rng::seed_from_u64(seed)),
    };
    let rows_in_word = u64::MAX >> 64usize.saturating_sub(1 << lower);
    let (mut table, mut values) = (vec![0; table_words(lower)], Vec::new());
    let mut mismatches = 0;
    for &block in &blocks {
        let (_, below) =
            descend(graph, root, upper, |level, _| block >> (upper - 1 - level) & 1 == 1);
        tabulate(graph, below, &graph.order.vars()[upper..], &mut table);
        let words = block * table.len()..(block + 1) * table.len();
        let wanted = simulate(circuit, graph, words, &mut values);
        let wrong = table.iter().zip(wanted).map(|(got, wanted)| (got ^ wanted) & rows_in_word);
        mismatches += wrong.map(|rows| u64::from(rows.count_ones())).sum::<u64>();
    }
    Checks { inputs: (blocks.len() as u64) << lower, mismatches }
}

/// Every second sample avoids edges to 0. Otherwise a sparse function would be tried only where it
/// is 0.
fn sample(graph: Graph<'_>, root: NodeId, upper: usize, rng: &mut ChaCha8Rng) -> BTreeSet<usize> {
    let mut blocks = BTreeSet::new();
    while blocks.len() < 1 << (CHECKED_VARIABLES - BLOCK_VARIABLES) {
        let steers: bool = rng.random();
        let choose = |_, children| match children {
            (NodeId::FALSE, high) if steers && high != NodeId::FALSE => true,
            (low, NodeId::FALSE) if steers && low != NodeId::FALSE => false,
            _ => rng.random(),
        };
        blocks.insert(descend(graph, root, upper, choose).0);
    }
    blocks
}

/// Walks down the `upper` levels. Returns the values chosen, as a block's number, and the node.
fn descend(
    graph: Graph<'_>,
    root: NodeId,
    upper: usize,
    mut choose: impl FnMut(usize, (NodeId, NodeId)) -> bool,
) -> (usize, NodeId) {
    (0..upper).fold((0, root), |(block, id), level| {
        let (low, high) = graph.cofactors(id, Level::new(level));
        if choose(level, (low, high)) { (2 * block + 1, high) } else { (2 * block, low) }
    })
}

/// These words of the output's truth table, whose rows follow the graph's order.
fn simulate<'a>(
    circuit: &NetlistProblem,
    graph: Graph<'_>,
    words: std::ops::Range<usize>,
    values: &'a mut Vec<u64>,
) -> impl Iterator<Item = u64> + use<'a> {
    let length = words.len();
    values.resize(length * circuit.netlist.gates().len(), 0);
    for (at, gate) in circuit.netlist.gates().iter().enumerate() {
        let (earlier, rest) = values.split_at_mut(at * length);
        let (own, input) = (&mut rest[..length], |wire| read(earlier, wire, length));
        match gate {
            Gate::Input(var) => {
                let place = graph.order.len() - 1 - graph.order.level(*var).index();
                own.iter_mut()
                    .zip(words.clone())
                    .for_each(|(own, at)| *own = variable_word(place, at));
            }
            Gate::Chain(op, wires) => {
                own.fill(all(op.identity()));
                for &wire in wires {
                    let pairs = own.iter_mut().zip(input(wire));
                    pairs.for_each(|(own, word)| *own = op.evaluate_words(*own, word));
                }
            }
            Gate::Constant(_) | Gate::Ite(_) => unreachable!("no family draws these"),
        }
    }
    read(values, circuit.outputs[0], length)
}

fn read(values: &[u64], wire: Wire, length: usize) -> impl Iterator<Item = u64> {
    values[wire.gate.index() * length..][..length].iter().map(move |word| word ^ all(wire.negated))
}

fn all(value: bool) -> u64 {
    if value { u64::MAX } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bdd::{Manager, Operator, Silent, VarId};
    use crate::experiment::Family;
    use crate::reorder::Problem;

    #[test]
    fn a_diagram_that_is_wrong_on_one_input_is_caught() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for count in [2, 5, 6, 7, 15, 24] {
            let circuit = Family::Minterms.draw(count, &mut rng);
            let mut manager = Manager::new(count);
            let right = circuit.build(&mut manager).unwrap().remove(0);
            let row: Vec<_> = (0..count).map(|var| (VarId::new(var), rng.random())).collect();
            let row = manager.conjunction(&row, &mut Silent).unwrap();
            let wrong = manager.apply(Operator::XOR, &right, &row).unwrap();
            for (function, mismatches) in [(right, 0), (wrong, 1)] {
                let wanted = Checks { inputs: 1 << count.min(CHECKED_VARIABLES), mismatches };
                assert_eq!(check(&circuit, manager.graph(), function.id(), 1), wanted);
            }
        }
    }
}
