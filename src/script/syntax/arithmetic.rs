//! Arithmetic on integers and on the numbers that questions take.

use pest::Parser;

use super::grammar::{Pair, Rule, ScriptGrammar};
use super::lines::SourceLine;
use crate::limits::with_stack;
use crate::script::remark::Span;

#[derive(Clone)]
pub(crate) struct Arithmetic {
    pub span: Span,
    /// In postfix sequence, so that evaluating them needs no recursion.
    pub terms: Vec<ArithmeticTerm>,
}

#[derive(Clone)]
pub(crate) enum ArithmeticTerm {
    Integer(i64),
    /// A number with a fraction, or one that is too large for an integer.
    Real(f64),
    Name(Span),
    Sign(ArithmeticSign),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ArithmeticSign {
    Plus,
    Minus,
    Times,
    Divided,
    Modulo,
    /// A minus before an operand. Its left operand is a 0 that the parser supplies.
    Negative,
    Power,
    /// `abs`. Its left operand is a 0 too.
    Distance,
    Least,
    Greatest,
}

impl ArithmeticSign {
    fn of(rule: Rule) -> Option<ArithmeticSign> {
        Some(match rule {
            Rule::plus => ArithmeticSign::Plus,
            Rule::minus => ArithmeticSign::Minus,
            Rule::times => ArithmeticSign::Times,
            Rule::divided => ArithmeticSign::Divided,
            Rule::modulo => ArithmeticSign::Modulo,
            Rule::negative => ArithmeticSign::Negative,
            Rule::power => ArithmeticSign::Power,
            Rule::least => ArithmeticSign::Least,
            Rule::greatest => ArithmeticSign::Greatest,
            _ => return None,
        })
    }

    fn strength(self) -> u8 {
        match self {
            ArithmeticSign::Plus | ArithmeticSign::Minus => 0,
            ArithmeticSign::Times | ArithmeticSign::Divided | ArithmeticSign::Modulo => 1,
            ArithmeticSign::Negative => 2,
            ArithmeticSign::Power => 3,
            ArithmeticSign::Distance | ArithmeticSign::Least | ArithmeticSign::Greatest => 4,
        }
    }

    /// Whether an `earlier` sign takes the operand that stands between the two.
    fn yields_to(self, earlier: ArithmeticSign) -> bool {
        let groups_right = matches!(self, ArithmeticSign::Negative | ArithmeticSign::Power);
        !groups_right && earlier.strength() >= self.strength()
    }
}

impl Arithmetic {
    pub(crate) fn names(&self) -> impl Iterator<Item = &Span> {
        self.terms.iter().filter_map(|term| match term {
            ArithmeticTerm::Name(name) => Some(name),
            _ => None,
        })
    }

    pub(super) fn plus(mut self, offset: i64) -> Arithmetic {
        self.terms.push(ArithmeticTerm::Integer(offset));
        self.terms.push(ArithmeticTerm::Sign(ArithmeticSign::Plus));
        self
    }
}

impl SourceLine<'_> {
    /// The whole text as arithmetic, if it is that.
    pub(crate) fn as_arithmetic(self) -> Option<Arithmetic> {
        let pair =
            self.with_room(|| ScriptGrammar::parse(Rule::arithmetic, self.text)).ok()?.next()?;
        (pair.as_str() == self.text).then(|| self.arithmetic(pair))
    }

    pub(super) fn arithmetic(self, pair: Pair) -> Arithmetic {
        let mut arithmetic = Arithmetic { span: self.span(&pair), terms: Vec::new() };
        self.postfix(pair, &mut arithmetic.terms);
        arithmetic
    }

    fn postfix(self, pair: Pair, terms: &mut Vec<ArithmeticTerm>) {
        match pair.as_rule() {
            Rule::integer_name | Rule::letter_name => {
                terms.push(ArithmeticTerm::Name(self.span(&pair)));
            }
            Rule::decimal => terms.push(match pair.as_str().parse() {
                Ok(integer) => ArithmeticTerm::Integer(integer),
                Err(_) => ArithmeticTerm::Real(pair.as_str().parse().unwrap_or(f64::INFINITY)),
            }),
            Rule::multiple => {
                pair.into_inner().for_each(|factor| self.postfix(factor, terms));
                terms.push(ArithmeticTerm::Sign(ArithmeticSign::Times));
            }
            Rule::absolute => {
                terms.push(ArithmeticTerm::Integer(0));
                pair.into_inner().for_each(|operand| self.postfix(operand, terms));
                terms.push(ArithmeticTerm::Sign(ArithmeticSign::Distance));
            }
            // The sign of `min(a, b)` comes first, and so waits for both its operands.
            _ => with_stack(|| self.group_by_strength(pair, terms)),
        }
    }

    fn group_by_strength(self, pair: Pair, terms: &mut Vec<ArithmeticTerm>) {
        let mut pending: Vec<ArithmeticSign> = Vec::new();
        for part in pair.into_inner() {
            let Some(sign) = ArithmeticSign::of(part.as_rule()) else {
                self.postfix(part, terms);
                continue;
            };
            while let Some(earlier) = pending.pop_if(|earlier| sign.yields_to(*earlier)) {
                terms.push(ArithmeticTerm::Sign(earlier));
            }
            terms.extend((sign == ArithmeticSign::Negative).then_some(ArithmeticTerm::Integer(0)));
            pending.push(sign);
        }
        terms.extend(pending.into_iter().rev().map(ArithmeticTerm::Sign));
    }
}
