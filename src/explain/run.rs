//! One subject of a script, evaluated and recorded.

use std::sync::Arc;

use super::names::SignalNames;
use crate::bdd::{Bdd, Manager, NodeId, Snapshot, Style};
use crate::explain::{Narrator, Notation};
use crate::script::{Answer, Failure, Named, Root, Script, Signals, Subject, Value};
use crate::trace::{Recorder, Trace};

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
        let answer = values.first().and_then(Value::answer).cloned();
        let functions: Vec<Bdd> = values.into_iter().map(Value::into_function).collect();
        let run = Run::new(script, subject, recorder, manager, &functions);
        Ok((Run { answer, ..run }, functions))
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
