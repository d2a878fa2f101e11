//! The strategies that combine the others.

use rayon::prelude::*;

use super::exact::best_order;
use super::force::force;
use super::levels::Levels;
use super::reorder_to;
use super::strategy::{Found, Quality, Task};
use crate::bdd::{Manager, Order, Reorderer, Silent, Stop};
use crate::limits::Limit;

const EFFORT: usize = 100_000_000;
const TRIAL_NODES: usize = 1 << 17;

pub(super) fn exact(task: &Task) -> Result<Found, Stop> {
    let mut found = open(task)?.swap_remove(0);
    task.limits.check(Limit::Exact, found.support())?;
    found.edit(|levels| levels.descend(EFFORT));
    prove(&mut found, usize::MAX)?;
    Ok(found)
}

pub(super) fn auto(task: &Task) -> Result<Found, Stop> {
    let mut starts = open(task)?;
    starts.par_iter_mut().for_each(|found| found.edit(|levels| levels.descend(EFFORT / 2)));
    let mut found = starts.into_iter().min_by_key(|found| found.size).expect("one was built");
    if found.support() <= task.limits.exact.min(18) {
        prove(&mut found, EFFORT)?;
    }
    if found.quality != Quality::Optimal {
        let effort = EFFORT.min(found.size * found.support() * 2000);
        found.edit(|levels| levels.improve(effort, task.seed));
    }
    Ok(found)
}

fn prove(found: &mut Found, effort: usize) -> Result<(), Stop> {
    let proof = best_order(&found.manager, &found.functions, effort)
        .and_then(|order| order.map(|order| reorder_to(&mut found.manager, &order)).transpose());
    match proof {
        Ok(Some(())) => (found.size, found.quality) = (found.manager.rows(), Quality::Optimal),
        Ok(None) | Err(Stop::Cancelled) => {}
        Err(stop) => return Err(stop),
    }
    Ok(())
}

fn open(task: &Task) -> Result<Vec<Found>, Stop> {
    let (start, structure) = (task.problem.order(), task.structure());
    let appearance = structure.appearance(&start);
    let deepest = structure.deepest_first(&start);
    let forced = force(&structure, &appearance, task.control)?;
    let orders = [start, appearance, deepest, forced];
    let nodes = TRIAL_NODES + 8 * structure.netlist.gates().len();
    let build = |order: &Order| task.try_build(order.clone(), nodes, None);
    let built: Vec<Option<Found>> = orders.par_iter().map(build).collect::<Result<_, _>>()?;
    let mut built: Vec<Found> = built.into_iter().flatten().collect();
    if built.is_empty() {
        let reorderer = Reorderer { threshold: 4096, reorder: sift_while_building };
        let found = task.try_build(orders[3].clone(), task.limits.nodes, Some(reorderer))?;
        built.push(found.ok_or(task.limits.breach(Limit::Nodes))?);
    }
    built.sort_by_key(|found| found.size);
    Ok(built)
}

fn sift_while_building(manager: &mut Manager, threshold: usize) -> Result<usize, Stop> {
    if manager.rows() < 1 << 19 {
        Levels::edit(manager, |levels| levels.sift_pass(1, EFFORT, &mut Silent));
    }
    manager.control().check()?;
    Ok((threshold + threshold / 4).max(manager.rows() * 2))
}
