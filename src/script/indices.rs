//! The values of arithmetic and of indexed names, in one round of a loop.

use std::borrow::Cow;

use super::remark::{ScriptError, Span};
use super::scope::{Integers, Scope};
use super::syntax::spelling::{cited, normalise};
use super::syntax::{
    Arithmetic, ArithmeticSign, ArithmeticTerm, BracketShape, IndexedName, NameIndex, Rule,
    SourceLine, one_line,
};

type Result<T> = std::result::Result<T, ScriptError>;

/// The indices are put into at most this many bytes of a formula, since only its start is shown.
const LONGEST_INSTANCE: usize = 400;

/// The text of a script, as it reads in one scope.
#[derive(Clone, Copy)]
pub(super) struct ScopedText<'a> {
    pub text: &'a str,
    pub integers: &'a Integers,
    pub scope: Scope,
}

impl<'a> ScopedText<'a> {
    pub(super) fn value(self, name: &Span) -> Option<i64> {
        self.integers.value(self.scope, &self.text[name.clone()])
    }

    pub(super) fn required(self, name: &Span) -> Result<i64> {
        self.value(name).ok_or_else(|| {
            let shown = cited(&self.text[name.clone()]);
            let hint = "give it a value with `let` above this line, or a range with `for`";
            ScriptError::new(name.clone(), format!("{shown} is not an integer; {hint}"))
        })
    }

    /// Division rounds down, and a remainder is never negative.
    pub(super) fn integer(self, arithmetic: &Arithmetic) -> Result<i64> {
        let whole = |real: f64| match real.fract() == 0.0 && real < i64::MAX as f64 {
            true => Ok(real as i64),
            false if real.fract() > 0.0 => Err("is not a whole number"),
            false => Err("is too large for an integer"),
        };
        self.evaluate(arithmetic, |integer| integer, whole, integer_operation)
    }

    pub(super) fn real(self, arithmetic: &Arithmetic) -> Result<f64> {
        self.evaluate(arithmetic, |integer| integer as f64, Ok, real_operation)
    }

    fn evaluate<T>(
        self,
        arithmetic: &Arithmetic,
        of_integer: fn(i64) -> T,
        of_real: fn(f64) -> Calculated<T>,
        operation: fn(ArithmeticSign, T, T) -> Calculated<T>,
    ) -> Result<T> {
        let mut stack = Vec::new();
        let pop = |stack: &mut Vec<T>| stack.pop().expect("every sign has its operands");
        for term in &arithmetic.terms {
            let value = match term {
                ArithmeticTerm::Integer(integer) => Ok(of_integer(*integer)),
                ArithmeticTerm::Real(real) => of_real(*real),
                ArithmeticTerm::Name(name) => Ok(of_integer(self.required(name)?)),
                ArithmeticTerm::Sign(sign) => {
                    let right = pop(&mut stack);
                    operation(*sign, pop(&mut stack), right)
                }
            };
            stack.push(value.map_err(|fault| {
                let span = arithmetic.span.clone();
                ScriptError::new(span.clone(), format!("{} {fault}", cited(&self.text[span])))
            })?);
        }
        Ok(pop(&mut stack))
    }

    /// A word where only a name can stand.
    pub(super) fn stem(self, stem: &Span) -> String {
        let word = &self.text[stem.clone()];
        match self.subscripted(word) {
            Some(factors) => factors.into_iter().map(|(_, name)| name).collect(),
            None => normalise(word).into_owned(),
        }
    }

    /// The name that `stem` and `indices` spell. Of a range, it takes the start.
    pub(super) fn name(self, stem: &Span, indices: &[NameIndex]) -> Result<String> {
        let mut name = self.stem(stem);
        for index in indices {
            let values = index.ranges.iter().map(|range| self.integer(&range.from));
            self.append(&mut name, index, &values.collect::<Result<Vec<_>>>()?);
        }
        Ok(name)
    }

    pub(super) fn append(self, name: &mut String, index: &NameIndex, values: &[i64]) {
        if index.shape == BracketShape::Square {
            name.push('[');
            append_joined(name, values, ',');
            name.push(']');
        } else {
            append_subscript(name, values);
        }
        name.push_str(&self.text[index.suffix.clone()]);
    }

    /// The factors of a word such as `x_iy_{j}`, each with its place in the word and with its
    /// subscript replaced. `None` if no subscript is an integer.
    pub(super) fn subscripted(self, word: &str) -> Option<Vec<(Span, String)>> {
        if !self.scope.is_in_loop() && self.integers.lets.is_empty() {
            return None;
        }
        let (mut factors, mut name) = (Vec::new(), String::new());
        let (mut start, mut copied) = (0, 0);
        for (at, _) in word.match_indices('_').filter(|&(at, _)| at > 0) {
            let Some((length, values)) = self.subscript(&word[start..at], &word[at + 1..]) else {
                continue;
            };
            name += &normalise(&word[copied..=at]);
            match word[at + 1..].starts_with('{') {
                true => append_subscript(&mut name, &values),
                false => append_joined(&mut name, &values, '_'),
            }
            copied = at + 1 + length;
            if word[copied..].starts_with(char::is_alphabetic) {
                factors.push((start..copied, std::mem::take(&mut name)));
                start = copied;
            }
        }
        factors.push((start..word.len(), name + &normalise(&word[copied..])));
        (copied > 0).then_some(factors)
    }

