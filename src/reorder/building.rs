//! Builds a circuit from a structural order, and sifts whenever the diagrams have grown.

use super::levels::Levels;
use super::sift::GrowthCap;
use super::starts::FirstInput;
use super::strategy::Found;
use super::structure::Structure;
use super::task::OrderSearch;
use crate::bdd::{Manager, Order, Reorderer, Silent, Stop};
use crate::limits::Limit;
use crate::text::counted;

/// A trial build may hold this many nodes, and one more for each pin of the netlist.
const TRIAL_NODES: usize = 8_000;
const FIRST_SIFT: usize = 1 << 12;
/// The most work of one pass of sifting.
const SIFT_EFFORT: usize = 1 << 26;
/// A pass pays if it saves one node in this many.
const PAYING: usize = 6;
/// Above this size, the first pass that does not pay is the last.
const LARGE: usize = 1 << 18;
/// Above this size, the effort of a pass would move too few variables.
const TOO_LARGE: usize = 1 << 21;
/// The last pass is repeated at most this often, while it pays.
const LAST_PASSES: usize = 3;

/// Sifts a manager whenever its diagrams have grown, for as long as that pays.
pub(crate) const SIFTING: Reorderer = Reorderer { threshold: FIRST_SIFT, reorder: sift };

pub(super) fn build(task: &OrderSearch, structure: &Structure) -> Result<Found, Stop> {
    let own = task.problem.order();
    let starts =
        [structure.interleaved(&own, FirstInput::Narrowest), structure.heaviest_first(&own), own];
    let found = match best_trial(task, starts, TRIAL_NODES + structure.pins())? {
        TrialBuild::Finished(found) => Some(*found),
        TrialBuild::Stopped { order, .. } => {
            task.try_build(order, task.limits.nodes, Some(SIFTING))?
        }
    };
    let Some(mut found) = found else {
        let nodes = counted(task.limits.nodes, "node");
        task.control.give_up(format!("an order from the structure, with sifting, in {nodes}"));
        return Err(task.limits.breach(Limit::Nodes).into());
    };
    if found.size < TOO_LARGE && found.size > found.support() {
        found.edit(Levels::settle);
    }
    Ok(found)
}

/// How a build without sifting fared within a few nodes.
enum TrialBuild {
    Finished(Box<Found>),
    Stopped { order: Order, pins_done: usize },
}

/// The smallest of the trials that finish, or else the one that gets furthest. No one structural
/// order suits every circuit, and a poor one shows early.
fn best_trial(task: &OrderSearch, starts: [Order; 3], nodes: usize) -> Result<TrialBuild, Stop> {
    let mut trials = Vec::new();
    for order in starts {
        let control = &task.control.with_own_progress();
        trials.push(
            match (OrderSearch { control, ..*task }).try_build(order.clone(), nodes, None) {
                Ok(Some(found)) => TrialBuild::Finished(Box::new(found)),
                Ok(None) => TrialBuild::Stopped { order, pins_done: control.progress().done },
                Err(Stop::Cancelled) if !trials.is_empty() => break,
                Err(stop) => return Err(stop),
            },
        );
    }
    let rank = |trial: &TrialBuild| match trial {
        TrialBuild::Finished(found) => found.size,
        TrialBuild::Stopped { pins_done, .. } => usize::MAX - pins_done,
    };
    Ok(trials.into_iter().min_by_key(rank).expect("the first trial has run"))
}

/// One pass of sifting over all that is alive in `manager`, within a fixed effort.
pub(super) fn shrink(manager: &mut Manager) -> Result<(), Stop> {
    Levels::edit(manager, |levels| {
        levels.growth = GrowthCap::Tight;
        levels.sift_pass(1, SIFT_EFFORT, &mut Silent)
    });
    manager.control().check()
}

fn has_paid(before: usize, after: usize) -> bool {
    after < before - before / PAYING
}

fn sift(manager: &mut Manager, threshold: usize) -> Result<usize, Stop> {
    const NEVER: usize = usize::MAX / 4;
    let before = manager.rows();
    if before > TOO_LARGE {
        return Ok(NEVER);
    }
    shrink(manager)?;
    let after = manager.rows();
    Ok(match has_paid(before, after) {
        false if before > LARGE => NEVER,
        false if before > LARGE / 4 => (threshold + threshold / 2).max(after * 3),
        _ => (threshold + threshold / 2).max(after * 2),
    })
}

impl Levels {
    /// The sifting that follows the build.
    fn settle(&mut self) {
        self.growth = GrowthCap::Tight;
        let effort = if self.size > LARGE { SIFT_EFFORT / 2 } else { SIFT_EFFORT };
        for _ in 0..LAST_PASSES {
            let before = self.size;
            self.sift_pass(1, effort, &mut Silent);
            if !has_paid(before, self.size) {
                break;
            }
        }
        self.sift_symmetric_groups(self.work + self.work / 4);
    }
}
