//! The answers of a script's question lines.

use std::sync::Arc;

use super::{Failure, Script, Signals, Subject, Wanted};
use crate::bdd::{Manager, Silent};
use crate::script::answer::Answer;
use crate::script::program::{Expr, LineId, Program, SystemForm};

type AnsweredLine = (LineId, Arc<dyn Answer>);

impl Program {
    /// Whether the line is a question, or loads a file that asks for a count.
    pub(crate) fn is_question(&self, line: LineId) -> bool {
        match self.body(line).map(|body| self.expr(body)) {
            Some(Expr::Call(call)) => call.built_in.row().is_question(),
            Some(Expr::System(form, _)) => matches!(form, SystemForm::States | SystemForm::Check),
            _ => self.asks_for_count(line),
        }
    }
}

impl Script {
    pub(crate) fn questions(&self) -> Vec<Subject> {
        let lines = self.program.function_lines().filter(|&line| self.program.is_question(line));
        lines.map(Subject::Line).collect()
    }

    /// The answer of each of `questions`, all from one run of the script.
    pub(crate) fn answers(
        &self,
        questions: &[Subject],
        manager: &mut Manager,
    ) -> Result<Vec<AnsweredLine>, Failure> {
        let values =
            self.run(questions, Wanted::Answers, manager, &mut Signals::default(), &mut Silent)?;
        let mut answers = Vec::new();
        // A file that asks for a count has one output, so there is one value for each question.
        for (line, value) in questions.iter().map(Subject::line).zip(values) {
            let count =
                self.program.file_count(line, manager, value.function()).map_err(|stop| {
                    let line = self.program.line(line);
                    Failure { span: line.span.clone(), scope: line.scope, cause: stop.into() }
                })?;
            let count = count.map(|count| Arc::new(count) as Arc<dyn Answer>);
            answers.extend(count.or(value.answer().cloned()).map(|answer| (line, answer)));
        }
        Ok(answers)
    }
}
