//! The engine against truth tables.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::*;
use crate::limits::Limit;

/// The function whose value in row `r` is `table(r)`, variable 0 most significant.
pub(crate) fn from_table(manager: &mut Manager, table: impl Fn(u64) -> bool) -> Bdd {
    let vars: Vec<VarId> = (0..manager.order().len()).map(VarId::new).collect();
    let rows: Vec<u64> = (0..1 << vars.len()).filter(|&row| table(row)).collect();
    manager.minterms(&vars, &rows, &mut Silent).unwrap()
}

pub(crate) fn table_of(manager: &Manager, f: &Bdd) -> Vec<bool> {
    let count = manager.order().len();
    (0..1u64 << count)
        .map(|row| manager.evaluate(f, |var| row >> (count - 1 - var.index()) & 1 == 1))
        .collect()
}

/// Every row is distinct, tests something, lies above its children and came after them.
pub(crate) fn assert_canonical(manager: &Manager) {
    let graph = manager.graph();
    let mut seen = FxHashSet::default();
    for (id, node) in graph.nodes.iter().enumerate().skip(2) {
        assert!(seen.insert(node), "row {id} is a duplicate");
        assert_ne!(node.low, node.high, "row {id} is redundant");
        for child in [node.low, node.high] {
            assert!(child.index() < id && graph.node(child).level > node.level, "row {id}");
        }
    }
}

fn random_function(manager: &mut Manager, rng: &mut ChaCha8Rng) -> (Bdd, Vec<bool>) {
    let density = rng.random_range(0.05..0.95);
    let table: Vec<bool> =
        (0..1 << manager.order().len()).map(|_| rng.random_bool(density)).collect();
    (from_table(manager, |row| table[row as usize]), table)
}

#[test]
fn every_operator_on_all_pairs_of_functions_of_three_variables() {
    let mut manager = Manager::new(3);
    let all: Vec<Bdd> =
        (0..256).map(|bits| from_table(&mut manager, |row| bits >> row & 1 == 1)).collect();
    for table in 0..16u8 {
        let value = |a: bool, b: bool| table >> (2 * u8::from(a) + u8::from(b)) & 1 == 1;
        for (f, g) in (0..256).flat_map(|f| (0..256).map(move |g| (f, g))) {
            let bit = |row: usize| usize::from(value(f >> row & 1 == 1, g >> row & 1 == 1)) << row;
            let result = manager.apply(Operator::from_fn(value), &all[f], &all[g]).unwrap();
            assert_eq!(result, all[(0..8).map(bit).sum::<usize>()]);
        }
    }
    for (bits, f) in all.iter().enumerate() {
        assert_eq!(manager.not(f).unwrap(), all[255 - bits]);
    }
    assert_eq!(manager.rows(), 254);
}

#[test]
fn cofactor_operations_match_truth_tables() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..200 {
        let mut manager = Manager::new(5);
        let [(f, ft), (g, gt), (h, ht)] = [(); 3].map(|()| random_function(&mut manager, &mut rng));
        let (x, y) = (rng.random_range(0..5), rng.random_range(1..5));
        let [x, y] = [x, (x + y) % 5].map(VarId::new);
        let set = |row: usize, var: VarId, value: bool| {
            row & !(16 >> var.index()) | (usize::from(value) * (16 >> var.index()))
        };
        let at = |row, a, b| ft[set(set(row, x, a), y, b)];
        let corners = |row| {
            [(false, false), (false, true), (true, false), (true, true)].map(|(a, b)| at(row, a, b))
        };
        let cases: [(Bdd, &dyn Fn(usize) -> bool); 7] = [
            (manager.restrict(&f, &[(x, true), (y, false)]).unwrap(), &|row| at(row, true, false)),
            (manager.eliminate(&f, (x, true), &mut Silent).unwrap(), &|row| ft[set(row, x, true)]),
            (manager.exists(&f, &[x, y]).unwrap(), &|row| corners(row).contains(&true)),
            (manager.forall(&f, &[x, y]).unwrap(), &|row| !corners(row).contains(&false)),
            (manager.diff(&f, x).unwrap(), &|row| ft[set(row, x, true)] != ft[set(row, x, false)]),
            (manager.ite(&f, &g, &h).unwrap(), &|row| if ft[row] { gt[row] } else { ht[row] }),
            (manager.compose(&f, &[(x, g.clone()), (y, h.clone())]).unwrap(), &|row| {
                at(row, gt[row], ht[row])
            }),
        ];
        for (case, (result, wanted)) in cases.iter().enumerate() {
            assert_eq!(
                table_of(&manager, result),
                (0..32).map(wanted).collect::<Vec<_>>(),
                "{case}"
            );
        }
        assert_canonical(&manager);
    }
}

