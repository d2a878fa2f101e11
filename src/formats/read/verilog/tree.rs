//! A Verilog file as written.

use num_bigint::BigUint;

use crate::bdd::Operator;
use crate::formats::fault::FilePlace;

/// An index into [`Design::terms`]. With no boxes, a long expression is dropped without recursion.
#[derive(Clone, Copy)]
pub(super) struct TermId(pub usize);

#[derive(Default)]
pub(super) struct Design<'a> {
    pub modules: Vec<Module<'a>>,
    pub terms: Vec<Term<'a>>,
}

pub(super) struct Module<'a> {
    pub name: &'a str,
    pub place: FilePlace,
    pub ports: Vec<&'a str>,
    pub parameters: Vec<ModuleParameter<'a>>,
    pub declarations: Vec<NetDeclaration<'a>>,
    pub items: Vec<(FilePlace, ModuleItem<'a>)>,
    /// The length of its text.
    pub bytes: usize,
}

pub(super) struct ModuleParameter<'a> {
    pub declaration: NetDeclaration<'a>,
    pub value: TermId,
    /// An instance cannot override it.
    pub is_local: bool,
}

#[derive(Clone, Copy)]
pub(super) struct NetDeclaration<'a> {
    pub name: &'a str,
    pub place: FilePlace,
    pub direction: Option<PortDirection>,
    /// The indices of the most and the least significant bit.
    pub range: Option<[TermId; 2]>,
    pub is_signed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum PortDirection {
    Input,
    Output,
}

pub(super) enum ModuleItem<'a> {
    Assign {
        target: TermId,
        value: TermId,
    },
    /// `range` makes it an array of gates.
    Primitive {
        kind: &'a str,
        range: Option<[TermId; 2]>,
        terminals: Vec<TermId>,
    },
    Instance {
        module: &'a str,
        overrides: Vec<Connection<'a>>,
        ports: Vec<Connection<'a>>,
    },
}

/// What an instance gives to a port or a parameter, which it finds by name or else by position.
#[derive(Clone, Copy)]
pub(super) struct Connection<'a> {
    pub name: Option<&'a str>,
    pub value: Option<TermId>,
}

/// A node of an expression.
pub(super) enum Term<'a> {
    Number(Box<NumberLiteral>),
    /// `'0` or `'1`, which is as wide as it needs to be.
    Fill(bool),
    Name(&'a str),
    Select(&'a str, Selector),
    Concatenation(Vec<TermId>),
    Repetition {
        count: TermId,
        body: TermId,
    },
    /// `~`
    Invert(TermId),
    /// A prefix `-`.
    Negate(TermId),
    /// One bit from all the bits of the operand. `!a` is a negated or.
    Reduce {
        operator: Operator,
        is_negated: bool,
        operand: TermId,
    },
    Binary(BinarySign, TermId, TermId),
    Conditional([TermId; 3]),
    /// `$signed` or `$unsigned`.
    Cast {
        is_signed: bool,
        operand: TermId,
    },
    /// `$clog2`
    Logarithm(TermId),
}

pub(super) struct NumberLiteral {
    pub value: BigUint,
    pub width: usize,
    pub is_signed: bool,
    /// It has the digit `x`, which counts as 0.
    pub has_unknown: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Selector {
    Bit(TermId),
    Between(TermId, TermId),
    /// `[base +: width]`, or with `-:`.
    Span {
        base: TermId,
        width: TermId,
        is_upward: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum BinarySign {
    Bitwise {
        operator: Operator,
        is_negated: bool,
    },
    Logical(Operator),
    Equal {
        is_negated: bool,
    },
    /// `a < b`. The other three comparisons swap the operands, negate the result, or both.
    Less {
        is_swapped: bool,
        is_negated: bool,
    },
    Shift {
        is_left: bool,
        is_arithmetic: bool,
    },
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

impl BinarySign {
    pub(super) fn gives_one_bit(self) -> bool {
        matches!(self, BinarySign::Logical(_) | BinarySign::Equal { .. } | BinarySign::Less { .. })
    }
}
