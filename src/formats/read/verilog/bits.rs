//! Gates on single bits, and arithmetic on vectors of them. Constants are folded at once, so a
//! constant expression makes no gate.

use std::fmt;
use std::ops::Not;

use crate::bdd::{Operator, Wire};
use crate::formats::fault::{FileFault, FilePlace};
use crate::formats::read::builder::{CircuitBuilder, negated_if};
use crate::formats::read::network::{Logic, Network};
use crate::limits::{Limit, Limits};

/// A signal of the flattened design. The id tells it from others, and the rest is for messages.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct NetKey<'a> {
    pub id: usize,
    pub name: &'a str,
    pub index: Option<i32>,
}

impl fmt::Display for NetKey<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        self.index.map_or(Ok(()), |index| write!(f, "[{index}]"))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bit<'a> {
    Constant(bool),
    Net { key: NetKey<'a>, is_negated: bool },
}

/// The bits of a vector, least significant first.
pub(super) type Bits<'a> = Vec<Bit<'a>>;
pub(super) const ZERO: Bit = Bit::Constant(false);

impl<'a> From<NetKey<'a>> for Bit<'a> {
    fn from(key: NetKey<'a>) -> Self {
        Bit::Net { key, is_negated: false }
    }
}

impl Not for Bit<'_> {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Bit::Constant(value) => Bit::Constant(!value),
            Bit::Net { key, is_negated } => Bit::Net { key, is_negated: !is_negated },
        }
    }
}

impl<'a> Bit<'a> {
    pub(super) fn net(&self) -> Option<NetKey<'a>> {
        if let Bit::Net { key, .. } = *self { Some(key) } else { None }
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        if negate { !self } else { self }
    }
}

pub(super) struct BitGate {
    /// `None` for if-then-else.
    operator: Option<Operator>,
    /// Each operand is a constant, or the next input and whether that is negated.
    operands: Box<[GateOperand]>,
}

#[derive(Clone, Copy)]
enum GateOperand {
    Constant(bool),
    Input { is_negated: bool },
}

impl Logic for BitGate {
    fn build(&self, inputs: &[Wire], builder: &mut CircuitBuilder) -> Wire {
        let mut inputs = inputs.iter().copied();
        let wire = |operand: &GateOperand| match *operand {
            GateOperand::Constant(value) => builder.constant(value),
            GateOperand::Input { is_negated } => {
                negated_if(is_negated, inputs.next().expect("each net has a wire"))
            }
        };
        let wires: Vec<Wire> = self.operands.iter().map(wire).collect();
        match self.operator {
            Some(operator) => builder.chain(operator, wires),
            None => builder.ite(wires[0], wires[1], wires[2]),
        }
    }
}

type Made<T> = Result<T, FileFault>;

pub(super) struct GateMaker<'a> {
    pub network: Network<NetKey<'a>, BitGate>,
    /// The line that is being turned into gates.
    pub place: FilePlace,
    limits: Limits,
    nets: usize,
    /// Bits and gates so far. A short expression can stand for any number of them.
    spent: usize,
}

impl<'a> GateMaker<'a> {
    pub(super) fn new(limits: Limits) -> Self {
        GateMaker { network: Network::new(), place: FilePlace::File, limits, nets: 0, spent: 0 }
    }

    /// Counts bits or gates against the limit on nodes, before they are made.
    pub(super) fn spend(&mut self, amount: usize) -> Made<()> {
        self.spent = self.spent.saturating_add(amount);
        self.limits.check(Limit::Nodes, self.spent).map_err(|breach| self.place.breach(breach))
    }

    /// The first of `count` new ids.
    pub(super) fn new_nets(&mut self, count: usize) -> Made<usize> {
        self.spend(count)?;
        self.nets += count;
        Ok(self.nets - count)
    }

