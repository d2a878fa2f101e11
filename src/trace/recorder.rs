//! The observer that writes a log.

use rustc_hash::FxHashMap;

use super::log::{CallRecord, Cutoff, Entry, Step, StepId, Trace, TracedOperation, operands};
use super::unreduced::UnreducedLog;
use crate::bdd::{
    Call, Edit, Event, Graph, Label, Manager, Node, NodeId, Number, Observer, Operation, Outcome,
    Snapshot, Style, Terms, UnreducedDiagram,
};

pub(crate) struct Recorder {
    trace: Trace,
    most_steps: usize,
    open: Vec<u32>,
    /// The two latest names of each node, since both operands may be one node under two names.
    labels: FxHashMap<NodeId, (Label, Option<Label>)>,
    /// For the current operation: where each cached answer was stored.
    solved: FxHashMap<Call, StepId>,
    entering: Option<NodeId>,
    /// The running operation, if its start was recorded. Its terms arrive even after a cut-off.
    running: Option<usize>,
}

impl Recorder {
    pub(crate) fn new(style: Style, manager: &Manager) -> Recorder {
        let trace = Trace {
            entries: Vec::new(),
            calls: Vec::new(),
            acts: Vec::new(),
            table: Snapshot { nodes: Vec::new(), order: manager.graph().order.clone() },
            births: Vec::new(),
            hits: Vec::new(),
            stores: Vec::new(),
            numbers: Vec::new(),
            style,
            cutoff: None,
        };
        Recorder {
            trace,
            most_steps: manager.limits().steps.clamp(2, 1 << 31),
            open: Vec::new(),
            labels: FxHashMap::default(),
            solved: FxHashMap::default(),
            entering: None,
            running: None,
        }
    }

    /// `graph` is the manager's table after the run.
    pub(crate) fn finish(mut self, graph: Graph<'_>) -> Trace {
        if self.trace.table.nodes.is_empty() {
            self.trace.table = graph.snapshot();
        }
        let mut trace = self.trace;
        trace.entries.push(Entry { step: Step::Done, call: u32::MAX });
        trace.entries.shrink_to_fit();
        trace.calls.shrink_to_fit();
        trace.acts.shrink_to_fit();
        trace
    }

    fn now(&self) -> StepId {
        StepId(self.trace.entries.len() as u32)
    }

    fn has_room(&mut self) -> bool {
        // One event may write two steps, and the last step is still to come.
        if self.trace.entries.len() + 3 > self.most_steps {
            self.trace.cutoff.get_or_insert(Cutoff::StepLimit);
        }
        self.trace.cutoff.is_none()
    }

    fn push(&mut self, step: Step) {
        let call = self.open.last().copied().unwrap_or(u32::MAX);
        self.trace.entries.push(Entry { step, call });
        let end = self.now();
        if let Some(act) = self.trace.acts.last_mut() {
            act.steps.end = end;
            if let Some(draft) = &mut act.draft {
                draft.follow(step);
            }
        }
    }

    fn close_call(&mut self, event: Event) {
        let now = self.now();
        self.push(Step::Event(event));
        let Some(call) = self.open.pop() else { return };
        self.trace.calls[call as usize].end = now;
        let arguments = self.trace.arguments(super::CallId(call));
        if matches!(event, Event::CacheHit(_)) {
            self.trace.hits.push((now, self.solved.get(&arguments).copied().unwrap_or(now)));
        } else if self.trace.style.cache && is_cached(arguments) {
            self.trace.stores.push(now);
            self.solved.insert(arguments, now);
        }
    }
}

/// Constructions never meet the same call twice, so they keep no cache.
pub(crate) fn is_cached(call: Call) -> bool {
    !matches!(call, Call::Build { .. } | Call::Conjunction(_) | Call::Minterms { .. })
}

impl Observer for Recorder {
    fn style(&self) -> Option<Style> {
        self.trace.cutoff.is_none().then_some(self.trace.style)
    }

    fn begin(&mut self, table: &[Node], operation: impl FnOnce() -> Operation) {
        self.running = None;
        if !self.has_room() {
            return;
        }
        let known = &mut self.trace.table.nodes;
        known.extend_from_slice(&table[known.len().min(table.len())..]);
        if !self.solved.is_empty() {
            self.solved = FxHashMap::default();
        }
        let operation = operation();
        let announced = !matches!(operation, Operation::Variable(_));
        let operands = operands(&operation);
        let label = |(at, id): (usize, &NodeId)| {
            let (latest, earlier) = self.labels.get(id)?;
            let is_repeated = operands[at + 1..].iter().take(2).any(|later| later == id);
            Some(earlier.as_ref().filter(|_| is_repeated).unwrap_or(latest).clone())
        };
        let operand_labels = operands.iter().enumerate().map(label).collect();
        self.running = Some(self.trace.acts.len());
        self.trace.acts.push(TracedOperation {
            operation,
            steps: self.now()..self.now(),
            result: None,
            label: None,
            operand_labels,
            terms: None,
            draft: None,
            pair_bound: Default::default(),
            targets: Default::default(),
        });
        if announced {
            self.push(Step::Begin);
        }
    }

    fn step(&mut self, event: Event) {
        if !self.has_room() {
            return;
        }
        if Step::Event(event).returned().is_some() {
            return self.close_call(event);
        }
        let previous = self.trace.entries.last().map(|entry| entry.step);
        if matches!(previous, Some(Step::Event(Event::Call(call))) if is_cached(call)) {
            self.push(Step::Split);
        }
        match event {
            Event::Call(_) => {
                let parent = self.open.last().copied().unwrap_or(u32::MAX);
                let depth = self.open.len() as u32;
                self.open.push(self.trace.calls.len() as u32);
                let start = self.now();
                self.trace.calls.push(CallRecord { start, end: StepId::NEVER, parent, depth });
            }
            Event::Edit(Edit::Enter(id)) => return self.entering = Some(id),
            Event::Mk(mk) => {
                if mk.outcome == Outcome::New {
                    self.trace.births.push(StepId(self.trace.entries.len() as u32));
                    self.trace.table.nodes.push(mk.node);
                }
                if let Some(id) = self.entering.take() {
                    return self.push(Step::Enter(id, mk));
                }
            }
            _ => {}
        }
        self.push(Step::Event(event));
    }

    fn end(&mut self, result: NodeId) {
        if let (None, Some(act)) = (self.trace.cutoff, self.trace.acts.last_mut()) {
            act.result = Some(result);
        }
    }

    fn label(&mut self, id: NodeId, label: Label) {
        if self.trace.cutoff.is_some() {
            return;
        }
        if let Some(act) = self.trace.acts.last_mut().filter(|act| act.result == Some(id)) {
            act.label.get_or_insert_with(|| label.clone());
        }
        let earlier = self.labels.remove(&id).map(|(latest, _)| latest);
        self.labels.insert(id, (label, earlier));
    }

    fn draft(&mut self, draft: &UnreducedDiagram) {
        if let Some(act) = self.running.map(|at| &mut self.trace.acts[at]) {
            act.draft = Some(Box::new(UnreducedLog::new(draft, &act.operation)));
        }
    }

    fn terms(&mut self, terms: Terms) {
        if let Some(at) = self.running {
            self.trace.acts[at].terms = Some(Box::new(terms));
        }
    }

    fn number(&mut self, number: impl FnOnce() -> Number) {
        if self.has_room() {
            let now = self.now();
            self.trace.numbers.push((now, number()));
        }
    }

    fn renumbering(&mut self) {
        self.trace.cutoff.get_or_insert(Cutoff::Renumbered);
    }
}
