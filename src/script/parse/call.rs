//! A name followed by round brackets: a call, unless it is a product such as `a(b + c)`.

use super::arguments::{Argument, Group};
use super::formula::sole_piece;
use super::scope::Binding;
use super::{Positional, Reader, Result};
use crate::bdd::{Operator, VarId};
use crate::script::function::{Function, SIGNATURES, Signature};
use crate::script::grammar::{Pair, Rule};
use crate::script::spelling::{cited, nearest};
use crate::script::{Expr, ExprId, LineId, Literal, ScriptError, Span};
use crate::text::counted;

impl<'a> Reader<'a> {
    /// The call that `piece` and `next` make together, if they do.
    pub(super) fn call(
        &mut self,
        piece: &Pair<'a>,
        next: Option<&Pair<'a>>,
    ) -> Result<Option<ExprId>> {
        let is_round =
            |next: &&Pair| next.as_rule() == Rule::group && next.as_str().starts_with('(');
        let is_name = matches!(piece.as_rule(), Rule::word | Rule::quoted);
        let Some(brackets) = next.filter(is_round).filter(|_| is_name) else { return Ok(None) };
        let group = self.group(brackets)?;
        let span = self.span(piece).start..self.span(brackets).end;
        if let Some(signature) = Signature::named(piece.as_str()) {
            self.note_hidden_name(piece);
            return self.built_in(signature, &group.arguments, span).map(Some);
        }
        if let Some(Binding::Defined(line)) = self.scope.binding(&self.spelled(piece))
            && let Some(parameters) = self.scope.parameters.get(&line).cloned()
        {
            return self.instance(piece, line, parameters, &group.arguments, span).map(Some);
        }
        self.check_product(piece, &group).map(|()| None)
    }

    /// Says so when a call could be meant as a product with a variable of the function's name.
    pub(super) fn note_hidden_name(&mut self, function: &Pair) {
        let name = function.as_str();
        if self.scope.has(name) {
            let message = format!(
                "`{name}(..)` is read as the built-in function; for a product, write `{name} & (..)`"
            );
            self.notes.add(self.span(function), message);
        }
    }

