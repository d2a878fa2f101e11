//! The trait that each algorithm's file implements.

use serde_json::Value;

use super::context::StepContext;
use super::marks::Highlight;
use super::picture::Illustration;
use super::pseudocode::{Part, Pseudocode, Variables};
use super::quiz::Question;
use super::shared::{pictures, standard};
use crate::bdd::{NodeId, Subproblem};
use crate::trace::{StepState, TracedOperation};

/// Where an algorithm keeps its work, which decides what the panes beside the picture show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    /// It adds rows to the unique table as it goes.
    UniqueTable,
    /// It has a queue of nodes, and no cache.
    Queue,
    /// It rewrites rows of the table in place, so the trace's copy of them is out of date.
    RewrittenRows,
    /// It leaves the table as it is, at least until its last steps.
    Unchanged,
}

/// Everything that is said and shown about one algorithm.
///
/// The defaults cover the steps that algorithms share: calls, cache hits, returns and `mk`. An
/// implementation matches on `cx.step` for the steps that it words itself, and passes the others to
/// the function of the same name in [`standard`].
pub(super) trait Explanation {
    fn pseudocode(&self) -> Pseudocode;

    /// The operation in a few words, such as `restrict(f, a=1)`.
    fn heading(&self, cx: &StepContext) -> String;

    /// The sentence that opens the operation.
    fn announcement(&self, cx: &StepContext) -> String {
        format!("Compute {}.", self.heading(cx))
    }

    /// The sentence that opens an operation which this one holds, in place of its own announcement.
    fn announce_part(&self, _part: &StepContext) -> Option<String> {
        None
    }

    /// What a step does, and why.
    fn sentence(&self, cx: &StepContext) -> String {
        standard::sentence(cx)
    }

    /// The last sentence of a complete trace that ends with this operation. With `None`, the
    /// sentence names the result and what it cost.
    fn conclusion(&self, _cx: &StepContext) -> Option<String> {
        None
    }

    /// A call with its arguments.
    fn call_text(&self, _cx: &StepContext, subproblem: Subproblem) -> String {
        standard::call_text(&self.pseudocode().title.to_lowercase(), subproblem)
    }

    /// What a construction's call is given, for its node in the picture of the calls.
    fn given_text(&self, cx: &StepContext, subproblem: Subproblem) -> String {
        self.call_text(cx, subproblem)
    }

    /// Whether the picture of the calls is shown first, since the diagrams are long empty.
    fn prefers_call_tree(&self) -> bool {
        false
    }

    fn storage(&self, operation: &TracedOperation) -> Storage {
        match operation.is_recursive() || operation.holds_operations() {
            true => Storage::UniqueTable,
            false => Storage::Unchanged,
        }
    }

    /// The row of the call tree for a step that is not a call.
    fn row_text(&self, cx: &StepContext) -> String {
        standard::row_text(cx)
    }

    /// The line of the pseudocode that a step runs.
    fn line(&self, state: &StepState) -> Option<Part> {
        standard::line(state)
    }

    /// The values of the pseudocode's variables.
    fn variables(&self, cx: &StepContext) -> Variables {
        standard::variables(cx)
    }

    /// The value that a pass has written on a node as of this step. It stands beside the node.
    fn value_text(&self, _state: &StepState, _id: NodeId) -> Option<String> {
        None
    }

    /// What the operation has cost so far.
    fn counters(&self, cx: &StepContext) -> String {
        standard::counters(cx)
    }

    /// The ways to draw the whole operation, the best first. With none, each step has a close-up.
    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        pictures::operands_and_result(cx, None)
    }

    /// The ways to draw the last step of a trace that ends with this operation. With none, that
    /// step shows the result.
    fn closing_illustrations(&self, _cx: &StepContext) -> Vec<Illustration> {
        Vec::new()
    }

    /// A drawing of one step, for an operation that is not drawn whole.
    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::close_up(cx)
    }

    /// Whether close-ups explain more than excerpts do, once no illustration fits the pane.
    fn prefers_close_ups(&self) -> bool {
        false
    }

    /// What stands out in the picture. The last operation is asked for the trace's last step too.
    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        standard::highlights(state)
    }

    /// What practice asks before it shows the step.
    fn question(&self, cx: &StepContext) -> Option<Question> {
        standard::question(cx)
    }

    /// Keys that the step adds to its line of JSON, or replaces there.
    fn json_fields(&self, _cx: &StepContext) -> Vec<(&'static str, Value)> {
        Vec::new()
    }
}
