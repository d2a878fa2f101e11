//! Runs a program: its lines in sequence, and each expression from the bottom up.

mod expression;
mod file_count;
mod instances;
mod ordering;
mod questions;
mod signals;
mod subject;
mod system;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use file_count::FileCount;
pub(crate) use signals::Signals;
pub(crate) use subject::Subject;

use self::system::SystemValues;
use super::circuit::Loader;
use super::elaborate::parse;
use super::program::{Expr, ExprId, LineId, Program, ProgramLine, Statement};
use super::remark::{Remark, ScriptError, Span};
use super::scope::Scope;
use super::syntax::spelling::{cited, quote};
use super::value::{Cause, Value};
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
    pub scope: Scope,
    pub cause: Cause,
}

impl Failure {
    /// A failure outside any loop.
    pub(crate) fn at(span: Span, cause: Cause) -> Failure {
        Failure { span, scope: Scope::default(), cause }
    }

    /// Whether a better variable order might help.
    pub(crate) fn is_node_budget(&self) -> bool {
        matches!(self.cause.stop(), Some(Stop::Limit(breach)) if breach.limit == Limit::Nodes)
    }

    pub(crate) fn explain(&self, program: &Program) -> ScriptError {
        let message = match self.cause {
            Cause::Stopped(stop) => stop.to_string(),
            Cause::Unfinished(breach, ref milestone) => format!("{breach}; {milestone}"),
            Cause::ReadsTwin(twin) => {
                let twin = cited(&program.variables[twin.index()]);
                format!(
                    "this needs a set of states, but is given one that depends on the twin {twin}"
                )
            }
            Cause::Unassigned(var) => {
                let name = quote(&program.variables[var.index()]);
                format!("the walk reaches a test of {name}, which has no value here")
            }
        };
        let message = program.integers.placed(self.scope, message);
        let is_limit = self.cause.stop().is_some();
        ScriptError { remark: Remark { span: self.span.clone(), message }, is_limit }
    }
}

/// The state of one run over a program.
struct Evaluator<'a> {
    program: &'a Program,
    manager: &'a mut Manager,
    signals: &'a mut Signals,
    /// The value of each line. It is dropped after its last use, so that its nodes can be collected.
    defined: Vec<Option<Value>>,
    /// For each line, how many expressions and subjects still need its value.
    uses_left: Vec<usize>,
    /// The expressions whose answers are wanted, if they are questions.
    asked: FxHashSet<ExprId>,
    wanted: Wanted,
    /// The `set ite` lines, each with its switch.
    ite_switches: Vec<(LineId, bool)>,
    /// The line that is running.
    line: LineId,
    system: SystemValues,
}

/// What the caller of a run takes from a line that is a question.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Functions,
    /// The function of such a line may then be left unfinished.
    Answers,
    Both,
}

impl Script {
    pub(crate) fn parse(
        text: String,
        loader: &dyn Loader,
        limits: &Limits,
    ) -> Result<Script, ScriptError> {
        parse(&text, loader, limits).map(|program| Script { text, program })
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
        (self.program.order().led_by(known), unknown.collect())
    }

    pub(crate) fn loads_files(&self) -> bool {
        self.program.lines.iter().any(|line| matches!(line.statement, Statement::Load { .. }))
    }

    /// The functions of `subjects`, in sequence. Every line up to the last of them is run, so that
    /// ids are as in a hand trace, and `observer` watches the making of the last subject.
    ///
    /// A question stands for the function that it shows. Its answer is worked out only for an
    /// observer that wants the steps.
    pub(crate) fn evaluate(
        &self,
        subjects: &[Subject],
        manager: &mut Manager,
        signals: &mut Signals,
        observer: &mut impl Observer,
    ) -> Result<Vec<Bdd>, Failure> {
        let wanted = if observer.style().is_some() { Wanted::Both } else { Wanted::Functions };
        let values = self.run(subjects, wanted, manager, signals, observer)?;
        Ok(values.into_iter().map(Value::into_function).collect())
    }

    /// As [`Script::evaluate`], and each subject that is a question has its answer.
    pub(crate) fn values(
        &self,
        subjects: &[Subject],
        manager: &mut Manager,
        signals: &mut Signals,
        observer: &mut impl Observer,
    ) -> Result<Vec<Value>, Failure> {
        self.run(subjects, Wanted::Both, manager, signals, observer)
    }

