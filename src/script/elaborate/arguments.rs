//! Reading what stands between brackets as a formula, a variable, or a variable with a value.

use rustc_hash::FxHashSet;

use super::names::VariableOrigin;
use super::{Elaborator, Result, error};
use crate::bdd::VarId;
use crate::script::remark::Span;
use crate::script::syntax::spelling::cited;
use crate::script::syntax::{
    ArgumentSign, Brackets, Identifier, ParsedArgument, Piece, RightSide, misplaced, span_of,
};

/// An argument, or the part of one on either side of a keyword such as `over`.
#[derive(Clone, Copy)]
pub(super) struct ArgumentView<'t> {
    pub left: &'t [Piece],
    pub right: Option<&'t RightSide>,
}

impl<'t> ArgumentView<'t> {
    pub(super) fn of(argument: &'t ParsedArgument) -> ArgumentView<'t> {
        ArgumentView { left: &argument.left, right: argument.right.as_deref() }
    }

    /// The pieces of an argument that must have no `=` or `/`.
    pub(super) fn alone(self) -> Result<&'t [Piece]> {
        match self.right {
            None => Ok(self.left),
            Some(right) => error(&right.sign_span, misplaced(right.sign)),
        }
    }

    /// The pieces after `sign`, in an argument that must have it.
    pub(super) fn after(self, sign: ArgumentSign, expected: &str) -> Result<&'t [Piece]> {
        match self.right {
            Some(right) if right.sign == sign => Ok(&right.formula),
            _ => error(&span_of(self.left), expected),
        }
    }
}

/// Refuses brackets that open in one shape and close in another.
pub(super) fn check_closed(brackets: &Brackets, span: &Span) -> Result<()> {
    if brackets.open == brackets.close {
        return Ok(());
    }
    let (open, wanted) = (brackets.open.opener(), brackets.open.closer());
    let found = brackets.close.closer();
    let message = format!("expected `{wanted}` to close `{open}`, but found `{found}`");
    error(&(span.end - found.len()..span.end), message)
}

impl Elaborator<'_> {
    /// The distinct variables that `formulas` name, each of which must be a name alone.
    pub(super) fn mentioned_variables<'t>(
        &mut self,
        formulas: impl IntoIterator<Item = &'t [Piece]>,
    ) -> Result<Vec<VarId>> {
        let mut seen = FxHashSet::default();
        let variable = |formula: &[Piece]| match formula {
            [piece] if let Some(name) = piece.identifier() => {
                self.unseen_variable(&name, VariableOrigin::Mentioned, &mut seen)
            }
            _ => {
                let span = span_of(formula);
                error(&span, format!("expected a variable, but found {}", self.cited(&span)))
            }
        };
        formulas.into_iter().map(variable).collect()
    }

    pub(super) fn distinct_variables(
        &mut self,
        names: &[Identifier],
        origin: VariableOrigin,
    ) -> Result<Vec<VarId>> {
        let mut seen = FxHashSet::default();
        names.iter().map(|name| self.unseen_variable(name, origin, &mut seen)).collect()
    }

    fn unseen_variable(
        &mut self,
        name: &Identifier,
        origin: VariableOrigin,
        seen: &mut FxHashSet<VarId>,
    ) -> Result<VarId> {
        let var = self.variable(name, origin)?;
        if !seen.insert(var) {
            return error(&name.span, format!("{} is listed twice", self.cited(&name.span)));
        }
        Ok(var)
    }

    /// A name in a place where only a variable can stand.
    pub(super) fn variable(
        &mut self,
        written: &Identifier,
        origin: VariableOrigin,
    ) -> Result<VarId> {
        let name = self.name(written)?;
        // A loaded signal can hide a variable of its name, which may still be restricted.
        let is_hidden_input =
            origin == VariableOrigin::Mentioned && self.names.var(&name).is_some();
        if self.names.binding(&name).is_some() && !is_hidden_input {
            let message = format!("expected a variable, but {} is a function", cited(&name));
            return error(&written.span, message);
        }
        self.names.declare(name, origin, &written.span)
    }
}
