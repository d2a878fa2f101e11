//! The strategies that combine the others.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::exact::{minimise, minimise_within};
use super::opening::{open, quick_budget};
use super::strategy::{Found, Quality};
use super::structure::Structure;
use super::task::OrderSearch;
use crate::bdd::{Silent, Stop};
use crate::limits::Limit;

/// The work of one round of the tournament, in visits to nodes.
const ROUND_EFFORT: usize = 1 << 25;
/// A small diagram gets only about this many passes of sifting a round.
const ROUND_PASSES: usize = 200;
/// The first round is this many times shorter, since it settles an easy problem.
const FIRST_ROUND_CUT: usize = 4;
/// How many orders go on into each round. One alone is searched from twice.
const SURVIVORS: [usize; 7] = [8, 6, 4, 2, 1, 1, 1];
/// The search ends when a round gains nothing and this many orders, or all, have the best size.
const AGREEMENT: usize = 3;
/// An order this many times the leader's size drops out.
const HOPELESS: usize = 8;
/// Up to this many variables an exact search is quicker than the tournament.
const FEW_VARIABLES: usize = 12;
/// The work that auto spends on a proof, in words of truth table.
const PROOF_EFFORT: usize = 1 << 26;

pub(super) fn exact(task: &OrderSearch) -> Result<Found, Stop> {
    let structure = task.structure();
    let mut found = match task.limits.check(Limit::Exact, structure.variables_read()) {
        Ok(()) => open_few(task, &structure)?,
        // Variables may cancel out, but finding that out is worth no more than a quick build.
        Err(breach) => {
            let order = structure.appearance(&task.problem.order());
            task.try_build(order, quick_budget(&structure), None)?.ok_or(breach)?
        }
    };
    task.limits.check(Limit::Exact, found.support())?;
    match minimise(&mut found.manager, &found.functions) {
        // The search is over single variables, and twins are put back in place after it.
        Ok(()) if found.order().has_twins() => {}
        Ok(()) => found.quality = Quality::Optimal,
        Err(Stop::Cancelled) => {}
        Err(stop) => return Err(stop),
    }
    found.size = found.manager.rows();
    Ok(found)
}

pub(super) fn auto(task: &OrderSearch) -> Result<Found, Stop> {
    let structure = task.structure();
    if structure.variables_read() <= FEW_VARIABLES {
        let mut found = open_few(task, &structure)?;
        if try_to_prove(&mut found) || task.control.check().is_err() {
            return Ok(found);
        }
    }
    let mut found = tournament(open(task, &structure)?, task);
    try_to_prove(&mut found);
    Ok(found)
}

/// With few variables any order will do, unless the node budget is tight.
fn open_few(task: &OrderSearch, structure: &Structure) -> Result<Found, Stop> {
    match task.try_build(task.problem.order(), task.limits.nodes, None)? {
        Some(found) => Ok(found),
        None => Ok(open(task, structure)?.swap_remove(0)),
    }
}

/// Improves several orders side by side, dropping the worse ones after each round.
/// `field` has the smallest first.
fn tournament(mut field: Vec<Found>, task: &OrderSearch) -> Found {
    let variables = field[0].support();
    for (round, survivors) in SURVIVORS.into_iter().enumerate() {
        task.control.report(round, SURVIVORS.len());
        let best = field[0].size;
        if best == variables || task.control.check().is_err() {
            return field.swap_remove(0);
        }
        field.truncate(survivors);
        field.retain(|found| found.size <= best * HOPELESS);
        if let [leader] = &field[..] {
            let (manager, functions) = leader.manager.fork(&leader.functions, task.control.clone());
            field.push(Found::new(manager, functions));
        }
        let pass = variables.saturating_mul(best + 8 * variables);
        let most = if round == 0 { ROUND_EFFORT / FIRST_ROUND_CUT } else { ROUND_EFFORT };
        let effort = most.min(pass.saturating_mul(ROUND_PASSES)) / field.len();
        field.par_iter_mut().enumerate().for_each(|(place, found)| {
            let mut rng = ChaCha8Rng::seed_from_u64((round * SURVIVORS[0] + place) as u64);
            found.edit(|levels| levels.improve(effort, &mut rng));
        });
        field.sort_by_key(|found| found.size);
        if field.iter().take(AGREEMENT).all(|found| found.size == best) {
            break;
        }
    }
    let mut winner = field.swap_remove(0);
    // The rounds may have been too short for a large diagram to settle.
    winner.edit(|levels| levels.sift(4 * ROUND_EFFORT, &mut Silent));
    winner
}

/// Returns whether the order is now proven. A limit in the way only means that it is not.
fn try_to_prove(found: &mut Found) -> bool {
    let is_proven = !found.order().has_twins()
        && minimise_within(&mut found.manager, &found.functions, PROOF_EFFORT) == Ok(true);
    if is_proven {
        (found.size, found.quality) = (found.manager.rows(), Quality::Optimal);
    }
    is_proven
}
