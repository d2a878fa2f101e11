//! One subject of a script, evaluated and recorded.

use std::sync::Arc;

use super::names::SignalNames;
use crate::bdd::{Bdd, Manager, NodeId, Snapshot, Stop, Style};
use crate::explain::{Narrator, Notation};
use crate::script::{Answer, Cause, Failure, Named, Root, Script, Signals, Subject, Value};
use crate::trace::{Recorder, Replay, Trace};

/// A result and the steps that led to it. It needs no manager any more.
#[derive(Debug)]
pub(crate) struct Run {
    pub script: Arc<Script>,
    pub subject: Subject,
    pub trace: Trace,
    pub roots: Vec<Root>,
    /// The inner nodes that the roots reach, children first.
    pub nodes: Vec<NodeId>,
    /// If the subject is a question.
    pub answer: Option<Arc<dyn Answer>>,
    /// What was asked to be recorded, and where a replay must stop to end as this run did.
    pub replay: Replay,
    /// The table at the end, where that is not the trace's own.
    table: Option<Snapshot>,
    signal_names: SignalNames,
}

impl Run {
    /// Evaluates `subject` with a recorder watching. Also gives the functions themselves.
    pub(crate) fn record(
        script: Arc<Script>,
        subject: Subject,
        style: Style,
        manager: &mut Manager,
        signals: &mut Signals,
    ) -> Result<(Run, Vec<Bdd>), Failure> {
        let mut recorder = Recorder::new(style, manager);
        let subjects = std::slice::from_ref(&subject);
        let values = script.values(subjects, manager, signals, &mut recorder)?;
        Ok(Run::of_values(script, subject, recorder, manager, values))
    }

    fn of_values(
        script: Arc<Script>,
        subject: Subject,
        recorder: Recorder,
        manager: &Manager,
        values: Vec<Value>,
    ) -> (Run, Vec<Bdd>) {
        let answer = values.first().and_then(Value::answer).cloned();
        let functions: Vec<Bdd> = values.into_iter().map(Value::into_function).collect();
        let run = Run::new(script, subject, recorder, manager, &functions);
        (Run { answer, ..run }, functions)
    }

    /// As [`Run::record`], for the iterations that `replay` asks for. A fixpoint that is cancelled
    /// gives the set that it had come to.
    pub(crate) fn record_iterations(
        script: Arc<Script>,
        subject: Subject,
        style: Style,
        mut replay: Replay,
        manager: &mut Manager,
        signals: &mut Signals,
    ) -> Result<(Run, Vec<Bdd>), Failure> {
        let mut recorder = Recorder::replaying(style, manager, replay.clone());
        let values = script.values(std::slice::from_ref(&subject), manager, signals, &mut recorder);
        let is_cancelled = |failure: &Failure| failure.cause == Cause::Stopped(Stop::Cancelled);
        let values = match (values, recorder.partial()) {
            (Err(failure), Some(partial)) if is_cancelled(&failure) => {
                replay.stop_at = Some(partial.stop_at);
                vec![partial.set.clone().into()]
            }
            (values, _) => values?,
        };
        let (mut run, functions) = Run::of_values(script, subject, recorder, manager, values);
        if replay.stop_at.is_some() {
            run.roots[0].name = "the set so far".to_owned();
        }
        Ok((Run { replay, ..run }, functions))
    }

    /// `functions` are those of `subject`, as they stand after what `recorder` watched.
    pub(crate) fn new(
        script: Arc<Script>,
        subject: Subject,
        recorder: Recorder,
        manager: &Manager,
        functions: &[Bdd],
    ) -> Run {
        let graph = manager.graph();
        let trace = recorder.finish(graph);
        let roots = script.roots(std::slice::from_ref(&subject), functions);
        let nodes = graph.reachable(&functions.iter().map(Bdd::id).collect::<Vec<_>>());
        let traced = trace.graph_at(trace.last());
        let is_same = traced.nodes == graph.nodes && traced.order == graph.order;
        Run {
            script,
            subject,
            trace,
            roots,
            nodes,
            answer: None,
            replay: Replay::default(),
            table: (!is_same).then(|| graph.snapshot()),
            signal_names: SignalNames::new(),
        }
    }

    /// Whether the result's ids are those of the trace.
    pub(crate) fn shares_ids(&self) -> bool {
        self.table.is_none()
    }

    pub(crate) fn named(&self) -> Named<'_> {
        let graph =
            self.table.as_ref().map_or(self.trace.graph_at(self.trace.last()), Snapshot::graph);
        Named { graph, variables: &self.script.program.variables, roots: &self.roots }
    }

    pub(crate) fn narrator(&self, notation: Notation) -> Narrator<'_> {
        let Run { script, subject, trace, signal_names, .. } = self;
        Narrator {
            trace,
            script,
            subject,
            result: self.named(),
            size: self.nodes.len(),
            answer: self.answer.as_deref(),
            notation,
            signal_names,
        }
    }
}
