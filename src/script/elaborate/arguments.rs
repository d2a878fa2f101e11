//! Reading what stands between brackets as a formula, a variable, or a variable with a value.

use rustc_hash::FxHashSet;

use super::names::{Name, VariableOrigin};
use super::{Elaborator, Result, error};
use crate::bdd::VarId;
use crate::script::remark::Span;
use crate::script::scope::Scope;
use crate::script::syntax::spelling::cited;
use crate::script::syntax::{
    ArgumentSign, Brackets, Clause, Identifier, ParsedArgument, Piece, PieceKind, RightSide,
    misplaced, span_of,
};

/// An argument, or the part of one on either side of a keyword such as `over`.
#[derive(Clone, Copy)]
pub(super) struct ArgumentView<'t> {
    pub left: &'t [Piece],
    pub right: Option<&'t RightSide>,
    /// Empty once the argument has been expanded into its instances.
    pub clauses: &'t [Clause],
    pub scope: Scope,
}

impl<'t> ArgumentView<'t> {
    pub(super) fn of(argument: &'t ParsedArgument, scope: Scope) -> ArgumentView<'t> {
        let ParsedArgument { left, right, clauses } = argument;
        ArgumentView { left, right: right.as_deref(), clauses, scope }
    }

    /// The pieces of an argument that must have no `=` or `/`.
    pub(super) fn alone(self) -> Result<&'t [Piece]> {
        if let Some(clause) = self.clauses.first() {
            let hint = "`and`, `or` or `xor` can join them, as in `and(x[i] for i in 1..n)`";
            return error(&clause.span, format!("this makes a list of formulas; {hint}"));
        }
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

impl<'a> Elaborator<'a> {
    /// The arguments, with each one that has `for` or `if` replaced by its instances.
    pub(super) fn expanded<'t>(
        &mut self,
        arguments: Vec<ArgumentView<'t>>,
    ) -> Result<Vec<ArgumentView<'t>>> {
        if arguments.iter().all(|argument| argument.clauses.is_empty()) {
            return Ok(arguments);
        }
        let mut all = Vec::new();
        for argument in arguments {
            let scopes = self.instances(argument.clauses)?;
            if let Some(first) = argument.left.first() {
                self.note_unused_index(first.span.start, argument.clauses);
            }
            all.extend(scopes.into_iter().map(|scope| ArgumentView {
                clauses: &[],
                scope,
                ..argument
            }));
        }
        Ok(all)
    }

    /// The variables that `formula` names, which must be a name or a range alone, and none of `seen`.
    pub(super) fn mentioned_variables(
        &mut self,
        formula: &[Piece],
        seen: &mut FxHashSet<VarId>,
    ) -> Result<Vec<VarId>> {
        match formula {
            [piece] if let Some(entry) = piece.identifier() => {
                self.unseen_variables(&entry, VariableOrigin::Mentioned, seen)
            }
            [piece, Piece { kind: PieceKind::Prime, .. }]
                if let Some(entry) = piece.identifier().filter(|_| self.is_system()) =>
            {
                let twin = Identifier { is_primed: true, ..entry };
                self.unseen_variables(&twin, VariableOrigin::Mentioned, seen)
            }
            _ => {
                let span = span_of(formula);
                error(&span, format!("expected a variable, but found {}", self.cited(&span)))
            }
        }
    }

    pub(super) fn distinct_variables(
        &mut self,
        entries: &[Identifier],
        origin: VariableOrigin,
    ) -> Result<Vec<VarId>> {
        let (mut vars, mut seen) = (Vec::new(), FxHashSet::default());
        for entry in entries {
            vars.extend(self.unseen_variables(entry, origin, &mut seen)?);
        }
        Ok(vars)
    }

    fn unseen_variables(
        &mut self,
        entry: &Identifier,
        origin: VariableOrigin,
        seen: &mut FxHashSet<VarId>,
    ) -> Result<Vec<VarId>> {
        let names = self.listed_names(entry)?;
        let unseen = |name| match self.variable(name, origin, &entry.span)? {
            var if seen.insert(var) => Ok(var),
            var => error(&entry.span, format!("{} is listed twice", self.cited_variable(var))),
        };
        names.into_iter().map(unseen).collect()
    }

    pub(super) fn cited_variable(&self, var: VarId) -> String {
        cited(&self.names.variables()[var.index()].name)
    }

    /// A name in a place where only a variable can stand.
    pub(super) fn variable(
        &mut self,
        name: Name<'a>,
        origin: VariableOrigin,
        span: &Span,
    ) -> Result<VarId> {
        // A loaded signal can hide a variable of its name, which may still be restricted.
        let is_hidden_input =
            origin == VariableOrigin::Mentioned && self.names.var(&name).is_some();
        if self.names.binding(&name).is_some() && !is_hidden_input {
            return error(span, format!("expected a variable, but {} is a function", cited(&name)));
        }
        self.names.declare(name, origin, span)
    }
}