    fn built_in(
        &mut self,
        signature: &Signature,
        arguments: &[Argument<'a>],
        span: Span,
    ) -> Result<ExprId> {
        let arity = signature.arity();
        if !arity.contains(&arguments.len()) {
            let Signature { name, example, .. } = signature;
            let least = if arity.start() < arity.end() { "at least " } else { "" };
            let (wanted, found) = (counted(*arity.start(), "argument"), arguments.len());
            let message = format!(
                "`{name}` takes {least}{wanted}, as in `{name}({example})`, but has {found}"
            );
            return Err(ScriptError::new(span, message));
        }
        let exprs_before = self.program.exprs.len();
        let (first, rest) = (self.operand(&arguments[0])?, &arguments[1..]);
        let expr = match signature.function {
            Function::Construct(construction) => Expr::Construct(construction, first),
            Function::Conjunction => {
                let literals = self.conjunction(first)?;
                self.program.exprs.truncate(exprs_before);
                self.program.spans.truncate(exprs_before);
                Expr::Conjunction(literals)
            }
            Function::Restrict => Expr::Restrict(first, self.literals(rest)?),
            Function::Eliminate => Expr::Eliminate(first, self.literals(rest)?),
            Function::Diff => Expr::Diff(first, self.variables(rest)?[0]),
            Function::Influence => Expr::Influence(first, self.variables(rest)?[0]),
            Function::Exists => Expr::Exists(first, self.variables(rest)?),
            Function::Forall => Expr::Forall(first, self.variables(rest)?),
            Function::Compose => {
                let (vars, formulas) = self.assignments(rest)?;
                Expr::Compose(first, self.substitutes(vars, formulas)?)
            }
            Function::Ite => Expr::Ite([first, self.operand(&rest[0])?, self.operand(&rest[1])?]),
            Function::Probability => Expr::Probability(first),
            Function::Count => Expr::Count(first),
            Function::Evaluate => return self.evaluation(first, rest, span),
        };
        Ok(self.program.add(expr, span))
    }

    fn evaluation(
        &mut self,
        function: ExprId,
        input: &[Argument<'a>],
        span: Span,
    ) -> Result<ExprId> {
        let [Argument { first: bits, second: None }] = input else {
            let literals = self.literals(input)?;
            return Ok(self.program.add(Expr::Evaluate(function, literals), span));
        };
        if bits.as_str().contains(|c| c != '0' && c != '1') {
            return self.error(bits, "expected bits such as `0110`, or values such as `a=1, b=0`");
        }
        let expr = self.program.add(Expr::Evaluate(function, Vec::new()), span);
        self.positional.push(Positional { expr, span: self.span(bits) });
        Ok(expr)
    }

    /// The literals of a conjunction, from left to right.
    fn conjunction(&self, root: ExprId) -> Result<Vec<Literal>> {
        let mut literals = Vec::new();
        let mut waiting = vec![root];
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
                        cited(&self.text[span.clone()])
                    );
                    return Err(ScriptError::new(span, message));
                }
            }
        }
        Ok(literals)
    }

    /// `f(x, 1)` after `f(a, b) = ..`: the definition with its parameters replaced.
    fn instance(
        &mut self,
        name: &Pair,
        line: LineId,
        parameters: Vec<VarId>,
        arguments: &[Argument<'a>],
        span: Span,
    ) -> Result<ExprId> {
        if parameters.len() != arguments.len() {
            let (name, wanted) = (cited(name.as_str()), counted(parameters.len(), "argument"));
            let message = format!("{name} is defined with {wanted}, but has {}", arguments.len());
            return Err(ScriptError::new(span, message));
        }
        let mut replaced = Vec::new();
        for (parameter, argument) in parameters.into_iter().zip(arguments) {
            let value = self.operand(argument)?;
            if *self.program.expr(value) == Expr::Var(parameter) {
                self.program.exprs.pop();
                self.program.spans.pop();
            } else {
                replaced.push((parameter, value));
            }
        }
        if replaced.is_empty() {
            return Ok(self.program.add(Expr::Defined(line), span));
        }
        let function = self.program.add(Expr::Defined(line), self.span(name));
        Ok(self.program.add(Expr::Compose(function, replaced), span))
    }

    /// Refuses a name before brackets that was surely meant as a function.
    fn check_product(&self, piece: &Pair<'a>, group: &Group) -> Result<()> {
        let (word, name) = (piece.as_str(), self.spelled(piece));
        let is_number = |argument: &Argument| sole_piece(&argument.first).as_rule() == Rule::number;
        let is_known = self.scope.is_known(&name);
        let is_list = !group.is_plain();
        let could_be_slip = piece.as_rule() == Rule::word && word.len() > 2 && !is_known;
        let functions = SIGNATURES.iter().map(|signature| signature.name).chain(["table"]);
        let message = match nearest(word, functions).filter(|_| could_be_slip) {
            Some("table") if word.eq_ignore_ascii_case("table") => {
                "`table` takes the bits of a truth table, as in `table(0110)`".to_owned()
            }
            Some(near) if is_list => {
                format!("there is no function {}; did you mean `{near}`?", cited(word))
            }
            Some(near) if self.split(word, &self.span(piece))?.is_none_or(|_| word.len() > 3) => {
                format!(
                    "there is no function `{word}`; did you mean `{near}`? For a product, write `{word} & (..)`"
                )
            }
            _ if matches!(word, "d" | "D" | "dc" | "Σd")
                && group.arguments.iter().all(is_number) =>
            {
                "a diagram has no don't-care rows; list each among the minterms or leave it out"
                    .to_owned()
            }
            _ if !is_list => return Ok(()),
            _ if matches!(word, "m" | "M" | "Σm" | "ΠM" | "Σ" | "Π") => {
                format!("`{word}` takes row numbers, as in `{word}(3, 5, 6)`")
            }
            _ if self.scope.binding(&name).is_some() => {
                format!("{} is defined without arguments, so it takes none", cited(word))
            }
            _ if group.arguments.len() == 1 => return Ok(()),
            _ => format!("there is no function {}", cited(word)),
        };
        self.error(piece, message)
    }
}
