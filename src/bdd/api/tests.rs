//! The questions against enumeration.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::bdd::tests::{from_table, table_of};
use crate::bdd::{Bdd, Literal, Manager, Operator, Silent, Subgraph, VarId};
use crate::reorder::reorder_to;

const VARIABLES: usize = 5;

/// A set of rows of the truth table, one bit each.
type Rows = u32;

fn value(row: usize, var: VarId) -> bool {
    row >> (VARIABLES - 1 - var.index()) & 1 == 1
}

fn members(rows: Rows) -> impl Iterator<Item = usize> {
    (0..32).filter(move |row| rows >> row & 1 == 1)
}

fn inside(cube: &[Literal]) -> Rows {
    let rows = (0..32).filter(|&row| cube.iter().all(|&(var, bit)| value(row, var) == bit));
    rows.map(|row| 1 << row).sum()
}

fn vars() -> impl Iterator<Item = VarId> {
    (0..VARIABLES).map(VarId::new)
}

/// Runs `check` on pairs of random functions, constants among them, under random orders.
fn for_random_functions(check: impl Fn(&mut Manager, [(Bdd, Rows); 2], &mut ChaCha8Rng)) {
    let mut rng = ChaCha8Rng::seed_from_u64(15);
    for _ in 0..400 {
        let mut manager = Manager::new(VARIABLES);
        let functions = [(); 2].map(|()| {
            let cubes = (0..rng.random_range(0..6)).map(|_| {
                let literal = |var| rng.random_bool(0.5).then(|| (var, rng.random_bool(0.5)));
                inside(&vars().filter_map(literal).collect::<Vec<_>>())
            });
            let rows = cubes.fold(0, |all, cube| all | cube);
            (from_table(&mut manager, |row| rows >> row & 1 == 1), rows)
        });
        let order = manager.graph().order.led_by([VarId(rng.random_range(0..5))]);
        reorder_to(&mut manager, &order).unwrap();
        check(&mut manager, functions, &mut rng);
    }
}

#[test]
fn paths_partition_the_models() {
    for_random_functions(|manager, [(f, rows), _], _| {
        let paths = manager.all_sat(&f);
        let covered: Vec<Rows> = paths.iter().map(|path| inside(&path)).collect();
        assert_eq!(covered.iter().map(|&rows| u64::from(rows)).sum::<u64>(), u64::from(rows));
        assert_eq!(covered.iter().fold(0, |all, rows| all | rows), rows);
        assert_eq!((manager.any_sat(&f), paths.count()), (paths.get(0), manager.path_count(&f)));
    });
}

#[test]
fn a_cover_is_prime_and_irredundant() {
    for_random_functions(|manager, [(f, rows), (care, cared)], _| {
        let covers = [(manager.cover(&f), Rows::MAX), (manager.cover_given(&f, &care), cared)];
        for (cover, cared) in covers {
            let cubes: Vec<_> = cover.unwrap().iter().collect();
            let (must, forbidden) = (rows & cared, !rows & cared);
            let without = |left_out: usize| {
                let others = cubes.iter().enumerate().filter(|(at, _)| *at != left_out);
                others.fold(0, |all, (_, cube)| all | inside(cube))
            };
            assert_eq!(without(usize::MAX) & cared, must);
            for (at, cube) in cubes.iter().enumerate() {
                assert_ne!(without(at) & must, must, "a cube is redundant");
                for dropped in 0..cube.len() {
                    let shorter = [&cube[..dropped], &cube[dropped + 1..]].concat();
                    assert_ne!(inside(&shorter) & forbidden, 0, "a cube is not prime");
                }
            }
        }
    });
}

#[test]
fn weights_agree_with_sums_over_the_models() {
    for_random_functions(|manager, [(f, rows), _], rng| {
        let mut draw = |range: std::ops::RangeInclusive<i32>, unit: f64| -> Vec<(VarId, f64)> {
            vars().map(|var| (var, f64::from(rng.random_range(range.clone())) * unit)).collect()
        };
        let (weights, others, chances) = (draw(-2..=2, 1.0), draw(-2..=2, 1.0), draw(0..=4, 0.25));
        let weight = |row| weights.iter().filter(|w| value(row, w.0)).map(|w| w.1).sum::<f64>();
        for (found, best) in [
            (manager.maximize(&f, &weights), members(rows).map(weight).reduce(f64::max)),
            (manager.minimize(&f, &weights), members(rows).map(weight).reduce(f64::min)),
        ] {
            assert_eq!(found.as_ref().map(|found| found.weight), best);
            let model =
                found.map(|found| members(inside(&found.assignment) & rows).next().unwrap());
            assert_eq!(model.map(weight), best);
        }
        let total = |of: &dyn Fn(VarId) -> [f64; 2]| -> f64 {
            let product =
                |row| vars().map(|var| of(var)[usize::from(value(row, var))]).product::<f64>();
            members(rows).map(product).sum()
        };
        let odds = |var: VarId| [1.0 - chances[var.index()].1, chances[var.index()].1];
        assert_eq!(manager.probability_with(&f, &chances), total(&odds));
        let both = |var: VarId| [others[var.index()].1, weights[var.index()].1];
        let count = Subgraph::new(manager.graph(), f.id()).weighted_count(both).to_string();
        assert!((count.parse::<f64>().unwrap() - total(&both)).abs() < 1e-9);
    });
}

#[test]
fn a_projected_count_counts_distinct_parts_of_models() {
    for_random_functions(|manager, [(f, rows), _], rng| {
        let kept: Vec<VarId> = vars().filter(|_| rng.random_bool(0.5)).collect();
        let part = |row| kept.iter().map(|&var| value(row, var)).collect::<Vec<_>>();
        let parts: std::collections::BTreeSet<_> = members(rows).map(part).collect();
        assert_eq!(manager.model_count_over(&f, &kept).unwrap(), parts.len().into());
    });
}

#[test]
fn constrain_and_simplify_agree_with_the_function_on_the_care_set() {
    for_random_functions(|manager, [(f, rows), (care, cared)], _| {
        let results = [manager.constrain(&f, &care).unwrap(), manager.simplify(&f, &care).unwrap()];
        for table in results.iter().map(|result| table_of(manager, result)) {
            assert!(members(cared).all(|row| table[row] == (rows >> row & 1 == 1)));
        }
        let support = manager.support(&f);
        assert!(manager.support(&results[1]).iter().all(|var| support.contains(var)));
    });
}

#[test]
fn a_list_may_be_longer_than_any_machine_word_counts() {
    let mut manager = Manager::new(200);
    let all = (0..200).map(|var| manager.var(VarId(var)).unwrap()).collect();
    let parity = manager.combine(Operator::XOR, all, &mut Silent).unwrap();
    for list in [manager.all_sat(&parity), manager.cover(&parity).unwrap()] {
        assert_eq!(list.count(), num_bigint::BigUint::from(1u8) << 199);
        let far = list.get(u64::MAX - 1).unwrap();
        assert_eq!((far.len(), far.iter().filter(|literal| literal.1).count() % 2), (200, 1));
    }
}
