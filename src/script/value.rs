//! What an expression evaluates to, or why it has no value.

use std::sync::Arc;

use super::answer::Answer;
use crate::bdd::{Bdd, Stop, VarId};
use crate::limits::Breach;
use crate::system::{Interruption, Milestone};

/// Every value stands for a function wherever a formula uses it, and some carry more.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Function(Bdd),
    /// A question that was asked: the function that its line shows, and the answer.
    Answer(Bdd, Arc<dyn Answer>),
}

/// Why evaluation ended without a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Stopped(Stop),
    /// A fixpoint reached a limit when it had come this far.
    Unfinished(Breach, Milestone),
    /// `eval` came to a variable that it has no value for.
    Unassigned(VarId),
    /// What should be a set of states depends on this twin.
    ReadsTwin(VarId),
}

impl Value {
    pub(crate) fn function(&self) -> &Bdd {
        match self {
            Value::Function(function) | Value::Answer(function, _) => function,
        }
    }

    pub(crate) fn into_function(self) -> Bdd {
        match self {
            Value::Function(function) | Value::Answer(function, _) => function,
        }
    }

    pub(crate) fn answer(&self) -> Option<&Arc<dyn Answer>> {
        match self {
            Value::Answer(_, answer) => Some(answer),
            _ => None,
        }
    }

    /// The value as a later line sees it. An answer belongs to the line that asks for it.
    pub(super) fn without_answer(self) -> Value {
        match self {
            Value::Answer(function, _) => Value::Function(function),
            other => other,
        }
    }
}

impl From<Bdd> for Value {
    fn from(function: Bdd) -> Value {
        Value::Function(function)
    }
}

impl From<Stop> for Cause {
    fn from(stop: Stop) -> Cause {
        Cause::Stopped(stop)
    }
}

impl From<Interruption> for Cause {
    fn from(interruption: Interruption) -> Cause {
        match interruption {
            Interruption { stop: Stop::Limit(breach), milestone: Some(milestone) } => {
                Cause::Unfinished(breach, milestone)
            }
            Interruption { stop, .. } => Cause::Stopped(stop),
        }
    }
}

impl Cause {
    /// `None` for a fault of the script itself.
    pub(super) fn stop(&self) -> Option<Stop> {
        match *self {
            Cause::Stopped(stop) => Some(stop),
            Cause::Unfinished(breach, _) => Some(breach.into()),
            Cause::Unassigned(_) | Cause::ReadsTwin(_) => None,
        }
    }
}
