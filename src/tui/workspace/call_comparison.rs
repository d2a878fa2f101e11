//! How many calls a line takes with and without the cache, or with and without the short cuts.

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
    pub(super) fn is_on(self, style: Style) -> bool {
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
pub(super) struct CallTotal {
    pub calls: usize,
    /// Whether the trace stops before its run did.
    is_cut_off: bool,
}

impl CallTotal {
    pub(super) fn of(trace: &Trace) -> CallTotal {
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
    pub(super) switch: StyleSwitch,
    pub(super) with: CallTotal,
    pub(super) without: CallTotal,
}

impl CallComparison {
    /// `calls: 31 with the cache, 511 without`
    pub(crate) fn summary(&self) -> String {
        let CallComparison { switch, with, without } = self;
        format!("calls: {} with {}, {} without", with.text(), switch.name(), without.text())
    }

    pub(super) fn sentence(&self, is_on: bool) -> String {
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
