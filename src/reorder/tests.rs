//! Reordering against truth tables and brute force.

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
fn every_strategy_keeps_each_twin_below_its_state_variable() {
    let mut saved = 0;
    for seed in 0..6 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let mut circuit = NetlistProblem::random(9 + seed as usize, &mut rng);
        let twins: Vec<_> = (0..4).map(|at| (VarId::new(at), VarId::new(at + 5))).collect();
        circuit.start = circuit.start.with_twins(&twins);
        let are_paired = |order: &Order| {
            twins.iter().all(|&(state, twin)| order.level(state).0 + 1 == order.level(twin).0)
        };
        for strategy in Strategy::ALL {
            let mut found = circuit.search(strategy).unwrap();
            circuit.assert_held_by(&mut found.manager, &found.functions);
            assert!(are_paired(found.order()), "{strategy}");
        }
        let (mut manager, functions) = circuit.built();
        let before = manager.rows();
        shrink(&mut manager).unwrap();
        saved += before - manager.rows();
        assert!(are_paired(manager.graph().order));
        circuit.assert_held_by(&mut manager, &functions);
    }
    assert!(saved > 0);
}

#[test]
fn the_fallback_counts_only_if_the_starting_order_does_not_fit() {
    let circuit = NetlistProblem::pairs(11);
    let open = |nodes| {
        let (limits, control) = (Limits { nodes, ..Limits::default() }, Control::default());
        let first = || baseline(&circuit, limits, &control).ok().map(|found| found.size);
        match with_fallback(&circuit, limits, &control, first) {
            Ok(ChosenBuild::AsGiven(size)) => Ok((size, false)),
            Ok(ChosenBuild::Reordered(found)) => Ok((found.size, true)),
            Err(_) => Err(control.tried()),
        }
    };
    assert_eq!(open(20_000), Ok((4094, false)));
    assert_eq!(open(2_000), Ok((22, true)));
    let tried = open(10).unwrap_err();
    assert!(tried[0].starts_with("the file's own order") && tried[1].contains("sifting"));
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
        assert_eq!(NetlistProblem::pairs(12).search(strategy).unwrap().size, 24, "{strategy}");
    }
    let refusal = NetlistProblem::pairs(12).search(Strategy::Exact).unwrap_err();
    assert_eq!(refusal, Limits::default().breach(Limit::Exact).into());
}

#[test]
fn exact_is_not_beaten_by_long_searches_on_wider_tables() {
    for seed in 0..8 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let circuit = NetlistProblem::random(13, &mut rng);
        let (mut manager, functions) = circuit.built();
        let mut searched = levels::Levels::of(&manager, &functions);
        searched.improve(1 << 20, &mut rng);
        assert_eq!(exact::minimise_within(&mut manager, &functions, usize::MAX), Ok(true));
        assert!(manager.rows() <= searched.size, "seed {seed}");
        assert_eq!(circuit.search(Strategy::Exact).unwrap().size, manager.rows());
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

#[test]
fn a_starting_order_that_blows_up_is_no_obstacle() {
    let limits = Limits { nodes: 2_000, ..Limits::default() };
    let (circuit, control) = (NetlistProblem::pairs(11), Control::default());
    let size = |strategy| search(strategy, &circuit, 1, limits, &control).map(|found| found.size);
    assert_eq!(size(Strategy::Sift), Err(limits.breach(Limit::Nodes).into()));
    assert_eq!(size(Strategy::Auto), Ok(22));
    assert!(size(Strategy::Random).unwrap() < 2_000);
}

#[test]
fn a_cancelled_search_gives_what_it_has() {
    struct CancelsWhenBuilt(NetlistProblem);
    impl Problem for CancelsWhenBuilt {
        fn order(&self) -> Order {
            self.0.order()
        }
        fn structure(&self) -> (Netlist, Vec<Wire>) {
            self.0.structure()
        }
        fn build(&self, manager: &mut Manager) -> Result<Vec<Bdd>, Stop> {
            self.0.build(manager).inspect(|_| manager.control().cancel())
        }
    }
    use Strategy::*;
    let problem = CancelsWhenBuilt(NetlistProblem::pairs(4));
    for strategy in [Rotations, Random, Sift, Exact, Auto] {
        let (limits, control) = (Limits::default(), Control::default());
        let mut found = search(strategy, &problem, 1, limits, &control).unwrap();
        assert_eq!((found.size, found.quality), (30, Quality::Interrupted), "{strategy}");
        problem.0.assert_held_by(&mut found.manager, &found.functions);
        assert_eq!(search(strategy, &problem, 1, limits, &control).err(), Some(Stop::Cancelled));
    }
}

#[test]
fn auto_gives_the_same_order_on_any_number_of_cores() {
    let circuit = NetlistProblem::random(24, &mut ChaCha8Rng::seed_from_u64(3));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| circuit.search(Strategy::Auto).unwrap().order().clone())
    });
    assert_eq!(one, three);
}

#[test]
fn auto_orders_twenty_thousand_variables() {
    assert_eq!(NetlistProblem::pairs(10_000).search(Strategy::Auto).unwrap().size, 20_000);
}
