//! The state part-way through a level swap, and through sifting.

use std::collections::BTreeMap;

use super::log::Trace;
use super::operation::TracedOperation;
use super::step::{Step, StepId};
use crate::bdd::{
    Event, Level, NodeId, Operation, Order, Outcome, SiftPhase, SiftStep, SwapStep, VarId,
};

/// Where a node stands while upper x and lower y change places. For that time y has two rows,
/// one on each side of x, so that every edge still leads down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum SwapPlace {
    Above(Level),
    NewUpper,
    Middle,
    OldLower,
    Below(Level),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SwapRow {
    pub place: SwapPlace,
    pub var: VarId,
    pub low: NodeId,
    pub high: NodeId,
}

/// The sizes that the travelling variable has met so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Chart {
    pub var: VarId,
    pub level: Level,
    pub sizes: BTreeMap<Level, usize>,
    pub order: Order,
}

impl Trace {
    /// The nodes of a swap as of step `at`. `nodes` are those that its roots reached at the start.
    pub(crate) fn swap_rows(
        &self,
        operation: &TracedOperation,
        nodes: &[NodeId],
        at: StepId,
    ) -> BTreeMap<NodeId, SwapRow> {
        let Operation::Swap(upper) = operation.operation else { return BTreeMap::new() };
        let graph = self.graph_at(operation.steps.start);
        let (x, y) = (graph.order.var(upper), graph.order.var(Level(upper.0 + 1)));
        let row = |&id: &NodeId| {
            let (node, var) = (graph.node(id), graph.var(id));
            let place = match node.level {
                _ if var == x => SwapPlace::Middle,
                _ if var == y => SwapPlace::OldLower,
                level if level < upper => SwapPlace::Above(level),
                level => SwapPlace::Below(level),
            };
            (id, SwapRow { place, var, low: node.low, high: node.high })
        };
        let mut rows: BTreeMap<NodeId, SwapRow> = nodes.iter().map(row).collect();
        for (step, event) in self.steps(operation.steps.start..at.next()) {
            let Step::Event(Event::Swap(event)) = event else { continue };
            match event {
                SwapStep::Child { id, low, high, outcome: Outcome::New, .. } => {
                    rows.insert(id, SwapRow { place: SwapPlace::Middle, var: x, low, high });
                }
                SwapStep::Rewrite { id, low, high } => {
                    rows.insert(id, SwapRow { place: SwapPlace::NewUpper, var: y, low, high });
                }
                SwapStep::Die(id) if step < at => drop(rows.remove(&id)),
                _ => {}
            }
        }
        rows
    }

    /// Sifting as of step `at`, once it has picked a variable.
    pub(crate) fn chart(&self, operation: &TracedOperation, at: StepId) -> Option<Chart> {
        let Operation::Sift(_) = operation.operation else { return None };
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
