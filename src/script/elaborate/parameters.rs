//! Checking the arguments of a call against the parameters in a built-in's row.

use rustc_hash::FxHashSet;

use super::arguments::ArgumentView;
use super::names::VariableOrigin;
use super::{Elaborator, PositionalUse, Result, error};
use crate::bdd::{Literal, Operator, VarId};
use crate::script::builtins::{
    BuiltIn, BuiltInBody, NumberKind, OperandKind, Parameter, ParameterKind,
};
use crate::script::program::{BuiltInCall, BuiltInId, Expr, ExprId};
use crate::script::remark::Span;
use crate::script::syntax::{
    ArgumentSign, ParsedArgument, Piece, PieceKind, SourceLine, constant_of, span_of,
};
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
        let view = |argument| ArgumentView::of(argument, self.program.scope);
        let mut arguments: Vec<_> = arguments.iter().map(view).collect();
        let first_clause = row.parameters.partition_point(|p| p.keyword.is_none());
        let (leading, clauses) = row.parameters.split_at(first_clause);
        let mut clause_arguments = Vec::new();
        for clause in clauses.iter().rev() {
            clause_arguments.push(self.take_clause(row, clause, &mut arguments, &span)?);
        }
        self.refuse_other_clause(row, &arguments)?;
        let is_repeated = arguments.last().is_some_and(|last| !last.clauses.is_empty());
        let arguments = self.expanded(arguments)?;
        check_count(row, leading, arguments.len(), is_repeated, &span)?;

        let mut partial = PartialCall { call: BuiltInCall::of(id), bits: None };
        partial.call.has_clause = clause_arguments.iter().any(Option::is_some);
        let mut rest = &arguments[..];
        for (at, parameter) in leading.iter().enumerate() {
            let needed_later = needed(&leading[at + 1..], is_repeated);
            let (own, after) = rest.split_at(parameter.most.min(rest.len() - needed_later));
            self.parameter(parameter, own, &mut partial)?;
            rest = after;
        }
        for (clause, own) in clauses.iter().zip(clause_arguments.iter().rev()) {
            self.parameter(clause, own.as_deref().unwrap_or_default(), &mut partial)?;
        }

        let expr = match row.body {
            BuiltInBody::Expands(expand) => expand(&mut self.program, partial.call, &span),
            BuiltInBody::OnSystem(form) => self.system_call(form, partial.call.formulas, &span)?,
            BuiltInBody::Twin => self.next_value(partial.call.formulas[0])?,
            BuiltInBody::Runs(_) | BuiltInBody::Asks(_) => partial.call.into(),
        };
        let expr = self.program.add(expr, span);
        self.positional.extend(partial.bits.map(|span| PositionalUse { expr, span }));
        Ok(expr)
    }

    /// Removes the keyword of `clause` and all that follows it from `arguments`, and gives the latter.
    fn take_clause<'t>(
        &mut self,
        row: &BuiltIn,
        clause: &Parameter,
        arguments: &mut Vec<ArgumentView<'t>>,
        span: &Span,
    ) -> Result<Option<Vec<ArgumentView<'t>>>> {
        let keyword = clause.keyword.unwrap_or_default();
        let place = |(at, argument): (usize, &ArgumentView)| {
            self.find_keyword(keyword, argument.left).map(|piece| (at, piece))
        };
        let mut taken = Vec::new();
        if let Some((at, piece)) = arguments.iter().enumerate().find_map(place) {
            taken = arguments.split_off(at);
            arguments.push(ArgumentView {
                left: &taken[0].left[..piece],
                right: None,
                clauses: &[],
                ..taken[0]
            });
            taken[0].left = &taken[0].left[piece + 1..];
        }
        let is_written = !taken.is_empty();
        taken = self.expanded(taken)?;
        if matches!(clause.kind, ParameterKind::Variable) {
            taken = taken.into_iter().flat_map(split_at_blanks).collect();
        }
        let BuiltIn { name, example, .. } = row;
        let wanted = match taken.len() {
            0 if clause.least > 0 => format!("needs `{keyword}`"),
            found if found > clause.most => {
                format!("takes {} after `{keyword}`", counted(clause.most, "argument"))
            }
            _ => return Ok(is_written.then_some(taken)),
        };
        error(span, format!("`{name}` {wanted}, as in `{name}({example})`"))
    }

    /// Refuses `count(f given c)` and the like, where the word would become a variable.
    fn refuse_other_clause(&self, row: &BuiltIn, arguments: &[ArgumentView]) -> Result<()> {
        let Some(first) = arguments.first().filter(|_| row.is_question()) else { return Ok(()) };
        let name = row.name;
        for keyword in ["given", "over"] {
            let Some(at) = self.find_keyword(keyword, first.left) else { continue };
            let advice = match (keyword, name) {
                ("given", "probability") => {
                    "divide `probability(f & c)` by `probability(c)`".to_owned()
                }
                ("given", _) => format!("write `{name}(f & c)`"),
                _ => format!("remove the other variables, as in `{name}(exists c. f)`"),
            };
            return error(&first.left[at].span, format!("`{name}` takes no `{keyword}`; {advice}"));
        }
        Ok(())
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
        parameter: &Parameter,
        arguments: &[ArgumentView],
        partial: &mut PartialCall,
    ) -> Result<()> {
        if let (ParameterKind::Input, [ArgumentView { left, right: None, .. }]) =
            (parameter.kind, arguments)
        {
            return self.bits(left).map(|bits| partial.bits = Some(bits));
        }
        let mut seen = FxHashSet::default();
        arguments.iter().try_for_each(|&argument| {
            self.within(argument.scope, |this| {
                this.argument(parameter, argument, &mut seen, &mut partial.call)
            })
        })
    }

    /// Adds one argument to `call`. `seen` has the variables that its parameter has taken so far.
    fn argument(
        &mut self,
        parameter: &Parameter,
        argument: ArgumentView,
        seen: &mut FxHashSet<VarId>,
        call: &mut BuiltInCall,
    ) -> Result<()> {
        let range = match argument.left {
            [only] if only.is_range() => only.identifier(),
            _ => None,
        };
        if let Some(range) = range.as_ref().filter(|_| parameter.most == 1) {
            self.name(range)?;
        }
        match (parameter.kind, range) {
            (ParameterKind::Plain(OperandKind::Formula), Some(range)) => {
                argument.alone()?;
                for name in self.listed_names(&range)? {
                    call.formulas.push(self.reference(
                        name,
                        VariableOrigin::Quoted,
                        &range.span,
                    )?);
                }
            }
            (ParameterKind::Plain(OperandKind::Formula) | ParameterKind::Term, _) => {
                call.formulas.push(self.formula(argument.alone()?)?);
            }
            (ParameterKind::Plain(OperandKind::Number(kind)), _) => {
                // The grammar takes the `/` of `n/2` for that of a substitution.
                let last = argument.right.map_or(argument.left, |right| &right.formula);
                let span = argument.left[0].span.start..span_of(last).end;
                call.numbers.push(self.number(kind, span)?);
            }
            (ParameterKind::Bound(operand), _) => self.bound(operand, argument, seen, call)?,
            (ParameterKind::Input, _) => {
                self.bound(OperandKind::Number(NumberKind::BIT), argument, seen, call)?;
            }
            (ParameterKind::Variable, _) => match argument.right {
                Some(right) => error(&right.sign_span, "expected a variable alone, with no value")?,
                None => call.vars.extend(self.mentioned_variables(argument.left, seen)?),
            },
            (ParameterKind::Given, _) => {
                call.formulas.push(self.given_argument(argument.alone()?)?)
            }
            (ParameterKind::Conjunction, _) => {
                call.add_literals(self.conjunction(argument.alone()?)?)
            }
        }
        Ok(())
    }

    /// `a=1`, or `x1..x4=0.1`, which gives each variable that value.
    fn bound(
        &mut self,
        kind: OperandKind,
        argument: ArgumentView,
        seen: &mut FxHashSet<VarId>,
        call: &mut BuiltInCall,
    ) -> Result<()> {
        let expected = "expected a variable, `=` and its value, as in `a=1`";
        let value = argument.after(ArgumentSign::Equals, expected)?;
        for var in self.mentioned_variables(argument.left, seen)? {
            call.vars.push(var);
            match (kind, constant_of(value)) {
                (OperandKind::Formula, _) => call.formulas.push(self.formula(value)?),
                (OperandKind::Number(_), Some(bit)) => call.numbers.push(bit.into()),
                (OperandKind::Number(kind), None) => {
                    call.numbers.push(self.number(kind, span_of(value))?)
                }
            }
        }
        Ok(())
    }

    fn number(&mut self, kind: NumberKind, span: Span) -> Result<f64> {
        let written = SourceLine { start: span.start, text: self.written(&span) };
        if self.program.scope.is_in_loop() {
            self.spend(1, &span)?;
        }
        let text = self.scoped();
        let arithmetic = written.as_arithmetic();
        let number =
            match arithmetic.filter(|all| all.names().all(|name| text.value(name).is_some())) {
                Some(arithmetic) if kind.is_whole => text.integer(&arithmetic)? as f64,
                Some(arithmetic) => text.real(&arithmetic)?,
                None => f64::NAN,
            };
        if (kind.least..=kind.most).contains(&number) {
            Ok(number)
        } else {
            error(&span, kind.expected)
        }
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

/// The fewest arguments that `parameters` take. A loop may leave a list empty.
fn needed(parameters: &[Parameter], is_repeated: bool) -> usize {
    let required = parameters.iter().filter(|parameter| !is_repeated || parameter.most == 1);
    required.map(|parameter| parameter.least).sum()
}

/// Refuses a call with too few or too many arguments for `parameters`.
fn check_count(
    row: &BuiltIn,
    parameters: &[Parameter],
    found: usize,
    is_repeated: bool,
    span: &Span,
) -> Result<()> {
    let least = needed(parameters, is_repeated);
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
    argument
        .left
        .chunk_by(|_, next| matches!(next.kind, PieceKind::Prime))
        .map(move |left| ArgumentView { left, ..argument })
}
