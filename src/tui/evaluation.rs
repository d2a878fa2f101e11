//! Keeps the view in step with the editor.

use std::sync::Arc;

use super::App;
use super::app::{Mode, Pane};
use super::editor::Editor;
use super::jobs::Lane;
use super::view::{Problem, Rearrangement, Request, Task, View};
use crate::bdd::{Control, NodeId};
use crate::explain::Run;
use crate::reorder::{Found, Quality, Strategy};
use crate::script::{Script, Subject, position};
use crate::text::{counted, printable};
use crate::trace::StepId;

impl App {
    pub(super) fn request(&self) -> Request {
        Request {
            text: self.editor.text().to_owned(),
            cursor: self.editor.offset(),
            picked: self.picked.clone(),
            order: self.order.chosen.clone(),
            style: self.style,
            files: self.files.clone(),
            limits: self.limits,
            seed: self.seed,
            previous: self.view.clone(),
        }
    }

    pub(super) fn evaluate(&mut self) {
        let request = self.request();
        self.jobs.start(Lane::Evaluate, move |job| {
            let view = request.parse().and_then(|task| task.evaluate(&job.control));
            move |app: &mut App| app.show(view)
        });
    }

    /// A failure leaves the last view as it was.
    fn show(&mut self, outcome: Result<View, Problem>) {
        let view = match outcome {
            Ok(view) => Arc::new(view),
            Err(problem) => {
                // The last step is where the reason is shown.
                self.go_to(StepId::NEVER);
                self.notice = None;
                return self.problem = Some(problem);
            }
        };
        self.problem = None;
        if self.picked.is_some() {
            self.editor.jump_to_line(view.run.script.line_number(view.run.subject.line()));
        }
        self.player.load(view.run.trace.last());
        self.stage.clear();
        self.order.follow(self.view.as_deref(), &view);
        self.view = Some(view);
        self.restart_practice();
        self.measure_influences();
    }

    /// Shows a view whose order the user did not spell out, and makes that order theirs.
    fn show_reordered(&mut self, outcome: Result<View, Problem>) {
        if let Ok(view) = &outcome {
            self.order.choose(view.choice_of(view.order()));
        }
        self.show(outcome);
    }

    pub(super) fn reorder(&mut self, strategy: Strategy) {
        let request = self.request();
        self.adopt(strategy, move |control| {
            let task = request.parse()?;
            Ok((Arc::new(task.search(strategy, control)?), Arc::new(task)))
        });
    }

    /// Takes up the order that `find` gives.
    pub(super) fn adopt(
        &mut self,
        strategy: Strategy,
        find: impl FnOnce(&Control) -> Result<(Arc<Found>, Arc<Task>), Problem> + Send + 'static,
    ) {
        let before =
            self.view.as_ref().filter(|_| self.problem.is_none()).map(|view| view.run.nodes.len());
        self.jobs.start(Lane::Evaluate, move |job| {
            let found = find(&job.control);
            let report = found.as_ref().ok().map(|(found, _)| {
                let quality = match found.quality {
                    Quality::Optimal => "; no order is smaller",
                    Quality::Interrupted => ", the best before it was cancelled",
                    Quality::Heuristic => "",
                };
                let change = before.map(|size| format!(" (it was {size})")).unwrap_or_default();
                format!(
                    "The order by {strategy} takes {}{change}{quality}.",
                    counted(found.size, "node")
                )
            });
            let view = found.map(|(found, task)| task.adopt(&found));
            move |app: &mut App| {
                app.show_reordered(view);
                report.into_iter().for_each(|report| app.say(report));
            }
        });
    }

    /// Swaps or sifts in place, and stands at the first step of doing so.
    pub(super) fn rearrange(&mut self, how: Rearrangement) {
        let Some(view) = self.view.clone() else { return };
        self.jobs.start(Lane::Evaluate, move |job| {
            let view = view.rearranged(how, &job.control);
            move |app: &mut App| {
                let succeeded = view.is_ok();
                app.show_reordered(view);
                if succeeded {
                    app.go_to(StepId(0));
                }
            }
        });
    }

