//! The jobs that are timed.

use std::collections::BTreeMap;

use bddscope::Operator;
use bddscope::probes::engine::{self, Gate};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::recipe::{Recipe, Term, Writer};

pub const STANDARD: [&str; 7] =
    ["queens:8", "queens:10", "queens:11", "multiplier:13", "dnfs:100", "sift:16", "exact:14"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reordering {
    Sift,
    Exact,
}

pub struct Workload {
    /// Each is built in a fresh manager.
    pub recipes: Vec<Recipe>,
    /// If there is one, it alone is timed.
    pub reordering: Option<Reordering>,
}

impl Workload {
    /// `name` is a family and a size, as in [`STANDARD`], or else the path of a circuit or a CNF.
    pub fn named(name: &str) -> Result<Workload, String> {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let family = name.split_once(':').and_then(|(family, n)| Some((family, n.parse().ok()?)));
        let (recipes, reordering) = match family {
            Some(("queens", n)) => (vec![queens(n)], None),
            Some(("multiplier", n)) => (vec![middle_bit(n)], None),
            Some(("dnfs", n)) => ((0..n).map(|_| small_dnf(&mut rng)).collect(), None),
            Some(("sift", n)) => (vec![distant_pairs(n)], Some(Reordering::Sift)),
            Some(("exact", n)) => (vec![random_table(n, &mut rng)], Some(Reordering::Exact)),
            _ => (vec![file(name)?], None),
        };
        Ok(Workload { recipes, reordering })
    }
}

/// The customary encoding: a queen in each row, then for each square, none on those it attacks.
fn queens(n: usize) -> Recipe {
    let mut w = Writer::new(n * n);
    let mut board = w.constant(true);
    for row in 0..n {
        let squares: Vec<Term> = (0..n).map(|column| w.var(row * n + column)).collect();
        let occupied = w.fold(Operator::OR, squares);
        board = w.apply(Operator::AND, board, occupied);
    }
    for square in 0..n * n {
        let attacks = |&other: &usize| {
            let (down, across) =
                ((square / n).abs_diff(other / n), (square % n).abs_diff(other % n));
            other != square && (down == 0 || across == 0 || down == across)
        };
        let rules: Vec<Term> = (0..n * n)
            .filter(attacks)
            .map(|other| w.apply(Operator::NAND, w.var(square), w.var(other)))
            .collect();
        let safe = w.fold(Operator::AND, rules);
        board = w.apply(Operator::AND, board, safe);
    }
    w.finish(&[board])
}

/// Bit `n - 1` of an array multiplier, with the two factors' bits interleaved.
fn middle_bit(n: usize) -> Recipe {
    let mut w = Writer::new(2 * n);
    let zero = w.constant(false);
    let mut sum = vec![zero; n];
    for shift in 0..n {
        let mut carry = zero;
        for (bit, total) in sum[shift..].iter_mut().enumerate() {
            let product = w.apply(Operator::AND, w.var(2 * bit), w.var(2 * shift + 1));
            let half = w.apply(Operator::XOR, *total, product);
            let generated = w.apply(Operator::AND, *total, product);
            let passed = w.apply(Operator::AND, half, carry);
            *total = w.apply(Operator::XOR, half, carry);
            carry = w.apply(Operator::OR, generated, passed);
        }
    }
    w.finish(&sum[n - 1..])
}

/// The largest function of the experiment: one to five terms over 18 variables.
fn small_dnf(rng: &mut ChaCha8Rng) -> Recipe {
    const VARIABLES: usize = 18;
    let (mut w, count) = (Writer::new(VARIABLES), rng.random_range(1..=5));
    let term = |_| {
        let literals: Vec<Term> =
            (0..VARIABLES).map(|var| w.var(var).negated_if(rng.random())).collect();
        w.fold(Operator::AND, literals)
    };
    let terms: Vec<Term> = (0..count).map(term).collect();
    let sum = w.fold(Operator::OR, terms);
    w.finish(&[sum])
}

/// A function whose every value is a coin toss.
fn random_table(variables: usize, rng: &mut ChaCha8Rng) -> Recipe {
    let mut w = Writer::new(variables);
    let constants = [false, true].map(|value| w.constant(value));
    let mut parts: Vec<Term> =
        (0..1 << variables).map(|_| constants[rng.random_range(0..2)]).collect();
    for var in (0..variables).rev() {
        parts = parts.chunks(2).map(|pair| w.ite([w.var(var), pair[1], pair[0]])).collect();
    }
    w.finish(&parts)
}

/// `x1&y1 | .. | xn&yn` with every x above every y.
fn distant_pairs(n: usize) -> Recipe {
    let mut w = Writer::new(2 * n);
    let pairs: Vec<Term> = (0..n).map(|i| w.apply(Operator::AND, w.var(i), w.var(n + i))).collect();
    let sum = w.fold(Operator::OR, pairs);
    w.finish(&[sum])
}

/// Gate by gate in the file's order. A gate's inputs are grouped by their first variable and joined
/// from the last group to the first, without which few CNFs would finish in any package.
fn file(path: &str) -> Result<Recipe, String> {
    let circuit = engine::read(path)?;
    let mut w = Writer::new(circuit.variables);
    let mut terms: Vec<Term> = Vec::new();
    let mut firsts: Vec<usize> = Vec::new();
    for (gate, inputs) in &circuit.gates {
        let read = |&(gate, negated): &(usize, bool)| terms[gate].negated_if(negated);
        let mut groups: BTreeMap<usize, Vec<Term>> = BTreeMap::new();
        inputs.iter().for_each(|wire| groups.entry(firsts[wire.0]).or_default().push(read(wire)));
        let first = groups.keys().next().copied().unwrap_or(usize::MAX);
        let (term, first) = match *gate {
            Gate::Constant(value) => (w.constant(value), first),
            Gate::Input(var) => (w.var(var), var),
            Gate::Ite => (w.ite([0, 1, 2].map(|at| read(&inputs[at]))), first),
            Gate::Chain(op) => {
                let groups: Vec<Term> = groups.into_values().rev().map(|g| w.fold(op, g)).collect();
                (w.fold(op, groups), first)
            }
        };
        terms.push(term);
        firsts.push(first);
    }
    let outputs = circuit.outputs.iter().map(|&(gate, negated)| terms[gate].negated_if(negated));
    Ok(w.finish(&outputs.collect::<Vec<_>>()))
}
