//! Joins many functions by one associative operator, in a sequence that keeps the work small.

use super::{Bdd, Manager, NodeId, Observer, Operator, Stop};

impl Manager {
    /// `op` is and, or or xor.
    pub(crate) fn combine(
        &mut self,
        op: Operator,
        mut operands: Vec<Bdd>,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        operands.sort_by_key(|function| std::cmp::Reverse(self.node(function.id()).level));
        while operands.len() > 1 {
            let mut joined = Vec::with_capacity(operands.len().div_ceil(2));
            let mut rest = operands.into_iter();
            while let Some(first) = rest.next() {
                joined.push(match rest.next() {
                    Some(second) => self.apply_observed(op, &second, &first, observer)?,
                    None => first,
                });
            }
            operands = joined;
        }
        Ok(operands.pop().unwrap_or_else(|| self.handle(NodeId::terminal(op.identity()))))
    }
}
