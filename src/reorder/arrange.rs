//! Reaches a given order by swaps.

use super::levels::Levels;
use crate::bdd::{Manager, Order, Stop, VarId};
use crate::limits::Limit;

/// Gives the manager this order, or leaves it with the one it has.
pub(crate) fn reorder_to(manager: &mut Manager, order: &Order) -> Result<(), Stop> {
    let breach = manager.limits().breach(Limit::Nodes);
    Levels::edit(manager, |levels| {
        let mut moved = levels.clone();
        if moved.arrange(order, Bounds { size: usize::MAX, peak: levels.budget, work: usize::MAX })
        {
            *levels = moved;
            return Ok(());
        }
        levels.control.check()?;
        Err(breach.into())
    })
}

/// When to abandon the way to an order.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    /// The order is of no interest unless its size is below this.
    pub size: usize,
    /// The largest size allowed on the way.
    pub peak: usize,
    /// The value of [`Levels::work`] at which to give up.
    pub work: usize,
}

impl Levels {
    /// Lifts each variable to its place, from the top down. Returns whether it got there.
    pub(super) fn arrange(&mut self, order: &Order, bounds: Bounds) -> bool {
        self.pack();
        let support: Vec<VarId> =
            order.vars().iter().copied().filter(|&var| self.width(var) > 0).collect();
        // The levels that are in place will not change again, and the others keep a node each.
        let mut least_size = support.len();
        for (level, &var) in support.iter().enumerate() {
            for upper in (level..self.level_of(var)).rev() {
                self.swap(upper);
                if self.size > bounds.peak || self.work > bounds.work || self.is_cancelled() {
                    return false;
                }
            }
            least_size += self.width(var) - 1;
            if least_size >= bounds.size {
                return false;
            }
        }
        self.order = order.clone();
        self.size < bounds.size
    }
}
