//! The functions that a script can call. Each is a row in `table.rs` and one Rust function.
//!
//! Elaboration checks a call against the row's parameters, the editor colours its name, and the
//! manual's table is written from its example and help.

mod connectives;
mod constructions;
mod given;
mod invocation;
mod lists;
mod operations;
mod parameter;
mod questions;
mod table;
#[cfg(test)]
mod tests;

use std::fmt;

pub(super) use invocation::Invocation;
pub(super) use parameter::{NumberKind, OperandKind, Parameter, ParameterKind};

use super::program::{BuiltInCall, BuiltInId, Expr, Program, SystemForm};
use super::remark::Span;
use super::value::{Cause, Value};
use crate::bdd::{Observer, Silent};

/// A row of the table. Only its `body` depends on the observer.
pub(super) struct BuiltIn<O = Silent> {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    /// The arguments of a call that shows its form.
    pub example: &'static str,
    /// What a call gives, as a cell of a Markdown table.
    pub help: &'static str,
    pub body: BuiltInBody<O>,
}

pub(super) enum BuiltInBody<O> {
    /// Another way to write a formula. Elaboration puts the expression in the call's place.
    Expands(fn(&mut Program, BuiltInCall, &Span) -> Expr),
    /// An algorithm, which evaluation runs on the values of the arguments.
    Runs(fn(Invocation<'_, O>) -> Computed),
    /// The same for a question, whose line has an answer besides its function.
    Asks(fn(Invocation<'_, O>) -> Computed),
    /// A form that only a transition system has, and that evaluation runs on that system.
    OnSystem(SystemForm),
    /// The twin of the state variable that is its argument.
    Twin,
}

type Computed = Result<Value, Cause>;

impl BuiltInId {
    pub(super) const RESTRICT: BuiltInId = BuiltInId::named("restrict").unwrap();
    pub(super) const COMPOSE: BuiltInId = BuiltInId::named("compose").unwrap();
    pub(super) const REVIEW: BuiltInId = BuiltInId::named("review").unwrap();
    pub(super) const EXISTS: BuiltInId = BuiltInId::named("exists").unwrap();
    pub(super) const FORALL: BuiltInId = BuiltInId::named("forall").unwrap();
    pub(crate) const INFLUENCE: BuiltInId = BuiltInId::named("influence").unwrap();

    /// The built-in that is called `name`, in any letter case.
    pub(super) const fn named(name: &str) -> Option<BuiltInId> {
        let (rows, mut at) = (all(), 0);
        while at < rows.len() {
            if rows[at].name.eq_ignore_ascii_case(name) {
                return Some(BuiltInId(at));
            }
            at += 1;
        }
        None
    }

    pub(super) fn row(self) -> &'static BuiltIn {
        &all()[self.0]
    }

    /// The row with its function compiled for `O`, so that an unwatched run pays for no observer.
    pub(super) fn row_for<'a, O: Observer + 'a>(self) -> &'a BuiltIn<O> {
        &table::rows()[self.0]
    }
}

pub(super) const fn all() -> &'static [BuiltIn] {
    table::rows()
}

impl<O> BuiltIn<O> {
    pub(super) fn is_question(&self) -> bool {
        matches!(self.body, BuiltInBody::Asks(_))
    }

    /// Whether only a script that is a transition system can call it.
    pub(super) fn is_of_system(&self) -> bool {
        matches!(self.body, BuiltInBody::OnSystem(_) | BuiltInBody::Twin)
    }

    /// Whether the first argument is handed over as a formula, without being evaluated.
    pub(super) fn takes_term(&self) -> bool {
        matches!(self.parameters, [Parameter { kind: ParameterKind::Term, .. }, ..])
    }
}

/// The row of the manual's table.
impl fmt::Display for BuiltIn {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "| `{}({})` | {} |", self.name, self.example, self.help)
    }
}
