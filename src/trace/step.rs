//! A step, and the numbers that name steps and calls.

use std::fmt;

use crate::bdd::{Edit, Event, Mk, NodeId};

/// A position in a trace, counting from 0. People see it counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StepId(pub u32);

impl StepId {
    /// After every step.
    pub(crate) const NEVER: StepId = StepId(u32::MAX);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn next(self) -> StepId {
        StepId(self.0.saturating_add(1))
    }

    pub(crate) fn previous(self) -> StepId {
        StepId(self.0.saturating_sub(1))
    }
}

impl fmt::Display for StepId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::text::grouped(self.index() + 1))
    }
}

/// Calls are numbered as they are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CallId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// An operation is announced.
    Begin,
    Event(Event),
    /// The open call is neither cached nor a base case, and chooses how to recurse.
    Split,
    /// The result stands. It is always the last step.
    Done,
}

impl Step {
    pub(crate) fn mk(self) -> Option<Mk> {
        if let Step::Event(Event::Mk(mk)) = self { Some(mk) } else { None }
    }

    pub(crate) fn edit(self) -> Option<Edit> {
        if let Step::Event(Event::Edit(edit)) = self { Some(edit) } else { None }
    }

    /// What the open call returns, if this step closes it.
    pub(crate) fn returned(self) -> Option<NodeId> {
        match self {
            Step::Event(Event::CacheHit(id) | Event::Base(id, _) | Event::Return(id)) => Some(id),
            _ => None,
        }
    }
}
