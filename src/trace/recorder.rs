//! The observer that writes a log.

use std::any::Any;

use rustc_hash::FxHashMap;

use super::iterations::{IterationFilter, PartialSet, Replay};
use super::labels::{NodeLabels, given_ids};
use super::log::{CallRecord, Cutoff, Epoch, LoggedStep, NO_CALL, Trace};
use super::operation::{Formulas, OperationId, TracedOperation};
use super::step::{CallId, Step, StepId};
use super::unreduced::UnreducedLog;
use crate::bdd::{
    BaseCase, Bdd, Call, Edit, Event, Graph, IterationId, Label, Manager, NodeId, Numbering,
    Observer, Operation, Outcome, Renumbering, Snapshot, Stop, Style, Subproblem, Terms,
    UnreducedDiagram,
};

/// Each epoch has its own copy of the table. For those after the first, the step limit allows this
/// many rows for each step.
const ROWS_FOR_A_STEP: usize = 4;

pub(crate) struct Recorder {
    trace: Trace,
    most_steps: usize,
    open_calls: Vec<u32>,
    /// From the outermost inwards. `None` stands for one that began after the cut-off.
    open_operations: Vec<Option<OperationId>>,
    /// The manager's numbering in the current epoch.
    numbering: Numbering,
    /// The rows in the tables of the epochs between the first and the current one.
    copied_rows: usize,
    labels: NodeLabels,
    /// For the current operation: the step that stored each cached answer.
    solved: FxHashMap<Subproblem, StepId>,
    /// The node of an unreduced diagram that the next `mk` enters in the table.
    entering: Option<NodeId>,
    iterations: IterationFilter,
    partial: Option<PartialSet>,
}

impl Recorder {
    pub(crate) fn new(style: Style, manager: &Manager) -> Recorder {
        Recorder::replaying(style, manager, Replay::default())
    }

    pub(crate) fn replaying(style: Style, manager: &Manager, replay: Replay) -> Recorder {
        let most_steps = manager.limits().steps.clamp(2, 1 << 31);
        let table = Snapshot { nodes: Vec::new(), order: manager.graph().order.clone() };
        let trace = Trace {
            entries: Vec::new(),
            calls: Vec::new(),
            operations: Vec::new(),
            fixpoints: Vec::new(),
            owners: Vec::new(),
            epochs: vec![Epoch { start: StepId(0), table }],
            births: Vec::new(),
            hits: Vec::new(),
            stores: Vec::new(),
            details: Vec::new(),
            values: Vec::new(),
            style,
            cutoff: None,
        };
        Recorder {
            trace,
            most_steps,
            open_calls: Vec::new(),
            open_operations: Vec::new(),
            numbering: manager.numbering(),
            copied_rows: 0,
            labels: NodeLabels::new(),
            solved: FxHashMap::default(),
            entering: None,
            iterations: IterationFilter::new(replay, most_steps),
            partial: None,
        }
    }

    /// The set that a fixpoint had come to, if the run was stopped in one.
    pub(crate) fn partial(&self) -> Option<&PartialSet> {
        self.partial.as_ref()
    }

    /// `graph` is the manager's table after the run.
    pub(crate) fn finish(mut self, graph: Graph<'_>) -> Trace {
        if self.trace.operations.is_empty() {
            *self.table() = graph.snapshot();
        }
        while !self.open_operations.is_empty() {
            self.close_operation();
        }
        let mut trace = self.trace;
        trace.entries.push(LoggedStep { step: Step::Done, call: NO_CALL });
        trace.values.sort_unstable();
        trace.entries.shrink_to_fit();
        trace.calls.shrink_to_fit();
        trace.operations.shrink_to_fit();
        trace
    }

    fn now(&self) -> StepId {
        StepId(self.trace.entries.len() as u32)
    }

    /// The current epoch's table.
    fn table(&mut self) -> &mut Snapshot {
        &mut self.trace.epochs.last_mut().expect("a trace has an epoch").table
    }

    fn innermost(&self) -> Option<OperationId> {
        *self.open_operations.last()?
    }

    fn running(&mut self) -> Option<&mut TracedOperation> {
        self.innermost().map(|id| &mut self.trace.operations[id.index()])
    }

    fn has_room(&mut self) -> bool {
        // One event may write two steps, and the last step is still to come.
        if self.trace.entries.len() + 3 > self.most_steps {
            self.trace.cutoff.get_or_insert(Cutoff::StepLimit);
        }
        self.iterations.update(self.trace.entries.len());
        self.is_recording()
    }

