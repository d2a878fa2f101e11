//! Unit propagation: in `x & f` only `f[1/x]` matters, and in `x | f` only `f[0/x]`.
//!
//! Without it, a chain's partial results would spell out cases that a literal joined later rules out.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::chain::SignedFunction;
use crate::bdd::{Literal, Manager, NodeId, Observer, Operator, Stop, VarId};

/// Wider operands are left alone, since each could be restricted once for every variable.
const WIDEST: usize = 64;

impl Manager {
    /// Restricts the operands of an and, or of an or, by those that are or become literals.
    pub(in crate::bdd) fn propagate_units(
        &mut self,
        op: Operator,
        operands: &mut [SignedFunction],
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let (mut units, others): (VecDeque<usize>, VecDeque<usize>) =
            (0..operands.len()).partition(|&at| self.as_literal(&operands[at]).is_some());
        if op == Operator::XOR || units.is_empty() {
            return Ok(());
        }
        let mut readers = FxHashMap::<VarId, Vec<usize>>::default();
        for at in others {
            let support = self.support(&operands[at].function);
            if support.len() <= WIDEST {
                support.into_iter().for_each(|var| readers.entry(var).or_default().push(at));
            }
        }
        while let Some(unit) = units.pop_front() {
            let Some((var, sign)) = self.as_literal(&operands[unit]) else { continue };
            let value = [(var, sign == op.identity())];
            for at in readers.remove(&var).into_iter().flatten().filter(|&at| at != unit) {
                let operand = &mut operands[at];
                operand.function = self.restrict_observed(&operand.function, &value, observer)?;
                units.extend(self.as_literal(operand).map(|_| at));
            }
        }
        Ok(())
    }

    fn as_literal(&self, operand: &SignedFunction) -> Option<Literal> {
        let id = operand.function.id();
        let node = self.node(id);
        let is_literal = !id.is_terminal() && node.low.is_terminal() && node.high.is_terminal();
        is_literal.then(|| (self.graph().var(id), (node.high == NodeId::TRUE) != operand.negated))
    }
}
