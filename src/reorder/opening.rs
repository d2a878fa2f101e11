//! Builds a problem in several promising orders, for a search to start from.

use rayon::prelude::*;

use super::building::{self, SIFTING};
use super::cnf::{self, Effort};
use super::force::force;
use super::starts::FirstInput;
use super::strategy::Found;
use super::structure::Structure;
use super::task::OrderSearch;
use crate::bdd::{Order, Reorderer, Stop};
use crate::limits::Limit;

/// A quick build may hold this many nodes, and some more for each pin of the netlist.
const QUICK_NODES: usize = 1 << 17;
const NODES_PER_PIN: usize = 4;
/// A large netlist is tried in fewer orders, so that the quick builds wire about this many pins.
const QUICK_PINS: usize = 1 << 19;
const FEWEST_ORDERS: usize = 3;
/// A rival's build is dropped at this many times the size to beat, or at [`FEW_NODES`].
const HEADROOM: usize = 8;
const FEW_NODES: usize = 1 << 15;

pub(super) fn quick_budget(structure: &Structure) -> usize {
    QUICK_NODES + NODES_PER_PIN * structure.pins()
}

/// The problem built in one or more promising orders, the smallest first. That one is no larger
/// than what `dynamic` gives.
pub(super) fn open(task: &OrderSearch, structure: &Structure) -> Result<Vec<Found>, Stop> {
    let (leader, sifting) = match cnf::build(task, structure, Effort::Thorough).transpose() {
        Some(found) => (found, None),
        None => (building::build(task, structure), Some(SIFTING)),
    };
    let mut field = match leader {
        Ok(leader) if leader.size == leader.support() => vec![leader],
        Ok(leader) => {
            let room = (leader.size * HEADROOM).max(FEW_NODES) + NODES_PER_PIN * structure.pins();
            let mut field = vec![leader];
            match rivals(task, structure, room.min(quick_budget(structure)), sifting) {
                Err(Stop::Cancelled) => {}
                rivals => field.extend(rivals?),
            }
            field
        }
        Err(Stop::Limit(breach)) if breach.limit == Limit::Nodes => rescue(task, structure)?,
        Err(stop) => return Err(stop),
    };
    field.sort_by_key(|found| found.size);
    Ok(field)
}

/// The builds in other orders that fit in `nodes`.
fn rivals(
    task: &OrderSearch,
    structure: &Structure,
    nodes: usize,
    reorderer: Option<Reorderer>,
) -> Result<Vec<Found>, Stop> {
    let own = task.problem.order();
    let appearance = structure.appearance(&own);
    let (forced, forced_own) = rayon::join(
        || force(structure, &appearance, task.control),
        || force(structure, &own, task.control),
    );
    let mut orders = vec![
        own.clone(),
        appearance,
        forced?,
        structure.deepest_first(&own),
        forced_own?,
        structure.heaviest_first(&own),
        structure.interleaved(&own, FirstInput::Narrowest),
        structure.interleaved(&own, FirstInput::Deepest),
    ];
    let reversed: Vec<Order> =
        orders[1..5].iter().map(|order| order.led_by(order.vars().iter().rev().copied())).collect();
    let forwards = orders.len();
    orders.extend(reversed);
    let is_new = |&(at, order): &(usize, &Order)| !orders[..at].contains(order);
    // A reversed order is a long shot, and not worth sifting during its build.
    let attempts = (orders.iter().enumerate().filter(is_new))
        .map(|(at, order)| (order, nodes, reorderer.filter(|_| at < forwards)))
        .take((QUICK_PINS / structure.pins().max(1)).max(FEWEST_ORDERS));
    build_each(task, attempts.collect())
}

/// What is left to try when `dynamic` has passed the node limit.
fn rescue(task: &OrderSearch, structure: &Structure) -> Result<Vec<Found>, Stop> {
    let mut built = rivals(task, structure, quick_budget(structure), Some(SIFTING))?;
    if built.is_empty() {
        let (own, nodes) = (task.problem.order(), task.limits.nodes);
        let forced = force(structure, &structure.appearance(&own), task.control)?;
        // Whatever can be built without a search must not fail with one.
        built = build_each(task, vec![(&own, nodes, None), (&forced, nodes / 3, Some(SIFTING))])?;
    }
    if built.is_empty() {
        task.control.report(0, 0);
        task.control.give_up("the starting order and other orders from the structure");
        return Err(task.limits.breach(Limit::Nodes).into());
    }
    Ok(built)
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
