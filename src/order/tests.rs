//! Reordering against truth tables and brute force.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::circuit::Circuit;
use super::*;
use crate::bdd::tests::{assert_canonical, table_of};
use crate::bdd::*;
use crate::limits::{Limit, Limits};

impl Circuit {
    fn random(variables: usize, rng: &mut ChaCha8Rng) -> Circuit {
        Circuit::new(variables, |netlist, mut wires| {
            for _ in 0..variables * 5 {
                let op = [Operator::AND, Operator::OR, Operator::XOR][rng.random_range(0..3)];
                let [a, b] = [(); 2].map(|()| wires[rng.random_range(0..wires.len())]);
                wires.push(netlist.add(Gate::Chain(op, [a, !b].into())));
            }
            wires.split_off(wires.len() - rng.random_range(1..=4))
        })
    }

    /// `x1&y1 | x2&y2 | ..`, with every x above every y.
    fn pairs(count: usize) -> Circuit {
        Circuit::new(2 * count, |netlist, inputs| {
            let pair = |at| Gate::Chain(Operator::AND, [inputs[at], inputs[at + count]].into());
            let terms = (0..count).map(|at| netlist.add(pair(at))).collect();
            vec![netlist.add(Gate::Chain(Operator::OR, terms))]
        })
    }

    fn built_in(&self, order: Order) -> (Manager, Vec<Bdd>) {
        let mut manager = Manager::with(order, Limits::default(), Control::default());
        let functions = self.build(&mut manager).unwrap();
        manager.collect();
        (manager, functions)
    }

    fn built(&self) -> (Manager, Vec<Bdd>) {
        self.built_in(self.order())
    }

    fn search(&self, strategy: Strategy) -> Result<Found, Stop> {
        search(strategy, self, 1, Limits::default(), &Control::default())
    }

    /// The manager holds this circuit's functions, canonically, and nothing else.
    fn assert_held_by(&self, manager: &mut Manager, functions: &[Bdd]) {
        assert_canonical(manager);
        manager.collect();
        let (fresh, wanted) = self.built_in(manager.graph().order.clone());
        assert_eq!(manager.rows(), fresh.rows());
        for (function, wanted) in functions.iter().zip(&wanted) {
            assert_eq!(table_of(manager, function), table_of(&fresh, wanted));
        }
    }
}

fn circuits(count: u64, most_variables: usize) -> impl Iterator<Item = (Circuit, ChaCha8Rng)> {
    (0..count).map(move |seed| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        (Circuit::random(rng.random_range(2..=most_variables), &mut rng), rng)
    })
}

#[derive(Default)]
struct Log(Vec<Event>);

impl Observer for Log {
    fn style(&self) -> Option<Style> {
        Some(Style::default())
    }

    fn step(&mut self, event: Event) {
        self.0.push(event);
    }
}

#[test]
fn any_sequence_of_swaps_keeps_every_function_canonical() {
    for (circuit, mut rng) in circuits(60, 8) {
        let (mut manager, functions) = circuit.built();
        for _ in 0..10 {
            let mut upper = || rng.random_range(0..circuit.start.len() - 1);
            swap(&mut manager, &functions, Level::new(upper()), &mut Log::default()).unwrap();
            circuit.assert_held_by(&mut manager, &functions);
            let size = levels::Levels::edit(&mut manager, |levels| {
                (0..20).for_each(|_| levels.swap(upper()));
                levels.size
            });
            assert_eq!(size, manager.rows());
            circuit.assert_held_by(&mut manager, &functions);
        }
    }
}

#[test]
fn a_watched_swap_accounts_for_every_node_with_fresh_ids() {
    for (circuit, mut rng) in circuits(60, 6) {
        let (mut manager, functions) = circuit.built();
        let (mut size, mut next_id, mut log) = (manager.rows(), manager.rows() + 2, Log::default());
        let upper = Level::new(rng.random_range(0..circuit.start.len() - 1));
        swap(&mut manager, &functions, upper, &mut log).unwrap();
        for event in log.0 {
            match event {
                Event::Swap(SwapStep::Child { id, outcome: Outcome::New, .. }) => {
                    assert_eq!(id.index(), next_id);
                    (size, next_id) = (size + 1, next_id + 1);
                }
                Event::Swap(SwapStep::Die(_)) => size -= 1,
                _ => {}
            }
        }
        assert_eq!(size, manager.rows());
    }
}

#[test]
fn sifting_ends_where_no_single_move_gains() {
    for (circuit, _) in circuits(60, 8) {
        let (mut manager, functions) = circuit.built();
        sift(&mut manager, &functions, &mut Log::default()).unwrap();
        circuit.assert_held_by(&mut manager, &functions);
        for &var in manager.order() {
            let sizes = sizes_by_position(&manager, &functions, var).unwrap();
            assert_eq!(sizes.into_iter().min(), Some(Some(manager.rows())));
        }
    }
}

#[test]
fn the_sizes_by_position_are_those_of_building_there() {
    for (circuit, mut rng) in circuits(30, 7) {
        let (manager, functions) = circuit.built();
        let var = VarId::new(rng.random_range(0..circuit.start.len()));
        let size_at = |level| {
            let others = manager.order().iter().copied().filter(|&other| other != var);
            let order = circuit.order().led_by(others.take(level).chain([var]));
            Some(circuit.built_in(order).0.rows())
        };
        let wanted = (0..circuit.start.len()).map(size_at).collect();
        assert_eq!(sizes_by_position(&manager, &functions, var), Ok(wanted));
    }
}

#[test]
fn exact_equals_brute_force() {
    for (circuit, mut rng) in circuits(120, 8) {
        let mut vars = circuit.order().vars().to_vec();
        vars.shuffle(&mut rng);
        let (mut manager, functions) = circuit.built_in(circuit.order().led_by(vars));
        let sizes = histogram(&manager, &functions).unwrap();
        assert_eq!(sizes.values().sum::<usize>(), (1..=circuit.start.len()).product::<usize>());
        let best = exact::best_order(&manager, &functions, usize::MAX).unwrap().unwrap();
        reorder_to(&mut manager, &best).unwrap();
        circuit.assert_held_by(&mut manager, &functions);
        assert_eq!(Some(&manager.rows()), sizes.keys().next());
        let found = circuit.search(Strategy::Exact).unwrap();
        assert_eq!((found.size, found.quality), (manager.rows(), Quality::Optimal));
    }
}

#[test]
fn every_strategy_keeps_the_functions() {
    for (circuit, _) in circuits(20, 11) {
        let best = circuit.search(Strategy::Exact).unwrap().size;
        for strategy in Strategy::ALL {
            let mut found = circuit.search(strategy).unwrap();
            circuit.assert_held_by(&mut found.manager, &found.functions);
            assert_eq!(found.size, found.manager.rows());
            assert!(found.size == best || (found.size > best && found.quality != Quality::Optimal));
        }
    }
}

#[test]
fn pairs_are_brought_together() {
    for strategy in [Strategy::Appearance, Strategy::Force, Strategy::Sift, Strategy::Auto] {
        assert_eq!(Circuit::pairs(12).search(strategy).unwrap().size, 24, "{strategy}");
    }
    let refusal = Circuit::pairs(12).search(Strategy::Exact).unwrap_err();
    assert_eq!(refusal, Limits::default().breach(Limit::Exact).into());
}
