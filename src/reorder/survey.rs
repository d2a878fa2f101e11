//! The sizes that other orders would give.

use std::collections::BTreeMap;

use super::levels::Levels;
use crate::bdd::{Bdd, Manager, Stop, VarId};
use crate::limits::{Breach, Limit};

/// The most variables whose orders [`histogram`] will list.
pub(crate) const HISTOGRAM_VARIABLES: usize = 8;

/// The size of `functions` with `var` at each level and the other variables in their sequence.
/// A level that cannot be reached within the node budget has `None`.
pub(crate) fn sizes_by_position(
    manager: &Manager,
    functions: &[Bdd],
    var: VarId,
) -> Result<Vec<Option<usize>>, Stop> {
    let levels = Levels::of(manager, functions);
    let (start, last) = (levels.level_of(var), levels.order.len() - 1);
    let (above, below) = rayon::join(
        || sizes_along(levels.clone(), (0..start).rev()),
        || sizes_along(levels.clone(), start..last),
    );
    manager.control().check()?;
    Ok(above.into_iter().rev().chain([Some(levels.size)]).chain(below).collect())
}

/// The size after each of these swaps.
fn sizes_along(mut levels: Levels, swaps: impl Iterator<Item = usize>) -> Vec<Option<usize>> {
    let size_after = |upper| {
        if levels.size <= levels.budget && !levels.is_cancelled() {
            levels.swap(upper);
        }
        Some(levels.size).filter(|&size| size <= levels.budget)
    };
    swaps.map(size_after).collect()
}

/// For each size, how many of the n! orders of the manager's variables give it to `functions`.
pub(crate) fn histogram(
    manager: &Manager,
    functions: &[Bdd],
) -> Result<BTreeMap<usize, usize>, Stop> {
    let count = manager.order().len();
    if count > HISTOGRAM_VARIABLES {
        return Err(Breach { limit: Limit::Variables, allowed: HISTOGRAM_VARIABLES }.into());
    }
    let mut levels = Levels::of(manager, functions);
    let mut orders = BTreeMap::from([(levels.size, 1)]);
    let swaps = plain_changes(count);
    for (done, &upper) in swaps.iter().enumerate() {
        manager.control().check()?;
        manager.control().report(done, swaps.len());
        levels.swap(upper);
        manager.limits().check(Limit::Nodes, levels.size)?;
        *orders.entry(levels.size).or_default() += 1;
    }
    Ok(orders)
}

/// The `count! - 1` adjacent swaps that visit every order once (Steinhaus, Johnson and Trotter):
/// the last variable sweeps to and fro, and at each end the others make one change.
fn plain_changes(count: usize) -> Vec<usize> {
    if count < 2 {
        return Vec::new();
    }
    let others = plain_changes(count - 1);
    let mut swaps = Vec::new();
    for sweep in 0..=others.len() {
        let upwards = sweep % 2 == 0;
        swaps.extend((0..count - 1).map(|step| if upwards { count - 2 - step } else { step }));
        swaps.extend(others.get(sweep).map(|upper| upper + usize::from(upwards)));
    }
    swaps
}
