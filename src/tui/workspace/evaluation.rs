//! One function of the script, evaluated with its trace. All of this runs on a worker.

use std::sync::Arc;

use crate::bdd::{Bdd, Control, Level, Manager, NodeId, Order, Silent, Stop, Style, VarId};
use crate::explain::Run;
use crate::formats::Files;
use crate::layout::Neighbourhoods;
use crate::limits::Limits;
use crate::reorder::{self, Found, Strategy};
use crate::script::{Cause, Failure, Script, ScriptError, Signals, Statement, Subject};
use crate::system::StateGraph;
use crate::trace::{Recorder, Replay, StepId};

/// A build with more rows than this is kept for the next keystroke. A smaller one is run again,
/// which keeps its ids and its steps those of a fresh run.
const WORTH_KEEPING: usize = 100_000;

/// What the panes show: the functions of one line, output or gate, and the steps that made them.
pub(crate) struct Evaluation {
    pub run: Run,
    pub manager: Manager,
    pub functions: Vec<Bdd>,
    /// The result's inner nodes on each level, by rising id.
    pub levels: Vec<Vec<NodeId>>,
    pub neighbourhoods: Neighbourhoods,
    /// If the script is a transition system with few enough states.
    pub state_graph: Option<Arc<StateGraph>>,
    signals: Signals,
    /// Building it again would be slow, or might not fit.
    is_costly: bool,
}

/// Why the editor's text has no evaluation.
#[derive(Clone, Debug)]
pub(crate) enum EvaluationFailure {
    Script(ScriptError),
    /// The node budget was reached, which a better order may avoid.
    TooLarge(ScriptError, Arc<Script>),
    Empty,
    Cancelled(Arc<Script>),
}

impl EvaluationFailure {
    pub(crate) fn error(&self) -> Option<&ScriptError> {
        match self {
            EvaluationFailure::Script(error) | EvaluationFailure::TooLarge(error, _) => Some(error),
            EvaluationFailure::Empty | EvaluationFailure::Cancelled(_) => None,
        }
    }

    pub(super) fn of(failure: &Failure, script: &Arc<Script>) -> EvaluationFailure {
        match failure.cause {
            Cause::Stopped(Stop::Cancelled) => EvaluationFailure::Cancelled(script.clone()),
            _ if failure.is_node_budget() => {
                EvaluationFailure::TooLarge(failure.explain(&script.program), script.clone())
            }
            _ => EvaluationFailure::Script(failure.explain(&script.program)),
        }
    }
}

/// An order that the user chose in place of the script's. Editing an `order` line ends it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ChosenOrder {
    pub names: Arc<[String]>,
    /// The script's `order` lines when it was chosen. `None` until a script has been read.
    pub basis: Option<String>,
}

pub(crate) fn order_lines(script: &Script) -> String {
    let lines = script.program.lines.iter().filter(|line| line.statement == Statement::Order);
    lines.map(|line| &script.text[line.span.clone()]).collect()
}

impl ChosenOrder {
    /// The names that lead the order of `script`.
    pub(crate) fn names_for(&self, script: &Script) -> &[String] {
        if self.holds_for(script) { &self.names } else { &[] }
    }

    /// Whether the script's `order` lines are still those that this order was chosen over.
    pub(crate) fn holds_for(&self, script: &Script) -> bool {
        self.basis.as_ref().is_none_or(|basis| *basis == order_lines(script))
    }
}

/// What the user has toggled by key, which overrides the script's `set` lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct StyleOverrides {
    pub cache: Option<bool>,
    pub shortcuts: Option<bool>,
}

/// All that an evaluation needs.
pub(crate) struct EvaluationRequest {
    pub text: String,
    pub cursor: usize,
    /// An output or gate, picked in place of the cursor's line.
    pub picked: Option<String>,
    pub instance: Option<usize>,
    pub order: ChosenOrder,
    pub style: StyleOverrides,
    pub files: Files,
    pub limits: Limits,
    pub seed: u64,
    pub previous: Option<Arc<Evaluation>>,
    pub replay: Replay,
}

/// A request whose script has been read.
pub(crate) struct ParsedRequest {
    request: EvaluationRequest,
    pub script: Arc<Script>,
    pub subject: Subject,
    pub order: Order,
}

