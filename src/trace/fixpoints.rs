//! The fixpoints and the counterexample of a trace.

use super::log::Trace;
use super::operation::TracedOperation;
use super::step::StepId;
use crate::bdd::{IterationId, Operation, SystemOperation};
use crate::system::{IterationSummary, PathStep};

impl TracedOperation {
    pub(crate) fn on_system(&self) -> Option<SystemOperation> {
        if let Operation::System(operation) = self.operation { Some(operation) } else { None }
    }

    pub(super) fn is_fixpoint(&self) -> bool {
        matches!(self.on_system(), Some(SystemOperation::Fixpoint(_)))
    }

    fn iteration_id(&self) -> Option<IterationId> {
        if let Some(SystemOperation::Iteration(.., id)) = self.on_system() {
            Some(id)
        } else {
            None
        }
    }
}

impl Trace {
    /// The innermost fixpoint that is open at a step.
    fn open_fixpoint(&self, at: StepId) -> Option<&TracedOperation> {
        self.open_operations(at).find(|open| open.is_fixpoint())
    }

    /// The innermost fixpoint that is open at a step, or else the last one before it, or else the
    /// first one after it.
    pub(crate) fn fixpoint_near(&self, at: StepId) -> Option<&TracedOperation> {
        let outermost = || self.fixpoints.iter().map(|id| &self.operations[id.index()]);
        let before = || outermost().rfind(|fixpoint| fixpoint.steps.start <= at);
        self.open_fixpoint(at).or_else(before).or_else(|| outermost().next())
    }

    /// The step that ends each iteration of a fixpoint, beginning with its start.
    pub(crate) fn iteration_ends(&self, fixpoint: &TracedOperation) -> Vec<StepId> {
        let from = self.details.partition_point(|detail| detail.0 < fixpoint.steps.start);
        let within = self.details[from..].iter().take_while(|detail| detail.0 < fixpoint.steps.end);
        let is_own = |at| self.open_fixpoint(at).is_some_and(|open| std::ptr::eq(open, fixpoint));
        let mut ends: Vec<(StepId, u64)> = within
            .filter_map(|(at, detail)| {
                Some((*at, detail.downcast_ref::<IterationSummary>()?.number))
            })
            .filter(|&(at, _)| is_own(at))
            .collect();
        ends.dedup_by_key(|end| end.1);
        ends.into_iter().map(|end| end.0).collect()
    }

    /// If the step stands for a whole iteration whose own steps were left out: that iteration,
    /// after those that it is nested in.
    pub(crate) fn left_out_iteration(&self, at: StepId) -> Option<Vec<IterationId>> {
        let summary = self.detail::<IterationSummary>(at)?;
        self.operation_at(at).filter(|operation| operation.is_fixpoint())?;
        let mut ids: Vec<_> = self.open_operations(at).filter_map(|it| it.iteration_id()).collect();
        ids.reverse();
        ids.push(summary.id);
        Some(ids)
    }

    pub(crate) fn iteration_start(&self, id: IterationId) -> Option<StepId> {
        let iteration = self.operations.iter().find(|it| it.iteration_id() == Some(id));
        iteration.map(|iteration| iteration.steps.start)
    }

    /// The entry of a counterexample that a step is at. The walk's opening step has its first
    /// entry, and the trace's last step its last.
    pub(crate) fn path_step(&self, at: StepId) -> Option<&PathStep> {
        let walk = self.operation_near(at)?;
        (walk.on_system() == Some(SystemOperation::Counterexample)).then_some(())?;
        self.detail(at.max(walk.steps.start.next()).min(walk.steps.end.previous()))
    }
}
