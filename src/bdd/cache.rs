//! The computed cache of unwatched runs: fixed in size, and forgetful.

use super::unique::hash;
use super::{Call, NodeId, Operator};

const SMALLEST: usize = 64;
const LARGEST: usize = 1 << 21;

type Key = [u32; 3];

/// The last word of a key is a node for ite, and otherwise one of these, above every id.
const APPLY: u32 = u32::MAX - 31;
const NOT: u32 = u32::MAX - 1;
const SCOPED: u32 = u32::MAX;

/// A direct-mapped table. No key is all zeros, since ite on terminals is a base case.
#[derive(Clone, Debug)]
pub(super) struct Cache {
    entries: Vec<(Key, u32)>,
    /// Counts operations. Calls whose meaning depends on their operation's other arguments carry
    /// it in their key.
    scope: u32,
}

impl Cache {
    pub(super) fn new() -> Cache {
        Cache { entries: vec![([0; 3], 0); SMALLEST], scope: 0 }
    }

    #[inline]
    pub(super) fn key(&self, call: Call) -> Key {
        match call {
            Call::Apply(op, u, v) => {
                let commutes = op == Operator::from_fn(|a, b| op.evaluate(b, a));
                let (u, v) = if commutes && u > v { (v, u) } else { (u, v) };
                [u.0, v.0, APPLY + u32::from(op.table())]
            }
            Call::Ite(nodes) => nodes.map(|id| id.0),
            Call::Not(u) => [u.0, 0, NOT],
            Call::Restrict(u) | Call::Quantify(u) | Call::Compose(u) => [u.0, self.scope, SCOPED],
            Call::Build { .. } | Call::Conjunction(_) | Call::Minterms { .. } => {
                unreachable!("constructions never meet the same call twice")
            }
        }
    }

    #[inline]
    fn slot(&self, [a, b, c]: Key) -> usize {
        (hash(a, b, c) >> 32) as usize & (self.entries.len() - 1)
    }

    #[inline]
    pub(super) fn get(&self, key: Key) -> Option<NodeId> {
        let (held, result) = self.entries[self.slot(key)];
        (held == key).then_some(NodeId(result))
    }

    #[inline]
    pub(super) fn put(&mut self, key: Key, result: NodeId) {
        let slot = self.slot(key);
        self.entries[slot] = (key, result.0);
    }

    pub(super) fn open_scope(&mut self) {
        self.scope = self.scope.wrapping_add(1);
        if self.scope == 0 {
            self.clear();
        }
    }

    /// Grows, keeping the entries, to suit this much work.
    pub(super) fn fit(&mut self, work: usize) {
        let size = work.next_power_of_two().min(LARGEST);
        if size > self.entries.len() {
            let old = std::mem::replace(&mut self.entries, vec![([0; 3], 0); size]);
            for (key, result) in old {
                self.put(key, NodeId(result));
            }
        }
    }

    pub(super) fn clear(&mut self) {
        self.entries.fill(([0; 3], 0));
    }
}
