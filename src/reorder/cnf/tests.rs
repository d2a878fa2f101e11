//! The simplification against truth tables, and the search on models whose good size is known.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::clauses::{Clause, Cnf, Lit};
use super::simplify::simplify;
use super::{Effort, build};
use crate::bdd::{Control, Manager, Stop, Subgraph};
use crate::limits::Limits;
use crate::reorder::task::OrderSearch;
use crate::reorder::{Found, Problem};

fn cnf(variables: usize, clauses: &[&[i32]]) -> Cnf {
    let literal = |&number: &i32| Lit::new(number.unsigned_abs() as usize - 1, number < 0);
    Cnf { variables, clauses: clauses.iter().map(|c| c.iter().map(literal).collect()).collect() }
}

fn random_cnf(variables: usize, clauses: usize, rng: &mut ChaCha8Rng) -> Cnf {
    let mut clause = || -> Clause {
        let length = [1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 5, 6][rng.random_range(0..12)];
        (0..length).map(|_| Lit::new(rng.random_range(0..variables), rng.random())).collect()
    };
    Cnf { variables, clauses: (0..clauses).map(|_| clause()).collect() }
}

/// A tree of features, numbered at random. Each has four children: optional ones, mandatory ones
/// or alternatives. A few leaves require a cousin.
fn feature_model(features: usize, rng: &mut ChaCha8Rng) -> Cnf {
    let mut vars: Vec<Lit> = (0..features).map(|var| Lit::new(var, false)).collect();
    vars.shuffle(rng);
    let mut clauses = vec![vec![vars[0]]];
    for (&parent, children) in vars.iter().zip(vars[1..].chunks(4)) {
        clauses.extend(children.iter().map(|&child| vec![!child, parent]));
        match rng.random_range(0..3) {
            0 => clauses.push(vec![!parent, children[0]]),
            1 if parent != vars[0] => {
                clauses.push([&[!parent], children].concat());
                for (at, &child) in children.iter().enumerate() {
                    clauses.extend(children[..at].iter().map(|&other| vec![!child, !other]));
                }
            }
            _ => {}
        }
    }
    clauses.extend((features / 2..features - 9).step_by(7).map(|at| vec![!vars[at], vars[at + 9]]));
    Cnf { variables: features, clauses }
}

fn truth_table(cnf: &Cnf) -> Vec<bool> {
    let holds = |row: usize, lit: &Lit| (row >> lit.var() & 1 == 1) != lit.is_negated();
    let value = |row| cnf.clauses.iter().all(|clause| clause.iter().any(|lit| holds(row, lit)));
    (0..1 << cnf.variables).map(value).collect()
}

fn search(cnf: &Cnf, effort: Effort, nodes: usize, control: &Control) -> Result<Found, Stop> {
    let (problem, limits) = (cnf.problem(), Limits { nodes, ..Limits::default() });
    let task = OrderSearch { problem: &problem, limits, control };
    Ok(build(&task, &task.structure(), effort)?.expect("the formula is in clauses"))
}

fn searched(cnf: &Cnf, effort: Effort) -> Found {
    search(cnf, effort, 1 << 20, &Control::default()).unwrap()
}

#[test]
fn simplifying_keeps_the_function() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..3000 {
        let variables = rng.random_range(1..=8);
        let cnf = random_cnf(variables, rng.random_range(0..=3 * variables), &mut rng);
        let simpler = simplify(cnf.clone(), &Control::default()).unwrap().to_cnf();
        assert_eq!(truth_table(&simpler), truth_table(&cnf), "{cnf:?}");
    }
}

#[test]
fn probing_finds_a_hidden_backbone_and_equivalent_literals() {
    let formula = cnf(6, &[&[1, 2], &[1, -2], &[-3, -4], &[4, 5], &[-5, 3], &[-1, 4, 6]]);
    let simplified = simplify(formula, &Control::default()).unwrap();
    assert_eq!(simplified.backbone, [Lit::new(0, false)]);
    assert_eq!(simplified.classes()[2], [2, 3, 4]);
    assert_eq!(simplified.rest.clauses, cnf(6, &[&[-3, 6]]).clauses);
}

#[test]
fn the_result_is_the_function_of_the_clauses_as_written() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for clauses in 40..70 {
        let cnf = random_cnf(32, clauses, &mut rng);
        let Found { mut manager, functions, .. } = searched(&cnf, Effort::Quick);
        assert_eq!(cnf.problem().build(&mut manager).unwrap(), functions);
    }
}

#[test]
fn a_shuffled_feature_model_takes_a_few_nodes_a_feature() {
    let model = feature_model(600, &mut ChaCha8Rng::seed_from_u64(3));
    let limits = Limits { nodes: 100_000, ..Limits::default() };
    let mut as_written = Manager::with(model.problem().order(), limits, Control::default());
    assert!(model.problem().build(&mut as_written).is_err());

    let [quick, thorough] = [Effort::Quick, Effort::Thorough].map(|e| searched(&model, e));
    assert!(thorough.size <= quick.size && quick.size < 8 * 600, "{}", quick.size);
    let models =
        |found: &Found| Subgraph::new(found.manager.graph(), found.functions[0].id()).models();
    assert_eq!(models(&quick), models(&thorough));
    assert!(models(&quick).bits() > 50);
}

#[test]
fn the_order_is_the_same_on_any_number_of_cores() {
    let model = feature_model(300, &mut ChaCha8Rng::seed_from_u64(4));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| searched(&model, Effort::Thorough).order().clone())
    });
    assert_eq!(one, three);
}

#[test]
fn a_refusal_says_what_was_tried() {
    let (model, control) =
        (feature_model(300, &mut ChaCha8Rng::seed_from_u64(5)), Control::default());
    assert!(matches!(search(&model, Effort::Quick, 100, &control), Err(Stop::Limit(_))));
    assert!(control.tried()[0].contains("each clause's variables"));
}
