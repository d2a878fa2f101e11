//! Edits the document, and keeps its evaluation up to date.

use std::path::PathBuf;
use std::sync::Arc;

use super::document::ScriptDocument;
use super::editor::Editor;
use super::evaluation::{ChosenOrder, Evaluation, EvaluationRequest};
use super::state::{Change, Evaluated, Workspace};
use crate::bdd::{Control, NodeId};
use crate::explain::Run;
use crate::script::{Subject, position};
use crate::text::printable;
use crate::trace::StepId;
use crate::tui::jobs::JobKind;

impl Workspace {
    /// All that a worker needs to evaluate the document as it is.
    pub(crate) fn request(&self) -> EvaluationRequest {
        let document = &self.document;
        EvaluationRequest {
            text: document.text().to_owned(),
            cursor: document.editor.offset(),
            picked: document.picked.clone(),
            instance: document.instance,
            order: document.order().clone(),
            style: document.style,
            files: self.files.clone(),
            limits: self.limits,
            seed: self.seed,
            previous: self.evaluation.clone(),
            replay: Default::default(),
        }
    }

    /// Replaces whatever evaluation is running.
    pub(super) fn start_evaluator(
        &mut self,
        work: impl FnOnce(&Control) -> Evaluated + Send + 'static,
    ) {
        self.evaluator.start(&self.jobs, JobKind::Foreground("Working"), |job| work(&job.control));
    }

    pub(crate) fn evaluate(&mut self) {
        self.start_opening(self.request());
    }

    /// The evaluation, if it is that of the document as it is.
    pub(crate) fn current_evaluation(&self) -> Option<&Arc<Evaluation>> {
        self.evaluation().filter(|_| self.failure.is_none() && !self.evaluator.is_running())
    }

    /// Shows what the evaluating worker has finished.
    pub(crate) fn update(&mut self) {
        match self.evaluator.poll() {
            None => {}
            Some(Evaluated::Plain(Ok(evaluation))) => self.show(evaluation),
            Some(Evaluated::Plain(Err(failure))) => {
                // The reason is shown at the last step.
                self.go_to(StepId::NEVER);
                (self.failure, self.notice) = (Some(failure), None);
            }
            Some(Evaluated::Reordered { evaluation, sentence, is_opening_order }) => {
                self.choose_order(evaluation.choice_of(evaluation.order()));
                if is_opening_order {
                    self.document.mark_order_as_opened();
                }
                self.show(evaluation);
                self.say(sentence);
            }
            Some(Evaluated::Restyled(evaluation, switch)) => self.show_restyled(evaluation, switch),
            Some(Evaluated::Rearranged(evaluation)) => {
                self.choose_order(evaluation.choice_of(evaluation.order()));
                self.show(evaluation);
                self.go_to(StepId(0));
            }
            Some(Evaluated::Replayed(None)) => self.say("The iteration was not run again."),
            Some(Evaluated::Replayed(Some((step, evaluation)))) => {
                self.show(evaluation);
                self.go_to(step);
            }
            Some(Evaluated::Origin(id, None)) => {
                self.say(format!("Node {id} was there before these steps."))
            }
            Some(Evaluated::Origin(_, Some((step, evaluation)))) => {
                let Run { script, subject, .. } = &evaluation.run;
                self.document.editor.jump_to_line(script.line_number(subject.line()));
                (self.document.picked, self.document.instance) = (None, None);
                self.show(evaluation);
                self.go_to(step);
            }
        }
    }

    pub(super) fn choose_order(&mut self, order: ChosenOrder) {
        self.document.choose_order(order);
        self.announce(Change::Content);
    }

