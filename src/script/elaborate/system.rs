//! What makes a script a transition system: `state` lines, latches, twins, `init` and `trans`.

use super::names::{Binding, Name, VariableOrigin};
use super::precedence::ShuntingYard;
use super::{Elaborator, Result, error};
use crate::bdd::VarId;
use crate::script::circuit::Circuit;
use crate::script::program::{Expr, ExprId, LineId, SystemForm, SystemPart};
use crate::script::remark::Span;
use crate::script::syntax::Identifier;
use crate::script::syntax::spelling::cited;
use crate::text::counted;

const MOST_OUTPUTS_NAMED: usize = 3;

/// What the latches of the loaded files are. They become state variables only in a script that
/// uses a form of transition systems, which is known only when that form is met.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum LatchRole {
    #[default]
    NoneLoaded,
    Inputs,
    /// A form has been met, so the script must be read again from its start.
    Needed,
    StateVariables,
}

impl<'a> Elaborator<'a> {
    pub(super) fn is_system(&self) -> bool {
        self.program.system.is_some()
    }

    /// The entries of a `state` line.
    pub(super) fn declare_state(&mut self, entries: &[Identifier]) -> Result<()> {
        self.dialect.keep_words_whole();
        self.program.system.get_or_insert_default();
        for entry in entries {
            for name in self.listed_names(entry)? {
                let var = self.variable(name, VariableOrigin::State, &entry.span)?;
                self.add_twin(var, &entry.span)?;
            }
        }
        Ok(())
    }

    fn add_twin(&mut self, state: VarId, span: &Span) -> Result<()> {
        let name = format!("{}'", self.names.variables()[state.index()].name);
        if self.names.twins.contains_key(&state) {
            let state = self.cited_variable(state);
            return error(span, format!("{state} is already a state variable"));
        }
        let is_paired = |var| self.names.twins.contains_key(&var) || self.names.is_twin(var);
        if self.names.is_twin(state) || self.names.var(&name).is_some_and(is_paired) {
            return error(span, "a state variable cannot have the name of another one's twin");
        }
        let twin = self.names.declare(name.into(), VariableOrigin::Twin, span)?;
        self.names.twins.insert(state, twin);
        self.program.system.get_or_insert_default().twins.push((state, twin));
        Ok(())
    }

    /// Takes in the latches of a file whose variables are `vars`.
    pub(super) fn adopt_latches(
        &mut self,
        circuit: &Circuit,
        vars: &[VarId],
        span: &Span,
    ) -> Result<()> {
        if circuit.latches.is_empty() {
            return Ok(());
        }
        if self.latch_role != LatchRole::StateVariables {
            self.latch_role = LatchRole::Inputs;
            return Ok(());
        }
        self.dialect.keep_words_whole();
        for latch in &circuit.latches {
            let name = format!("{}'", circuit.variables[latch.var.index()]);
            if self.names.has(&name) && !self.names.var(&name).is_some_and(|v| self.is_ordered(v)) {
                return error(span, format!("a latch's twin needs the name {}", cited(&name)));
            }
            self.add_twin(vars[latch.var.index()], span)?;
        }
        let line = LineId(self.program.lines.len());
        self.program.system.get_or_insert_default().loads.push(line);
        let open = circuit.latches.iter().filter(|latch| latch.initial.is_none()).count();
        if open > 0 {
            let (states, start) =
                if open == 1 { ("has", "it starts") } else { ("have", "they start") };
            let latches = counted(open, "state variable");
            let message = format!(
                "{latches} {states} no initial value in the file, so {start} at either value, unless you define `init`"
            );
            self.notes.add(span.clone(), message);
        }
        Ok(())
    }

    /// Whether `var` is known only from an order, which may list the twins.
    fn is_ordered(&self, var: VarId) -> bool {
        self.names.variables()[var.index()].origin <= VariableOrigin::Ordered
    }

    /// Succeeds in a system. With latches loaded, the error only asks for a second reading.
    pub(super) fn require_system(&mut self, word: &Span) -> Result<()> {
        if self.is_system() {
            return Ok(());
        }
        if self.latch_role == LatchRole::Inputs {
            self.latch_role = LatchRole::Needed;
        }
        let hint =
            "declare its variables with a line such as `state x y`, or load a circuit with latches";
        error(word, format!("{} needs a transition system; {hint}", self.cited(word)))
    }

    /// Refuses a form at `span` that needs a part of the system which is still missing.
    pub(super) fn require_part(&self, part: SystemPart, span: &Span) -> Result<()> {
        let system = self.program.system.as_ref();
        let line = LineId(self.program.lines.len());
        if system.is_some_and(|system| system.has(part, line)) {
            return Ok(());
        }
        let missing = match part {
            SystemPart::Initial => "the initial states; define them above, as in `init = !x & !y`",
            SystemPart::Relation => "the transitions; define them above, as in `trans = x' <-> !x`",
        };
        error(span, format!("this needs {missing}"))
    }

    /// Notes that the current line defines `name`.
    pub(super) fn define_part(&mut self, name: &str) {
        let line = LineId(self.program.lines.len());
        if let (Some(system), Some(part)) = (&mut self.program.system, SystemPart::named(name)) {
            system.definitions.push((part, line));
        }
    }

