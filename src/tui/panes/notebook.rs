//! The answers that stand beside their lines in the Formula pane.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::bdd::{Control, Manager, Order};
use crate::script::{Answer, Script, Subject};
use crate::text::{clipped, printable, width};
use crate::tui::component::{Component, Context, Effect, Registry};
use crate::tui::jobs::{Job, JobKind, Worker};
use crate::tui::theme;
use crate::tui::workspace::{Change, Evaluation, Workspace};

/// No pane is wider, so a line with many instances lists no more bytes of answers.
const LONGEST_ANSWER: usize = 400;

/// By the offset of the question's statement.
type Answers = BTreeMap<usize, BriefAnswer>;

/// One or more answers, as they stand beside a line.
#[derive(Default)]
struct BriefAnswer {
    text: String,
    /// Whether one of them is a verdict of no.
    fails: bool,
}

impl BriefAnswer {
    fn of(answer: &dyn Answer, names: &[String]) -> BriefAnswer {
        let formula = answer.entries().and_then(|list| list.short_formula(names));
        let text = formula.unwrap_or_else(|| answer.brief(names));
        BriefAnswer { text: text.chars().take(LONGEST_ANSWER).collect(), fails: answer.fails() }
    }

    fn append(&mut self, next: &BriefAnswer) {
        self.fails |= next.fails;
        if self.text.len() < LONGEST_ANSWER {
            self.text.extend([if self.text.is_empty() { "" } else { "; " }, &next.text]);
        }
    }
}

#[derive(Default)]
pub(super) struct Notebook {
    answers: Answers,
    /// The script that they are the answers of.
    answered: Option<Arc<Script>>,
    /// What the latest job was started for. Paths and cubes depend on the order too.
    asked: Option<(Arc<Script>, Order)>,
    worker: Worker<Answers>,
}

pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<Notebook>();
}

/// If one question passes a limit, those before it are still answered.
fn answers(evaluation: &Evaluation, mut questions: Vec<Subject>, control: &Control) -> Answers {
    let (script, mut answers) = (&evaluation.run.script, Answers::new());
    let found = loop {
        let (order, limits) = (evaluation.order().clone(), *evaluation.manager.limits());
        match script.answers(&questions, &mut Manager::with(order, limits, control.clone())) {
            Ok(found) => break found,
            Err(failure) => {
                questions.pop();
                questions
                    .retain(|each| script.program.line(each.line()).span.end <= failure.span.start);
            }
        }
    };
    for (line, answer) in found {
        let beside = answers.entry(script.program.line(line).span.start).or_default();
        beside.append(&BriefAnswer::of(&*answer, evaluation.variables()));
    }
    answers
}

impl Notebook {
    fn ask(&mut self, workspace: &Workspace, evaluation: Arc<Evaluation>) {
        let (script, order) = (evaluation.run.script.clone(), evaluation.order().clone());
        if self.asked.as_ref().is_some_and(|asked| asked.0.text == script.text && asked.1 == order)
        {
            return;
        }
        self.worker.abandon();
        self.asked = Some((script.clone(), order));
        let own = evaluation.run.answer.as_ref().map(|answer| (&evaluation.run.subject, answer));
        self.answers = match (&script.questions()[..], own) {
            ([], _) => Answers::new(),
            ([only], Some((subject, answer))) if only == subject => {
                let start = script.program.line(only.line()).span.start;
                Answers::from([(start, BriefAnswer::of(&**answer, evaluation.variables()))])
            }
            (questions, _) => {
                let (questions, evaluation) = (questions.to_vec(), evaluation.clone());
                let work = move |job: &Job<_>| answers(&evaluation, questions, &job.control);
                return self.worker.start(workspace.jobs(), JobKind::Detail, work);
            }
        };
        self.answered = Some(script);
    }

    /// What stands beside the line of the editor that takes these bytes. An answer stays while the
    /// text up to the end of its line is as it was.
    fn beside(&self, workspace: &Workspace, line: Range<usize>) -> Option<BriefAnswer> {
        let (script, text) = (self.answered.as_ref()?, workspace.editor().text());
        let mut answers = BriefAnswer::default();
        self.answers.range(line.clone()).for_each(|(_, answer)| answers.append(answer));
        let rest =
            (!answers.text.is_empty()).then(|| script.text.strip_prefix(&text[..line.end]))??;
        // A line that is being stepped ends on its answer, so it does not give it away.
        let shown =
            workspace.evaluation().map(|now| now.run.script.program.line(now.run.subject.line()));
        let is_stepped =
            !workspace.is_at_end() && shown.is_some_and(|shown| line.contains(&shown.span.start));
        (!is_stepped && (rest.is_empty() || rest.starts_with('\n'))).then_some(answers)
    }

    /// Writes a line's answer at the right end of its row, of which the line has used `used` cells.
    /// It may cover up to half of the row, unless the user is typing there.
    pub(super) fn paint(
        &self,
        context: &Context,
        screen: &mut Buffer,
        row: Rect,
        line: Range<usize>,
        used: usize,
    ) {
        let is_typed_in = context.focus.is_editing()
            && (line.start..=line.end).contains(&context.workspace.editor().offset());
        let Some(answer) = self.beside(context.workspace, line) else { return };
        let style = if answer.fails { theme::DOOMED } else { theme::NEW };
        let (cells, answer) = (usize::from(row.width), format!(" → {}", printable(&answer.text)));
        let spare = cells.saturating_sub(used + usize::from(is_typed_in));
        let answer = clipped(&answer, if is_typed_in { spare } else { spare.max(cells / 2) });
        if width(&answer) < 4 {
            return;
        }
        let x = row.right() - width(&answer) as u16;
        if width(&answer) > spare {
            screen.set_string(x - 1, row.y, "…", Style::reset().patch(theme::FAINT));
        }
        screen.set_string(x, row.y, answer, Style::reset().patch(style));
    }
}

impl Component for Notebook {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        if let Some(answers) = self.worker.poll() {
            (self.answers, self.answered) =
                (answers, self.asked.as_ref().map(|asked| asked.0.clone()));
        }
        Effect::None
    }

    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        match (change, workspace.evaluation()) {
            (Change::Document, _) => *self = Notebook::default(),
            (Change::Evaluation, Some(evaluation)) => self.ask(workspace, evaluation.clone()),
            _ => {}
        }
    }
}
