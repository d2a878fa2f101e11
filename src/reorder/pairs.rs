//! A hash table keyed by two different nodes, which is emptied and refilled many times.

use crate::bdd::NodeId;

/// The low and the high child of a node.
pub(super) type NodePair = [NodeId; 2];

/// Slots for each entry. Collisions are mispredicted branches, and cost more than clearing does.
const SPREAD: usize = 3;
/// No node has two equal children.
const EMPTY: NodePair = [NodeId::FALSE; 2];

/// Open-addressed. It never grows by itself: [`PairTable::reset`] says how much it must hold.
#[derive(Default)]
pub(super) struct PairTable<V> {
    slots: Vec<(NodePair, V)>,
    len: usize,
}

impl<V: Copy + Default> PairTable<V> {
    pub(super) fn reset(&mut self, entries: usize) {
        self.slots.clear();
        self.slots.resize((entries * SPREAD).next_power_of_two(), (EMPTY, V::default()));
        self.len = 0;
    }

    pub(super) fn has_room_for(&self, more: usize) -> bool {
        (self.len + more) * SPREAD <= self.slots.len()
    }

    /// The value that `pair` has. If it has none, it is given `value`.
    #[inline(always)]
    pub(super) fn insert(&mut self, pair: NodePair, value: V) -> Option<V> {
        let word = |[low, high]: NodePair| u64::from(low.0) | u64::from(high.0) << 32;
        let hash = word(pair).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut at = (((hash >> 32) * self.slots.len() as u64) >> 32) as usize;
        loop {
            let slot = &mut self.slots[at];
            if word(slot.0) == word(EMPTY) {
                *slot = (pair, value);
                self.len += 1;
                return None;
            }
            if word(slot.0) == word(pair) {
                return Some(slot.1);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }
}
