//! The strategies that try a list of orders: rotations and random.

use std::hash::BuildHasher;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::arrange::Bounds;
use super::levels::Levels;
use super::strategy::Found;
use super::task::OrderSearch;
use crate::bdd::{Order, Stop};

const FEWEST_RANDOM: usize = 32;
/// Twins move together, so there may be fewer distinct orders than are wanted. This many shuffles
/// for each wanted one all but surely meet every order that there is.
const SHUFFLES_PER_ORDER: usize = 64;
/// Orders tried side by side against one best so far.
const BATCH: usize = 4;
/// An order has blown up if the way to it passes this many times the best size, and [`ROOM`].
const BLOW_UP: usize = 8;
const ROOM: usize = 1 << 16;
/// The work after which the rest of the list is dropped.
const EFFORT: usize = 1 << 28;
/// Below this size another core costs more than it saves.
const SMALL: usize = 256;

/// The cyclic shifts of `start`, itself first.
pub(super) fn rotations(task: &OrderSearch) -> Result<Found, Stop> {
    let start = task.problem.order();
    let count = start.len().max(1);
    let shifts = (0..count).map(|shift| start.led_by(start.vars()[shift..].iter().copied()));
    best_of(task, shifts, count)
}

/// The starting order, and distinct shuffles of it: one a variable, or more if those are few.
pub(super) fn random(task: &OrderSearch, seed: u64) -> Result<Found, Stop> {
    let start = task.problem.order();
    let all = (1..=start.len()).fold(1, usize::saturating_mul);
    let count = all.min(1 + start.len().max(FEWEST_RANDOM));
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let shuffled = |order: &Order| {
        let mut vars = order.vars().to_vec();
        vars.shuffle(&mut rng);
        Some(order.led_by(vars))
    };
    let mut seen = FxHashSet::default();
    let shuffles = std::iter::successors(Some(start), shuffled).take(count * SHUFFLES_PER_ORDER);
    let distinct = shuffles.filter(|order| seen.insert(FxBuildHasher.hash_one(order)));
    best_of(task, distinct.take(count), count)
}

/// Builds once, and reaches the other orders by swaps. The earliest wins a tie.
fn best_of(
    task: &OrderSearch,
    mut orders: impl Iterator<Item = Order>,
    count: usize,
) -> Result<Found, Stop> {
    let mut found = first_that_fits(task, &mut orders)?;
    found.edit(|best| {
        let mut work = 0;
        for done in (0..count).step_by(BATCH) {
            task.control.report(done, count);
            if work > EFFORT || best.is_cancelled() {
                break;
            }
            let batch: Vec<Order> = orders.by_ref().take(BATCH).collect();
            let attempt = |order| attempt(best, order);
            let trials: Vec<(usize, Option<Levels>)> = match best.size < SMALL {
                true => batch.iter().map(attempt).collect(),
                false => batch.par_iter().map(attempt).collect(),
            };
            work += trials.iter().map(|(work, _)| work).sum::<usize>();
            let better = trials.into_iter().filter_map(|(_, levels)| levels);
            if let Some(winner) = better.min_by_key(|levels| levels.size) {
                *best = winner;
            }
        }
    });
    Ok(found)
}

/// The work spent on `order`, and the diagram in it if that beats `best`.
fn attempt(best: &Levels, order: &Order) -> (usize, Option<Levels>) {
    let mut trial = best.clone();
    trial.work = trial.cells.len() + order.len();
    let peak = best.budget.min(ROOM.max(best.size * BLOW_UP));
    let is_better = trial.arrange(order, Bounds { size: best.size, peak, work: EFFORT / BATCH });
    (trial.work, is_better.then_some(trial))
}

/// The first order has the whole node budget. If that is not enough, the others share it.
fn first_that_fits(
    task: &OrderSearch,
    orders: &mut impl Iterator<Item = Order>,
) -> Result<Found, Stop> {
    let first = orders.next().expect("the list begins with the starting order");
    let share = (task.limits.nodes / first.len().max(1)).max(ROOM).max(first.len() * BLOW_UP);
    let breach = match task.build(first) {
        Err(Stop::Limit(breach)) => breach,
        built => return built,
    };
    for order in orders.take(task.limits.nodes.max(ROOM * FEWEST_RANDOM) / share) {
        if let Some(found) = task.try_build(order, share, None)? {
            return Ok(found);
        }
    }
    Err(breach.into())
}
