//! Builds what loads a file: records the build, and leaves the file's own order if it grows fast.

use std::sync::Arc;

use super::build_board::{BuildBoard, PostedBuild};
use super::evaluation::{
    ChosenOrder, Evaluation, EvaluationFailure, EvaluationRequest, ParsedRequest,
};
use super::state::{Evaluated, Workspace};
use crate::bdd::{Control, Gate, Manager, Operator, Stop};
use crate::diagnosis::BuildLog;
use crate::limits::{Limit, Limits};
use crate::reorder::{self, Found, Strategy};
use crate::script::{Circuit, Signals};
use crate::text::{counted, grouped};

/// The app waits for a file's own order only while it holds no more nodes than this.
const QUICK_NODES: usize = 1 << 19;
/// A long conjunction can churn for seconds below that, and is quick to order from its clauses.
const QUICK_CNF_NODES: usize = 1 << 16;
const MANY_CLAUSES: usize = 64;

impl ParsedRequest {
    /// As [`ParsedRequest::evaluate`], but goes on with `dynamic` if it `may_fall_back`.
    fn open(&self, board: &BuildBoard, may_fall_back: bool, control: &Control) -> Evaluated {
        if !self.script.loads_files() {
            *board.posted() = PostedBuild::default();
        }
        if !self.script.loads_files() || self.reusable().is_some() {
            return Evaluated::Plain(self.evaluate(control));
        }
        let limits = self.limits();
        let may_fall_back = may_fall_back
            && limits.nodes == Limits::default().nodes
            && !self.order.has_twins()
            && self.script.may_fall_back()
            && self.order == self.script.order_led_by(&[]).0;
        let nodes = if may_fall_back { self.quick_nodes() } else { limits.nodes };
        board.post(self, |log| match self.build_logged(log, Limits { nodes, ..limits }, control) {
            Err(EvaluationFailure::TooLarge(..)) if may_fall_back => self
                .fall_back(log, control)
                .unwrap_or_else(|failure| Evaluated::Plain(Err(failure))),
            outcome => Evaluated::Plain(outcome),
        })
    }

    fn quick_nodes(&self) -> usize {
        let is_cnf = |circuit: &Circuit| match &circuit.outputs[..] {
            [only] => matches!(circuit.netlist.gate(only.wire.gate),
                Gate::Chain(Operator::AND, clauses) if clauses.len() > MANY_CLAUSES),
            _ => false,
        };
        let program = &self.script.program;
        let mut circuits = program.function_lines().filter_map(|line| program.circuit(line));
        if circuits.all(is_cnf) { QUICK_CNF_NODES } else { QUICK_NODES }
    }

    fn build_logged(
        &self,
        log: &BuildLog,
        limits: Limits,
        control: &Control,
    ) -> Result<Evaluation, EvaluationFailure> {
        let mut manager = Manager::with(self.order.clone(), limits, control.clone());
        let recorder = log.watch(&mut manager);
        let mut outcome = self.record(manager, Signals::default(), false);
        outcome.iter_mut().for_each(|evaluation| evaluation.manager.set_watcher(None));
        recorder.finish(match &outcome {
            Ok(evaluation) => Ok(&evaluation.manager),
            Err(EvaluationFailure::TooLarge(..)) => Err(limits.breach(Limit::Nodes).into()),
            Err(_) => Err(Stop::Cancelled),
        });
        outcome
    }

    fn fall_back(&self, log: &BuildLog, control: &Control) -> Result<Evaluated, EvaluationFailure> {
        let found = self.search_logged(Strategy::Dynamic, log, control)?;
        let evaluation = match self.script.program.circuit(self.subject.line()) {
            Some(_) => self.adopt(&found),
            // The search has only the line's function, and not its answer.
            None => {
                let manager = Manager::with(found.order().clone(), self.limits(), control.clone());
                self.record(manager, Signals::default(), false)?
            }
        };
        let sentence = format!(
            "The file's own order passed {} nodes, so this is the order by dynamic, with {}. \
             Ctrl-R tries the file's own order, and I lists the outputs.",
            grouped(self.quick_nodes()),
            counted(found.size, "node")
        );
        Ok(Evaluated::Reordered { evaluation, sentence, is_opening_order: true })
    }

    /// As [`ParsedRequest::search`], with the builds posted on `board`.
    pub(super) fn search_posted(
        &self,
        strategy: Strategy,
        board: &BuildBoard,
        control: &Control,
    ) -> Result<Found, EvaluationFailure> {
        board.post(self, |log| self.search_logged(strategy, log, control))
    }

    fn search_logged(
        &self,
        strategy: Strategy,
        log: &BuildLog,
        control: &Control,
    ) -> Result<Found, EvaluationFailure> {
        let ordering = self.script.ordering(std::slice::from_ref(&self.subject), &self.order);
        reorder::search(strategy, &log.watching(&ordering), self.seed(), self.limits(), control)
            .map_err(|stop| EvaluationFailure::of(&ordering.failure(stop), &self.script))
    }
}

impl Workspace {
    /// The log of the latest build of a file, which may still be running.
    pub(crate) fn build_log(&self) -> Option<Arc<BuildLog>> {
        self.builds.posted().log.clone()
    }

    /// Whether a file is being built just now.
    pub(crate) fn is_building(&self) -> bool {
        self.evaluator.is_running() && self.builds.posted().is_running
    }

    /// The log, if a limit or the user stopped its build, so that there is no evaluation of it.
    pub(crate) fn stopped_build(&self) -> Option<Arc<BuildLog>> {
        let is_stopped = matches!(
            self.failure,
            Some(EvaluationFailure::TooLarge(..) | EvaluationFailure::Cancelled(_))
        );
        self.build_log().filter(|log| is_stopped && !log.has_finished())
    }

    /// Builds in the script's own order, however large that grows. From there, it goes to `dynamic`.
    pub(crate) fn toggle_own_order(&mut self) {
        let unfinished = self.stopped_build().or(self.build_log().filter(|_| self.is_building()));
        let has_searched =
            unfinished.is_some_and(|log| log.has_searched()) && !self.document.keeps_order;
        if self.document.order().names.is_empty() && !has_searched {
            return self.reorder(Strategy::Dynamic);
        }
        self.document.keeps_order = true;
        self.choose_order(ChosenOrder::default());
        // Swaps would pass through orders that are worse than either end, so the build starts afresh.
        self.start_opening(EvaluationRequest { previous: None, ..self.request() });
    }

    pub(super) fn start_opening(&mut self, request: EvaluationRequest) {
        let (board, may_fall_back) = (self.builds.clone(), !self.document.keeps_order);
        self.start_evaluator(move |control| match request.parse() {
            Ok(parsed) => parsed.open(&board, may_fall_back, control),
            Err(failure) => Evaluated::Plain(Err(failure)),
        });
    }
}
