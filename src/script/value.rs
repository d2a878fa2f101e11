//! What an expression evaluates to, or why it has no value.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::bdd::{Bdd, Review, Stop, VarId};

/// Every value stands for a function wherever a formula uses it, and some carry more.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Function(Bdd),
    /// A question that was asked: the function that its line shows, and the answer.
    Answer(Bdd, Box<Answer>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Answer {
    Count(BigUint),
    Probability(f64),
    /// How often flipping the variable flips the function.
    Influence(VarId, f64),
    /// The function's value on one input.
    Truth(bool),
    Review(Arc<Review>),
}

/// Why evaluation ended without a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Stopped(Stop),
    /// `eval` came to a variable that it has no value for.
    Unassigned(VarId),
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

    pub(crate) fn answer(&self) -> Option<&Answer> {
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

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Answer::Count(count) => count.fmt(out),
            Answer::Probability(share) | Answer::Influence(_, share) => share.fmt(out),
            Answer::Review(review) => {
                out.write_str(if review.is_right() { "right" } else { "wrong" })
            }
            Answer::Truth(value) => u8::from(*value).fmt(out),
        }
    }
}
