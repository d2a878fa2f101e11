//! Builds a problem on behalf of a strategy.

use super::structure::Structure;
use super::{Found, Problem};
use crate::bdd::{Control, Manager, Order, Reorderer, Stop};
use crate::limits::{Limit, Limits};

/// More than the engine asks for. Only the pages that are touched cost memory.
const STACK_PER_VARIABLE: usize = 1536;

/// What every strategy is given.
pub(super) struct OrderSearch<'a> {
    pub problem: &'a dyn Problem,
    pub limits: Limits,
    pub control: &'a Control,
}

impl OrderSearch<'_> {
    pub(super) fn structure(&self) -> Structure {
        let (netlist, outputs) = self.problem.structure();
        Structure { netlist, outputs }
    }

    pub(super) fn build(&self, order: Order) -> Result<Found, Stop> {
        let found = self.try_build(order, self.limits.nodes, None)?;
        found.ok_or(self.limits.breach(Limit::Nodes).into())
    }

    /// `None` if the build needs more than `nodes`, or than the node budget.
    pub(super) fn try_build(
        &self,
        order: Order,
        nodes: usize,
        reorderer: Option<Reorderer>,
    ) -> Result<Option<Found>, Stop> {
        // On a pool thread's small stack, the engine would map a new one for every operation.
        let stack = (order.len() + 64) * STACK_PER_VARIABLE;
        let mut manager = Manager::with(order, self.limits, self.control.clone());
        manager.set_node_budget(nodes.min(self.limits.nodes));
        manager.set_reorderer(reorderer);
        let functions = match stacker::maybe_grow(stack, stack, || self.problem.build(&mut manager))
        {
            Err(Stop::Limit(breach)) if breach.limit == Limit::Nodes => return Ok(None),
            built => built?,
        };
        manager.set_node_budget(self.limits.nodes);
        manager.set_reorderer(None);
        Ok(Some(Found::new(manager, functions)))
    }
}
