//! The unique table: every node once, found by its contents.
//!
//! A recursion makes most nodes right after one of their children. Such a node is found in the row
//! after its younger child, so only the others need a hash index. And where that child is the last
//! row, the node is known to be new without any search.

use std::ops::Range;

use prefetch_index::prefetch_index;

use super::memory::{self, Array, hash};
use crate::bdd::{Node, NodeId, Outcome};
use crate::headroom;

const SMALLEST: usize = 256;
/// Between these numbers of rows, memory is reserved in large steps. Pages that are never touched
/// cost nothing, while growing by copying would hold the rows twice.
const LONG_STRIDES: Range<usize> = 1 << 16..1 << 24;
/// Nodes whose slots are fetched together while the index is rebuilt.
const BATCH: usize = 256;

/// Nodes by id, and an open-addressed index that is at most half full.
///
/// A slot holds an id in the bits of `id_mask`, and spare bits of the hash in the rest, so that a
/// probe seldom reads a node that is not the one sought. 0 marks an empty slot.
#[derive(Clone, Debug)]
pub(in crate::bdd) struct UniqueTable {
    nodes: Array<Node>,
    slots: Array<u32>,
    indexed: usize,
    id_mask: u32,
}

/// The one row in which `node` can stand without being indexed.
#[inline]
fn after_children(node: Node) -> usize {
    node.low.max(node.high).index() + 1
}

/// Enough bits for twice this many rows.
fn id_mask(rows: usize) -> u32 {
    ((rows * 2).max(1 << 24).next_power_of_two() - 1) as u32
}

impl UniqueTable {
    pub(in crate::bdd) fn new() -> UniqueTable {
        let mut nodes = memory::with_capacity(SMALLEST);
        nodes.extend([NodeId::FALSE, NodeId::TRUE].map(Node::terminal));
        UniqueTable { nodes, slots: memory::zeroed(SMALLEST), indexed: 0, id_mask: id_mask(0) }
    }

    #[inline]
    pub(in crate::bdd) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The first slot to try for `node`, and the bits that its slot carries above the id.
    #[inline]
    fn home(&self, node: Node) -> (usize, u32) {
        let hash = hash(node.low.0, node.high.0, node.level.0);
        let spread = u64::from(hash) * self.slots.len() as u64;
        ((spread >> 32) as usize, spread as u32 & !self.id_mask)
    }

    /// The id of `node`, which is added if it is absent and the table has fewer than `most` rows.
    #[inline(always)]
    pub(in crate::bdd) fn intern(&mut self, node: Node, most: usize) -> Option<(NodeId, Outcome)> {
        let row = after_children(node);
        match self.nodes.get(row) {
            None => self.append(node, most),
            Some(&held) if held == node => Some((NodeId(row as u32), Outcome::Found)),
            Some(_) => self.intern_by_index(node, most),
        }
    }

    #[inline(always)]
    fn intern_by_index(&mut self, node: Node, most: usize) -> Option<(NodeId, Outcome)> {
        let (mut at, tag) = self.home(node);
        while self.slots[at] != 0 {
            let id = self.slots[at] ^ tag;
            if id <= self.id_mask && self.nodes[id as usize] == node {
                return Some((NodeId(id), Outcome::Found));
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        let (id, outcome) = self.append(node, most)?;
        self.slots[at] = id.0 | tag;
        self.indexed += 1;
        if self.indexed * 2 > self.slots.len() || id.0 > self.id_mask {
            self.reindex(self.slots.len() * 2);
        }
        Some((id, outcome))
    }

    #[inline(always)]
    fn append(&mut self, node: Node, most: usize) -> Option<(NodeId, Outcome)> {
        let id = self.nodes.len();
        if id >= most {
            return None;
        }
        if id == self.nodes.capacity() {
            self.reserve();
        }
        self.nodes.push(node);
        Some((NodeId(id as u32), Outcome::New))
    }

    #[cold]
    fn reserve(&mut self) {
        let rows = self.nodes.len();
        let stride = rows.saturating_mul(32).min(LONG_STRIDES.end).max(rows * 2);
        let capacity = match rows {
            _ if rows < LONG_STRIDES.start => rows * 4,
            _ if headroom::can_set_aside(stride * size_of::<Node>()) => stride,
            _ => rows + rows / 2,
        };
        self.nodes.reserve_exact(capacity - rows);
    }

    /// Lets `change` rewrite the rows, which must stay distinct, and indexes them afresh. It may
    /// use the old index's memory, which it gets as its second argument.
    pub(in crate::bdd) fn rewrite(
        &mut self,
        change: impl FnOnce(&mut Array<Node>, &mut Array<u32>),
    ) {
        let former = self.slots.len();
        change(&mut self.nodes, &mut self.slots);
        let rows = self.nodes.iter().enumerate();
        let indexed = rows.filter(|&(id, &node)| id != after_children(node)).count();
        // The table is likely to fill as it did before, unless very little of it is left.
        let size = former.min(self.nodes.len() * 16).max(indexed * 3).max(SMALLEST);
        self.reindex(size.next_power_of_two());
    }

    #[cold]
    fn reindex(&mut self, size: usize) {
        memory::reset(&mut self.slots, size);
        (self.indexed, self.id_mask) = (0, id_mask(self.nodes.len()));
        let mut batch = [(0, 0); BATCH];
        for start in (2..self.nodes.len()).step_by(BATCH) {
            let mut count = 0;
            for (id, &node) in (start..start + BATCH).zip(&self.nodes[start..]) {
                let (at, tag) = self.home(node);
                batch[count] = (at, id as u32 | tag);
                count += usize::from(id != after_children(node));
            }
            batch[..count].iter().for_each(|&(at, _)| prefetch_index(&self.slots, at));
            for &(mut at, entry) in &batch[..count] {
                while self.slots[at] != 0 {
                    at = (at + 1) & (size - 1);
                }
                self.slots[at] = entry;
            }
            self.indexed += count;
        }
    }
}
