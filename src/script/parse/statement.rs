//! Statements: `order`, `set`, `load`, definitions and bare formulas.

use rustc_hash::FxHashSet;

use super::scope::{Binding, Name, Standing};
use super::{Reader, Result, part};
use crate::script::grammar::{self, Pair, Rule};
use crate::script::spelling::{cited, nearest, unquote};
use crate::script::{Circuit, Expr, ExprId, Line, LineId, ScriptError, Span, Statement};

impl<'a> Reader<'a> {
    /// Declares the variables of every `order` line, which hold for the whole script.
    pub(super) fn read_orders(&mut self) -> Result<()> {
        let may_order =
            |text: &str| text.as_bytes().windows(5).any(|w| w.eq_ignore_ascii_case(b"order"));
        let mut seen = FxHashSet::default();
        for line in grammar::lines(self.text).filter(|line| may_order(line.text)) {
            let orders = self.enter(line)?.filter(|pair| pair.as_rule() == Rule::order);
            for name in orders.flat_map(Pair::into_inner) {
                let var = self.variable(&name, Standing::Ordered)?;
                if !seen.insert(var) {
                    return self
                        .error(&name, format!("{} is already in the order", cited(name.as_str())));
                }
                self.scope.ordered.push(var);
            }
        }
        Ok(())
    }

    pub(super) fn statement(&mut self, pair: Pair<'a>) -> Result<()> {
        let span = self.span(&pair);
        let mut is_helper = false;
        let statement = match pair.as_rule() {
            Rule::order => Statement::Order,
            Rule::setting => self.setting(pair)?,
            Rule::load => self.load(&part(&mut pair.into_inner()))?,
            Rule::formula => Statement::Function { name: None, body: self.body(pair)? },
            Rule::definition => {
                let mut parts = pair.into_inner();
                let name = part(&mut parts);
                is_helper = name.as_str().starts_with('_');
                self.definition(&name, parts)?
            }
            _ => return Ok(()),
        };
        self.program.lines.push(Line { span, statement, is_helper });
        Ok(())
    }

    pub(super) fn current_line(&self) -> LineId {
        LineId(self.program.lines.len())
    }

    fn body(&mut self, formula: Pair<'a>) -> Result<ExprId> {
        let span = self.span(&formula);
        let body = self.formula(formula)?;
        self.notes.end_formula(self.text, span);
        Ok(body)
    }

    fn setting(&self, pair: Pair) -> Result<Statement> {
        let mut parts = pair.into_inner();
        let (name, on) = (part(&mut parts), part(&mut parts).as_rule() == Rule::on);
        let hint = match &*name.as_str().to_ascii_lowercase() {
            "cache" => return Ok(Statement::SetCache(on)),
            "shortcuts" => return Ok(Statement::SetShortcuts(on)),
            other => match nearest(other, ["cache", "shortcuts"]) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "the settings are `cache` and `shortcuts`".to_owned(),
            },
        };
        self.error(&name, format!("there is no setting {}; {hint}", cited(name.as_str())))
    }

    fn definition(
        &mut self,
        head: &Pair<'a>,
        parts: impl Iterator<Item = Pair<'a>>,
    ) -> Result<Statement> {
        let name = self.name(head)?;
        let mut parts = parts.filter(|part| !matches!(part.as_rule(), Rule::equals | Rule::math));
        let mut next = part(&mut parts);
        if next.as_rule() == Rule::parameters {
            self.row_vars = Some(self.distinct_variables(next.into_inner(), Standing::Parameter)?);
            next = part(&mut parts);
        }
        let body = self.body(next)?;
        let parameters = self.row_vars.take();
        match self.scope.var(&name) {
            // An output may simply be the input of the same name.
            Some(var) if *self.program.expr(body) == Expr::Var(var) => {}
            Some(var) if self.scope.binding(&name).is_none() => {
                let variable = &self.scope.variables()[var.index()];
                let name = cited(&name);
                return Err(if variable.standing.is_declared() {
                    let message = format!(
                        "{name} is a variable, so it cannot be defined; choose another name"
                    );
                    ScriptError::new(self.span(head), message)
                } else if variable.span.start > self.span(head).start {
                    let message =
                        format!("{name} is used in its own definition, and has no earlier one");
                    ScriptError::new(variable.span.clone(), message)
                } else {
                    self.used_too_soon(&variable.span, &name, "defined", &self.span(head))
                });
            }
            _ => {
                let line = self.current_line();
                self.scope.bind(name.clone(), Binding::Defined(line));
                self.scope.parameters.extend(parameters.map(|parameters| (line, parameters)));
            }
        }
        Ok(Statement::Function { name: Some(name.into_owned()), body })
    }

    fn used_too_soon(&self, used: &Span, name: &str, verb: &str, at: &Span) -> ScriptError {
        let (line, _) = crate::script::position(self.text, at.start);
        let hint = "move that line up, or choose another name";
        ScriptError::new(
            used.clone(),
            format!("{name} is used before it is {verb} on line {line}; {hint}"),
        )
    }

    fn load(&mut self, path: &Pair) -> Result<Statement> {
        let span = self.span(path);
        let circuit = self.loader.load(&unquote(path.as_str())).map_err(|failure| ScriptError {
            is_limit: failure.is_limit,
            ..ScriptError::new(span.clone(), failure.message)
        })?;
        for note in &circuit.notes {
            self.notes.add(span.clone(), note.clone());
        }
        self.bind_signals(&circuit, &span)?;
        let input = |name: &String| {
            self.scope.unbind(name);
            self.scope.declare(Name::Owned(name.clone()), Standing::Loaded, &span)
        };
        let vars = circuit.variables.iter().map(input).collect::<Result<_>>()?;
        Ok(Statement::Load { circuit, vars })
    }

    fn bind_signals(&mut self, circuit: &Circuit, span: &Span) -> Result<()> {
        let inputs: FxHashSet<_> = circuit.variables.iter().collect();
        let load = self.current_line();
        for signal in circuit.internals.iter().chain(&circuit.outputs) {
            if inputs.contains(&signal.name) {
                continue;
            }
            if let Some(var) = self.scope.var(&signal.name) {
                let (variable, name) = (&self.scope.variables()[var.index()], cited(&signal.name));
                if !variable.standing.is_declared() {
                    return Err(self.used_too_soon(&variable.span, &name, "loaded", span));
                }
                let message =
                    format!("from here on {name} is this file's signal, not the variable");
                self.notes.add(span.clone(), message);
            }
            self.scope
                .bind(signal.name.clone().into(), Binding::Signal { load, wire: signal.wire });
        }
        Ok(())
    }
}
