//! A formula: its operands, operators and brackets, from left to right.

use super::arguments::{ArgumentView, check_closed};
use super::doubt::Doubt;
use super::names::VariableOrigin;
use super::precedence::{PendingQuantifier, ShuntingYard};
use super::{Elaborator, Result, error};
use crate::bdd::Quantifier;
use crate::limits::with_stack;
use crate::script::program::{BuiltInCall, BuiltInId, Expr, ExprId};
use crate::script::remark::Span;
use crate::script::syntax::MODAL_SIGNS;
use crate::script::syntax::foreign::sum_advice;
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
            let (mut yard, length) = (ShuntingYard::default(), pieces.len());
            while let [piece, rest @ ..] = pieces {
                pieces = if let Some(after) = self.temporal(&mut yard, pieces)? {
                    after
                } else if let [next, after @ ..] = rest
                    && let Some(call) = self.call(piece, next)?
                {
                    if length > 2 {
                        self.note_question(call, &piece.span);
                    }
                    yard.operand(self, call, piece.span.start..next.span.end)?;
                    after
                } else if let PieceKind::BigOperator(big) = &piece.kind {
                    self.big_operator(&mut yard, big, pieces)?
                } else if let PieceKind::Rows(list) = &piece.kind {
                    self.piece(&mut yard, piece, None)?;
                    self.dont_cares(list, rest)?
                } else {
                    if let (PieceKind::Word, [dot, next, ..]) = (&piece.kind, rest) {
                        self.note_dot(piece, dot, next);
                    }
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
        if !(self.is_system() && matches!(piece.kind, PieceKind::Prime)) {
            self.spellings.add(self.text, piece, next);
        }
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
            PieceKind::LoneOperator(_) => {
                let found = self.cited(&span);
                return error(
                    &span,
                    format!("expected a variable or a formula, but found {found}"),
                );
            }
            PieceKind::Barred(barred) => return self.barred(yard, barred, span),
            PieceKind::Not => return self.not(yard, span),
            PieceKind::Prime => return self.prime(yard, span),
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
            PieceKind::Number { bit: None } => return error(&span, self.number_fault(&span)),
        };
        yard.operand(self, operand, span)
    }

    fn number_fault(&self, span: &Span) -> String {
        let before = self.text[..span.start].trim_end();
        let sign = before.strip_suffix("==").or_else(|| before.strip_suffix("!="));
        sign.and_then(|sign| sum_advice(sign, &self.text[sign.len()..])).unwrap_or_else(|| {
            let after = self.text[span.end..].trim_start_matches([' ', '\t']);
            let is_whole = before.ends_with('=') && (after.is_empty() || after.starts_with([';', '\n', '\r', '#']));
            let hint = match before.ends_with("mod") {
                true => "a sum modulo 2 is xor, which is written `^`",
                false if is_whole && self.written(span).parse::<u64>().is_ok() => {
                    "the constants are 0 and 1, and an integer is named with `let`, as in `let n = 8`"
                }
                false => {
                    "the constants are 0 and 1, and a name that starts with a digit needs quotes"
                }
            };
            format!("{} has no meaning here: {hint}", self.cited(span))
        })
    }

    /// Some books write iff as `p ~ q`, so a tilde that stands between operands gets a note.
    fn not(&mut self, yard: &mut ShuntingYard, span: Span) -> Result<()> {
        let is_tilde = matches!(self.written(&span), "~" | "∼" | "\\sim");
        if is_tilde && yard.is_after_operand() && self.text[span.end..].starts_with(' ') {
            self.notes.join(span.start, Doubt::Tilde);
        }
        yard.not(self, span.start)
    }

    /// Brackets that belong to no function: a substitution, or plain grouping.
    fn brackets(&mut self, yard: &mut ShuntingYard, brackets: &Brackets, span: Span) -> Result<()> {
        check_closed(brackets, &span)?;
        if brackets.open == BracketShape::Square && yard.is_after_operand() && !brackets.is_plain()
        {
            let mut call = self.substitution(&brackets.arguments, ArgumentSign::Slash)?;
            return yard.postfix(self, span.end, |operand| {
                call.formulas.insert(0, operand);
                call.into()
            });
        }
        let id = match &brackets.arguments[..] {
            [] if self.is_system() && brackets.open == BracketShape::Square => {
                return error(&span, MODAL_SIGNS);
            }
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

    /// The call that `[1/a, 0/b]` or `(a=1, b=0)` stands for, still without its function. Constants
    /// restrict, and other formulas compose.
    pub(super) fn substitution(
        &mut self,
        arguments: &[ParsedArgument],
        sign: ArgumentSign,
    ) -> Result<BuiltInCall> {
        let expected = match sign {
            ArgumentSign::Slash => "expected a value, `/` and a variable, as in `f[1/a]`",
            ArgumentSign::Equals => "expected a variable, `=` and its value, as in `f(a=1)`",
        };
        let arguments = arguments.iter().map(|each| ArgumentView::of(each, self.program.scope));
        let (mut vars, mut values, mut seen) = (Vec::new(), Vec::new(), Default::default());
        for argument in self.expanded(arguments.collect())? {
            let (name, value) = match (sign, argument.after(sign, expected)?) {
                (ArgumentSign::Slash, name) => (name, argument.left),
                (ArgumentSign::Equals, value) => (argument.left, value),
            };
            vars.extend(
                self.within(argument.scope, |this| this.mentioned_variables(name, &mut seen))?,
            );
            values.resize(vars.len(), ArgumentView { left: value, ..argument });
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
        Ok(call)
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
