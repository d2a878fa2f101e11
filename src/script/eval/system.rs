//! The forms of transition systems, and the system that they work on.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::expression::ExprFailure;
use super::{Evaluator, Failure, Script, Signals, Wanted};
use crate::bdd::{
    Bdd, FixpointKind, Label, Literal, Manager, Observer, Operator, Quantifier, Silent, Stop, Wire,
};
use crate::limits::Limits;
use crate::script::answer::system::{CheckAnswer, StateCount};
use crate::script::program::{
    Expr, ExprId, LineId, Statement, SystemDeclaration, SystemForm, SystemPart,
};
use crate::script::value::{Cause, Value};
use crate::system::{
    DeadEnd, FixpointRun, LabelledSet, Modality, Property, StateGraph, StateSpace, TransitionSystem,
};

/// A system with more state variables, or whose relation needs more nodes, has no state graph.
const WIDEST_DRAWN_STATE: usize = 16;
const GRAPH_NODES: usize = 200_000;

/// What a run has worked out about its system.
#[derive(Default)]
pub(super) struct SystemValues {
    /// The system in use, with the line that defines its `trans` if a line does.
    current: Option<(Option<LineId>, Rc<TransitionSystem>)>,
    /// The sets of the open `mu` and `nu`, from the outermost inwards.
    iterates: Vec<Bdd>,
    /// What each `AG` and `AF` was of, for the counterexample of a `check`.
    properties: FxHashMap<ExprId, Property>,
}

impl SystemValues {
    /// Whether the current expression will be evaluated again.
    pub(super) fn is_iterating(&self) -> bool {
        !self.iterates.is_empty()
    }
}

impl Script {
    /// The system that the lines above `line` give, and its initial states. No line after the definitions of
    /// `init` and `trans` is run. `None` if either is missing.
    pub(crate) fn system(
        &self,
        line: LineId,
        manager: &mut Manager,
        signals: &mut Signals,
    ) -> Result<Option<(Rc<TransitionSystem>, Bdd)>, Failure> {
        let parts = [SystemPart::Initial, SystemPart::Relation];
        let declared = self.program.system.as_ref();
        let Some(declared) = declared.filter(|it| parts.iter().all(|&part| it.has(part, line)))
        else {
            return Ok(None);
        };
        let definitions = parts.iter().filter_map(|&part| declared.definition(part, line));
        let end = definitions.map(|line| line.0 + 1).max().unwrap_or(0);
        let mut evaluator = Evaluator::new(&self.program, end, manager, signals);
        evaluator.run_lines(0..end)?;
        evaluator.enter(line);
        let both = evaluator.system().and_then(|system| Ok((system, evaluator.initial()?)));
        evaluator.manager.set_ite_only(false);
        let span = self.program.line(LineId(line.0.min(self.program.lines.len() - 1))).span.clone();
        both.map(Some).map_err(|failure| failure.at(span, Default::default()))
    }

    /// The state graph of the system at `line`, or else of the one at the script's end. It is
    /// worked out apart from `beside`, whose order and control it shares, so as to change no ids.
    pub(crate) fn state_graph(&self, line: LineId, beside: &Manager) -> Option<StateGraph> {
        self.program.system.as_ref().filter(|it| it.twins.len() <= WIDEST_DRAWN_STATE)?;
        let limits = Limits { nodes: beside.limits().nodes.min(GRAPH_NODES), ..*beside.limits() };
        let manager =
            &mut Manager::with(beside.graph().order.clone(), limits, beside.control().clone());
        let mut built = [line.0 + 1, self.program.lines.len()].into_iter().map(LineId);
        let (system, init) =
            built.find_map(|end| self.system(end, manager, &mut Signals::default()).ok()?)?;
        StateGraph::of(&system, manager, &init).ok()?
    }
}

