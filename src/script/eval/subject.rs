//! Which of a script's functions a command or the app is about.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::Script;
use crate::bdd::{Bdd, Wire};
use crate::script::circuit::{Circuit, Signal};
use crate::script::indices::ScopedText;
use crate::script::named::Root;
use crate::script::program::{Expr, ExprId, LineId, Program, Statement};
use crate::script::remark::{Span, position};
use crate::script::scope::Scope;
use crate::script::syntax::one_line;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// A definition or a bare expression, or all the outputs of a `load`.
    Line(LineId),
    /// One output or gate of the file that a line loads.
    Signal(LineId, Signal),
    /// One instance of an operand that a loop within the line repeats.
    Operand(LineId, ExprId),
}

impl Subject {
    pub(crate) fn line(&self) -> LineId {
        match self {
            Subject::Line(line) | Subject::Signal(line, _) | Subject::Operand(line, _) => *line,
        }
    }
}

impl Program {
    pub(crate) fn circuit(&self, line: LineId) -> Option<&Circuit> {
        match &self.line(line).statement {
            Statement::Load { circuit, .. } => Some(circuit),
            _ => None,
        }
    }

    /// The load line and the wire, if the subject is just one point of a circuit.
    pub(crate) fn gate_of(&self, subject: &Subject) -> Option<(LineId, Wire)> {
        match subject {
            Subject::Signal(load, signal) => Some((*load, signal.wire)),
            Subject::Operand(..) => None,
            Subject::Line(line) => match self.expr(self.body(*line)?) {
                Expr::Signal { load, wire } => Some((*load, *wire)),
                _ => None,
            },
        }
    }

    /// The lines that give functions.
    pub(crate) fn function_lines(&self) -> impl DoubleEndedIterator<Item = LineId> {
        let lines = (0..self.lines.len()).map(LineId);
        lines.filter(|&line| self.body(line).is_some() || self.circuit(line).is_some())
    }

    pub(crate) fn defined_name(&self, line: LineId) -> Option<&str> {
        match &self.line(line).statement {
            Statement::Function { name, .. } => name.as_deref(),
            _ => None,
        }
    }
}

impl Script {
    pub(crate) fn last_subject(&self) -> Option<Subject> {
        self.program.function_lines().next_back().map(Subject::Line)
    }

    /// The function line that holds `offset`, or else the nearest before it, or else the last.
    pub(crate) fn subject_at(&self, offset: usize) -> Option<Subject> {
        let starts_before = |line: &LineId| self.program.line(*line).span.start <= offset;
        let line = self.program.function_lines().rfind(starts_before);
        line.map(Subject::Line).or_else(|| self.last_subject())
    }

    /// Everything but helpers and definitions that a later one replaces.
    pub(crate) fn every_subject(&self) -> Vec<Subject> {
        let mut seen = FxHashSet::default();
        let mut counts = |line: &LineId| {
            let name = self.program.defined_name(*line);
            name.is_none_or(|name| !self.program.line(*line).is_helper && seen.insert(name))
        };
        let mut lines: Vec<LineId> =
            self.program.function_lines().rev().filter(|line| counts(line)).collect();
        lines.reverse();
        lines.into_iter().map(Subject::Line).collect()
    }

    /// What `name` stands for at the end of the script.
    pub(crate) fn subject_named(&self, name: &str) -> Option<Subject> {
        self.named_subjects().find(|(known, _)| known == name).map(|(_, subject)| subject())
    }

    /// Every name that [`Script::subject_named`] knows.
    pub(crate) fn subject_names(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.named_subjects().map(|(name, _)| name)
    }

    fn named_subjects(&self) -> impl Iterator<Item = (Cow<'_, str>, impl FnOnce() -> Subject)> {
        self.program.function_lines().rev().flat_map(|line| {
            let circuit = self.program.circuit(line);
            let signals = circuit.into_iter().flat_map(|c| c.outputs.iter().chain(&c.internals));
            let own = [(self.line_name(line), None)];
            let entries =
                signals.map(|signal| (signal.name.as_str().into(), Some(signal))).chain(own);
            entries.map(move |(name, signal)| {
                (name, move || {
                    signal.map_or(Subject::Line(line), |s| Subject::Signal(line, s.clone()))
                })
            })
        })
    }

    /// The line of the text on which a statement stands, counting from 0.
    pub(crate) fn line_number(&self, line: LineId) -> usize {
        position(&self.text, self.program.line(line).span.start).0 - 1
    }

    /// A definition's name, or a bare expression's text.
    pub(crate) fn line_name(&self, line: LineId) -> Cow<'_, str> {
        let scope = self.program.line(line).scope;
        if let (None, Some(body)) = (self.program.defined_name(line), self.program.body(line))
            && scope.is_in_loop()
        {
            return self.instance_text(self.program.span(body), scope);
        }
        let text = &self.text[self.program.line(line).span.clone()];
        let bare_signal =
            self.program.gate_of(&Subject::Line(line)).map(|_| text.trim_matches('"'));
        let is_table = |body| matches!(self.program.expr(body), Expr::Nodes(_));
        let bare_table = self.program.body(line).is_some_and(is_table).then_some("nodes(..)");
        let name = self.program.defined_name(line).or(bare_signal).or(bare_table);
        name.map_or_else(|| one_line(text), Cow::Borrowed)
    }

    /// A stretch of the text, with the indices of `scope` put in.
    pub(crate) fn instance_text(&self, span: Span, scope: Scope) -> Cow<'_, str> {
        ScopedText { text: &self.text, integers: &self.program.integers, scope }.instance(span)
    }

    /// Names the functions that [`Script::evaluate`] gave for `subjects`.
    pub(crate) fn roots(&self, subjects: &[Subject], functions: &[Bdd]) -> Vec<Root> {
        let names = subjects.iter().flat_map(|subject| match subject {
            Subject::Signal(_, signal) => vec![signal.name.clone()],
            Subject::Operand(..) => vec![self.written_out(subject).into_owned()],
            Subject::Line(line) => match self.program.circuit(*line) {
                Some(circuit) => circuit.outputs.iter().map(|output| output.name.clone()).collect(),
                None => vec![self.line_name(*line).into_owned()],
            },
        });
        names.zip(functions).map(|(name, function)| Root { name, id: function.id() }).collect()
    }
}
