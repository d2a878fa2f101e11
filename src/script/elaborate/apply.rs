//! `apply(op, f, g)`, as the books write it.

use super::arguments::ArgumentView;
use super::{Elaborator, Result, error};
use crate::script::program::ExprId;
use crate::script::remark::Span;
use crate::script::syntax::spelling::unquote;
use crate::script::syntax::{Infix, ParsedArgument, Piece, PieceKind, lone_operator};

impl Elaborator<'_> {
    /// The operator may stand in any of the three places, since the books differ.
    pub(super) fn apply(&mut self, arguments: &[ParsedArgument], span: Span) -> Result<ExprId> {
        let operator =
            |(at, argument): (usize, &ParsedArgument)| Some((at, self.operator(&argument.left)?));
        let found = arguments.iter().enumerate().find_map(operator);
        let Some((place, infix)) = found.filter(|_| arguments.len() == 3) else {
            let forms = "`apply(and, f, g)` or `apply(&, f, g)`";
            return error(
                &span,
                format!("`apply` takes an operator and two formulas, as in {forms}"),
            );
        };
        let mut operands = Vec::new();
        for (at, argument) in arguments.iter().enumerate() {
            let pieces = ArgumentView::of(argument, self.program.scope).alone()?;
            if at != place {
                operands.push(self.formula(pieces)?);
            }
        }
        Ok(self.program.add(infix.expr(operands), span))
    }

    /// Python's packages write the operator in quotes.
    fn operator(&self, argument: &[Piece]) -> Option<Infix> {
        match argument {
            [Piece { kind: PieceKind::LoneOperator(infix), .. }] => Some(*infix),
            [Piece { kind: PieceKind::Quoted, span }] => {
                let name = unquote(self.written(span));
                lone_operator(&name).filter(|_| !self.names.has(&name))
            }
            _ => None,
        }
    }
}