    fn is_recording(&self) -> bool {
        self.trace.cutoff.is_none() && !self.iterations.is_muted()
    }

    fn push(&mut self, step: Step) {
        let (now, call) = (self.now(), self.open_calls.last().copied().unwrap_or(NO_CALL));
        self.trace.entries.push(LoggedStep { step, call });
        let Some(owner) = self.innermost() else { return };
        if self.trace.owners.last().is_none_or(|latest| latest.1 != owner) {
            self.trace.owners.push((now, owner));
        }
        if let Some(unreduced) = &mut self.trace.operations[owner.index()].unreduced {
            unreduced.follow(now, step, self.entering.take());
        }
    }

    /// Brings the copy of the table up to date. If the ids have changed, a new epoch starts with an
    /// operation that says why.
    fn follow_table(&mut self, graph: Graph<'_>, numbering: Numbering) {
        let before = std::mem::replace(&mut self.numbering, numbering);
        self.labels.keep_if_valid(numbering);
        if self.trace.operations.is_empty() {
            *self.table() = graph.snapshot();
        } else if before == numbering {
            let known = &mut self.table().nodes;
            known.extend_from_slice(&graph.nodes[known.len()..]);
        } else {
            self.start_epoch(
                graph,
                match before.reorderings == numbering.reorderings {
                    true => Renumbering::Collection,
                    false => Renumbering::Reordering,
                },
            );
        }
    }

    fn start_epoch(&mut self, graph: Graph<'_>, cause: Renumbering) {
        if self.trace.epochs.len() > 1 {
            self.copied_rows += self.table().nodes.len();
        }
        if (self.copied_rows + graph.nodes.len()) / ROWS_FOR_A_STEP > self.most_steps {
            self.trace.cutoff = Some(Cutoff::StepLimit);
            return;
        }
        self.trace.epochs.push(Epoch { start: self.now(), table: graph.snapshot() });
        self.open_operation(Operation::Renumber(cause), Box::default());
        self.close_operation();
    }

    fn open_operation(&mut self, operation: Operation, operands: Box<[NodeId]>) {
        if !self.solved.is_empty() {
            self.solved = FxHashMap::default();
        }
        let depth = self.running().map_or(0, |holder| {
            holder.holds_operations = true;
            holder.depth + u32::from(holder.operation.is_announced())
        });
        let is_announced = operation.is_announced();
        let operand_labels = self.labels.of_operands(&operands);
        let given_ids = given_ids(&operation, &operands, &operand_labels, self.table().graph());
        let traced = TracedOperation {
            operation,
            steps: self.now()..self.now(),
            result: None,
            holder: self.innermost(),
            depth,
            rows: self.table().nodes.len() as u32,
            holds_operations: false,
            was_abandoned: false,
            outermost_call: None,
            result_label: None,
            operand_labels,
            given_ids,
            operands,
            formulas: None,
            unreduced: None,
            pair_bound: Default::default(),
        };
        let id = OperationId(self.trace.operations.len() as u32);
        if traced.is_fixpoint() && !self.iterations.is_inside() {
            self.trace.fixpoints.push(id);
        }
        self.open_operations.push(Some(id));
        self.trace.operations.push(traced);
        if is_announced {
            self.push(Step::Begin);
        }
    }

    /// Gives the closed operation, unless the trace stopped before it was through.
    fn close_operation(&mut self) -> Option<&mut TracedOperation> {
        let (now, id) = (self.now(), self.open_operations.pop()??);
        self.open_calls.clear();
        self.entering = None;
        self.trace.operations[id.index()].steps.end = now;
        self.is_recording().then(|| &mut self.trace.operations[id.index()])
    }

    /// A cached call that its next event does not close has chosen to split.
    fn note_split(&mut self) {
        let previous = self.trace.entries.last().filter(|_| !self.open_calls.is_empty());
        if let Some(LoggedStep { step: Step::Event(Event::Call(call)), .. }) = previous
            && call.subproblem.is_cached()
        {
            self.push(Step::Split);
        }
    }

    fn open_call(&mut self, call: Call) {
        let parent = self.open_calls.last().copied().unwrap_or(NO_CALL);
        let (start, depth) = (self.now(), self.open_calls.len() as u32);
        self.open_calls.push(self.trace.calls.len() as u32);
        self.trace.calls.push(CallRecord { start, end: StepId::NEVER, parent, depth });
        if let Some(operation) = self.running() {
            operation.outermost_call.get_or_insert(call.subproblem);
        }
    }