    /// Refuses `next(x) = ..`, which would define a function called `next`.
    pub(super) fn check_function_name(&self, head: &Identifier) -> Result<()> {
        let written = self.written(&head.span);
        if self.is_system() && ["next", "init"].contains(&written) {
            let hint = "write `init = !x` and `trans = (x' <-> ..) & (y' <-> ..)`";
            return error(&head.span, format!("one variable cannot be defined by itself; {hint}"));
        }
        Ok(())
    }

    /// `init` or `trans`, where the script has not defined that name.
    pub(super) fn system_part(&mut self, span: &Span) -> Result<Option<ExprId>> {
        let word = self.written(span);
        let is_defined = matches!(self.names.binding(word), Some(Binding::Defined(_)));
        let is_state = self.names.var(word).is_some_and(|var| self.names.twins.contains_key(&var));
        let is_free = self.is_system() && !is_defined;
        let Some(part) = SystemPart::named(word).filter(|_| is_free && !is_state) else {
            return Ok(None);
        };
        self.require_part(part, span)?;
        if self.names.has(word) {
            let message =
                format!("`{word}` is the system's own; the file's signal is `\"{word}\"`");
            self.notes.add(span.clone(), message);
        }
        Ok(Some(self.program.add(Expr::System(SystemForm::Part(part), Vec::new()), span.clone())))
    }

    /// The expression for a call such as `reach(s)`.
    pub(super) fn system_call(
        &mut self,
        form: SystemForm,
        operands: Vec<ExprId>,
        span: &Span,
    ) -> Result<Expr> {
        if form == SystemForm::Check {
            self.require_part(SystemPart::Initial, span)?;
            self.note_bare_bad_state(operands[0]);
        }
        if form != SystemForm::States {
            self.require_part(SystemPart::Relation, span)?;
        }
        Ok(Expr::System(form, operands))
    }

    fn note_bare_bad_state(&mut self, property: ExprId) {
        let Expr::Signal { load, wire } = *self.program.expr(property) else { return };
        if self.program.circuit(load).is_some_and(|circuit| circuit.bad_states.contains(&wire)) {
            let span = self.program.span(property);
            let message = format!(
                "this asks whether every initial state is bad; `check(AG !{})` asks whether none can be reached",
                self.written(&span)
            );
            self.notes.add(span, message);
        }
    }

    /// The expression for `next(x)`, or for `next(s)` of a set of states.
    pub(super) fn next_value(&self, operand: ExprId) -> Result<Expr> {
        let span = self.program.span(operand);
        match self.twin_of(operand) {
            Some(twin) => Ok(Expr::Var(twin)),
            None if matches!(self.program.expr(operand), Expr::Var(_)) => {
                error(&span, format!("{} is not a state variable", self.cited(&span)))
            }
            None => Ok(Expr::System(SystemForm::Primed, vec![operand])),
        }
    }

    fn twin_of(&self, operand: ExprId) -> Option<VarId> {
        let Expr::Var(var) = self.program.expr(operand) else { return None };
        self.names.twins.get(var).copied()
    }

    /// A prime gives the twin of the state variable that it touches, and negates anything else.
    pub(super) fn prime(&mut self, yard: &mut ShuntingYard, prime: Span) -> Result<()> {
        if !self.is_system() {
            return yard.postfix(self, prime.end, Expr::Not);
        }
        let operand = yard.last_operand();
        let span = self.program.span(operand);
        let is_bare = self.text[span.end..prime.start].trim().is_empty();
        if let Some(twin) = self.twin_of(operand).filter(|_| is_bare) {
            return yard.postfix(self, prime.end, |_| Expr::Var(twin));
        }
        if is_bare && matches!(self.program.expr(operand), Expr::Var(v) if self.names.is_twin(*v)) {
            return error(
                &prime,
                "a twin has no twin of its own; its negation is written with `!`",
            );
        }
        let hint = "a prime means the next state only directly after a state variable, and `next(..)` means it for a formula";
        self.notes.add(prime.clone(), format!("this prime is read as not; {hint}"));
        yard.postfix(self, prime.end, Expr::Not)
    }

    /// The name of the twin in a list of variables such as `exists x' y'.`
    pub(super) fn twin_name(&self, state: &str, span: &Span) -> Result<Name<'a>> {
        match self.names.var(state).is_some_and(|var| self.names.twins.contains_key(&var)) {
            true => Ok(format!("{state}'").into()),
            false => {
                error(span, format!("{} has no twin: it is not a state variable", cited(state)))
            }
        }
    }

    /// A variable that first occurs after the transitions is more likely a slip than an input.
    pub(super) fn note_unread_inputs(&mut self) {
        let Some(system) = &self.program.system else { return };
        let relations = system.definitions.iter().filter(|(part, _)| *part == SystemPart::Relation);
        let Some(last) = relations.map(|&(_, line)| line).chain(system.loads.iter().copied()).max()
        else {
            return;
        };
        let end = self.program.line(last).span.end;
        let circuits = system.loads.iter().filter_map(|&load| self.program.circuit(load));
        let outputs = circuits.flat_map(|circuit| &circuit.outputs).map(|it| cited(&it.name));
        let outputs = match outputs.take(MOST_OUTPUTS_NAMED).collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => none,
            names => format!("; the file has signals such as {names}"),
        };
        let variables = self.names.variables().iter();
        for variable in variables.filter(|v| !v.origin.is_declared() && v.span.start >= end) {
            let message = format!(
                "{} is read as an input, though no transition depends on it{outputs}",
                cited(&variable.name)
            );
            self.notes.add(variable.span.clone(), message);
        }
    }
}
