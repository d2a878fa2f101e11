//! Reordering against truth tables and brute force.

mod strategies;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::circuit::NetlistProblem;
use super::*;
use crate::bdd::tests::{assert_canonical, table_of};
use crate::bdd::*;
use crate::limits::{Limit, Limits};

impl NetlistProblem {
    fn random(variables: usize, rng: &mut ChaCha8Rng) -> NetlistProblem {
        NetlistProblem::new(variables, |netlist, mut wires| {
            for _ in 0..variables * 5 {
                let op = [Operator::AND, Operator::OR, Operator::XOR][rng.random_range(0..3)];
                let [a, b] = [(); 2].map(|()| wires[rng.random_range(0..wires.len())]);
                wires.push(netlist.add(Gate::Chain(op, [a, !b].into())));
            }
            wires.split_off(wires.len() - rng.random_range(1..=4))
        })
    }

    /// `x1&y1 | x2&y2 | ..`, with every x above every y.
    fn pairs(count: usize) -> NetlistProblem {
        NetlistProblem::new(2 * count, |netlist, inputs| {
            let pair = |at| Gate::Chain(Operator::AND, [inputs[at], inputs[at + count]].into());
            let terms = (0..count).map(|at| netlist.add(pair(at))).collect();
            vec![netlist.add(Gate::Chain(Operator::OR, terms))]
        })
    }

    /// The sum of two numbers, with all bits of the first above all of the second.
    fn adder(bits: usize) -> NetlistProblem {
        NetlistProblem::new(2 * bits, |netlist, inputs| {
            let mut carry = !netlist.add(Gate::Constant(true));
            let mut gate = |op, a, b| netlist.add(Gate::Chain(op, [a, b].into()));
            let mut sum = Vec::new();
            for (&a, &b) in inputs.iter().zip(&inputs[bits..]) {
                let (half, generated) = (gate(Operator::XOR, a, b), gate(Operator::AND, a, b));
                sum.push(gate(Operator::XOR, half, carry));
                let passed = gate(Operator::AND, half, carry);
                carry = gate(Operator::OR, generated, passed);
            }
            sum.push(carry);
            sum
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

fn circuits(
    count: u64,
    most_variables: usize,
) -> impl Iterator<Item = (NetlistProblem, ChaCha8Rng)> {
    (0..count).map(move |seed| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        (NetlistProblem::random(rng.random_range(2..=most_variables), &mut rng), rng)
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
fn forecasts_give_the_sizes_that_swaps_give() {
    use forecast::{Ascent, Descent, Forecast};
    let (mut ascent, mut descent) = (Ascent::default(), Descent::default());
    for (circuit, _) in circuits(80, 11) {
        let (manager, functions) = circuit.built();
        let levels = levels::Levels::of(&manager, &functions);
        for (start, &var) in manager.order().iter().enumerate() {
            let check = |forecast: &mut dyn Forecast, passed: Vec<usize>| {
                let mut moved = levels.clone();
                forecast.start(&levels, var);
                for level in passed {
                    forecast.pass(&levels, level);
                    moved.swap(level - usize::from(level > start));
                    let outlook = forecast.outlook();
                    assert_eq!((outlook.size, outlook.width), (moved.size, moved.width(var)));
                }
            };
            check(&mut ascent, (0..start).rev().collect());
            check(&mut descent, (start + 1..circuit.start.len()).collect());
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
        assert_eq!(exact::minimise_within(&mut manager, &functions, usize::MAX), Ok(true));
        circuit.assert_held_by(&mut manager, &functions);
        assert_eq!(Some(&manager.rows()), sizes.keys().next());
        let found = circuit.search(Strategy::Exact).unwrap();
        assert_eq!((found.size, found.quality), (manager.rows(), Quality::Optimal));
    }
}

#[test]
fn collecting_and_reordering_in_the_middle_of_a_build_keep_its_functions() {
    fn scramble(manager: &mut Manager, threshold: usize) -> Result<usize, Stop> {
        assert_canonical(manager);
        let mut vars = manager.order().to_vec();
        vars.shuffle(&mut ChaCha8Rng::seed_from_u64(threshold as u64));
        reorder_to(manager, &manager.graph().order.led_by(vars))?;
        assert_canonical(manager);
        if threshold.is_multiple_of(2) {
            sift(manager, &[], &mut Silent)?;
        }
        Ok(threshold + 1)
    }
    let mut reordered = 0;
    for (circuit, _) in circuits(60, 10) {
        let mut manager = Manager::new(circuit.start.len());
        manager.set_reorderer(Some(Reorderer { threshold: 1, reorder: scramble }));
        let functions = circuit.build(&mut manager).unwrap();
        reordered += usize::from(manager.order() != circuit.start.vars());
        circuit.assert_held_by(&mut manager, &functions);
    }
    assert!(reordered > 40, "only {reordered} builds were reordered");
}

#[test]
fn an_order_past_the_node_budget_is_refused_and_changes_nothing() {
    let circuit = NetlistProblem::pairs(6);
    let Found { mut manager, functions, .. } = circuit.search(Strategy::Appearance).unwrap();
    let order = manager.order().to_vec();
    manager.set_node_budget(13);
    let breach = Err(manager.limits().breach(Limit::Nodes).into());
    assert_eq!(reorder_to(&mut manager, &circuit.start), breach);
    assert_eq!(swap(&mut manager, &functions, Level(1), &mut Silent), breach);
    assert_eq!(manager.order(), order);
    circuit.assert_held_by(&mut manager, &functions);
    let sizes = sizes_by_position(&manager, &functions, order[0]).unwrap();
    assert_eq!(sizes[..4], [Some(12), Some(12), None, None]);
}
