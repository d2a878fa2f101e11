//! The clauses that repeat something: `for`, `if`, and the limits of a big operator.

use super::arithmetic::Arithmetic;
use super::grammar::{Pair, Pairs, Rule};
use super::lines::SourceLine;
use super::parser::next;
use crate::bdd::Operator;
use crate::script::remark::Span;

/// They nest from left to right.
pub(crate) type Clauses = Box<[Clause]>;

pub(crate) struct Clause {
    pub span: Span,
    pub kind: ClauseKind,
}

pub(crate) enum ClauseKind {
    For {
        index: Span,
        from: Arithmetic,
        to: Arithmetic,
    },
    /// It holds if all the comparisons of any one list do.
    If(Vec<Vec<IntegerComparison>>),
}

pub(crate) struct IntegerComparison {
    pub left: Arithmetic,
    pub holds: fn(&i64, &i64) -> bool,
    pub right: Arithmetic,
}

/// `\bigwedge` or the like, with its limits.
pub(crate) struct BigOperator {
    pub operator: Operator,
    pub clauses: Clauses,
}

impl BigOperator {
    pub(crate) fn indices(&self) -> impl Iterator<Item = &Span> {
        self.clauses.iter().filter_map(|clause| match &clause.kind {
            ClauseKind::For { index, .. } => Some(index),
            ClauseKind::If(_) => None,
        })
    }
}

impl SourceLine<'_> {
    /// Takes the clauses from `parts`, if they come next.
    pub(super) fn clauses(self, parts: &mut Pairs) -> Clauses {
        if parts.peek().is_none_or(|part| part.as_rule() != Rule::clauses) {
            return Clauses::default();
        }
        next(parts).into_inner().map(|clause| self.clause(clause)).collect()
    }

    fn clause(self, pair: Pair) -> Clause {
        let (span, rule) = (self.span(&pair), pair.as_rule());
        let mut parts = pair.into_inner();
        if rule == Rule::if_clause {
            return Clause { span, kind: self.condition(parts) };
        }
        let [index, from, _range, to] = [(); 4].map(|()| next(&mut parts));
        let (from, to) = (self.arithmetic(from), self.arithmetic(to));
        Clause { span, kind: ClauseKind::For { index: self.span(&index), from, to } }
    }

    fn condition<'p>(self, parts: impl Iterator<Item = Pair<'p>>) -> ClauseKind {
        let (mut alternatives, mut all) = (Vec::new(), Vec::new());
        for part in parts {
            match part.as_rule() {
                Rule::or => alternatives.push(std::mem::take(&mut all)),
                Rule::comparison => self.comparisons(part.into_inner(), &mut all),
                _ => {}
            }
        }
        alternatives.push(all);
        ClauseKind::If(alternatives)
    }

    /// `1 <= i < n` is two comparisons.
    fn comparisons(self, mut parts: Pairs, all: &mut Vec<IntegerComparison>) {
        let mut left = self.arithmetic(next(&mut parts));
        while let Some(relation) = parts.next() {
            let holds = match relation.as_rule() {
                Rule::less => i64::lt,
                Rule::at_most => i64::le,
                Rule::greater => i64::gt,
                Rule::at_least => i64::ge,
                Rule::unequal => i64::ne,
                _ => i64::eq,
            };
            let right = self.arithmetic(next(&mut parts));
            all.push(IntegerComparison { left, holds, right: right.clone() });
            left = right;
        }
    }

    pub(super) fn big_operator(self, pair: Pair) -> BigOperator {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let operator = match next(&mut parts).as_rule() {
            Rule::big_and => Operator::AND,
            Rule::big_or => Operator::OR,
            _ => Operator::XOR,
        };
        let limits = next(&mut parts);
        let mut kinds = match limits.as_rule() {
            Rule::between => self.between(limits.into_inner()),
            _ => {
                parts = limits.into_inner();
                let [index, _equals, from] = [(); 3].map(|()| next(&mut parts));
                let to = self.arithmetic(parts.next_back().expect("there is an upper limit"));
                vec![ClauseKind::For { index: self.span(&index), from: self.arithmetic(from), to }]
            }
        };
        kinds.push(self.condition(parts));
        let clauses = kinds.into_iter().map(|kind| Clause { span: span.clone(), kind });
        BigOperator { operator, clauses: clauses.collect() }
    }

    /// In `1 <= i < j <= n`, each index runs from the one before it up to the upper limit.
    fn between(self, mut parts: Pairs) -> Vec<ClauseKind> {
        let gap = |relation: Pair| i64::from(relation.as_rule() == Rule::less);
        let mut from_end = || parts.next_back().expect("there is an upper limit");
        let to = self.arithmetic(from_end()).plus(-gap(from_end()));
        let mut lower = self.arithmetic(next(&mut parts));
        let mut kinds = Vec::new();
        while let Some(relation) = parts.next() {
            let index = self.arithmetic(next(&mut parts));
            let from = lower.plus(gap(relation));
            kinds.push(ClauseKind::For { index: index.span.clone(), from, to: to.clone() });
            lower = index;
        }
        kinds
    }
}
