//! The instances that a line with `for` stands for.

use std::borrow::Cow;

use super::{Script, Subject};
use crate::script::program::{Expr, LineId, Program};
use crate::script::scope::Scope;

impl Program {
    /// A statement that is repeated has a line for each instance. In any other, the instances are
    /// the outermost operands that a loop repeats. There are none if it has no loop.
    pub(crate) fn instances(&self, line: LineId) -> Vec<Subject> {
        let own = self.line(line);
        if own.scope.is_in_loop() {
            let first = self.lines.partition_point(|other| other.span.start < own.span.start);
            let is_instance = |&other: &LineId| self.line(other).span == own.span;
            return (first..self.lines.len())
                .map(LineId)
                .take_while(is_instance)
                .map(Subject::Line)
                .collect();
        }
        let (mut instances, mut pending) = (Vec::new(), Vec::from_iter(self.body(line)));
        while let Some(id) = pending.pop() {
            match self.expr(id) {
                _ if self.scope_of(id).is_in_loop() => instances.push(Subject::Operand(line, id)),
                Expr::Call(call) => pending.extend(call.formulas.iter().rev()),
                other => pending.extend(other.plain_operands().into_iter().flatten().rev()),
            }
        }
        instances
    }

    pub(crate) fn scope_of_subject(&self, subject: &Subject) -> Scope {
        match subject {
            Subject::Operand(_, operand) => self.scope_of(*operand),
            _ => self.line(subject.line()).scope,
        }
    }
}

impl Script {
    /// An instance as it would be written without its loop.
    pub(crate) fn written_out(&self, subject: &Subject) -> Cow<'_, str> {
        let (program, line) = (&self.program, subject.line());
        let text = |id| self.instance_text(program.span(id), program.scope_of(id));
        match (subject, program.body(line).zip(program.defined_name(line))) {
            (Subject::Operand(_, operand), _) => text(*operand),
            (_, Some((body, name))) => format!("{name} = {}", text(body)).into(),
            (_, None) => self.line_name(line),
        }
    }
}