    fn close_call(&mut self, event: Event) {
        let now = self.now();
        self.push(Step::Event(event));
        let Some(call) = self.open_calls.pop() else { return };
        self.trace.calls[call as usize].end = now;
        let subproblem = self.trace.call(CallId(call)).subproblem;
        if matches!(event, Event::CacheHit(_)) {
            self.trace.hits.push((now, self.solved.get(&subproblem).copied().unwrap_or(now)));
        } else if self.trace.style.cache
            && subproblem.is_cached()
            && !matches!(event, Event::Base(_, BaseCase::Immediate))
        {
            self.trace.stores.push(now);
            self.solved.insert(subproblem, now);
        }
    }

    fn record(&mut self, event: Event) {
        if Step::Event(event).returned().is_some() {
            return self.close_call(event);
        }
        self.note_split();
        let now = self.now();
        match event {
            Event::Call(call) => self.open_call(call),
            Event::Edit(Edit::Enter(id)) => return self.entering = Some(id),
            Event::Mk(mk) if mk.outcome == Outcome::New => {
                self.trace.births.push(now);
                self.table().nodes.push(mk.node);
            }
            Event::Value(id) => self.trace.values.push((id, now)),
            _ => {}
        }
        self.push(Step::Event(event));
    }
}

impl Observer for Recorder {
    fn style(&self) -> Option<Style> {
        self.is_recording().then_some(self.trace.style)
    }

    fn begin(
        &mut self,
        graph: Graph<'_>,
        numbering: Numbering,
        operands: impl IntoIterator<Item = NodeId>,
        operation: impl FnOnce() -> Operation,
    ) {
        if self.has_room() {
            self.follow_table(graph, numbering);
        }
        match self.has_room() {
            true => self.open_operation(operation(), operands.into_iter().collect()),
            false => self.open_operations.push(None),
        }
    }

    fn end(&mut self, result: NodeId) {
        if let Some(operation) = self.close_operation() {
            operation.result = Some(result);
        }
    }

    fn abandon(&mut self) {
        if let Some(operation) = self.close_operation() {
            operation.was_abandoned = true;
        }
    }

    fn call(&mut self, call: impl FnOnce() -> Call) {
        if self.has_room() {
            self.record(Event::Call(call()));
        }
    }

    fn step(&mut self, event: Event) {
        if self.has_room() {
            self.record(event);
        }
    }

    fn step_with<T: Any + Send + Sync>(&mut self, event: Event, detail: impl FnOnce() -> T) {
        if self.has_room() {
            self.record(event);
            self.trace.details.push((self.now().previous(), Box::new(detail())));
        }
    }

    fn label(&mut self, id: NodeId, label: Label) {
        if !self.is_recording() {
            return;
        }
        // It names the result of the latest operation, and of those that ended with that one.
        let mut latest = self.trace.operations.len().checked_sub(1);
        while let Some(operation) = latest.map(|index| &mut self.trace.operations[index]) {
            if operation.result == Some(id) {
                operation.result_label.get_or_insert_with(|| label.clone());
            }
            latest = operation.holder.map(OperationId::index);
        }
        self.labels.add(id, label);
    }

    fn unreduced(&mut self, diagram: &UnreducedDiagram) {
        if let Some(running) = self.running() {
            running.unreduced = Some(Box::new(UnreducedLog::new(diagram, &running.operation)));
        }
    }

    /// The terms of an operation arrive even if the trace stopped in the middle of it.
    fn terms(&mut self, terms: Terms) {
        let Some(running) = self.innermost() else { return };
        let labelled = |id| Some((id, self.labels.latest(id)?.clone()));
        let labels = terms.given().filter_map(labelled).collect();
        self.trace.operations[running.index()].formulas =
            Some(Box::new(Formulas { terms, labels }));
    }

    fn renumbered(&mut self, before: Numbering, after: Numbering, moves: &[(NodeId, NodeId)]) {
        self.labels.follow(before, after, moves);
    }

    fn stop_watching(&mut self) {
        if !self.iterations.skip_rest() {
            self.trace.cutoff.get_or_insert(Cutoff::LongChain);
        }
    }

    fn enter_iteration(&mut self) -> Result<IterationId, Stop> {
        self.iterations.enter(self.trace.entries.len())
    }

    fn leave_iteration(&mut self) {
        self.iterations.leave();
    }

    fn interrupted(&mut self, set: &Bdd) {
        let stop_at =
            self.partial.take().map_or_else(|| self.iterations.interrupt(), |it| it.stop_at);
        self.partial = Some(PartialSet { set: set.clone(), stop_at });
        self.trace.cutoff = Some(Cutoff::Interrupted);
    }
}
