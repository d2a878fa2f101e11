//! Traces the same line again with or without the cache or the short cuts, and compares the two.

use super::evaluation::Evaluation;
use super::state::{Evaluated, Workspace};
use crate::bdd::Style;
use crate::text::grouped;
use crate::trace::{StepId, Trace};

/// The part of a trace's style that a key switches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StyleSwitch {
    Cache,
    Shortcuts,
}

impl StyleSwitch {
    fn is_on(self, style: Style) -> bool {
        match self {
            StyleSwitch::Cache => style.cache,
            StyleSwitch::Shortcuts => style.shortcuts,
        }
    }

    fn name(self) -> &'static str {
        match self {
            StyleSwitch::Cache => "the cache",
            StyleSwitch::Shortcuts => "short cuts",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct CallTotal {
    calls: usize,
    /// Whether the trace stops before its run did.
    is_cut_off: bool,
}

impl CallTotal {
    fn of(trace: &Trace) -> CallTotal {
        let calls = trace.counts(StepId(0)..StepId::NEVER).calls;
        CallTotal { calls, is_cut_off: trace.cutoff.is_some() }
    }

    fn text(self) -> String {
        format!("{}{}", if self.is_cut_off { "over " } else { "" }, grouped(self.calls))
    }
}

/// What one line costs with a switch on and with it off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CallComparison {
    switch: StyleSwitch,
    with: CallTotal,
    without: CallTotal,
}

impl CallComparison {
    /// `calls: 31 with the cache, 511 without`
    pub(crate) fn summary(&self) -> String {
        let CallComparison { switch, with, without } = self;
        format!("calls: {} with {}, {} without", with.text(), switch.name(), without.text())
    }

    fn sentence(&self, is_on: bool) -> String {
        let CallComparison { switch, with, without } = self;
        let state =
            format!("Now tracing {} {}.", if is_on { "with" } else { "without" }, switch.name());
        let (them, reason) = match switch {
            StyleSwitch::Cache => ("it", "no call that has to split comes up twice"),
            StyleSwitch::Shortcuts => ("them", "no identity ends a call early"),
        };
        match with == without && !with.is_cut_off {
            true => format!(
                "{state} The number of calls is {} either way, since {reason}.",
                with.text()
            ),
            false => format!(
                "{state} This line takes {} calls with {them} and {} without.",
                with.text(),
                without.text()
            ),
        }
    }
}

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
