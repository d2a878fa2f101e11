//! A formula: its operands, operators and brackets, from left to right.

use super::arguments::{ArgumentView, check_closed};
use super::names::VariableOrigin;
use super::notes::Doubt;
use super::precedence::{PendingQuantifier, ShuntingYard};
use super::{Elaborator, Result, error};
use crate::bdd::Quantifier;
use crate::limits::with_stack;
use crate::script::program::{BuiltInCall, BuiltInId, Expr, ExprId};
use crate::script::remark::Span;
use crate::script::syntax::{
    ArgumentSign, BracketShape, Brackets, ParsedArgument, Piece, PieceKind, QuantifierPrefix,
    constant_of, span_of, stray,
};

impl Elaborator<'_> {
    pub(super) fn formula(&mut self, mut pieces: &[Piece]) -> Result<ExprId> {
        if self.program.scope.is_in_loop() {
            self.spend(1, &span_of(pieces))?;
        }
        with_stack(|| {
            let mut yard = ShuntingYard::default();
            while let [piece, rest @ ..] = pieces {
                pieces = if let [next, after @ ..] = rest
                    && let Some(call) = self.call(piece, next)?
                {
                    yard.operand(self, call, piece.span.start..next.span.end)?;
                    after
                } else if let PieceKind::BigOperator(big) = &piece.kind {
                    self.big_operator(&mut yard, big, pieces)?
                } else {
                    self.piece(&mut yard, piece, rest.first())?;
                    rest
                };
            }
            yard.finish(self)
        })
    }

    pub(super) fn piece(
        &mut self,
        yard: &mut ShuntingYard,
        piece: &Piece,
        next: Option<&Piece>,
    ) -> Result<()> {
        let span = piece.span.clone();
        let operand = match &piece.kind {
            PieceKind::Word => return self.word(yard, span, next),
            PieceKind::Brackets(brackets) => return self.brackets(yard, brackets, span),
            PieceKind::Indexed(pattern) => return self.indexed(yard, pattern, span),
            PieceKind::BigOperator(_) => unreachable!("`formula` reads it together with its body"),
            PieceKind::Amount => {
                let sign = self.written(&span).match_indices(['-', '−', '%', '/', '.']).next();
                let (at, sign) = sign.unwrap_or_default();
                return error(&(span.start + at..span.start + at + sign.len()), stray(sign));
            }
            PieceKind::Barred(barred) => return self.barred(yard, barred, span),
            PieceKind::Not => return self.not(yard, span),
            PieceKind::Prime => return yard.postfix(self, span.end, Expr::Not),
            PieceKind::Infix(infix) => return yard.infix(self, *infix),
            PieceKind::Quantifier(prefix) => return self.quantifier(yard, prefix, span.start),
            PieceKind::QuestionMark => return yard.question_mark(self, span),
            PieceKind::Colon => return yard.colon(self, span),
            PieceKind::Quoted => self.quoted(&span)?,
            PieceKind::Nodes(table) => self.node_table(table, &span)?,
            PieceKind::Rows(list) => self.rows(list, &span)?,
            PieceKind::Constant(value) | PieceKind::Number { bit: Some(value) } => {
                self.program.add(Expr::Constant(*value), span.clone())
            }
            PieceKind::Number { bit: None } => {
                let hint =
                    "the constants are 0 and 1, and a name that starts with a digit needs quotes";
                return error(&span, format!("{} has no meaning here: {hint}", self.cited(&span)));
            }
        };
        yard.operand(self, operand, span)
    }

    /// Some books write iff as `p ~ q`, so a tilde that stands between operands gets a note.
    fn not(&mut self, yard: &mut ShuntingYard, span: Span) -> Result<()> {
        let is_tilde = matches!(self.written(&span), "~" | "∼" | "\\sim");
        if is_tilde && yard.is_after_operand() && self.text[span.end..].starts_with(' ') {
            self.notes.join(self.text, span.start, Doubt::Tilde);
        }
        yard.not(self, span.start)
    }

    /// Brackets that belong to no function: a substitution, or plain grouping.
    fn brackets(&mut self, yard: &mut ShuntingYard, brackets: &Brackets, span: Span) -> Result<()> {
        check_closed(brackets, &span)?;
        if brackets.open == BracketShape::Square && yard.is_after_operand() && !brackets.is_plain()
        {
            return self.substitution(yard, &brackets.arguments, span.end);
        }
        let id = match &brackets.arguments[..] {
            [] => return error(&span, "expected a formula between these brackets"),
            [only] => self.formula(ArgumentView::of(only, self.program.scope).alone()?)?,
            [_, second, ..] => {
                let message =
                    "only a function takes a list with commas; expected an operator before this";
                return error(&span_of(&second.left), message);
            }
        };
        yard.operand(self, id, span)
    }

    /// `[1/a, 0/b]` restricts the operand before it, and `[g/a]` composes.
    fn substitution(
        &mut self,
        yard: &mut ShuntingYard,
        arguments: &[ParsedArgument],
        end: usize,
    ) -> Result<()> {
        let expected = "expected a value, `/` and a variable, as in `f[1/a]`";
        let arguments = arguments.iter().map(|each| ArgumentView::of(each, self.program.scope));
        let (mut vars, mut values, mut seen) = (Vec::new(), Vec::new(), Default::default());
        for argument in self.expanded(arguments.collect())? {
            let name = argument.after(ArgumentSign::Slash, expected)?;
            vars.extend(
                self.within(argument.scope, |this| this.mentioned_variables(name, &mut seen))?,
            );
            values.resize(vars.len(), argument);
        }
        let bits: Option<Vec<bool>> = values.iter().map(|value| constant_of(value.left)).collect();
        let mut call = BuiltInCall::of(BuiltInId::RESTRICT);
        if let Some(bits) = bits {
            call.add_literals(vars.into_iter().zip(bits));
        } else {
            let formula =
                |value: &ArgumentView| self.within(value.scope, |this| this.formula(value.left));
            let formulas = values.iter().map(formula).collect::<Result<_>>()?;
            call = BuiltInCall { formulas, vars, ..BuiltInCall::of(BuiltInId::COMPOSE) };
        }
        yard.postfix(self, end, |operand| {
            call.formulas.insert(0, operand);
            call.into()
        })
    }

    fn quantifier(
        &mut self,
        yard: &mut ShuntingYard,
        prefix: &QuantifierPrefix,
        start: usize,
    ) -> Result<()> {
        let built_in = match prefix.quantifier {
            Quantifier::Exists => BuiltInId::EXISTS,
            Quantifier::Forall => BuiltInId::FORALL,
        };
        let vars = self.distinct_variables(&prefix.names, VariableOrigin::Mentioned)?;
        yard.quantifier(self, PendingQuantifier { start, built_in, vars, has_dot: prefix.has_dot })
    }
}