    fn drive_with(
        &mut self,
        key: NetKey<'a>,
        operator: Option<Operator>,
        bits: &[Bit<'a>],
    ) -> Made<()> {
        self.spend(bits.len())?;
        let operands = bits.iter().map(|bit| match *bit {
            Bit::Constant(value) => GateOperand::Constant(value),
            Bit::Net { is_negated, .. } => GateOperand::Input { is_negated },
        });
        let gate = BitGate { operator, operands: operands.collect() };
        self.network.drive(key, gate, bits.iter().filter_map(Bit::net), self.place)
    }

    pub(super) fn drive(&mut self, key: NetKey<'a>, value: Bit<'a>) -> Made<()> {
        self.drive_with(key, Some(Operator::AND), &[value])
    }

    /// A gate with no name of its own. Should it lie on a loop, it is reported by a net that it reads.
    fn gate(&mut self, operator: Option<Operator>, bits: &[Bit<'a>]) -> Made<Bit<'a>> {
        let read = bits.iter().find_map(Bit::net).expect("constants are folded");
        let key = NetKey { id: self.new_nets(1)?, ..read };
        self.drive_with(key, operator, bits).map(|()| key.into())
    }

    /// And, or or xor of any number of bits.
    pub(super) fn chain(&mut self, operator: Operator, bits: &[Bit<'a>]) -> Made<Bit<'a>> {
        let (neutral, mut nets) = (operator == Operator::AND, Vec::new());
        let mut constant = neutral;
        for &bit in bits {
            match bit {
                Bit::Constant(value) => constant = operator.evaluate(constant, value),
                net => nets.push(net),
            }
        }
        if nets.is_empty() || constant != neutral && operator != Operator::XOR {
            return Ok(Bit::Constant(constant));
        }
        let joined = if let [only] = *nets { only } else { self.gate(Some(operator), &nets)? };
        Ok(joined.negated_if(constant != neutral))
    }

    pub(super) fn choice(
        &mut self,
        condition: Bit<'a>,
        then: Bit<'a>,
        otherwise: Bit<'a>,
    ) -> Made<Bit<'a>> {
        match condition {
            Bit::Constant(value) => Ok(if value { then } else { otherwise }),
            _ if then == otherwise => Ok(then),
            _ => self.gate(None, &[condition, then, otherwise]),
        }
    }

    pub(super) fn choices(
        &mut self,
        condition: Bit<'a>,
        then: &[Bit<'a>],
        otherwise: &[Bit<'a>],
    ) -> Made<Bits<'a>> {
        then.iter().zip(otherwise).map(|(&a, &b)| self.choice(condition, a, b)).collect()
    }

    pub(super) fn bitwise(
        &mut self,
        operator: Operator,
        left: &[Bit<'a>],
        right: &[Bit<'a>],
    ) -> Made<Bits<'a>> {
        left.iter().zip(right).map(|(&a, &b)| self.chain(operator, &[a, b])).collect()
    }

    /// A ripple-carry adder: the sum, and the carry out of it.
    pub(super) fn add(
        &mut self,
        left: &[Bit<'a>],
        right: &[Bit<'a>],
        mut carry: Bit<'a>,
    ) -> Made<(Bits<'a>, Bit<'a>)> {
        let mut sum = Vec::with_capacity(left.len());
        for (&a, &b) in left.iter().zip(right) {
            let differ = self.chain(Operator::XOR, &[a, b])?;
            sum.push(self.chain(Operator::XOR, &[differ, carry])?);
            carry = self.choice(differ, carry, a)?;
        }
        Ok((sum, carry))
    }

    /// The difference, and whether `left` is below `right` as unsigned numbers.
    pub(super) fn subtract(
        &mut self,
        left: &[Bit<'a>],
        right: &[Bit<'a>],
    ) -> Made<(Bits<'a>, Bit<'a>)> {
        let (difference, carry) = self.add(left, &inverted(right), !ZERO)?;
        Ok((difference, !carry))
    }

    pub(super) fn multiply(&mut self, left: &[Bit<'a>], right: &[Bit<'a>]) -> Made<Bits<'a>> {
        let width = left.len();
        self.spend(width * width / 8)?;
        let mut product = vec![ZERO; width];
        for (place, &bit) in right.iter().enumerate().filter(|&(_, &bit)| bit != ZERO) {
            let row = self.bitwise(Operator::AND, left, &vec![bit; width - place])?;
            let (sum, _) = self.add(&product[place..], &row, ZERO)?;
            product[place..].copy_from_slice(&sum);
        }
        Ok(product)
    }

    /// Moves `bits` towards the least significant end, and brings `fill` in at the other.
    pub(super) fn shift_down(
        &mut self,
        mut bits: Bits<'a>,
        amount: &[Bit<'a>],
        fill: Bit<'a>,
    ) -> Made<Bits<'a>> {
        for (place, &bit) in amount.iter().enumerate().filter(|&(_, &bit)| bit != ZERO) {
            self.spend(bits.len())?;
            let mut moved = bits[bits.len().min(1 << place.min(24))..].to_vec();
            moved.resize(bits.len(), fill);
            bits = self.choices(bit, &moved, &bits)?;
        }
        Ok(bits)
    }
}

pub(super) fn inverted<'a>(bits: &[Bit<'a>]) -> Bits<'a> {
    bits.iter().map(|&bit| !bit).collect()
}

/// `bits` cut or extended to `width`.
pub(super) fn resized(mut bits: Bits<'_>, width: usize, is_signed: bool) -> Bits<'_> {
    let fill = bits.last().copied().filter(|_| is_signed).unwrap_or(ZERO);
    bits.resize(width, fill);
    bits
}

/// The number that `bits` spell, if they are all constant and it fits.
pub(super) fn integer_of(bits: &[Bit], is_signed: bool) -> Option<i128> {
    let is_negative = is_signed && bits.last() == Some(&!ZERO);
    bits.iter().rev().try_fold(-i128::from(is_negative), |number, bit| match *bit {
        Bit::Constant(value) => Some(number.checked_mul(2)? + i128::from(value)),
        Bit::Net { .. } => None,
    })
}

pub(super) fn bits_of<'a>(number: i128, width: usize) -> Bits<'a> {
    (0..width).map(|place| Bit::Constant(number >> place.min(127) & 1 == 1)).collect()
}
