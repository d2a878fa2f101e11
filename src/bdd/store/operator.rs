//! The sixteen binary Boolean operators.

/// A binary Boolean operator, held as its truth table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operator(u8);

impl Operator {
    /// `a & b`
    pub const AND: Operator = Operator(0b1000);
    /// `a | b`
    pub const OR: Operator = Operator(0b1110);
    /// `a ^ b`
    pub const XOR: Operator = Operator(0b0110);
    /// `a -> b`
    pub const IMPLIES: Operator = Operator(0b1011);
    /// `a <-> b`
    pub const IFF: Operator = Operator(0b1001);
    /// `!(a & b)`
    pub const NAND: Operator = Operator(0b0111);
    /// `!(a | b)`
    pub const NOR: Operator = Operator(0b0001);

    /// The operator that computes `function`. All sixteen can be had this way.
    pub fn from_fn(function: impl Fn(bool, bool) -> bool) -> Operator {
        Operator((0..4).map(|row| u8::from(function(row & 2 != 0, row & 1 != 0)) << row).sum())
    }

    /// The operator's value on two constants.
    #[inline]
    pub fn evaluate(self, left: bool, right: bool) -> bool {
        self.0 >> (2 * u8::from(left) + u8::from(right)) & 1 == 1
    }

    /// The operator on 64 pairs of values at once.
    pub(crate) fn evaluate_words(self, left: u64, right: u64) -> u64 {
        let rows = [!left & !right, !left & right, left & !right, left & right];
        (0..4).filter(|row| self.0 >> row & 1 == 1).fold(0, |word, row| word | rows[row])
    }

    /// The value of an empty chain of and, or or xor.
    pub(crate) fn identity(self) -> bool {
        self == Operator::AND
    }

    /// The truth table: bit `2a + b` is the value on `a` and `b`.
    #[inline]
    pub(crate) const fn table(self) -> u8 {
        self.0
    }
}
