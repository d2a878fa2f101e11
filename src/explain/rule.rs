//! The rule that decides a step, for a hint in practice.

use super::context::explanation_at;
use super::narrator::Narrator;
use crate::bdd::{BaseCase, Edit, Event, LabelledNode};
use crate::trace::{Step, StepId};

/// It says how to find the answer to a step's question, but not the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StepRule {
    pub name: &'static str,
    pub statement: &'static str,
}

impl Narrator<'_> {
    pub(crate) fn rule(&self, at: StepId) -> Option<StepRule> {
        let cx = self.context_at(at)?;
        let (name, statement) = match cx.step {
            _ if cx.detail::<LabelledNode>().is_some() => (
                "Labelling",
                "a redundant test takes its children's label, a duplicate takes its twin's, and any other node takes the next",
            ),
            step if step.mk().is_some() => (
                "The unique table",
                "mk makes a node only if its two children differ and no row has the same variable and children",
            ),
            Step::Split | Step::Event(Event::CacheHit(_)) => (
                "The cache",
                "a call is a hit only if a call with the same arguments has already returned",
            ),
            Step::Event(Event::Base(_, BaseCase::Untouched)) => {
                ("Untouched nodes", "a node below every variable that changes is its own answer")
            }
            Step::Event(Event::Base(..)) => (
                "Terminal cases",
                "0 and 1 are truth values, so work out what the operation makes of them",
            ),
            Step::Event(Event::Edit(Edit::Merge { .. })) => (
                "The merging rule",
                "a node gives way to an earlier one with the same variable and the same children",
            ),
            Step::Event(Event::Edit(Edit::Bypass { .. })) => (
                "The elimination rule",
                "a test whose two edges lead to the same place gives way to that place",
            ),
            _ => (explanation_at(&cx).pseudocode().title, "follow the next line of its code"),
        };
        Some(StepRule { name, statement })
    }
}
