//! Runs a line again to record an iteration of which the trace has only the summary.

use super::evaluation::EvaluationRequest;
use super::state::{Evaluated, Workspace};
use crate::trace::Replay;

impl Workspace {
    /// Starts a replay if the next step stands for a whole iteration. Returns whether it did.
    pub(super) fn replay_next_iteration(&mut self) -> bool {
        let Some(run) = self.current_evaluation().map(|evaluation| &evaluation.run) else {
            return false;
        };
        // An iteration that passes the step limit stays incomplete however often it is replayed.
        let left_out = run.trace.left_out_iteration(self.step().next());
        let Some(iterations) = left_out.filter(|iterations| *iterations != run.replay.iterations)
        else {
            return false;
        };
        let wanted = iterations[iterations.len() - 1];
        let replay = Replay { iterations, ..run.replay.clone() };
        let request = EvaluationRequest { replay, ..self.request() };
        self.start_evaluator(move |control| {
            let evaluation = request.parse().and_then(|parsed| parsed.evaluate(control)).ok();
            let complete = evaluation.filter(|_| control.check().is_ok());
            Evaluated::Replayed(complete.and_then(|evaluation| {
                Some((evaluation.run.trace.iteration_start(wanted)?, evaluation))
            }))
        });
        true
    }
}
