//! Runs a program: its lines in sequence, each expression bottom-up.

mod expression;
mod problem;
mod signals;
mod subject;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub(crate) use signals::Signals;
pub(crate) use subject::Subject;

use super::{Expr, ExprId, LineId, Loader, Program, Remark, ScriptError, Span, Statement};
use crate::bdd::{Bdd, Manager, Observer, Order, Silent, Stop, Style, VarId};
use crate::limits::{Limit, Limits};

/// A program together with the text that its spans refer to.
#[derive(Debug, Default)]
pub(crate) struct Script {
    pub text: String,
    pub program: Program,
}

/// Why a well-formed script gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Failure {
    pub span: Span,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Stopped(Stop),
    /// `eval` came to a variable that it has no value for.
    Unassigned(VarId),
}

impl Failure {
    /// Whether a better variable order might help.
    pub(crate) fn is_node_budget(&self) -> bool {
        matches!(self.cause, Cause::Stopped(Stop::Limit(breach)) if breach.limit == Limit::Nodes)
    }

    pub(crate) fn explain(&self, program: &Program) -> ScriptError {
        let message = match self.cause {
            Cause::Stopped(stop) => stop.to_string(),
            Cause::Unassigned(var) => {
                let name = super::quote(&program.variables[var.index()]);
                format!("the walk reaches a test of {name}, which has no value here")
            }
        };
        let is_limit = matches!(self.cause, Cause::Stopped(_));
        ScriptError { remark: Remark { span: self.span.clone(), message }, is_limit }
    }
}

/// The state between two lines.
struct Machine<'a> {
    program: &'a Program,
    manager: &'a mut Manager,
    signals: &'a mut Signals,
    /// By line. A function is let go after its last use, unless it is a subject.
    defined: Vec<Option<Bdd>>,
    uses_left: Vec<usize>,
}

impl Script {
    pub(crate) fn parse(
        text: String,
        loader: &dyn Loader,
        limits: &Limits,
    ) -> Result<Script, ScriptError> {
        super::parse(&text, loader, limits).map(|program| Script { text, program })
    }

    /// The script's own order with `first` moved to the top, and the names that it does not have.
    pub(crate) fn order_led_by<'a>(&self, first: &'a [String]) -> (Order, Vec<&'a str>) {
        let variables = &self.program.variables;
        let ids: FxHashMap<&String, usize> = match first {
            [] => FxHashMap::default(),
            _ => variables.iter().zip(0..).collect(),
        };
        let known = first.iter().filter_map(|name| ids.get(name)).map(|&index| VarId::new(index));
        let unknown = first.iter().filter(|name| !ids.contains_key(name)).map(String::as_str);
        (Order::identity(variables.len()).led_by(known), unknown.collect())
    }

    pub(crate) fn loads_files(&self) -> bool {
        self.program.lines.iter().any(|line| matches!(line.statement, Statement::Load { .. }))
    }

    /// The functions of `subjects`, in sequence. Every line up to the last of them is run, so that
    /// ids are as in a hand trace, and `observer` watches the making of the last subject.
    pub(crate) fn evaluate(
        &self,
        subjects: &[Subject],
        manager: &mut Manager,
        signals: &mut Signals,
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Failure> {
        let Some((watched, others)) = subjects.split_last() else { return Ok(Vec::new()) };
        let program = &self.program;
        let end = subjects.iter().map(|subject| subject.line().0 + 1).max().unwrap_or(0);
        let mut uses_left = vec![0; program.lines.len()];
        subjects.iter().for_each(|subject| uses_left[subject.line().0] += 1);
        for expr in program.exprs_before(end) {
            if let Expr::Defined(line) = expr {
                uses_left[line.0] += 1;
            }
        }
        let defined = vec![None; program.lines.len()];
        let mut machine = Machine { program, manager, signals, defined, uses_left };
        machine.build_signals(subjects)?;
        let at = watched.line().0;
        machine.run_lines(0..at)?;
        let last = machine.subject(watched, observer)?;
        machine.run_lines(at + 1..end)?;
        let mut functions = Vec::new();
        for subject in others {
            functions.extend(machine.subject(subject, &mut Silent)?);
        }
        functions.extend(last);
        Ok(functions)
    }

    /// How the `set` lines up to `line` ask for it to be traced.
    pub(crate) fn style_at(&self, line: LineId) -> Style {
        self.program.lines[..line.0].iter().fold(Style::default(), |style, line| {
            match line.statement {
                Statement::SetCache(cache) => Style { cache, ..style },
                Statement::SetShortcuts(shortcuts) => Style { shortcuts, ..style },
                _ => style,
            }
        })
    }
}

impl Program {
    /// The expressions of the first `count` lines.
    fn exprs_before(&self, count: usize) -> impl Iterator<Item = &Expr> {
        let end = self.lines.get(count).map_or(usize::MAX, |line| line.span.start);
        self.exprs
            .iter()
            .zip(&self.spans)
            .filter(move |(_, span)| span.start < end)
            .map(|pair| pair.0)
    }

    /// The outermost expression of a definition or a bare expression.
    pub(crate) fn body_of(&self, line: LineId) -> Option<&Expr> {
        self.body(line).map(|body| self.expr(body))
    }

    fn body(&self, line: LineId) -> Option<ExprId> {
        match self.line(line).statement {
            Statement::Function { body, .. } => Some(body),
            _ => None,
        }
    }
}

impl Machine<'_> {
    fn run_lines(&mut self, lines: Range<usize>) -> Result<(), Failure> {
        for line in lines.map(LineId) {
            if let Some(body) = self.program.body(line) {
                self.manager.control().report(line.0, self.program.lines.len());
                let function = self.expression(body, &mut Silent)?;
                self.defined[line.0] = (self.uses_left[line.0] > 0).then_some(function);
            }
        }
        Ok(())
    }

    fn subject(
        &mut self,
        subject: &Subject,
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Failure> {
        let line = subject.line();
        let function = match (&self.defined[line.0], self.program.gate_of(subject)) {
            (Some(function), _) => function.clone(),
            (None, Some((load, wire))) => self.gate(load, wire, observer)?,
            (None, None) => match self.program.body(line) {
                Some(body) => self.expression(body, observer)?,
                None => return self.outputs(line, observer),
            },
        };
        if matches!(subject, Subject::Line(_)) {
            self.defined[line.0] = Some(function.clone());
        }
        Ok(vec![function])
    }

    /// An earlier line's function, for one of its uses.
    fn definition(&mut self, line: LineId) -> Bdd {
        self.uses_left[line.0] -= 1;
        let slot = &mut self.defined[line.0];
        let function = if self.uses_left[line.0] == 0 { slot.take() } else { slot.clone() };
        function.expect("a definition is kept until its last use")
    }
}

#[cfg(test)]
pub(crate) mod tests;