impl EvaluationRequest {
    pub(crate) fn parse(self) -> Result<ParsedRequest, EvaluationFailure> {
        let known = self.previous.as_ref().map(|evaluation| &evaluation.run.script);
        let script = match known.filter(|script| script.text == self.text && !script.loads_files())
        {
            Some(script) => script.clone(),
            None => Arc::new(
                Script::parse(self.text.clone(), &self.files, &self.limits)
                    .map_err(EvaluationFailure::Script)?,
            ),
        };
        let picked = self.picked.as_ref().and_then(|name| script.subject_named(name));
        let subject =
            picked.or_else(|| script.subject_at(self.cursor)).ok_or(EvaluationFailure::Empty)?;
        let instance = self.instance.and_then(|index| {
            script.program.instances(subject.line()).into_iter().take(index + 1).next_back()
        });
        let subject = instance.unwrap_or(subject);
        let names = self.order.names_for(&script);
        Ok(ParsedRequest { order: script.order_led_by(names).0, script, subject, request: self })
    }
}

impl ParsedRequest {
    pub(super) fn limits(&self) -> Limits {
        self.request.limits
    }

    pub(super) fn seed(&self) -> u64 {
        self.request.seed
    }

    pub(crate) fn evaluate(&self, control: &Control) -> Result<Evaluation, EvaluationFailure> {
        let Some(kept) = self.reusable() else {
            return self.build_from_scratch(&self.order, self.request.limits, control);
        };
        let (mut manager, signals) = kept.signals.fork(&kept.manager, control.clone());
        if *manager.graph().order != self.order {
            reorder::reorder_to(&mut manager, &self.order).map_err(|stop| self.stopped(stop))?;
        }
        self.record(manager, signals, true)
    }

    pub(crate) fn search(
        &self,
        strategy: Strategy,
        control: &Control,
    ) -> Result<Found, EvaluationFailure> {
        let ordering = self.script.ordering(std::slice::from_ref(&self.subject), &self.order);
        let found = ordering.search(strategy, self.request.seed, self.request.limits, control);
        found.map_err(|failure| EvaluationFailure::of(&failure, &self.script))
    }

    /// The evaluation in an order that a search found, with its steps if they are cheap to replay.
    pub(crate) fn adopt(&self, found: &Found) -> Evaluation {
        let limits = self.request.limits;
        let modest = Limits { nodes: limits.nodes.min(2 * WORTH_KEEPING), ..limits };
        self.build_from_scratch(found.manager.graph().order, modest, &Control::default())
            .unwrap_or_else(|_| {
                let (manager, functions) = found.manager.fork(&found.functions, Control::default());
                let recorder = Recorder::new(Style::default(), &manager);
                Evaluation::after(&self.script, &self.subject, recorder, manager, functions, true)
            })
    }

    /// The evaluation of the earlier line that made row `id`, and the step that did. `None` where ids
    /// differ from line to line, as they do with files and after a collection.
    pub(crate) fn maker_of(
        mut self,
        id: NodeId,
        control: &Control,
    ) -> Option<(StepId, Evaluation)> {
        let shown = self.request.previous.clone().filter(|_| !self.script.loads_files())?;
        let rows = shown.run.trace.graph_at(shown.run.trace.last()).nodes.get(..=id.index())?;
        let lines: Vec<Subject> = self.script.program.function_lines().map(Subject::Line).collect();
        let first = lines.partition_point(|line| {
            let mut manager =
                Manager::with(self.order.clone(), self.request.limits, control.clone());
            let built = self.script.evaluate(
                std::slice::from_ref(line),
                &mut manager,
                &mut Signals::default(),
                &mut Silent,
            );
            built.is_ok() && manager.graph().nodes.len() <= id.index()
        });
        self.subject = lines.get(first)?.clone();
        let evaluation = self.evaluate(control).ok()?;
        let (trace, last) = (&evaluation.run.trace, evaluation.run.trace.last());
        let birth =
            trace.birth_at(last, id).filter(|_| trace.graph_at(last).nodes.starts_with(rows))?;
        Some((birth, evaluation))
    }

    pub(super) fn reusable(&self) -> Option<&Evaluation> {
        let files = |script: &Script| -> Vec<_> {
            let loads = script.program.lines.iter().filter_map(|line| match &line.statement {
                Statement::Load { circuit, vars } => Some((Arc::as_ptr(circuit), vars.clone())),
                _ => None,
            });
            loads.collect()
        };
        self.request.previous.as_deref().filter(|evaluation| {
            let old = &evaluation.run.script;
            evaluation.is_costly
                && old.program.variables == self.script.program.variables
                && files(old) == files(&self.script)
                && evaluation.signals.help(&self.script, &self.subject)
        })
    }

    fn build_from_scratch(
        &self,
        order: &Order,
        limits: Limits,
        control: &Control,
    ) -> Result<Evaluation, EvaluationFailure> {
        self.record(
            Manager::with(order.clone(), limits, control.clone()),
            Signals::default(),
            false,
        )
    }

