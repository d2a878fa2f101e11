//! The unique table as it stands at a step, in the ids of that step's epoch.

use super::log::{Epoch, Trace};
use super::step::StepId;
use crate::bdd::{Graph, NodeId};

impl Trace {
    fn epoch_index(&self, at: StepId) -> usize {
        self.epochs.partition_point(|epoch| epoch.start <= at) - 1
    }

    /// The table and the order that a step's ids and levels refer to. The table also has the rows
    /// that later steps of the epoch make.
    pub(crate) fn graph_at(&self, at: StepId) -> Graph<'_> {
        self.epochs[self.epoch_index(at)].table.graph()
    }

    /// The steps that made a row in the epoch of `at`. Their rows have rising ids.
    fn births_near(&self, at: StepId) -> &[StepId] {
        let index = self.epoch_index(at);
        let before = |epoch: &Epoch| self.births.partition_point(|&birth| birth < epoch.start);
        let end = self.epochs.get(index + 1).map_or(self.births.len(), before);
        &self.births[before(&self.epochs[index])..end]
    }

    fn row_made_by(&self, birth: StepId) -> Option<NodeId> {
        self.step(birth).mk().map(|mk| mk.id)
    }

    /// The rows of the unique table after step `at`, terminals included.
    pub(crate) fn rows_at(&self, at: StepId) -> usize {
        if at >= self.last() {
            return self.graph_at(at).nodes.len();
        }
        let begun = self.operations.partition_point(|operation| operation.steps.start <= at);
        let at_start = self.operations[..begun].last().map_or(0, |latest| latest.rows as usize);
        let births = self.births_near(at);
        let newest = births[..births.partition_point(|&birth| birth <= at)].last();
        let made = newest.and_then(|&birth| self.row_made_by(birth));
        at_start.max(made.map_or(0, |id| id.index() + 1))
    }

    /// The step that made the row which is called `id` at step `at`, if a step of that epoch did.
    pub(crate) fn birth_at(&self, at: StepId, id: NodeId) -> Option<StepId> {
        let births = self.births_near(at);
        let found = births.binary_search_by_key(&Some(id), |&birth| self.row_made_by(birth));
        found.ok().map(|found| births[found])
    }
}
