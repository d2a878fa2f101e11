//! Checking the arguments of a call against the parameters in a built-in's row.

use super::arguments::ArgumentView;
use super::{Elaborator, PositionalUse, Result, error};
use crate::bdd::{Literal, Operator};
use crate::script::builtins::{
    BuiltIn, BuiltInBody, NumberKind, OperandKind, Parameter, ParameterKind,
};
use crate::script::program::{BuiltInCall, BuiltInId, Expr, ExprId};
use crate::script::remark::Span;
use crate::script::syntax::{ArgumentSign, ParsedArgument, Piece, PieceKind, span_of};
use crate::text::counted;

/// A call whose arguments are being read.
struct PartialCall {
    call: BuiltInCall,
    /// An input such as `0110`, which gets its variables at the end of the script.
    bits: Option<Span>,
}

impl Elaborator<'_> {
    /// A call of the built-in `id`, whose row is `row`.
    pub(super) fn built_in(
        &mut self,
        id: BuiltInId,
        row: &BuiltIn,
        arguments: &[ParsedArgument],
        span: Span,
    ) -> Result<ExprId> {
        let mut arguments: Vec<_> = arguments.iter().map(ArgumentView::of).collect();
        let first_clause = row.parameters.partition_point(|p| p.keyword.is_none());
        let (leading, clauses) = row.parameters.split_at(first_clause);
        let mut clause_arguments = Vec::new();
        for clause in clauses.iter().rev() {
            clause_arguments.push(self.take_clause(row, clause, &mut arguments, &span)?);
        }
        check_count(row, leading, arguments.len(), &span)?;

        let mut partial = PartialCall { call: BuiltInCall::of(id), bits: None };
        let mut rest = &arguments[..];
        for (at, parameter) in leading.iter().enumerate() {
            let needed_later: usize = leading[at + 1..].iter().map(|later| later.least).sum();
            let (own, after) = rest.split_at(parameter.most.min(rest.len() - needed_later));
            self.parameter(parameter.kind, own, &mut partial)?;
            rest = after;
        }
        for (clause, own) in clauses.iter().zip(clause_arguments.iter().rev()) {
            self.parameter(clause.kind, own, &mut partial)?;
        }

        let expr = match row.body {
            BuiltInBody::Expands(expand) => expand(&mut self.program, partial.call, &span),
            BuiltInBody::Runs(_) => partial.call.into(),
        };
        let expr = self.program.add(expr, span);
        self.positional.extend(partial.bits.map(|span| PositionalUse { expr, span }));
        Ok(expr)
    }

    /// Removes the keyword of `clause` and all that follows it from `arguments`, and gives the latter.
    fn take_clause<'t>(
        &self,
        row: &BuiltIn,
        clause: &Parameter,
        arguments: &mut Vec<ArgumentView<'t>>,
        span: &Span,
    ) -> Result<Vec<ArgumentView<'t>>> {
        let keyword = clause.keyword.unwrap_or_default();
        let place = |(at, argument): (usize, &ArgumentView)| {
            self.find_keyword(keyword, argument.left).map(|piece| (at, piece))
        };
        let mut taken = Vec::new();
        if let Some((at, piece)) = arguments.iter().enumerate().find_map(place) {
            taken = arguments.split_off(at);
            arguments.push(ArgumentView { left: &taken[0].left[..piece], right: None });
            taken[0].left = &taken[0].left[piece + 1..];
        }
        if matches!(clause.kind, ParameterKind::Variable) {
            taken = taken.into_iter().flat_map(split_at_blanks).collect();
        }
        let BuiltIn { name, example, .. } = row;
        let wanted = match taken.len() {
            0 if clause.least > 0 => format!("needs `{keyword}`"),
            found if found > clause.most => {
                format!("takes {} after `{keyword}`", counted(clause.most, "argument"))
            }
            _ => return Ok(taken),
        };
        error(span, format!("`{name}` {wanted}, as in `{name}({example})`"))
    }

    /// The place of `keyword` between two operands. If the script has a variable or a function of
    /// that name, the word stays a factor of a product.
    fn find_keyword(&self, keyword: &str, pieces: &[Piece]) -> Option<usize> {
        let is_keyword = |[before, piece, after]: &[Piece; 3]| {
            let word = self.written(&piece.span);
            word.eq_ignore_ascii_case(keyword)
                && before.ends_operand()
                && (after.starts_operand() || matches!(after.kind, PieceKind::Brackets(_)))
                && !self.names.has(word)
        };
        pieces.array_windows().position(is_keyword).map(|before| before + 1)
    }

    fn parameter(
        &mut self,
        kind: ParameterKind,
        arguments: &[ArgumentView],
        partial: &mut PartialCall,
    ) -> Result<()> {
        let call = &mut partial.call;
        match (kind, arguments) {
            (ParameterKind::Plain(operand), _) => self.plain(operand, arguments, call),
            (ParameterKind::Term, _) => self.plain(OperandKind::Formula, arguments, call),
            (ParameterKind::Bound(operand), _) => self.bound(operand, arguments, call),
            (ParameterKind::Variable, _) => self.variables(arguments, call),
            (ParameterKind::Conjunction, _) => arguments.iter().try_for_each(|argument| {
                self.conjunction(argument.alone()?).map(|literals| call.add_literals(literals))
            }),
            (ParameterKind::Input, [ArgumentView { left, right: None }]) => {
                partial.bits = Some(self.bits(left)?);
                Ok(())
            }
            (ParameterKind::Input, _) => {
                self.bound(OperandKind::Number(NumberKind::BIT), arguments, call)
            }
        }
    }

    fn plain(
        &mut self,
        kind: OperandKind,
        arguments: &[ArgumentView],
        call: &mut BuiltInCall,
    ) -> Result<()> {
        arguments.iter().try_for_each(|argument| self.operand(kind, argument.alone()?, call))
    }

    fn bound(
        &mut self,
        kind: OperandKind,
        arguments: &[ArgumentView],
        call: &mut BuiltInCall,
    ) -> Result<()> {
        let expected = "expected a variable, `=` and its value, as in `a=1`";
        let values =
            arguments.iter().map(|argument| argument.after(ArgumentSign::Equals, expected));
        let values = values.collect::<Result<Vec<_>>>()?;
        call.vars.extend(self.mentioned_variables(arguments.iter().map(|argument| argument.left))?);
        values.into_iter().try_for_each(|value| self.operand(kind, value, call))
    }

    fn variables(&mut self, arguments: &[ArgumentView], call: &mut BuiltInCall) -> Result<()> {
        if let Some(right) = arguments.iter().find_map(|argument| argument.right) {
            return error(&right.sign_span, "expected a variable alone, with no value");
        }
        call.vars.extend(self.mentioned_variables(arguments.iter().map(|argument| argument.left))?);
        Ok(())
    }

    fn operand(
        &mut self,
        kind: OperandKind,
        pieces: &[Piece],
        call: &mut BuiltInCall,
    ) -> Result<()> {
        match kind {
            OperandKind::Formula => call.formulas.push(self.formula(pieces)?),
            OperandKind::Number(kind) => {
                match (kind.read)(pieces, self.written(&span_of(pieces))) {
                    Some(number) => call.numbers.push(number),
                    None => return error(&span_of(pieces), kind.expected),
                }
            }
        }
        Ok(())
    }

    fn bits(&self, pieces: &[Piece]) -> Result<Span> {
        let span = span_of(pieces);
        if self.written(&span).contains(|c| c != '0' && c != '1') {
            return error(&span, "expected bits such as `0110`, or values such as `a=1, b=0`");
        }
        Ok(span)
    }

    /// The literals of a conjunction, from left to right. It adds no expression to the program.
    fn conjunction(&mut self, formula: &[Piece]) -> Result<Vec<Literal>> {
        let exprs_before = self.program.exprs.len();
        let mut literals = Vec::new();
        let mut waiting = vec![self.formula(formula)?];
        while let Some(factor) = waiting.pop() {
            let (mut id, mut value) = (factor, true);
            while let Expr::Not(inner) = self.program.expr(id) {
                (id, value) = (*inner, !value);
            }
            match self.program.expr(id) {
                Expr::Var(var) => literals.push((*var, value)),
                Expr::Chain(Operator::AND, factors) if value => {
                    waiting.extend(factors.iter().rev())
                }
                _ => {
                    let span = self.program.span(factor);
                    let message = format!(
                        "`buildconj` takes a conjunction of literals such as `a & !b`, but {} is \
                         neither a variable nor a negated one; `build` takes any formula",
                        self.cited(&span)
                    );
                    return error(&span, message);
                }
            }
        }
        self.program.truncate(exprs_before);
        Ok(literals)
    }
}

/// Refuses a call with too few or too many arguments for `parameters`.
fn check_count(row: &BuiltIn, parameters: &[Parameter], found: usize, span: &Span) -> Result<()> {
    let least: usize = parameters.iter().map(|parameter| parameter.least).sum();
    let most = parameters.iter().map(|parameter| parameter.most).fold(0, usize::saturating_add);
    let (bound, wanted) = match found {
        _ if (least..=most).contains(&found) => return Ok(()),
        _ if least == most => ("", least),
        _ if found < least => ("at least ", least),
        _ => ("at most ", most),
    };
    let (BuiltIn { name, example, .. }, wanted) = (row, counted(wanted, "argument"));
    error(
        span,
        format!("`{name}` takes {bound}{wanted}, as in `{name}({example})`, but has {found}"),
    )
}

/// `a b c` as three arguments.
fn split_at_blanks(argument: ArgumentView) -> impl Iterator<Item = ArgumentView> {
    argument.left.chunks(1).map(move |left| ArgumentView { left, right: argument.right })
}
