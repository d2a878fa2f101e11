//! The shorter names by which the app reaches the trace.

use super::{StepId, Trace, TracedOperation};
use crate::bdd::{Graph, NodeId};

impl Trace {
    pub(crate) fn graph(&self) -> Graph<'_> {
        self.graph_at(self.last())
    }

    pub(crate) fn birth(&self, id: NodeId) -> Option<StepId> {
        self.birth_at(self.last(), id)
    }

    pub(crate) fn act_at(&self, at: StepId) -> Option<&TracedOperation> {
        self.operation_at(at)
    }

    pub(crate) fn act_near(&self, at: StepId) -> Option<&TracedOperation> {
        self.operation_near(at)
    }
}

impl TracedOperation {
    pub(crate) fn draft_size(&self, at: StepId) -> Option<usize> {
        self.unreduced_size(at)
    }
}
