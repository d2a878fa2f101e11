//! The sentence that closes a trace.

use super::algorithms::explanation_of;
use super::names::LONGEST_NAME;
use super::narrator::Narrator;
use super::words::node_text;
use crate::script::Answer;
use crate::text::counted;
use crate::trace::{Counts, Cutoff, StepId};

/// An answer inside a sentence takes at most this many cells.
const LONGEST_ANSWER: usize = 60;

impl Narrator<'_> {
    pub(super) fn conclusion(&self) -> String {
        if let Some(cutoff) = self.trace.cutoff {
            return self.after_cutoff(cutoff);
        }
        let last = self.trace.last();
        let ending = std::iter::successors(self.trace.operation_near(last), |operation| {
            self.trace.holder(operation)
        });
        // An operation that holds others speaks before them.
        let own = ending.filter_map(|operation| {
            explanation_of(operation).conclusion(&self.context(operation, last))
        });
        own.last()
            .or_else(|| self.given_conclusion())
            .unwrap_or_else(|| format!("Done: {}{}.", self.sized_outcome(), self.cost()))
    }

    fn after_cutoff(&self, cutoff: Cutoff) -> String {
        let reason = match cutoff {
            Cutoff::Interrupted => {
                let kept = self.sized_outcome();
                return format!("The fixpoint was cancelled, and its iterations are kept: {kept}.");
            }
            Cutoff::StepLimit => "at its limit (--max-steps raises it)",
            Cutoff::LongChain => "where a long chain is joined in several sequences at once",
        };
        match self.answer {
            Some(answer) => format!(
                "The answer is {}. The trace stops here, {reason}, but the run went on.",
                self.answer_text(answer),
            ),
            None => format!(
                "The trace stops here, {reason}, but the run went on: {}, with {}.",
                self.outcome(),
                counted(self.size, "node"),
            ),
        }
    }

    pub(super) fn answer_text(&self, answer: &dyn Answer) -> String {
        self.shown(&answer.brief(self.result.variables), LONGEST_ANSWER)
    }

    /// What the run gave, in a few words.
    pub(crate) fn outcome(&self) -> String {
        match self.result.roots {
            [root] if self.given_result().is_some() => {
                format!("{} is as given", self.shown(&root.name, LONGEST_NAME))
            }
            [root] => format!("{} is {}", self.shown(&root.name, LONGEST_NAME), node_text(root.id)),
            roots => format!("{} are built", counted(roots.len(), "function")),
        }
    }

    /// What the run gave, and how large it is.
    pub(super) fn sized_outcome(&self) -> String {
        match self.size {
            0 if self.result.roots.len() == 1 => format!("{}, a constant", self.outcome()),
            size => format!("{}, with {}", self.outcome(), counted(size, "node")),
        }
    }

    fn cost(&self) -> String {
        let Counts { calls, hits, new_nodes, .. } = self.trace.counts(StepId(0)..StepId::NEVER);
        if calls == 0 {
            return String::new();
        }
        let hits =
            if hits == 0 { String::new() } else { format!(" and {}", counted(hits, "cache hit")) };
        let rows = if new_nodes == 0 { "no row".to_owned() } else { counted(new_nodes, "row") };
        format!("; it took {}{hits}, and the table gained {rows}", counted(calls, "call"))
    }
}
