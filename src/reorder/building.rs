//! Sifting in the middle of a build.

use super::levels::Levels;
use super::strategy::Found;
use super::structure::Structure;
use super::task::OrderSearch;
use crate::bdd::{Manager, Reorderer, Silent, Stop};
use crate::limits::Limit;

const FIRST_SIFT: usize = 1 << 12;
/// The work of one pass of sifting.
const SIFT_EFFORT: usize = 1 << 26;

/// Sifts a manager whenever its diagrams have grown, for as long as that pays.
pub(crate) const SIFTING: Reorderer = Reorderer { threshold: FIRST_SIFT, reorder: sift };

pub(super) fn build(task: &OrderSearch, structure: &Structure) -> Result<Found, Stop> {
    let start = structure.deepest_first(&task.problem.order());
    let Some(mut found) = task.try_build(start, task.limits.nodes, Some(SIFTING))? else {
        task.control.give_up("a depth-first order with sifting during the build");
        return Err(task.limits.breach(Limit::Nodes).into());
    };
    found.edit(|levels| _ = levels.sift_pass(1, SIFT_EFFORT, &mut Silent));
    Ok(found)
}

/// One pass of sifting over all that is alive in `manager`, within a fixed effort.
pub(crate) fn shrink(manager: &mut Manager) -> Result<(), Stop> {
    Levels::edit(manager, |levels| levels.sift_pass(1, SIFT_EFFORT, &mut Silent));
    manager.control().check()
}

fn sift(manager: &mut Manager, threshold: usize) -> Result<usize, Stop> {
    if threshold > SIFT_EFFORT / 256 {
        return Ok(usize::MAX / 4);
    }
    shrink(manager)?;
    Ok((threshold + threshold / 2).max(manager.rows() * 2))
}