impl<'a> Evaluator<'a> {
    fn declared(&self) -> &'a SystemDeclaration {
        self.program.system.as_ref().expect("elaboration admits these forms only in a system")
    }

    fn space(&self) -> Arc<StateSpace> {
        match &self.system.current {
            Some((_, system)) => system.space.clone(),
            None => {
                StateSpace::new(self.declared().twins.clone(), self.program.variables.len()).into()
            }
        }
    }

    fn defined_part(&self, line: LineId) -> Bdd {
        self.defined[line.0].as_ref().expect("`init` and `trans` are kept").function().clone()
    }

    fn system(&mut self) -> Result<Rc<TransitionSystem>, ExprFailure> {
        let definition = self.declared().definition(SystemPart::Relation, self.line);
        if let Some((_, system)) = self.system.current.as_ref().filter(|it| it.0 == definition) {
            return Ok(system.clone());
        }
        let system = Rc::new(match definition {
            Some(line) => {
                TransitionSystem::of_relation(self.space(), self.defined_part(line), self.manager)
            }
            None => self.circuit_system()?,
        });
        self.system.current = Some((definition, system.clone()));
        Ok(system)
    }

    fn circuit_system(&mut self) -> Result<TransitionSystem, ExprFailure> {
        let (mut updates, mut constraints) = (Vec::new(), Vec::new());
        for &load in &self.declared().loads {
            let circuit = self.program.circuit(load).expect("the line loads latches");
            let next_states = circuit.latches.iter().map(|latch| latch.next);
            let wires: Vec<Wire> = next_states.chain(circuit.constraints.iter().copied()).collect();
            let mut functions = self.wires(load, &wires, &mut Silent)?;
            constraints.extend(functions.split_off(circuit.latches.len()));
            updates.extend(functions);
        }
        let constraint = self.manager.combine(Operator::AND, constraints, &mut Silent)?;
        Ok(TransitionSystem::of_updates(self.space(), updates, constraint, self.manager)?)
    }

    fn initial(&mut self) -> Result<Bdd, ExprFailure> {
        match self.declared().definition(SystemPart::Initial, self.line) {
            Some(line) => self.without_twins(self.defined_part(line)),
            None => Ok(self.reset_states(&mut Silent)?),
        }
    }

    /// The states that agree with the latches' initial values.
    fn reset_states(&mut self, observer: &mut impl Observer) -> Result<Bdd, Stop> {
        let mut literals: Vec<Literal> = Vec::new();
        for &load in &self.declared().loads {
            let (_, vars) = self.program.netlist(load);
            let latches = self.program.circuit(load).into_iter().flat_map(|it| &it.latches);
            literals.extend(latches.filter_map(|it| Some((vars[it.var.index()], it.initial?))));
        }
        self.manager.conjunction(&literals, observer)
    }

    fn without_twins(&self, condition: Bdd) -> Result<Bdd, ExprFailure> {
        let order = self.manager.graph().order;
        match self.manager.support(&condition).into_iter().find(|&var| order.is_twin(var)) {
            Some(twin) => Err(ExprFailure::Here(Cause::ReadsTwin(twin))),
            None => Ok(condition),
        }
    }

    fn labelled(&self, id: ExprId, set: Bdd) -> LabelledSet {
        LabelledSet { set, label: Label::Span(self.program.span(id), self.program.scope_of(id).0) }
    }

    pub(super) fn system_form(
        &mut self,
        id: ExprId,
        form: SystemForm,
        operands: &[ExprId],
        observer: &mut impl Observer,
    ) -> Result<Value, ExprFailure> {
        if let SystemForm::Fixpoint(kind) = form {
            return Ok(self.fixpoint(kind, operands[0], operands[1], observer)?.into());
        }
        let mut sets = Vec::new();
        for &operand in operands {
            let set = self.function(operand, observer)?;
            let set = if form == SystemForm::States { set } else { self.without_twins(set)? };
            sets.push(self.labelled(operand, set));
        }
        Ok(Value::from(match form {
            SystemForm::Iterate(depth) => self.system.iterates[depth].clone(),
            SystemForm::Part(SystemPart::Initial) => self.reset_states(observer)?,
            SystemForm::Part(SystemPart::Relation) => {
                self.system()?.relation(self.manager, observer)?
            }
            SystemForm::Primed => {
                let (set, twins) = (sets[0].introduced(observer), &self.declared().twins);
                self.manager.rename_observed(set, twins, observer)?
            }
            SystemForm::Image => {
                let system = self.system()?;
                system.image(self.manager, sets[0].introduced(observer), observer)?
            }
            SystemForm::Reach => self.system()?.reach(self.manager, &sets[0], observer)?,
            SystemForm::Temporal(paths, modality) => {
                self.temporal(id, paths, modality, &sets, observer)?
            }
            SystemForm::States => return self.count_states(id, sets.remove(0).set, observer),
            SystemForm::Check => return self.check(id, operands[0], sets.remove(0), observer),
            SystemForm::Fixpoint(_) => unreachable!("its operands are evaluated in its loop"),
        }))
    }

    fn temporal(
        &mut self,
        id: ExprId,
        paths: Quantifier,
        modality: Modality,
        operands: &[LabelledSet],
        observer: &mut impl Observer,
    ) -> Result<Bdd, ExprFailure> {
        let property = match (paths, modality) {
            (Quantifier::Forall, Modality::Globally) => Property::Invariant(operands[0].clone()),
            (Quantifier::Forall, Modality::Finally) => Property::Inevitable(operands[0].clone()),
            _ => Property::Other,
        };
        self.system.properties.insert(id, property);
        let system = self.system()?;
        let decisive = match self.is_bare_invariant(id) {
            true => {
                let init = self.initial()?;
                Some(system.starts(self.manager, &init)?)
            }
            false => None,
        };
        Ok(system.satisfying(
            self.manager,
            paths,
            modality,
            operands,
            decisive.as_ref(),
            observer,
        )?)
    }

    /// Whether `id` is the `AG p` of a line `check(AG p)` whose verdict alone is wanted. The first
    /// initial state that the fixpoint drops then settles it.
    fn is_bare_invariant(&self, id: ExprId) -> bool {
        let invariant = SystemForm::Temporal(Quantifier::Forall, Modality::Globally);
        let line = self.program.lines.get(self.line.0).map(|line| &line.statement);
        let Some(&Statement::Function { name: None, body }) = line else { return false };
        self.wanted == Wanted::Answers
            && matches!(self.program.expr(id), Expr::System(form, _) if *form == invariant)
            && matches!(self.program.expr(body), Expr::System(SystemForm::Check, of) if *of == [id])
    }

    fn fixpoint(
        &mut self,
        kind: FixpointKind,
        variable: ExprId,
        body: ExprId,
        observer: &mut impl Observer,
    ) -> Result<Bdd, ExprFailure> {
        let (space, start) = (self.space(), self.manager.constant(kind.shrinks()));
        let start = self.labelled(variable, start);
        let mut run =
            FixpointRun::begin(self.manager, &space, kind, &[&start.clone()], start, observer);
        while !run.is_stable() {
            if let Err(failure) = self.iterate(&mut run, body, observer) {
                let Some(stop) = failure.stop() else { return Err(failure) };
                return Err(run.interrupt(self.manager, stop, observer).into());
            }
        }
        Ok(run.finish(self.manager, observer))
    }

    fn iterate(
        &mut self,
        run: &mut FixpointRun,
        body: ExprId,
        observer: &mut impl Observer,
    ) -> Result<(), ExprFailure> {
        run.open_iteration(self.manager, observer)?;
        self.system.iterates.push(run.set().clone());
        let next = self.function(body, observer);
        self.system.iterates.pop();
        Ok(run.close_iteration(self.manager, next?, observer)?)
    }

    fn count_states(
        &mut self,
        id: ExprId,
        set: Bdd,
        observer: &mut impl Observer,
    ) -> Result<Value, ExprFailure> {
        if !self.asked.contains(&id) {
            return Ok(set.into());
        }
        let count = self.space().count(self.manager, &set, observer)?;
        Ok(Value::Answer(set, Arc::new(StateCount { count, dead_end: self.dead_end()? })))
    }

    fn check(
        &mut self,
        id: ExprId,
        mut formula: ExprId,
        satisfying: LabelledSet,
        observer: &mut impl Observer,
    ) -> Result<Value, ExprFailure> {
        if !self.asked.contains(&id) {
            return Ok(satisfying.set.into());
        }
        // A definition from before the current `trans` speaks of another system.
        let relation = self.declared().definition(SystemPart::Relation, self.line);
        while let Expr::Defined(line) = *self.program.expr(formula)
            && Some(line) > relation
            && let Some(body) = self.program.body(line)
        {
            formula = body;
        }
        let (system, init) = (self.system()?, self.initial()?);
        let dead_end = self.dead_end()?;
        let property = self.system.properties.get(&formula).unwrap_or(&Property::Other);
        let outcome = system.check(self.manager, &init, &satisfying, property, observer)?;
        Ok(Value::Answer(satisfying.set, Arc::new(CheckAnswer { outcome, dead_end })))
    }

    fn dead_end(&mut self) -> Result<Option<DeadEnd>, ExprFailure> {
        let parts = [SystemPart::Initial, SystemPart::Relation];
        if !parts.iter().all(|&part| self.declared().has(part, self.line)) {
            return Ok(None);
        }
        let (system, init) = (self.system()?, self.initial()?);
        Ok(system.reachable_dead_end(self.manager, &init)?)
    }
}
