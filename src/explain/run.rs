//! One subject of a script, evaluated and recorded.

use std::sync::Arc;

use super::narrator::SignalNames;
use crate::bdd::{Bdd, Manager, NodeId, Snapshot, Style};
use crate::explain::{Narrator, Notation};
use crate::script::{Failure, Named, Root, Script, Signals, Subject};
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
        let functions = script.evaluate(subjects, manager, signals, &mut recorder)?;
        Ok((Run::new(script, subject, recorder, manager, &functions), functions))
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
        let is_same = trace.graph().nodes == graph.nodes && trace.graph().order == graph.order;
        Run {
            script,
            subject,
            trace,
            roots,
            nodes,
            table: (!is_same).then(|| graph.snapshot()),
            signal_names: SignalNames::new(),
        }
    }

    /// Whether the result's ids are those of the trace.
    pub(crate) fn shares_ids(&self) -> bool {
        self.table.is_none()
    }

    pub(crate) fn named(&self) -> Named<'_> {
        let graph = self.table.as_ref().map_or(self.trace.graph(), Snapshot::graph);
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
            notation,
            signal_names,
        }
    }
}
