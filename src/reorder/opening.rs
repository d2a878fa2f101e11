//! Gets a problem built at all, when its own order may blow up.

use rayon::prelude::*;

use super::force::force;
use super::levels::Levels;
use super::strategy::Found;
use super::structure::Structure;
use super::task::OrderSearch;
use crate::bdd::{Manager, Order, Reorderer, Silent, Stop};
use crate::limits::Limit;

/// A quick build may hold this many nodes, and some more for each pin of the netlist.
const QUICK_NODES: usize = 1 << 17;
const NODES_PER_PIN: usize = 4;
/// A large netlist is tried in fewer orders, so that the quick builds wire about this many pins.
const QUICK_PINS: usize = 1 << 19;
const FEWEST_ORDERS: usize = 3;
const FIRST_SIFT: usize = 1 << 12;
/// The work of one pass of sifting in the middle of a build.
const SIFT_EFFORT: usize = 1 << 24;

pub(super) fn quick_budget(structure: &Structure) -> usize {
    QUICK_NODES + NODES_PER_PIN * structure.pins()
}

/// The problem built in one or more promising orders, the smallest first.
pub(super) fn open(task: &OrderSearch, structure: &Structure) -> Result<Vec<Found>, Stop> {
    let (start, quick) = (task.problem.order(), quick_budget(structure));
    let appearance = structure.appearance(&start);
    let deepest = structure.deepest_first(&start);
    let (forced, forced_start) = rayon::join(
        || force(structure, &appearance, task.control),
        || force(structure, &start, task.control),
    );
    let (forced, forced_start) = (forced?, forced_start?);
    let structural = [&appearance, &forced, &deepest, &forced_start];
    let reversed = structural.map(|order| order.led_by(order.vars().iter().rev().copied()));
    let mut orders: Vec<&Order> = Vec::new();
    for order in [&start].into_iter().chain(structural).chain(&reversed) {
        if !orders.contains(&order) {
            orders.push(order);
        }
    }
    orders.truncate((QUICK_PINS / structure.pins().max(1)).max(FEWEST_ORDERS));
    let sifting = Some(Reorderer { threshold: FIRST_SIFT, reorder: sift_while_building });
    let stages = [
        orders.into_iter().map(|order| (order, quick, None)).collect(),
        vec![(&deepest, 4 * quick, sifting), (&forced, 4 * quick, sifting)],
        // Whatever can be built without a search must not fail with one.
        vec![(&start, task.limits.nodes, None), (&forced, task.limits.nodes / 3, sifting)],
    ];
    for attempts in stages {
        let mut built = build_each(task, attempts)?;
        if !built.is_empty() {
            built.sort_by_key(|found| found.size);
            return Ok(built);
        }
    }
    Err(task.limits.breach(Limit::Nodes).into())
}

/// An order, the nodes that its build may hold, and what may change the order meanwhile.
type PlannedBuild<'a> = (&'a Order, usize, Option<Reorderer>);

/// The builds that fit. Being cancelled is an error only if none had finished.
fn build_each(task: &OrderSearch, attempts: Vec<PlannedBuild>) -> Result<Vec<Found>, Stop> {
    let build =
        |(order, nodes, reorderer): PlannedBuild| task.try_build(order.clone(), nodes, reorderer);
    let results: Vec<_> = attempts.into_par_iter().map(build).collect();
    let stop = results.iter().find_map(|result| result.as_ref().err().copied());
    let built: Vec<Found> = results.into_iter().flatten().flatten().collect();
    stop.filter(|_| built.is_empty()).map_or(Ok(built), Err)
}

/// A diagram too large for the effort to move many of its variables is left to grow.
fn sift_while_building(manager: &mut Manager, threshold: usize) -> Result<usize, Stop> {
    if threshold > SIFT_EFFORT / 64 {
        return Ok(usize::MAX / 4);
    }
    Levels::edit(manager, |levels| levels.sift_pass(1, SIFT_EFFORT, &mut Silent));
    manager.control().check()?;
    Ok((threshold + threshold / 2).max(manager.rows() * 2))
}
