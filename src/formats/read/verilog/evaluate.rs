//! The bits of an expression, by Verilog's rules for widths and signs.
//!
//! The operands of `+`, `&`, `~` and their like share a context: before any of them is applied,
//! all are extended to the widest among them and the target, and with their sign only if all are
//! signed. Other operands, such as the parts of a concatenation, are each a context of their own.

use super::bits::{Bit, Bits, GateMaker, ZERO, bits_of, integer_of, inverted, resized};
use super::scope::{DeclaredVector, IndexBounds, ModuleScope};
use super::terms::INTEGER_BITS;
use super::tree::{BinarySign, Selector, Term, TermId};
use super::{MOST_BITS, Unsupported};
use crate::bdd::Operator;
use crate::formats::fault::{FileFault, quoted};
use crate::limits::with_stack;
use crate::text::grouped;

type Made<T> = Result<T, FileFault>;

/// The value of an expression.
pub(super) struct SizedBits<'a> {
    pub bits: Bits<'a>,
    pub is_signed: bool,
}

/// One step of a context, in postfix.
enum ContextStep<'a> {
    Operand(SizedBits<'a>),
    Fill(bool),
    Invert,
    Negate,
    Binary(BinarySign),
    /// A shift or a power, with its right operand.
    WithAmount(BinarySign, SizedBits<'a>),
    Choose(Bit<'a>),
}

pub(super) struct TermEvaluator<'a, 'b> {
    pub terms: &'b [Term<'a>],
    pub scope: &'b mut ModuleScope<'a>,
    pub gates: &'b mut GateMaker<'a>,
    pub unsupported: Unsupported<'b>,
}

impl<'a> TermEvaluator<'a, '_> {
    fn fault<T>(&self, cause: impl Into<String>) -> Made<T> {
        Err(self.gates.place.fault(cause))
    }

    fn check_width(&self, width: usize) -> Made<usize> {
        match width {
            ..=MOST_BITS => Ok(width),
            _ => self.fault(format!("a vector can have at most {} bits", grouped(MOST_BITS))),
        }
    }

    /// The value of `term` in a context that is at least `width` bits wide.
    pub(super) fn value(&mut self, term: TermId, width: usize) -> Made<SizedBits<'a>> {
        let (mut values, is_signed) = self.context(&[term], width)?;
        Ok(SizedBits { bits: values.swap_remove(0), is_signed })
    }

    /// Assigns `term` to the nets of `target`.
    pub(super) fn assign(&mut self, target: &[Bit<'a>], term: TermId) -> Made<()> {
        let value = self.value(term, target.len())?;
        self.connect(target, &value.bits)
    }

    pub(super) fn connect(&mut self, target: &[Bit<'a>], value: &[Bit<'a>]) -> Made<()> {
        target.iter().zip(value).try_for_each(|(target, &bit)| match target.net() {
            Some(key) => self.gates.drive(key, bit),
            None => self.fault("a parameter cannot be driven"),
        })
    }

    /// The nets that `term` names, where something drives it.
    pub(super) fn target(&mut self, term: TermId) -> Made<Bits<'a>> {
        let mut pending = vec![term];
        while let Some(TermId(at)) = pending.pop() {
            match &self.terms[at] {
                Term::Concatenation(parts) => pending.extend(parts),
                Term::Name(_) => {}
                Term::Select(_, Selector::Bit(index)) => drop(self.integer(*index)?),
                Term::Select(..) => {}
                _ => {
                    return self.fault(
                        "only a wire, a part of one, or a concatenation of those can be driven",
                    );
                }
            }
        }
        Ok(self.value(term, 0)?.bits)
    }

    pub(super) fn integer(&mut self, term: TermId) -> Made<i32> {
        let number = match &self.terms[term.0] {
            Term::Number(plain) if plain.width == INTEGER_BITS => i32::try_from(&plain.value).ok(),
            _ => self.value(term, 0)?.integer().and_then(|number| i32::try_from(number).ok()),
        };
        number.map_or_else(
            || self.fault("an index, a width or a count here must be a constant integer"),
            Ok,
        )
    }

    pub(super) fn bounds(&mut self, [most, least]: [TermId; 2]) -> Made<IndexBounds> {
        let bounds = IndexBounds { most: self.integer(most)?, least: self.integer(least)? };
        self.check_width(bounds.width()).map(|_| bounds)
    }

    /// The values of `terms`, which share one context, and whether that is signed.
    fn context(&mut self, terms: &[TermId], at_least: usize) -> Made<(Vec<Bits<'a>>, bool)> {
        let mut steps = Vec::new();
        terms.iter().try_for_each(|&term| self.collect(term, &mut steps))?;
        let (mut width, mut is_signed) = (at_least, true);
        for step in &steps {
            match step {
                ContextStep::Operand(value) => {
                    (width, is_signed) = (width.max(value.bits.len()), is_signed && value.is_signed)
                }
                ContextStep::Fill(_) => (width, is_signed) = (width.max(1), false),
                _ => {}
            }
        }
        self.gates.spend((steps.len() - 1).saturating_mul(width))?;
        let mut stack = Vec::new();
        for step in steps {
            let bits = self.step(step, &mut stack, width, is_signed)?;
            stack.push(bits);
        }
        Ok((stack, is_signed))
    }

    fn collect(&mut self, term: TermId, steps: &mut Vec<ContextStep<'a>>) -> Made<()> {
        with_stack(|| {
            let (operands, step) = match self.terms[term.0] {
                Term::Fill(value) => ([None, None], ContextStep::Fill(value)),
                Term::Invert(operand) => ([Some(operand), None], ContextStep::Invert),
                Term::Negate(operand) => ([Some(operand), None], ContextStep::Negate),
                Term::Conditional([condition, then, otherwise]) => {
                    ([Some(then), Some(otherwise)], ContextStep::Choose(self.truth(condition)?))
                }
                Term::Binary(
                    sign @ (BinarySign::Shift { .. } | BinarySign::Power),
                    left,
                    amount,
                ) => ([Some(left), None], ContextStep::WithAmount(sign, self.value(amount, 0)?)),
                Term::Binary(sign, left, right) if !sign.gives_one_bit() => {
                    ([Some(left), Some(right)], ContextStep::Binary(sign))
                }
                _ => ([None, None], ContextStep::Operand(self.operand(term)?)),
            };
            operands.into_iter().flatten().try_for_each(|operand| self.collect(operand, steps))?;
            steps.push(step);
            Ok(())
        })
    }

    fn step(
        &mut self,
        step: ContextStep<'a>,
        stack: &mut Vec<Bits<'a>>,
        width: usize,
        is_signed: bool,
    ) -> Made<Bits<'a>> {
        let mut pop = || stack.pop().expect("operands come before their operator");
        Ok(match step {
            ContextStep::Operand(value) => resized(value.bits, width, is_signed),
            ContextStep::Fill(value) => vec![Bit::Constant(value); width],
            ContextStep::Invert => inverted(&pop()),
            ContextStep::Negate => self.gates.subtract(&vec![ZERO; width], &pop())?.0,
            ContextStep::Choose(condition) => {
                let (otherwise, then) = (pop(), pop());
                self.gates.choices(condition, &then, &otherwise)?
            }
            ContextStep::Binary(sign) => {
                let right = SizedBits { bits: pop(), is_signed };
                self.binary(sign, SizedBits { bits: pop(), is_signed }, right)?
            }
            ContextStep::WithAmount(sign, amount) => {
                self.binary(sign, SizedBits { bits: pop(), is_signed }, amount)?
            }
        })
    }

    fn binary(
        &mut self,
        sign: BinarySign,
        left: SizedBits<'a>,
        right: SizedBits<'a>,
    ) -> Made<Bits<'a>> {
        let (a, b) = (&left.bits, &right.bits);
        Ok(match sign {
            BinarySign::Bitwise { operator, is_negated } => {
                let bits = self.gates.bitwise(operator, a, b)?;
                if is_negated { inverted(&bits) } else { bits }
            }
            BinarySign::Add => self.gates.add(a, b, ZERO)?.0,
            BinarySign::Subtract => self.gates.subtract(a, b)?.0,
            BinarySign::Multiply => self.gates.multiply(a, b)?,
            BinarySign::Shift { is_left: true, .. } => {
                let reversed = |bits: Bits<'a>| bits.into_iter().rev().collect();
                reversed(self.gates.shift_down(reversed(left.bits), b, ZERO)?)
            }
            BinarySign::Shift { is_arithmetic, .. } => {
                let fill = a.last().copied().filter(|_| is_arithmetic && left.is_signed);
                self.gates.shift_down(left.bits, b, fill.unwrap_or(ZERO))?
            }
            _ => {
                let unsupported =
                    || self.unsupported.at(self.gates.place, "`/`, `%` or `**` on a signal");
                let (a, b) = left.integer().zip(right.integer()).ok_or_else(unsupported)?;
                let result = match sign {
                    BinarySign::Divide => a.checked_div(b),
                    BinarySign::Remainder => a.checked_rem(b),
                    _ => u32::try_from(b).ok().and_then(|power| a.checked_pow(power)),
                };
                let Some(result) = result else {
                    return self.fault("this divides by zero or overflows");
                };
                bits_of(result, left.bits.len())
            }
        })
    }

    /// Whether any bit of `term` is 1.
    fn truth(&mut self, term: TermId) -> Made<Bit<'a>> {
        let value = self.value(term, 0)?;
        self.gates.chain(Operator::OR, &value.bits)
    }

    /// A term whose width does not depend on what surrounds it.
    fn operand(&mut self, term: TermId) -> Made<SizedBits<'a>> {
        let (bits, is_signed) = match self.terms[term.0] {
            Term::Number(ref number) => {
                let bit = |place| Bit::Constant(number.value.bit(place as u64));
                ((0..number.width).map(bit).collect(), number.is_signed)
            }
            Term::Name(name) => {
                self.vector(name).map(|wire| (wire.bits.clone(), wire.is_signed))?
            }
            Term::Select(name, selector) => (self.select(name, selector)?, false),
            Term::Concatenation(ref parts) => {
                let parts = parts.iter().rev().map(|&part| Ok(self.value(part, 0)?.bits));
                (parts.collect::<Made<Vec<_>>>()?.concat(), false)
            }
            Term::Repetition { count, body } => {
                let (count, body) = (self.integer(count)?, self.value(body, 0)?.bits);
                let Ok(count) = usize::try_from(count) else {
                    return self.fault("a count cannot be negative");
                };
                self.check_width(count.saturating_mul(body.len()))?;
                (body.repeat(count), false)
            }
            Term::Cast { is_signed, operand } => (self.value(operand, 0)?.bits, is_signed),
            Term::Logarithm(operand) => {
                let number = self.integer(operand)?.max(1).unsigned_abs();
                (bits_of(number.next_power_of_two().ilog2().into(), INTEGER_BITS), true)
            }
            Term::Reduce { operator, is_negated, operand } => {
                let value = self.value(operand, 0)?;
                (vec![self.gates.chain(operator, &value.bits)?.negated_if(is_negated)], false)
            }
            Term::Binary(sign, left, right) => (vec![self.comparison(sign, [left, right])?], false),
            _ => unreachable!("the other terms take their width from their context"),
        };
        self.gates.spend(self.check_width(bits.len())?)?;
        Ok(SizedBits { bits, is_signed })
    }

    fn comparison(&mut self, sign: BinarySign, operands: [TermId; 2]) -> Made<Bit<'a>> {
        if let BinarySign::Logical(operator) = sign {
            let truths = [self.truth(operands[0])?, self.truth(operands[1])?];
            return self.gates.chain(operator, &truths);
        }
        let (mut values, is_signed) = self.context(&operands, 1)?;
        let BinarySign::Less { is_swapped, is_negated } = sign else {
            let differences = self.gates.bitwise(Operator::XOR, &values[0], &values[1])?;
            let differ = self.gates.chain(Operator::OR, &differences)?;
            return Ok(differ.negated_if(sign == BinarySign::Equal { is_negated: false }));
        };
        // With the sign bits inverted, signed numbers compare as unsigned ones do.
        for top in values.iter_mut().filter_map(|bits| bits.last_mut()) {
            *top = top.negated_if(is_signed);
        }
        values.rotate_left(usize::from(is_swapped));
        Ok(self.gates.subtract(&values[0], &values[1])?.1.negated_if(is_negated))
    }

    /// The wire or parameter `name`. As in Verilog, a name that is not declared is a wire of one bit.
    fn vector(&mut self, name: &'a str) -> Made<&DeclaredVector<'a>> {
        if !self.scope.contains_key(name) {
            let bounds = IndexBounds::SCALAR;
            let bits = bounds.nets(name, self.gates.new_nets(1)?);
            self.scope
                .insert(name, DeclaredVector { bounds, is_signed: false, direction: None, bits });
        }
        Ok(&self.scope[name])
    }

    fn select(&mut self, name: &'a str, selector: Selector) -> Made<Bits<'a>> {
        let Some(bounds) = self.scope.get(name).map(|vector| vector.bounds) else {
            return self.fault(format!("{} is not declared", quoted(name)));
        };
        let (most, least): (i64, i64) = match selector {
            Selector::Bit(index) if matches!(self.terms[index.0], Term::Number(_)) => {
                self.integer(index).map(|index| (index.into(), index.into()))?
            }
            Selector::Bit(index) => {
                let index = self.value(index, 0)?;
                match index.integer().and_then(|index| i64::try_from(index).ok()) {
                    Some(index) => (index, index),
                    None => return self.multiplexer(name, &index.bits).map(|bit| vec![bit]),
                }
            }
            Selector::Between(most, least) => {
                (self.integer(most)?.into(), self.integer(least)?.into())
            }
            Selector::Span { base, width, is_upward } => {
                let (base, more) =
                    (i64::from(self.integer(base)?), i64::from(self.integer(width)?) - 1);
                let (high, low) = if is_upward { (base + more, base) } else { (base, base - more) };
                if bounds.most < bounds.least { (low, high) } else { (high, low) }
            }
        };
        match bounds.offset(most).zip(bounds.offset(least)) {
            Some((high, low)) if low <= high => Ok(self.scope[name].bits[low..=high].to_vec()),
            _ => {
                let wanted =
                    if most == least { format!("[{most}]") } else { format!("[{most}:{least}]") };
                self.fault(format!(
                    "{} is declared as {bounds}, so it has no {wanted}",
                    quoted(name)
                ))
            }
        }
    }

    /// The bit of `name` that a signal chooses. An index that it does not have gives 0.
    fn multiplexer(&mut self, name: &str, index: &[Bit<'a>]) -> Made<Bit<'a>> {
        let vector = &self.scope[name];
        let mut terms = Vec::new();
        for (number, &bit) in vector.bounds.indices().zip(&vector.bits) {
            if number >= 0 && i64::from(number) >> index.len().min(32) == 0 {
                self.gates.spend(index.len())?;
                let wanted = bits_of(number.into(), index.len());
                let literals = index
                    .iter()
                    .zip(wanted)
                    .map(|(digit, wanted)| digit.negated_if(wanted == ZERO));
                terms.push(
                    self.gates.chain(Operator::AND, &literals.chain([bit]).collect::<Vec<_>>())?,
                );
            }
        }
        self.gates.chain(Operator::OR, &terms)
    }
}

impl SizedBits<'_> {
    fn integer(&self) -> Option<i128> {
        integer_of(&self.bits, self.is_signed)
    }
}
