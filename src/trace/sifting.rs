//! The state part-way through sifting.

use std::collections::BTreeMap;

use super::log::Trace;
use super::operation::TracedOperation;
use super::step::StepId;
use crate::bdd::{Level, Operation, Order, SiftPhase, SiftStep, VarId};

/// The sizes that the travelling variable has met so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Chart {
    pub var: VarId,
    pub level: Level,
    pub sizes: BTreeMap<Level, usize>,
    pub order: Order,
}

impl TracedOperation {
    /// The number of nodes that it starts from, if it is a sifting.
    pub(crate) fn size_before_sifting(&self) -> Option<usize> {
        if let Operation::Sift(size) = self.operation { Some(size) } else { None }
    }
}

impl Trace {
    /// Sifting as of step `at`, once it has picked a variable.
    pub(crate) fn chart(&self, operation: &TracedOperation, at: StepId) -> Option<Chart> {
        operation.size_before_sifting()?;
        let mut vars = self.graph_at(operation.steps.start).order.vars().to_vec();
        let mut travel = None;
        let mut sizes = BTreeMap::new();
        let mut place = |var: VarId, from: Level, to: Level| {
            vars.remove(from.index());
            vars.insert(to.index(), var);
        };
        let first = self.details.partition_point(|detail| detail.0 < operation.steps.start);
        let end = at.next().min(operation.steps.end);
        for (_, detail) in self.details[first..].iter().take_while(|detail| detail.0 < end) {
            let &SiftStep { phase, var, level, size } = detail.downcast_ref()?;
            match (phase, travel) {
                (SiftPhase::Pick, _) | (_, None) => sizes.clear(),
                (_, Some((_, from))) => place(var, from, level),
            }
            sizes.insert(level, size);
            travel = Some((var, level));
        }
        let order = self.graph_at(operation.steps.start).order.led_by(vars);
        travel.map(|(var, level)| Chart { var, level, sizes, order })
    }
}