    pub(super) fn record(
        &self,
        mut manager: Manager,
        mut signals: Signals,
        was_costly: bool,
    ) -> Result<Evaluation, EvaluationFailure> {
        let (written, keys) = (self.script.style_at(self.subject.line()), self.request.style);
        let style = Style {
            cache: keys.cache.unwrap_or(written.cache),
            shortcuts: keys.shortcuts.unwrap_or(written.shortcuts),
        };
        let recorded = Run::record_iterations(
            self.script.clone(),
            self.subject.clone(),
            style,
            self.request.replay.clone(),
            &mut manager,
            &mut signals,
        );
        let (run, functions) =
            recorded.map_err(|failure| EvaluationFailure::of(&failure, &self.script))?;
        let is_costly = was_costly || manager.rows() > WORTH_KEEPING || run.trace.cutoff.is_some();
        manager.set_node_budget(self.request.limits.nodes);
        let state_graph = self.script.state_graph(self.subject.line(), &manager).map(Arc::new);
        Ok(Evaluation {
            state_graph,
            ..Evaluation::new(run, manager, functions, signals, is_costly)
        })
    }

    fn stopped(&self, stop: Stop) -> EvaluationFailure {
        stopped(&self.script, &self.subject, stop)
    }
}

fn stopped(script: &Arc<Script>, subject: &Subject, stop: Stop) -> EvaluationFailure {
    let span = script.program.line(subject.line()).span.clone();
    EvaluationFailure::of(&Failure::at(span, Cause::Stopped(stop)), script)
}

/// A change of order that is itself shown step by step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rearrangement {
    Swap(Level),
    Sift,
}

impl Evaluation {
    fn new(
        run: Run,
        manager: Manager,
        functions: Vec<Bdd>,
        signals: Signals,
        is_costly: bool,
    ) -> Evaluation {
        let named = run.named();
        let mut levels = vec![Vec::new(); named.graph.order.len()];
        run.nodes.iter().for_each(|&id| levels[named.graph.depth(id)].push(id));
        let neighbourhoods = Neighbourhoods::new(named);
        Evaluation {
            run,
            manager,
            functions,
            levels,
            neighbourhoods,
            state_graph: None,
            signals,
            is_costly,
        }
    }

    /// For functions that were changed in place, with `recorder` watching.
    fn after(
        script: &Arc<Script>,
        subject: &Subject,
        recorder: Recorder,
        manager: Manager,
        functions: Vec<Bdd>,
        is_costly: bool,
    ) -> Evaluation {
        let mut signals = Signals::default();
        signals.adopt(script, subject, &functions);
        let run = Run::new(script.clone(), subject.clone(), recorder, &manager, &functions);
        Evaluation::new(run, manager, functions, signals, is_costly)
    }

    pub(crate) fn rearranged(
        &self,
        how: Rearrangement,
        control: &Control,
    ) -> Result<Evaluation, EvaluationFailure> {
        let Run { script, subject, .. } = &self.run;
        let (mut manager, functions) = self.manager.fork(&self.functions, control.clone());
        let mut recorder = Recorder::new(Style::default(), &manager);
        let outcome = match how {
            Rearrangement::Swap(upper) => {
                reorder::swap(&mut manager, &functions, upper, &mut recorder)
            }
            Rearrangement::Sift => reorder::sift(&mut manager, &functions, &mut recorder),
        };
        match outcome {
            // Cancelled sifting leaves the best order so far.
            Err(stop) if (how, stop) != (Rearrangement::Sift, Stop::Cancelled) => {
                Err(stopped(script, subject, stop))
            }
            _ => {
                let after = Evaluation::after(
                    script,
                    subject,
                    recorder,
                    manager,
                    functions,
                    self.is_costly,
                );
                Ok(Evaluation { state_graph: self.state_graph.clone(), ..after })
            }
        }
    }

    pub(crate) fn order(&self) -> &Order {
        self.run.named().graph.order
    }

    pub(crate) fn variables(&self) -> &[String] {
        &self.run.script.program.variables
    }

    pub(crate) fn var_named(&self, name: &str) -> Option<VarId> {
        self.variables().iter().position(|known| known == name).map(VarId::new)
    }

    /// `order` as a choice that outlives this evaluation. The script's own order is no choice.
    pub(crate) fn choice_of(&self, order: &Order) -> ChosenOrder {
        if *order == self.run.script.order_led_by(&[]).0 {
            return ChosenOrder::default();
        }
        let names = order.vars().iter().map(|var| self.variables()[var.index()].clone()).collect();
        ChosenOrder { names, basis: Some(order_lines(&self.run.script)) }
    }
}