    pub(super) fn show(&mut self, evaluation: Evaluation) {
        let Run { script, subject, trace, .. } = &evaluation.run;
        if self.document.picked.is_some() {
            self.document.editor.jump_to_line(script.line_number(subject.line()));
        }
        if self.document.drop_overruled_order(script) {
            self.announce(Change::Content);
        }
        // A lit path outlives a change of order. It would hide the answer of any other function.
        let is_same_function = self.evaluation().map(|old| &old.run).is_some_and(|old| {
            old.subject == *subject
                && old.script.text == script.text
                && old.script.program.variables == script.program.variables
        });
        if !is_same_function {
            self.clear_assignment();
        }
        self.player.load(trace.last());
        (self.failure, self.selection, self.call_comparison) = (None, None, None);
        self.evaluation = Some(Arc::new(evaluation));
        self.announce(Change::Evaluation);
        self.restart_practice();
    }

    /// Goes to the earlier line that made a node, and to the step at which it did.
    pub(super) fn show_origin_of(&mut self, id: NodeId) {
        if self.current_evaluation().is_none() {
            return self.say(format!("Node {id} was there before these steps."));
        }
        let request = self.request();
        self.start_evaluator(move |control| {
            Evaluated::Origin(
                id,
                request.parse().ok().and_then(|parsed| parsed.maker_of(id, control)),
            )
        });
    }

    /// Closes the document without asking, and opens another.
    pub(crate) fn open(&mut self, document: ScriptDocument) {
        (self.evaluation, self.failure, self.builds) = (None, None, Default::default());
        self.switch_to(document);
    }

    /// The old evaluation stays on screen until the new one is ready.
    pub(super) fn switch_to(&mut self, document: ScriptDocument) {
        self.document = document;
        (self.practice, self.selection) = (None, None);
        self.clear_assignment();
        self.player.breakpoints.clear();
        self.announce(Change::Document);
        self.announce(Change::Content);
        self.evaluate();
    }

    pub(crate) fn mark_saved(&mut self, path: PathBuf) {
        self.document.mark_saved(path);
        self.announce(Change::Content);
    }

    /// Runs an edit or a cursor move, and evaluates again if it changed what is to be shown.
    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut Editor)) {
        let editor = &mut self.document.editor;
        let (before, line) = (editor.text().to_owned(), editor.cursor().line);
        change(editor);
        let is_changed = editor.text() != before;
        if editor.cursor().line != line {
            self.document.instance = None;
        }
        if is_changed || editor.cursor().line != line {
            self.document.picked = None;
        }
        if is_changed {
            self.clear_assignment();
            self.announce(Change::Content);
        }
        if is_changed || !self.shows_cursor_line() {
            self.evaluate();
        }
    }

    fn shows_cursor_line(&self) -> bool {
        let Some(Run { script, subject, .. }) =
            self.current_evaluation().map(|evaluation| &evaluation.run)
        else {
            return false;
        };
        match subject {
            _ if self.document.picked.is_some() || self.document.instance.is_some() => true,
            Subject::Line(_) => script.subject_at(self.editor().offset()).as_ref() == Some(subject),
            Subject::Signal(..) | Subject::Operand(..) => false,
        }
    }

    /// Moves the editor's cursor to the next or the previous line that has a function.
    pub(crate) fn change_line(&mut self, by: isize) {
        let (text, here) = (self.document.editor.text(), self.document.editor.cursor().line);
        let Some(script) = self.script().filter(|script| script.text == text).cloned() else {
            return self.edit(|editor| editor.jump_to_line(here.saturating_add_signed(by)));
        };
        let mut starts =
            script.program.function_lines().map(|line| script.program.line(line).span.start);
        let line_start = self.document.editor.line_start(here);
        let target = match by {
            0.. => {
                starts.find(|&start| start > line_start + self.document.editor.lines()[here].len())
            }
            _ => starts.rfind(|&start| start < line_start),
        };
        if let Some((line, _)) = target.map(|start| position(text, start)) {
            self.edit(|editor| editor.jump_to_line(line - 1));
        }
    }

    /// Shows a definition, an output or a gate by its name.
    pub(crate) fn pick(&mut self, name: &str) {
        if self.script().is_none_or(|script| script.subject_named(name).is_none()) {
            return self.warn(format!("There is no function `{}`.", printable(name)));
        }
        (self.document.picked, self.document.instance) = (Some(name.to_owned()), None);
        self.evaluate();
    }
}
