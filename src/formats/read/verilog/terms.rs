//! From pest's pairs to the terms of an expression.

use std::sync::LazyLock;

use num_bigint::BigUint;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::tree::{BinarySign, NumberLiteral, Selector, Term, TermId};
use super::{MOST_BITS, Pair, Rule, Unsupported, name, part, parts};
use crate::bdd::Operator;
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::limits::with_stack;
use crate::text::grouped;

/// The width of a number that states none.
pub(super) const INTEGER_BITS: usize = 32;

static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    use Rule::{and, both, compare, either, equal, or, plus, power, shift, times, xor};
    let loosest_first = [either, both, or, xor, and, equal, compare, shift, plus, times, power];
    (loosest_first.into_iter())
        .fold(PrattParser::new(), |parser, rule| parser.op(Op::infix(rule, Assoc::Left)))
});

pub(super) struct TermReader<'a, 'b> {
    pub terms: &'b mut Vec<Term<'a>>,
    pub place: FilePlace,
    pub unsupported: Unsupported<'b>,
}

impl<'a> TermReader<'a, '_> {
    pub(super) fn add(&mut self, term: Term<'a>) -> TermId {
        self.terms.push(term);
        TermId(self.terms.len() - 1)
    }

    fn list_in(&mut self, pair: Pair<'a>) -> Result<Vec<TermId>, FileFault> {
        parts(pair)
            .filter(|part| part.as_rule() != Rule::colon)
            .map(|part| self.read(part))
            .collect()
    }

    /// The `N` expressions that the grammar promises in `pair`.
    pub(super) fn all_in<const N: usize>(
        &mut self,
        pair: Pair<'a>,
    ) -> Result<[TermId; N], FileFault> {
        let list = self.list_in(pair)?;
        Ok(std::array::from_fn(|at| list[at]))
    }

    pub(super) fn read(&mut self, pair: Pair<'a>) -> Result<TermId, FileFault> {
        with_stack(|| {
            let term = match pair.as_rule() {
                Rule::operation => return self.operation(pair),
                Rule::operand => return self.operand(pair),
                Rule::expression | Rule::repeated => match *self.list_in(pair)? {
                    [condition, then, otherwise] => Term::Conditional([condition, then, otherwise]),
                    ref only => return Ok(only[0]),
                },
                Rule::concatenation if part(&pair, Rule::repeated).is_some() => {
                    let [count, body] = self.all_in(pair)?;
                    Term::Repetition { count, body }
                }
                Rule::concatenation => Term::Concatenation(self.list_in(pair)?),
                Rule::selection => self.selection(pair)?,
                Rule::system_call => self.system_call(pair)?,
                Rule::number => self.number(&pair)?,
                _ => return Err(self.unsupported.at(self.place, "a string")),
            };
            Ok(self.add(term))
        })
    }

    fn operation(&mut self, pair: Pair<'a>) -> Result<TermId, FileFault> {
        let reader = std::cell::RefCell::new(self);
        PRECEDENCE
            .map_primary(|operand| reader.borrow_mut().read(operand))
            .map_infix(|left, sign, right| {
                Ok(reader.borrow_mut().add(Term::Binary(binary_sign(sign.as_str()), left?, right?)))
            })
            .parse(pair.into_inner())
    }

    fn operand(&mut self, pair: Pair<'a>) -> Result<TermId, FileFault> {
        let mut prefixes: Vec<Pair> = parts(pair).collect();
        let mut operand = self.read(prefixes.pop().expect("an operand follows its prefixes"))?;
        for prefix in prefixes.iter().rev().map(Pair::as_str) {
            operand = match prefix {
                "+" => operand,
                "-" => self.add(Term::Negate(operand)),
                "~" => self.add(Term::Invert(operand)),
                _ => {
                    let (operator, is_negated) = (operator(prefix), prefix.contains(['~', '!']));
                    self.add(Term::Reduce { operator, is_negated, operand })
                }
            };
        }
        Ok(operand)
    }

    fn selection(&mut self, pair: Pair<'a>) -> Result<Term<'a>, FileFault> {
        let mut parts = parts(pair);
        let name = name(&parts.next().expect("a selection starts with a name"));
        let Some(first) = parts.next() else { return Ok(Term::Name(name)) };
        let first = self.read(first)?;
        let selector = match parts.next().zip(parts.next()) {
            None => Selector::Bit(first),
            Some((sign, last)) if sign.as_rule() == Rule::colon => {
                Selector::Between(first, self.read(last)?)
            }
            Some((sign, width)) => Selector::Span {
                base: first,
                width: self.read(width)?,
                is_upward: sign.as_rule() == Rule::upward,
            },
        };
        Ok(Term::Select(name, selector))
    }

    fn system_call(&mut self, pair: Pair<'a>) -> Result<Term<'a>, FileFault> {
        let mut parts = parts(pair);
        let (function, operand) = parts.next().zip(parts.next()).expect("a call has an operand");
        let operand = self.read(operand)?;
        match function.as_str() {
            "$signed" => Ok(Term::Cast { is_signed: true, operand }),
            "$unsigned" => Ok(Term::Cast { is_signed: false, operand }),
            "$clog2" => Ok(Term::Logarithm(operand)),
            other => Err(self.unsupported.at(self.place, quoted(other))),
        }
    }

    fn number(&self, pair: &Pair) -> Result<Term<'a>, FileFault> {
        let word =
            |rule| part(pair, rule).map(|word| word.as_str().replace('_', "").to_ascii_lowercase());
        let fault = |cause: &str| self.place.fault(format!("{} {cause}", quoted(pair.as_str())));
        if let Some(bit) = word(Rule::fill) {
            return Ok(Term::Fill(bit == "1"));
        }
        let base = word(Rule::base);
        let (size, digits) = match base {
            Some(_) => (word(Rule::size), word(Rule::digits).unwrap_or_default()),
            None => (None, word(Rule::size).unwrap_or_default()),
        };
        let radix = match base.as_deref() {
            Some("b") => 2,
            Some("o") => 8,
            Some("h") => 16,
            _ => 10,
        };
        let size = size.map(|size| self.place.number(&size)).transpose()?;
        if digits.len() > MOST_BITS || size.is_some_and(|size| !(1..=MOST_BITS).contains(&size)) {
            return Err(fault(&format!("must have from 1 to {} bits", grouped(MOST_BITS))));
        } else if digits.contains(['z', '?']) {
            return Err(fault("has a floating bit, which no Boolean function has"));
        }
        let value = BigUint::parse_bytes(digits.replace('x', "0").as_bytes(), radix)
            .ok_or_else(|| fault(&format!("is no number in base {radix}")))?;
        let is_signed = base.is_none() || word(Rule::sign).is_some();
        let width =
            size.unwrap_or(INTEGER_BITS.max(value.bits() as usize + usize::from(base.is_none())));
        let has_unknown = digits.contains('x');
        Ok(Term::Number(Box::new(NumberLiteral { value, width, is_signed, has_unknown })))
    }
}

fn operator(sign: &str) -> Operator {
    match sign {
        _ if sign.contains('&') => Operator::AND,
        _ if sign.contains('^') => Operator::XOR,
        _ => Operator::OR,
    }
}

fn binary_sign(sign: &str) -> BinarySign {
    match sign {
        "+" => BinarySign::Add,
        "-" => BinarySign::Subtract,
        "*" => BinarySign::Multiply,
        "/" => BinarySign::Divide,
        "%" => BinarySign::Remainder,
        "**" => BinarySign::Power,
        "&&" | "||" => BinarySign::Logical(operator(sign)),
        "==" | "===" | "!=" | "!==" => BinarySign::Equal { is_negated: sign.starts_with('!') },
        "<" | ">" | "<=" | ">=" => BinarySign::Less {
            is_swapped: matches!(sign, ">" | "<="),
            is_negated: sign.ends_with('='),
        },
        "<<" | ">>" | "<<<" | ">>>" => {
            BinarySign::Shift { is_left: sign.starts_with('<'), is_arithmetic: sign == ">>>" }
        }
        _ => BinarySign::Bitwise { operator: operator(sign), is_negated: sign.contains('~') },
    }
}
