//! Joins many functions by one associative operator, in a sequence that keeps the work small.
//!
//! The operands that start at one level are joined in pairs, and these groups are then taken from
//! the bottom up, so that each apply adds to the top of the result and leaves its depths alone.

use std::cmp::Reverse;

use super::{Bdd, Control, Manager, NodeId, Observer, Operator, Stop};

/// A function, or its negation not yet worked out.
#[derive(Clone, Debug)]
pub(super) struct Operand {
    pub function: Bdd,
    pub negated: bool,
}

impl From<Bdd> for Operand {
    fn from(function: Bdd) -> Operand {
        Operand { function, negated: false }
    }
}

impl Manager {
    /// `op` is and, or or xor.
    pub(crate) fn combine(
        &mut self,
        op: Operator,
        operands: Vec<Bdd>,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let total = operands.len();
        let operands = operands.into_iter().map(Operand::from).collect();
        self.join_all(op, operands, |control, joined| control.report(joined, total), observer)
    }

    /// `progress` hears how many operands have been used.
    pub(super) fn join_all(
        &mut self,
        op: Operator,
        mut operands: Vec<Operand>,
        progress: impl Fn(&Control, usize),
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        if let [left, right] = &operands[..] {
            return self.join(op, left, right, observer);
        }
        let top = |operand: &Operand| self.node(operand.function.id()).level;
        operands.sort_by_key(|operand| Reverse(top(operand)));
        let groups: Vec<usize> =
            operands.chunk_by(|a, b| top(a) == top(b)).map(<[_]>::len).collect();
        let mut rest = &operands[..];
        let mut result: Option<Operand> = None;
        for size in groups {
            let group = self.join_in_pairs(op, &rest[..size], observer)?;
            rest = &rest[size..];
            result = Some(match result {
                Some(below) => self.join(op, &group, &below, observer)?.into(),
                None => group,
            });
            progress(self.control(), operands.len() - rest.len());
        }
        match result {
            Some(Operand { function, negated: true }) => self.not_observed(&function, observer),
            Some(Operand { function, .. }) => Ok(function),
            None => Ok(self.handle(NodeId::terminal(op.identity()))),
        }
    }

    fn join_in_pairs(
        &mut self,
        op: Operator,
        operands: &[Operand],
        observer: &mut impl Observer,
    ) -> Result<Operand, Stop> {
        if let [only] = operands {
            return Ok(only.clone());
        }
        let (left, right) = operands.split_at(operands.len() / 2);
        let left = self.join_in_pairs(op, left, observer)?;
        let right = self.join_in_pairs(op, right, observer)?;
        self.join(op, &left, &right, observer).map(Operand::from)
    }

    /// One apply, with the operands' signs folded into the operator.
    fn join(
        &mut self,
        op: Operator,
        left: &Operand,
        right: &Operand,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let op = Operator::from_fn(|a, b| op.evaluate(a != left.negated, b != right.negated));
        self.apply_observed(op, &left.function, &right.function, observer)
    }
}
