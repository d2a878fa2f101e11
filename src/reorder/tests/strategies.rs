//! What the strategies promise, and the fallback from one order to another.

use super::*;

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
        assert_eq!(NetlistProblem::pairs(12).search(strategy).unwrap().size, 24, "{strategy:?}");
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
            assert!(are_paired(found.order()), "{strategy:?}");
        }
        let (mut manager, functions) = circuit.built();
        let before = manager.rows();
        crate::reorder::building::shrink(&mut manager).unwrap();
        saved += before - manager.rows();
        assert!(are_paired(manager.graph().order));
        circuit.assert_held_by(&mut manager, &functions);
    }
    assert!(saved > 0);
}

#[test]
fn each_structural_order_gives_an_adder_a_linear_size() {
    let adder = NetlistProblem::adder(40);
    let structure =
        structure::Structure { netlist: adder.netlist.clone(), outputs: adder.outputs.clone() };
    let interleaved = structure.interleaved(&adder.start, starts::FirstInput::Narrowest);
    for order in [interleaved, structure.heaviest_first(&adder.start)] {
        let size = adder.built_in(order).0.rows();
        assert!(size < 10 * 40, "{size}");
    }
}

#[test]
fn only_the_two_bits_of_one_weight_are_symmetric_in_an_adder() {
    let adder = NetlistProblem::adder(5);
    let vars = (0..5).rev().flat_map(|bit| [bit, bit + 5]).map(VarId::new);
    let (manager, functions) = adder.built_in(adder.start.led_by(vars));
    let levels = levels::Levels::of(&manager, &functions);
    for (level, pair) in manager.order().windows(2).enumerate() {
        assert_eq!(levels.are_symmetric(pair[0], pair[1]), level % 2 == 0, "{level}");
    }
}

#[test]
fn auto_is_never_worse_than_dynamic() {
    for seed in 0..3 {
        let circuit = NetlistProblem::random(22, &mut ChaCha8Rng::seed_from_u64(seed));
        let size = |strategy| circuit.search(strategy).unwrap().size;
        assert!(size(Strategy::Auto) <= size(Strategy::Dynamic));
    }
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
        assert_eq!((found.size, found.quality), (30, Quality::Interrupted), "{strategy:?}");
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
