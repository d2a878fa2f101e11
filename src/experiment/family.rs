//! The kinds of random function.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use crate::bdd::{Gate, Netlist, Operator, Wire};
use crate::reorder::circuit::NetlistProblem;

/// A way to draw a function of n variables. Every literal has a random sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum)]
pub(crate) enum Family {
    /// An or of 1 to 5 terms, each over all the variables
    Minterms,
    /// An or of n terms of 2 to 4 literals
    Dnf,
    /// An and of 2n clauses of 3 literals
    Cnf,
    /// A tree of and, or and xor that reads each variable twice
    Formula,
}

impl Family {
    /// One function, with a random starting order.
    pub(super) fn draw(self, variables: usize, rng: &mut ChaCha8Rng) -> NetlistProblem {
        let mut circuit = NetlistProblem::new(variables, |netlist, inputs| {
            vec![Draw { netlist, inputs, rng }.function(self)]
        });
        let mut vars = circuit.start.vars().to_vec();
        vars.shuffle(rng);
        circuit.start = circuit.start.led_by(vars);
        circuit
    }
}

struct Draw<'a> {
    netlist: &'a mut Netlist,
    inputs: Vec<Wire>,
    rng: &'a mut ChaCha8Rng,
}

impl Draw<'_> {
    fn function(&mut self, family: Family) -> Wire {
        let count = self.inputs.len();
        let (outer, inner, terms, lengths) = match family {
            Family::Minterms => {
                (Operator::OR, Operator::AND, self.rng.random_range(1..=5), count..=count)
            }
            Family::Dnf => (Operator::OR, Operator::AND, count, 2..=4),
            Family::Cnf => (Operator::AND, Operator::OR, 2 * count, 3..=3),
            Family::Formula => return self.tree(),
        };
        let term = |_| {
            let length = self.rng.random_range(lengths.clone());
            let literals = self.literals(length);
            self.netlist.add(Gate::Chain(inner, literals.into()))
        };
        let terms = (0..terms).map(term).collect();
        self.netlist.add(Gate::Chain(outer, terms))
    }

    /// Of distinct variables, so fewer if there are not that many.
    fn literals(&mut self, count: usize) -> Vec<Wire> {
        let chosen: Vec<Wire> = self.inputs.sample(self.rng, count).copied().collect();
        chosen.into_iter().map(|wire| Wire { negated: self.rng.random(), ..wire }).collect()
    }

    fn tree(&mut self) -> Wire {
        let mut parts = [(); 2].map(|()| self.literals(self.inputs.len())).concat();
        while parts.len() > 1 {
            let pair = [(); 2].map(|()| parts.swap_remove(self.rng.random_range(0..parts.len())));
            let op = [Operator::AND, Operator::OR, Operator::XOR][self.rng.random_range(0..3)];
            parts.push(self.netlist.add(Gate::Chain(op, pair.into())));
        }
        parts[0]
    }
}
