//! Which states of a state graph a step speaks of.

use super::narrator::Narrator;
use crate::bdd::{FixpointKind, NodeId, SystemOperation};
use crate::system::{StateGraph, StateMask};
use crate::trace::{StepId, TracedOperation};

/// How a state stands out. The later ones take precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StateMark {
    Outside,
    Member,
    Added,
    Removed,
    /// The state that a counterexample has come to.
    Current,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StateMarks {
    /// One for each state of the graph.
    pub marks: Vec<StateMark>,
    /// What the marks mean at this step.
    pub legend: Vec<(StateMark, String)>,
}

impl StateMarks {
    fn add(&mut self, mark: StateMark, name: String, states: StateMask) {
        for (index, old) in self.marks.iter_mut().enumerate() {
            if states.contains(index) {
                *old = mark;
            }
        }
        self.legend.push((mark, name));
    }
}

impl Narrator<'_> {
    pub(crate) fn state_marks(&self, graph: &StateGraph, at: StepId) -> StateMarks {
        let outside = vec![StateMark::Outside; graph.states.len()];
        let mut marks = StateMarks { marks: outside, legend: Vec::new() };
        if let Some(entry) = self.trace.path_step(at) {
            let passed = &entry.counterexample.path[..=entry.index];
            marks.add(StateMark::Member, "path".to_owned(), graph.mask_of(passed));
            let name = format!("state {}", entry.index);
            marks.add(StateMark::Current, name, graph.mask_of(&passed[entry.index..]));
        } else if at == self.trace.last() {
            self.mark_result(graph, &mut marks);
        } else if let Some(operation) = self.telling_operation(at) {
            let cx = self.context(operation, operation.steps.start);
            for (index, mark) in marked_operands(operation) {
                let states = graph.members(cx.graph, operation.operands[index]);
                marks.add(mark, cx.operand_name(index), states);
            }
        }
        marks
    }

    /// A function that reads twins is a set of steps, and so marks no state.
    fn mark_result(&self, graph: &StateGraph, marks: &mut StateMarks) {
        let (table, [root]) = (self.result.graph, self.result.roots) else { return };
        let is_twin = |id: NodeId| table.order.is_twin(table.var(id));
        if !table.reachable(&[root.id]).into_iter().any(is_twin) {
            let name = self.shown(&root.name, super::names::LONGEST_NAME);
            marks.add(StateMark::Member, name, graph.members(table, root.id));
        }
    }

    /// The innermost iteration or its test, or else the outermost operation on sets of states.
    fn telling_operation(&self, at: StepId) -> Option<&TracedOperation> {
        use SystemOperation::{Comparison, Iteration};
        let open = || self.trace.open_operations(at).filter(|open| open.on_system().is_some());
        let in_loop =
            open().find(|it| matches!(it.on_system(), Some(Iteration(..) | Comparison(_))));
        in_loop.or_else(|| open().last())
    }
}

fn marked_operands(operation: &TracedOperation) -> Vec<(usize, StateMark)> {
    let change = match operation.on_system() {
        Some(SystemOperation::Comparison(kind)) if kind.shrinks() => (1, StateMark::Removed),
        Some(
            SystemOperation::Comparison(_) | SystemOperation::Iteration(FixpointKind::Reach, ..),
        ) => (1, StateMark::Added),
        Some(SystemOperation::Fixpoint(FixpointKind::Until(_))) => (1, StateMark::Added),
        Some(SystemOperation::Verdict) => (2, StateMark::Removed),
        _ => return vec![(0, StateMark::Member)],
    };
    vec![(0, StateMark::Member), change]
}
