//! A name followed by round brackets: a call, unless it is a product such as `a(b + c)`.

use super::arguments::{ArgumentView, check_closed};
use super::doubt::Doubt;
use super::names::Binding;
use super::{Elaborator, Result, error};
use crate::bdd::VarId;
use crate::script::builtins::{self, BuiltIn};
use crate::script::program::{BuiltInCall, BuiltInId, Expr, ExprId, LineId};
use crate::script::remark::Span;
use crate::script::syntax::foreign::function_advice;
use crate::script::syntax::spelling::{cited, nearest};
use crate::script::syntax::{
    ArgumentSign, BracketShape, Brackets, Identifier, ParsedArgument, Piece, PieceKind,
    lone_operator,
};
use crate::text::counted;

/// The built-ins of the first release, which no name of a script hides.
const FIRST_BUILT_INS: [&str; 15] = [
    "ite",
    "build",
    "buildconj",
    "decompose",
    "reduce",
    "restrict",
    "eliminate",
    "diff",
    "exists",
    "forall",
    "compose",
    "probability",
    "count",
    "eval",
    "influence",
];

impl Elaborator<'_> {
    /// The call that `piece` and `next` make together, if they do.
    pub(super) fn call(&mut self, piece: &Piece, next: &Piece) -> Result<Option<ExprId>> {
        let (name, brackets) = match (piece.identifier(), &next.kind) {
            (Some(name), PieceKind::Brackets(brackets)) if brackets.open == BracketShape::Round => {
                (name, brackets)
            }
            _ => return Ok(None),
        };
        check_closed(brackets, &next.span)?;
        let span = piece.span.start..next.span.end;
        if let Some(id) = BuiltInId::named(self.written(&name.span))
            && (id.row().is_of_system() && self.is_system()
                || !self.hides_built_in(id, &name.span, brackets))
        {
            if id.row().is_of_system() {
                self.require_system(&name.span)?;
            }
            self.note_hidden_name(&name.span);
            return self.built_in(id, id.row(), &brackets.arguments, span).map(Some);
        }
        let spelled = match name.pattern {
            Some(_) => self.name(&name).unwrap_or_default(),
            None => self.spelled(&name),
        };
        let has_value = |argument: &ParsedArgument| argument.right.is_some();
        if let Some(function) = self.names.binding(&spelled)
            && !brackets.arguments.is_empty()
            && brackets.arguments.iter().all(has_value)
        {
            let mut call = self.substitution(&brackets.arguments, ArgumentSign::Equals)?;
            call.formulas.insert(0, self.program.add(function.expr(), name.span));
            return Ok(Some(self.program.add(call.into(), span)));
        }
        if let Some(Binding::Defined(line)) = self.names.binding(&spelled)
            && let Some(parameters) = self.names.parameters.get(&line).cloned()
        {
            return self.instance(&name, line, parameters, &brackets.arguments, span).map(Some);
        }
        if self.written(&name.span).eq_ignore_ascii_case("apply") && !brackets.is_plain() {
            return self.apply(&brackets.arguments, span).map(Some);
        }
        self.check_product(&name, brackets)?;
        if BuiltInId::named(&spelled).is_none() {
            self.note_application(&name.span, brackets, &next.span);
        }
        Ok(None)
    }

    /// Whether the script's own meaning of `name` holds in place of the built-in `id`. A script that
    /// was written before a built-in existed must keep its meaning.
    fn hides_built_in(&mut self, id: BuiltInId, name: &Span, brackets: &Brackets) -> bool {
        let word = self.written(name);
        if !self.names.has(word) || FIRST_BUILT_INS.contains(&id.row().name) {
            return false;
        }
        match self.names.binding(word) {
            Some(Binding::Defined(line)) if self.names.parameters.contains_key(&line) => true,
            Some(Binding::Defined(line)) if self.program.calls(line, id) => false,
            _ if brackets.is_plain() && !self.has_clause(id.row(), &brackets.arguments[0].left) => {
                let advice =
                    format!("to call the built-in function, rename this script's `{word}`");
                self.notes.add(
                    name.clone(),
                    format!("`{word}(..)` is read as `{word} & (..)`; {advice}"),
                );
                true
            }
            _ => false,
        }
    }

    fn has_clause(&self, row: &BuiltIn, formula: &[Piece]) -> bool {
        let mut keywords = row.parameters.iter().filter_map(|parameter| parameter.keyword);
        keywords.any(|keyword| formula.iter().any(|piece| self.written(&piece.span) == keyword))
    }

    /// A question's answer is no truth value, so `count(f) == count(g)` compares the functions.
    pub(super) fn note_question(&mut self, call: ExprId, name: &Span) {
        if matches!(self.program.expr(call), Expr::Call(call) if call.built_in.row().is_question())
        {
            self.notes.doubt(Doubt::QuestionAsOperand(name.clone()));
        }
    }

    /// Adds a note if a call could be meant as a product with a variable of the function's name.
    pub(super) fn note_hidden_name(&mut self, function: &Span) {
        let name = self.written(function);
        if self.names.has(name) {
            let message = format!(
                "`{name}(..)` is read as the built-in function; for a product, write `{name} & (..)`"
            );
            self.notes.add(function.clone(), message);
        }
    }

    /// `f(x, 1)` after `f(a, b) = ..`: the definition with its parameters replaced.
    fn instance(
        &mut self,
        name: &Identifier,
        line: LineId,
        parameters: Vec<VarId>,
        arguments: &[ParsedArgument],
        span: Span,
    ) -> Result<ExprId> {
        let arguments = arguments.iter().map(|each| ArgumentView::of(each, self.program.scope));
        let arguments = self.expanded(arguments.collect())?;
        if parameters.len() != arguments.len() {
            let (name, wanted) = (self.cited(&name.span), counted(parameters.len(), "argument"));
            let message = format!("{name} is defined with {wanted}, but has {}", arguments.len());
            return error(&span, message);
        }
        let mut call = BuiltInCall::of(BuiltInId::COMPOSE);
        for (parameter, argument) in parameters.into_iter().zip(arguments) {
            // Books write a cofactor as `f(a, b=1, c)`.
            let formula = match (argument.left, argument.right) {
                ([only], Some(right))
                    if right.sign == ArgumentSign::Equals
                        && self.names.var(self.written(&only.span)) == Some(parameter) =>
                {
                    &right.formula
                }
                _ => argument.alone()?,
            };
            let value = self.within(argument.scope, |this| this.formula(formula))?;
            if *self.program.expr(value) == Expr::Var(parameter) {
                self.program.truncate(self.program.exprs.len() - 1);
            } else {
                call.vars.push(parameter);
                call.formulas.push(value);
            }
        }
        if call.vars.is_empty() {
            return Ok(self.program.add(Expr::Defined(line), span));
        }
        call.formulas.insert(0, self.program.add(Expr::Defined(line), name.span.clone()));
        Ok(self.program.add(call.into(), span))
    }

    /// Refuses a name before brackets that was surely meant as a function.
    fn check_product(&self, head: &Identifier, brackets: &Brackets) -> Result<()> {
        let (word, name) = (self.written(&head.span), self.spelled(head));
        let is_number = |argument: &ParsedArgument| {
            matches!(*argument.left, [Piece { kind: PieceKind::Number { .. }, .. }])
        };
        let is_list = !brackets.is_plain();
        let is_word = !head.is_quoted && head.pattern.is_none();
        let could_be_typo = is_word
            && word.len() > 2
            && !self.names.is_known(&name)
            && (is_list || !self.dialect.census().lone_words.contains(word));
        let functions = builtins::all()
            .iter()
            .map(|row| row.name)
            .filter(|name| is_list || lone_operator(name).is_none())
            .chain(["table", "apply"]);
        let message = match could_be_typo.then(|| nearest(word, functions)).flatten() {
            Some("table") if word.eq_ignore_ascii_case("table") => {
                "`table` takes the bits of a truth table, as in `table(0110)`".to_owned()
            }
            Some("apply") if word.eq_ignore_ascii_case("apply") => {
                "`apply` takes an operator and two formulas, as in `apply(and, f, g)`".to_owned()
            }
            _ if is_list
                && !self.names.is_known(&name)
                && let Some(advice) = function_advice(word) =>
            {
                format!("there is no function {}; {advice}", cited(word))
            }
            Some(near) if is_list => {
                format!("there is no function {}; did you mean `{near}`?", cited(word))
            }
            Some(near) if self.split(word, &head.span)?.is_none_or(|_| word.len() > 3) => {
                format!(
                    "there is no function `{word}`; did you mean `{near}`? For a product, write `{word} & (..)`"
                )
            }
            _ if matches!(word, "d" | "D" | "dc" | "Σd")
                && brackets.arguments.iter().all(is_number) =>
            {
                "don't-care rows follow the minterms, as in `m(1, 3) + d(5)`".to_owned()
            }
            _ if !is_list => return Ok(()),
            _ if matches!(word, "m" | "M" | "Σm" | "ΠM" | "Σ" | "Π") => {
                format!("`{word}` takes row numbers, as in `{word}(3, 5, 6)`")
            }
            _ if self.names.binding(&name).is_some() => {
                format!("{} is defined without arguments, so it takes none", cited(word))
            }
            _ if brackets.arguments.iter().any(|argument| {
                argument.right.as_ref().is_some_and(|right| right.sign == ArgumentSign::Equals)
            }) =>
            {
                format!("there is no function {}; define it above this line", cited(word))
            }
            _ if brackets.arguments.len() == 1 => return Ok(()),
            _ => format!("there is no function {}", cited(word)),
        };
        error(&head.span, message)
    }
}
