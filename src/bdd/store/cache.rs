//! The computed cache of unwatched runs. It may forget results, and grows only when that helps.
//!
//! A cache that outgrows the processor's own cache makes every call slow, and many jobs gain
//! nothing from the size. So it grows when it is seen to forget results that are needed again.

use super::memory::{self, Array, hash};
use crate::bdd::{NodeId, Subproblem};
use crate::headroom;

const SMALLEST: usize = 256;
const LARGEST: usize = 1 << 23;
/// Past this size, room is reserved for four doublings at once. Pages that are never touched cost
/// nothing, while moving the entries would hold them twice.
const LONG_STRIDES: usize = 1 << 16;
/// The cache has at least one entry for this many rows or calls, whatever the sample says.
const WORK_PER_ENTRY: usize = 32;
/// One slot in this many is sampled.
const SAMPLING: usize = 64;
/// The sample remembers what a cache of this many times the size would.
const HINDSIGHT: usize = 16;
/// The cache doubles when more than one result in this many had been worked out before.
const TOLERATED: usize = 6;

/// Three words, held as a pair so that a key stays in registers. An array went through the stack,
/// where reading two of its words as one stalled every lookup.
#[derive(Clone, Copy, Debug)]
pub(in crate::bdd) struct Key {
    operands: u64,
    last: u32,
}

impl Key {
    #[inline(always)]
    fn new(first: u32, second: u32, last: u32) -> Key {
        Key { operands: u64::from(first) | u64::from(second) << 32, last }
    }

    #[inline(always)]
    fn first(self) -> u32 {
        self.operands as u32
    }

    #[inline(always)]
    fn second(self) -> u32 {
        (self.operands >> 32) as u32
    }
}

/// The last word of a key is a node for ite, and otherwise one of these, above every id.
const APPLY: u32 = u32::MAX - 31;
const NOT: u32 = u32::MAX - 1;
/// The scope, which is below [`SCOPES`], is added to this.
const SCOPED: u32 = 1 << 31;
const SCOPES: u32 = 1 << 30;

/// The fields of a [`Key`] stand here singly, since its padding would not hold the result.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(16))]
struct CacheEntry {
    operands: u64,
    last: u32,
    result: NodeId,
}

/// A direct-mapped table. No key is all zeros, since ite on terminals is a base case.
#[derive(Debug)]
pub(in crate::bdd) struct Cache {
    entries: Array<CacheEntry>,
    /// Counts operations. Calls whose meaning depends on their operation's other arguments carry
    /// it in their key.
    scope: u32,
    /// The hashes of the sampled keys.
    sample: Vec<u32>,
    sampled: usize,
    repeated: usize,
}

/// A recursion meets nodes in about the sequence in which they were made, so the first operand is
/// not hashed: calls that are close in time then use entries that are close in memory.
#[inline(always)]
fn place(key: Key) -> usize {
    key.first().wrapping_add(hash(0, key.second(), key.last)) as usize
}

impl Cache {
    pub(in crate::bdd) fn new() -> Cache {
        let sample = vec![0; SMALLEST * HINDSIGHT / SAMPLING];
        Cache { entries: memory::zeroed(SMALLEST), scope: 0, sample, sampled: 0, repeated: 0 }
    }

    #[inline(always)]
    pub(in crate::bdd) fn key(&self, subproblem: Subproblem) -> Key {
        match subproblem {
            Subproblem::Apply(op, u, v) => {
                // The younger operand comes first, so the operator may have to be mirrored.
                let table = u32::from(op.table());
                let mirrored = table & 0b1001 | (table & 0b0010) << 1 | (table & 0b0100) >> 1;
                Key::new(u.max(v).0, u.min(v).0, APPLY + if u < v { mirrored } else { table })
            }
            Subproblem::Ite([f, g, h]) => Key::new(f.0, g.0, h.0),
            Subproblem::Not(u) => Key::new(u.0, 0, NOT),
            Subproblem::Own(u, v) => {
                Key::new(u.0, v.unwrap_or(NodeId::NONE).0, SCOPED + self.scope)
            }
            Subproblem::Expand { .. } => {
                unreachable!("constructions never meet the same call twice")
            }
        }
    }

    #[inline(always)]
    fn slot(&self, key: Key) -> usize {
        place(key) & (self.entries.len() - 1)
    }

    #[inline(always)]
    pub(in crate::bdd) fn get(&self, key: Key) -> Option<NodeId> {
        let entry = &self.entries[self.slot(key)];
        (entry.operands == key.operands && entry.last == key.last).then_some(entry.result)
    }

    #[inline(always)]
    pub(in crate::bdd) fn put(&mut self, key: Key, result: NodeId) {
        let slot = self.slot(key);
        self.entries[slot] = CacheEntry { operands: key.operands, last: key.last, result };
        if slot.is_multiple_of(SAMPLING) {
            self.review(key);
        }
    }

    /// Notes a sampled result. The size is reviewed after as many insertions as there are entries.
    #[cold]
    fn review(&mut self, key: Key) {
        let at = (place(key) / SAMPLING) & (self.sample.len() - 1);
        let hash = hash(key.first(), key.second(), key.last);
        self.repeated += usize::from(std::mem::replace(&mut self.sample[at], hash) == hash);
        self.sampled += 1;
        if self.sampled >= (self.entries.len() / SAMPLING).max(4 * TOLERATED) {
            if self.repeated * TOLERATED > self.sampled {
                self.grow_to(self.entries.len() * 2);
            }
            (self.sampled, self.repeated) = (0, 0);
        }
    }

    pub(in crate::bdd) fn open_scope(&mut self) {
        self.scope = (self.scope + 1) % SCOPES;
        if self.scope == 0 {
            self.clear();
        }
    }

    /// Grows the cache if it is too small for this many rows, or calls in one operation.
    #[inline]
    pub(in crate::bdd) fn fit(&mut self, work: usize) {
        self.grow_to(work / WORK_PER_ENTRY);
    }

    /// Doubling by copying leaves each entry in its new slot, and harmlessly in one other.
    #[inline]
    fn grow_to(&mut self, wanted: usize) {
        while self.entries.len() < wanted.min(LARGEST) {
            let size = self.entries.len();
            if size >= LONG_STRIDES && size == self.entries.capacity() && !self.reserve() {
                return;
            }
            self.entries.extend_from_within(..);
            self.sample.extend_from_within(..);
        }
    }

    /// Makes room for at least one doubling, unless the nodes may need that memory.
    #[cold]
    fn reserve(&mut self) -> bool {
        let (size, bytes) = (self.entries.len(), size_of::<CacheEntry>());
        let stride = (size * 16).min(LARGEST);
        if headroom::can_set_aside(stride * bytes) {
            self.entries.reserve_exact(stride - size);
        } else if headroom::can_map(size * 8 * bytes) {
            self.entries.reserve_exact(size);
        }
        self.entries.capacity() > size
    }

    pub(in crate::bdd) fn clear(&mut self) {
        self.entries.fill(CacheEntry::default());
        self.sample.fill(0);
    }
}
