//! Traces the same line again with or without the cache or the short cuts, and compares the two.

use super::call_comparison::{CallComparison, CallTotal, StyleSwitch};
use super::evaluation::Evaluation;
use super::state::{Evaluated, Workspace};

impl Workspace {
    pub(crate) fn toggle_style(&mut self, switch: StyleSwitch) {
        let Some(evaluation) = &self.evaluation else { return };
        let is_on = switch.is_on(evaluation.run.trace.style);
        let chosen = match switch {
            StyleSwitch::Cache => &mut self.document.style.cache,
            StyleSwitch::Shortcuts => &mut self.document.style.shortcuts,
        };
        *chosen = Some(!chosen.unwrap_or(is_on));
        // A trace that is out of date, or has no calls, has nothing to compare with the next.
        if self.current_evaluation().is_none_or(|now| CallTotal::of(&now.run.trace).calls == 0) {
            return self.evaluate();
        }
        let request = self.request();
        self.start_evaluator(move |control| {
            match request.parse().and_then(|parsed| parsed.evaluate(control)) {
                Ok(evaluation) => Evaluated::Restyled(evaluation, switch),
                Err(failure) => Evaluated::Plain(Err(failure)),
            }
        });
    }

    /// The two call counts, from a switch until the next evaluation.
    pub(crate) fn call_comparison(&self) -> Option<&CallComparison> {
        self.call_comparison.as_ref()
    }

    /// Shows `evaluation` at the step that matches the current one.
    pub(super) fn show_restyled(&mut self, evaluation: Evaluation, switch: StyleSwitch) {
        let Some(old) = self.evaluation.clone() else { return self.show(evaluation) };
        let (before, after) = (&old.run.trace, &evaluation.run.trace);
        let (step, is_on) = (before.counterpart(self.step(), after), switch.is_on(after.style));
        let [with, without] =
            if is_on { [after, before] } else { [before, after] }.map(CallTotal::of);
        let comparison = CallComparison { switch, with, without };
        self.show(evaluation);
        if self.practice.is_none() {
            self.go_to(step);
            self.say(comparison.sentence(is_on));
        }
        self.call_comparison = Some(comparison);
    }
}