    /// Goes to the earlier line that made a row, and to the step at which it did.
    pub(super) fn show_making_of(&mut self, id: NodeId) {
        let request = self.request();
        self.jobs.start(Lane::Evaluate, move |job| {
            let found = request.parse().ok().and_then(|task| task.maker_of(id, &job.control));
            move |app: &mut App| {
                let Some((step, view)) = found else {
                    return app.say(format!("Node {id} was there before these steps."));
                };
                let Run { script, subject, .. } = &view.run;
                app.editor.jump_to_line(script.line_number(subject.line()));
                app.picked = None;
                app.show(Ok(view));
                app.go_to(step);
            }
        });
    }

    /// Runs an edit or a cursor move, and evaluates again if either changed what is to be shown.
    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Editor)) {
        let (before, line) = (self.editor.text().to_owned(), self.editor.cursor().line);
        change(&mut self.editor);
        let is_changed = self.editor.text() != before;
        if is_changed || self.editor.cursor().line != line {
            self.picked = None;
        }
        if is_changed {
            self.back_up();
        }
        if is_changed || !self.shows_cursor_line() {
            self.evaluate();
        }
    }

    fn shows_cursor_line(&self) -> bool {
        self.problem.is_none()
            && !self.jobs.is_running(Lane::Evaluate)
            && self.view.as_ref().is_some_and(|view| match view.run.subject {
                _ if self.picked.is_some() => true,
                Subject::Line(_) => {
                    view.run.script.subject_at(self.editor.offset()).as_ref()
                        == Some(&view.run.subject)
                }
                Subject::Signal(..) => false,
            })
    }

    pub(super) fn start_editing(&mut self) {
        self.set_focus(Pane::Formula);
        self.mode = Mode::Editing;
        self.player.next_beat = None;
    }

    pub(super) fn stop_editing(&mut self) {
        let before = self.recent.iter().rfind(|&&pane| pane != Pane::Formula);
        self.set_focus(before.copied().unwrap_or(Pane::Trace));
    }

    /// Moves the editor's cursor to the next or the previous line that has a function.
    pub(super) fn change_line(&mut self, by: isize) {
        let (text, here) = (self.editor.text(), self.editor.cursor().line);
        let Some(script) = self.script().filter(|script| script.text == text).cloned() else {
            return self.edit(|editor| editor.jump_to_line(here.saturating_add_signed(by)));
        };
        let mut starts =
            script.program.function_lines().map(|line| script.program.line(line).span.start);
        let line_start = self.editor.line_start(here);
        let target = match by {
            0.. => starts.find(|&start| start > line_start + self.editor.lines()[here].len()),
            _ => starts.rfind(|&start| start < line_start),
        };
        if let Some((line, _)) = target.map(|start| position(text, start)) {
            self.edit(|editor| editor.jump_to_line(line - 1));
        }
    }

    /// The latest script that could be read, even if it was too large to build.
    pub(super) fn script(&self) -> Option<&Arc<Script>> {
        match &self.problem {
            Some(Problem::TooLarge(_, script) | Problem::Cancelled(script)) => Some(script),
            _ => self.view.as_ref().map(|view| &view.run.script),
        }
    }

    /// Shows a definition, an output or a gate by its name.
    pub(super) fn pick(&mut self, name: &str) {
        if self.script().is_none_or(|script| script.subject_named(name).is_none()) {
            return self.warn(format!("There is no function `{}`.", printable(name)));
        }
        self.picked = Some(name.to_owned());
        self.evaluate();
    }

    pub(super) fn toggle_cache(&mut self) {
        let Some(view) = &self.view else { return };
        self.style.cache = Some(!self.style.cache.unwrap_or(view.run.trace.style.cache));
        self.evaluate();
    }

    pub(super) fn toggle_shortcuts(&mut self) {
        let Some(view) = &self.view else { return };
        self.style.shortcuts =
            Some(!self.style.shortcuts.unwrap_or(view.run.trace.style.shortcuts));
        self.evaluate();
    }
}