#[test]
fn counts_and_influences_match_truth_tables() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for _ in 0..100 {
        let mut manager = Manager::new(6);
        let (f, table) = random_function(&mut manager, &mut rng);
        let ones = table.iter().filter(|&&value| value).count();
        assert_eq!(manager.model_count(&f), ones.into());
        assert_eq!(manager.probability(&f), ones as f64 / 64.0);
        let flips =
            |level: usize| (0..64).filter(|row| table[*row] != table[row ^ 32 >> level]).count();
        let wanted: Vec<f64> = (0..6).map(|level| flips(level) as f64 / 64.0).collect();
        assert_eq!(
            Subgraph::new(manager.graph(), f.id()).influences(&Control::default()),
            Ok(wanted)
        );
    }
}

#[test]
fn the_paths_to_one_are_listed_in_a_cycle_both_ways() {
    let mut manager = Manager::new(3);
    let majority = from_table(&mut manager, |row| row.count_ones() >= 2);
    let next = |path: &Path, first| manager.graph().next_path(majority.id(), path, first).unwrap();
    let paths: Vec<Path> =
        std::iter::successors(Some(Path::new()), |path| Some(next(path, Branch::Low)))
            .take(5)
            .collect();
    assert_eq!(manager.path_count(&majority), 3u8.into());
    assert_eq!(paths[1..].iter().map(Vec::len).collect::<Vec<_>>(), [3, 3, 2, 3]);
    assert_eq!(paths[4], paths[1]);
    assert_eq!(next(&paths[3], Branch::High), paths[2]);
    assert_eq!(manager.reduction_rate(&majority), 0.6);
}

#[test]
fn the_budget_counts_live_nodes_and_its_breach_leaves_functions_intact() {
    let mut manager = Manager::new(24);
    manager.set_node_budget(300);
    let mut sum = manager.constant(false);
    let mut pairs = 0;
    let stop = loop {
        let pair = [pairs, pairs + 12].map(|var| (VarId::new(var), true));
        let term = manager.conjunction(&pair, &mut Silent);
        match term.and_then(|term| manager.apply(Operator::OR, &sum, &term)) {
            Ok(next) => (sum, pairs) = (next, pairs + 1),
            Err(stop) => break stop,
        }
    };
    assert!(matches!(stop, Stop::Limit(breach) if breach.limit == Limit::Nodes));
    assert_eq!((pairs, manager.node_count(&sum)), (6, 126));
    assert_canonical(&manager);
}

#[test]
fn a_hundred_thousand_levels_do_not_overflow_the_stack() {
    let count = 100_000;
    let mut manager = Manager::new(count);
    let literals: Vec<Literal> = (0..count).map(|var| (VarId::new(var), true)).collect();
    let all = manager.conjunction(&literals, &mut Silent).unwrap();
    let last = manager.var(VarId::new(count - 1)).unwrap();
    let result = manager.apply(Operator::XOR, &all, &last).unwrap();
    assert_eq!(manager.node_count(&result), count);
    assert_eq!(manager.model_count(&all), 1u8.into());
}

#[test]
fn a_cancelled_manager_stops() {
    let mut manager = Manager::new(1);
    manager.control().cancel();
    assert_eq!(manager.var(VarId::new(0)), Err(Stop::Cancelled));
}

#[test]
fn chances_close_to_0_or_1_are_not_rounded_to_them() {
    for (count, influence) in [(100, 0.5f64.powi(99)), (2000, f64::MIN_POSITIVE)] {
        let mut manager = Manager::new(count);
        let literals: Vec<Literal> = (0..count).map(|var| (VarId::new(var), true)).collect();
        let all = manager.conjunction(&literals, &mut Silent).unwrap();
        for f in [manager.not(&all).unwrap(), all] {
            let function = Subgraph::new(manager.graph(), f.id());
            assert!(0.0 < function.probability() && function.probability() < 1.0);
            assert_eq!(function.influences(&Control::default()), Ok(vec![influence; count]));
        }
    }
}