    fn run(
        &self,
        subjects: &[Subject],
        wanted: Wanted,
        manager: &mut Manager,
        signals: &mut Signals,
        observer: &mut impl Observer,
    ) -> Result<Vec<Value>, Failure> {
        let Some((watched, others)) = subjects.split_last() else { return Ok(Vec::new()) };
        let end = subjects.iter().map(|subject| subject.line().0 + 1).max().unwrap_or(0);
        let asked = subjects.iter().filter(|_| wanted != Wanted::Functions);
        let asked = asked.filter_map(|subject| self.program.body(subject.line())).collect();
        let mut evaluator =
            Evaluator { asked, wanted, ..Evaluator::new(&self.program, end, manager, signals) };
        subjects.iter().for_each(|subject| evaluator.uses_left[subject.line().0] += 1);
        evaluator.build_signals(subjects)?;
        let at = watched.line().0;
        evaluator.run_lines(0..at)?;
        let last = evaluator.subject(watched, observer)?;
        evaluator.run_lines(at + 1..end)?;
        let mut values = Vec::new();
        for subject in others {
            values.extend(evaluator.subject(subject, &mut Silent)?);
        }
        values.extend(last);
        evaluator.manager.set_ite_only(false);
        Ok(values)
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
    fn ite_switches(&self) -> Vec<(LineId, bool)> {
        let switch = |(at, line): (usize, &ProgramLine)| match line.statement {
            Statement::SetIte(is_on) => Some((LineId(at), is_on)),
            _ => None,
        };
        self.lines.iter().enumerate().filter_map(switch).collect()
    }
}

impl<'a> Evaluator<'a> {
    /// An evaluator for the lines before `end`.
    fn new(
        program: &'a Program,
        end: usize,
        manager: &'a mut Manager,
        signals: &'a mut Signals,
    ) -> Evaluator<'a> {
        let mut uses_left = vec![0; program.lines.len()];
        for expr in program.exprs_before(end) {
            if let Expr::Defined(line) = expr {
                uses_left[line.0] += 1;
            }
        }
        // Forms of a system use `init` and `trans` without naming them.
        let parts = program.system.iter().flat_map(|system| &system.definitions);
        parts.for_each(|(_, line)| uses_left[line.0] += 1);
        Evaluator {
            program,
            manager,
            signals,
            defined: vec![None; program.lines.len()],
            uses_left,
            asked: FxHashSet::default(),
            wanted: Wanted::Functions,
            ite_switches: program.ite_switches(),
            line: LineId(0),
            system: SystemValues::default(),
        }
    }

    /// `set ite` holds for unwatched lines too, since it changes which nodes are made on the way.
    fn enter(&mut self, line: LineId) {
        self.line = line;
        let passed = self.ite_switches.partition_point(|&(switch, _)| switch < line);
        self.manager.set_ite_only(self.ite_switches[..passed].last().is_some_and(|last| last.1));
    }

    fn run_lines(&mut self, lines: Range<usize>) -> Result<(), Failure> {
        for line in lines.map(LineId) {
            if let Some(body) = self.program.body(line) {
                self.manager.control().report(line.0, self.program.lines.len());
                self.enter(line);
                let value = self.value(body, &mut Silent)?;
                self.defined[line.0] = (self.uses_left[line.0] > 0).then_some(value);
            }
        }
        Ok(())
    }

    /// One value, or one for each output if the subject is a whole file.
    fn subject(
        &mut self,
        subject: &Subject,
        observer: &mut impl Observer,
    ) -> Result<Vec<Value>, Failure> {
        let line = subject.line();
        self.enter(line);
        if let Subject::Operand(_, operand) = subject {
            return Ok(vec![self.value(*operand, observer)?]);
        }
        let value = match (&self.defined[line.0], self.program.gate_of(subject)) {
            (Some(value), _) => value.clone(),
            (None, Some((load, wire))) => self.gate(load, wire, observer)?.into(),
            (None, None) => match self.program.body(line) {
                Some(body) => self.value(body, observer)?,
                None => {
                    return Ok(self
                        .outputs(line, observer)?
                        .into_iter()
                        .map(Value::from)
                        .collect());
                }
            },
        };
        if matches!(subject, Subject::Line(_)) {
            self.defined[line.0] = Some(value.clone());
        }
        Ok(vec![value])
    }

    /// An earlier line's value, for one of its uses.
    fn definition(&mut self, line: LineId) -> Value {
        self.uses_left[line.0] -= usize::from(!self.system.is_iterating());
        let slot = &mut self.defined[line.0];
        let value = if self.uses_left[line.0] == 0 { slot.take() } else { slot.clone() };
        value.expect("a definition is kept until its last use").without_answer()
    }
}

#[cfg(test)]
pub(crate) mod tests;