    /// The length and the values of the subscript that `rest` starts with: `i`, `{i}`, `{2i}` or `{ij}`.
    fn subscript(self, stem: &str, rest: &str) -> Option<(usize, Vec<i64>)> {
        let value = |name: &str| self.integers.value(self.scope, name);
        if let Some((inside, _)) = rest.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
            let name = inside.trim_start_matches(|c: char| c.is_ascii_digit());
            let coefficient = &inside[..inside.len() - name.len()];
            let coefficient = if coefficient.is_empty() { 1 } else { coefficient.parse().ok()? };
            let values = match value(name) {
                Some(value) => vec![value.checked_mul(coefficient)?],
                None => inside.split_inclusive(|_| true).map(value).collect::<Option<_>>()?,
            };
            return Some((inside.len() + 2, values));
        }
        // `carry_in` has no subscript `i`, and `reset_n` none that a `let` defines.
        let (letter, after) = rest.split_at_checked(1)?;
        let is_alone = after.is_empty() || after.chars().take(2).any(|c| c == '_');
        let is_meant = stem.len() == 1 || self.integers.index(self.scope, letter).is_some();
        Some((1, vec![value(letter).filter(|_| is_alone && is_meant)?]))
    }

    /// The text of `span` with the indices put in: `c[3]` for `c[i+1]`.
    pub(super) fn instance(self, span: Span) -> Cow<'a, str> {
        if !self.scope.is_in_loop() {
            return one_line(&self.text[span]);
        }
        let end = self.text.floor_char_boundary(span.end.min(span.start + LONGEST_INSTANCE));
        let from = |start| SourceLine { start, text: &self.text[start..end] };
        let (mut written, mut copied) = (String::new(), span.start);
        for token in from(span.start).tokens().filter(|token| token.rule == Rule::word) {
            let start = token.span.start;
            let Some(name) = from(start).leading_name().filter(|_| start >= copied) else {
                continue;
            };
            let spelt = match name.pattern.as_deref() {
                Some(pattern) if pattern.is_range() => None,
                Some(pattern) => {
                    let IndexedName { stem, indices } = &pattern.first;
                    self.name(stem, indices).ok()
                }
                None => match self.integers.index(self.scope, token.text) {
                    Some(value) => Some(value.to_string()),
                    None => Some(self.stem(&name.span)),
                },
            };
            if let Some(spelt) = spelt {
                written.extend([&self.text[copied..start], &spelt]);
                copied = name.span.end;
            }
        }
        written += &self.text[copied..end];
        Cow::Owned(one_line(&written).into_owned() + if end < span.end { "..." } else { "" })
    }
}

/// A number, or what is wrong with the text that should give it.
type Calculated<T> = std::result::Result<T, &'static str>;

fn integer_operation(sign: ArithmeticSign, left: i64, right: i64) -> Calculated<i64> {
    let result = match sign {
        ArithmeticSign::Plus => left.checked_add(right),
        ArithmeticSign::Minus | ArithmeticSign::Negative => left.checked_sub(right),
        ArithmeticSign::Times => left.checked_mul(right),
        ArithmeticSign::Divided | ArithmeticSign::Modulo if right == 0 => {
            return Err("divides by 0");
        }
        ArithmeticSign::Divided => left.checked_div_euclid(right),
        ArithmeticSign::Modulo => left.checked_rem_euclid(right),
        ArithmeticSign::Power if right < 0 => return Err("is not a whole number"),
        ArithmeticSign::Power => u32::try_from(right).ok().and_then(|n| left.checked_pow(n)),
        ArithmeticSign::Distance => i64::try_from(left.abs_diff(right)).ok(),
        ArithmeticSign::Least => Some(left.min(right)),
        ArithmeticSign::Greatest => Some(left.max(right)),
    };
    result.ok_or("is too large for an integer")
}

fn real_operation(sign: ArithmeticSign, left: f64, right: f64) -> Calculated<f64> {
    Ok(match sign {
        ArithmeticSign::Plus => left + right,
        ArithmeticSign::Minus | ArithmeticSign::Negative => left - right,
        ArithmeticSign::Times => left * right,
        ArithmeticSign::Divided | ArithmeticSign::Modulo if right == 0.0 => {
            return Err("divides by 0");
        }
        ArithmeticSign::Divided => left / right,
        ArithmeticSign::Modulo => left.rem_euclid(right),
        ArithmeticSign::Power => left.powf(right),
        ArithmeticSign::Distance => (left - right).abs(),
        ArithmeticSign::Least => left.min(right),
        ArithmeticSign::Greatest => left.max(right),
    })
}

/// `x_{3}` is `x3`, but `q{1}_{2}` keeps the underscore that parts its two numbers.
fn append_subscript(name: &mut String, values: &[i64]) {
    if name.strip_suffix('_').is_some_and(|stem| stem.ends_with(char::is_alphabetic)) {
        name.pop();
    }
    append_joined(name, values, '_');
}

fn append_joined(name: &mut String, values: &[i64], separator: char) {
    for (at, value) in values.iter().enumerate() {
        name.extend((at > 0).then_some(separator));
        name.push_str(&value.to_string());
    }
}
