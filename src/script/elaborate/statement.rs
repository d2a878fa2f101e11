//! Statements: `order`, `set`, `load`, definitions and bare formulas.

use rustc_hash::FxHashSet;

use super::names::{Binding, Name, VariableOrigin};
use super::{Elaborator, Result, error};
use crate::bdd::VarId;
use crate::script::circuit::Circuit;
use crate::script::program::{Expr, ExprId, LineId, Statement};
use crate::script::remark::{ScriptError, Span, position};
use crate::script::syntax::spelling::{cited, nearest, unquote};
use crate::script::syntax::{
    self, Identifier, ParsedStatement, Piece, SourceLine, StatementForm, span_of,
};

/// Something that a `set` line turns on or off.
pub(crate) struct TraceSetting {
    pub name: &'static str,
    statement: fn(bool) -> Statement,
}

pub(crate) const SETTINGS: &[TraceSetting] = &[
    TraceSetting { name: "cache", statement: Statement::SetCache },
    TraceSetting { name: "shortcuts", statement: Statement::SetShortcuts },
    TraceSetting { name: "ite", statement: Statement::SetIte },
];

impl Elaborator<'_> {
    /// Declares the variables of every `state` line first, since they hold for the whole script.
    pub(super) fn declare_states(&mut self) -> Result<()> {
        if !(SourceLine { start: 0, text: self.text }).may_have_word("state") {
            return Ok(());
        }
        self.read_ahead("state", |this, form| match form {
            StatementForm::State(names) => this.declare_state(names),
            _ => Ok(()),
        })
    }

    /// The same for every `order` line.
    pub(super) fn declare_orders(&mut self) -> Result<()> {
        let mut seen = FxHashSet::default();
        self.read_ahead("order", |this, form| match form {
            StatementForm::Order(names) => this.order(names, &mut seen),
            _ => Ok(()),
        })
    }

    /// Calls `declare` for each instance of each list of variables in a line that has `keyword`.
    fn read_ahead(
        &mut self,
        keyword: &str,
        mut declare: impl FnMut(&mut Self, &StatementForm) -> Result<()>,
    ) -> Result<()> {
        let may_matter =
            |line: &SourceLine| line.may_have_word(keyword) || line.may_have_word("let");
        for line in syntax::lines(self.text).filter(may_matter) {
            for ParsedStatement { form, clauses, .. } in line.parse(self.limits)? {
                match &form {
                    StatementForm::Let { name, value } => self.define_integer(name, value)?,
                    StatementForm::Order(_) | StatementForm::State(_) => {
                        for scope in self.instances(&clauses)? {
                            self.within(scope, |this| declare(this, &form))?;
                        }
                    }
                    _ => {}
                }
            }
        }
        // Each `let` holds from its own line on.
        self.program.integers.lets.clear();
        Ok(())
    }

    fn order(&mut self, entries: &[Identifier], seen: &mut FxHashSet<VarId>) -> Result<()> {
        for entry in entries {
            for name in self.listed_names(entry)? {
                let var = self.variable(name, VariableOrigin::Ordered, &entry.span)?;
                if !seen.insert(var) {
                    let message = format!("{} is already in the order", self.cited_variable(var));
                    return error(&entry.span, message);
                }
                self.names.ordered.push(var);
            }
        }
        Ok(())
    }

    pub(super) fn statement(&mut self, parsed: &ParsedStatement) -> Result<()> {
        let ParsedStatement { span, form, clauses } = parsed;
        if clauses.is_empty() || matches!(form, StatementForm::Order(_) | StatementForm::State(_)) {
            return self.add_lines(form, span);
        }
        let scopes = self.instances(clauses)?;
        scopes
            .into_iter()
            .try_for_each(|scope| self.within(scope, |this| this.add_lines(form, span)))?;
        self.note_overwritten(span);
        Ok(())
    }

    fn add_lines(&mut self, form: &StatementForm, span: &Span) -> Result<()> {
        let mut is_helper = false;
        let statement = match form {
            StatementForm::Order(_) => Statement::Order,
            StatementForm::State(_) => Statement::State,
            StatementForm::Let { name, value } => {
                self.define_integer(name, value).map(|()| Statement::Let)?
            }
            StatementForm::Setting { name, on } => self.setting(name, *on)?,
            StatementForm::Load { path } => self.load(path.clone())?,
            StatementForm::Formula(body) => {
                self.check_opening(body)?;
                Statement::Function { name: None, body: self.body(body)? }
            }
            StatementForm::Definitions(all) => {
                return all.iter().try_for_each(|one| self.add_lines(one, span));
            }
            StatementForm::Definition { name, parameters, body } => {
                is_helper = self.written(&name.span).starts_with('_');
                self.definition(name, parameters.as_deref(), body)?
            }
        };
        self.program.add_line(statement, span.clone(), is_helper);
        Ok(())
    }

    fn current_line(&self) -> LineId {
        LineId(self.program.lines.len())
    }

    /// A statement's whole formula, which gets at most one note on how it was read.
    fn body(&mut self, formula: &[Piece]) -> Result<ExprId> {
        let (body, span) = (self.formula(formula)?, span_of(formula));
        self.note_hidden_terms(&span);
        let spellings = std::mem::take(&mut self.spellings);
        self.judge_spellings(&spellings, &span);
        self.notes.end_formula(self.text, span);
        Ok(body)
    }

    fn setting(&self, span: &Span, on: bool) -> Result<Statement> {
        let name = self.written(span).to_ascii_lowercase();
        if let Some(setting) = SETTINGS.iter().find(|setting| setting.name == name) {
            return Ok((setting.statement)(on));
        }
        let known = SETTINGS.iter().map(|setting| setting.name);
        let hint = match nearest(&name, known.clone()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => {
                format!("the settings are {}", known.map(cited).collect::<Vec<_>>().join(", "))
            }
        };
        error(span, format!("there is no setting {}; {hint}", self.cited(span)))
    }

    fn definition(
        &mut self,
        head: &Identifier,
        parameters: Option<&[Identifier]>,
        body: &[Piece],
    ) -> Result<Statement> {
        let name = self.name(head)?;
        if let Some(parameters) = parameters {
            self.check_function_name(head)?;
            self.row_vars = Some(self.distinct_variables(parameters, VariableOrigin::Parameter)?);
        }
        let body = self.body(body)?;
        let parameters = self.row_vars.take();
        match self.names.var(&name) {
            // An output may simply be the input of the same name.
            Some(var) if *self.program.expr(body) == Expr::Var(var) => {}
            Some(var) if self.names.binding(&name).is_none() => {
                let variable = &self.names.variables()[var.index()];
                let name = cited(&name);
                return Err(if variable.origin.is_declared() {
                    let message = format!(
                        "{name} is a variable, so it cannot be defined; choose another name"
                    );
                    ScriptError::new(head.span.clone(), message)
                } else if variable.span.start > head.span.start && self.program.scope.is_in_loop() {
                    let message = format!("{name} is used before the round that defines it");
                    ScriptError::new(variable.span.clone(), message)
                } else if variable.span.start > head.span.start {
                    let advice = self.splitting_advice(&variable.span);
                    let message = format!(
                        "{name} is used in its own definition, and has no earlier one{advice}"
                    );
                    ScriptError::new(variable.span.clone(), message)
                } else {
                    self.used_too_soon(&variable.span, &name, "defined", &head.span)
                });
            }
            _ => {
                let line = self.current_line();
                self.define_part(&name);
                self.names.bind(name.clone(), Binding::Defined(line));
                self.names.parameters.extend(parameters.map(|parameters| (line, parameters)));
            }
        }
        Ok(Statement::Function { name: Some(name.into_owned()), body })
    }

    fn used_too_soon(&self, used: &Span, name: &str, verb: &str, at: &Span) -> ScriptError {
        let (line, _) = position(self.text, at.start);
        let hint =
            "move that line up, or choose another name".to_owned() + &self.splitting_advice(used);
        ScriptError::new(
            used.clone(),
            format!("{name} is used before it is {verb} on line {line}; {hint}"),
        )
    }

    fn load(&mut self, span: Span) -> Result<Statement> {
        let circuit =
            self.loader.load(&unquote(self.written(&span))).map_err(|failure| ScriptError {
                is_limit: failure.is_limit,
                ..ScriptError::new(span.clone(), failure.message)
            })?;
        for note in &circuit.notes {
            self.notes.add(span.clone(), note.clone());
        }
        self.bind_signals(&circuit, &span)?;
        let input = |name: &String| {
            self.names.unbind(name);
            self.names.declare(Name::Owned(name.clone()), VariableOrigin::Loaded, &span)
        };
        let vars: Vec<VarId> = circuit.variables.iter().map(input).collect::<Result<_>>()?;
        self.adopt_latches(&circuit, &vars, &span)?;
        Ok(Statement::Load { circuit, vars })
    }

    fn bind_signals(&mut self, circuit: &Circuit, span: &Span) -> Result<()> {
        let inputs: FxHashSet<_> = circuit.variables.iter().collect();
        let load = self.current_line();
        for signal in circuit.internals.iter().chain(&circuit.outputs) {
            if inputs.contains(&signal.name) {
                continue;
            }
            if let Some(var) = self.names.var(&signal.name) {
                let (variable, name) = (&self.names.variables()[var.index()], cited(&signal.name));
                if !variable.origin.is_declared() {
                    return Err(self.used_too_soon(&variable.span, &name, "loaded", span));
                }
                let message =
                    format!("from here on {name} is this file's signal, not the variable");
                self.notes.add(span.clone(), message);
            }
            self.names
                .bind(signal.name.clone().into(), Binding::Signal { load, wire: signal.wire });
        }
        Ok(())
    }
}
