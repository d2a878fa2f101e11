//! The unique table: every node once, found by its contents.

use super::{Node, NodeId, Outcome};

const SMALLEST: usize = 256;

/// Nodes by id, and an open-addressed index over them that is at most half full.
///
/// A slot holds an id in its low bits, and spare bits of the hash in the rest, so that a probe
/// seldom reads a node that is not the one sought. 0 marks an empty slot.
#[derive(Clone, Debug)]
pub(super) struct UniqueTable {
    nodes: Vec<Node>,
    slots: Vec<u32>,
}

#[inline]
pub(super) fn hash(a: u32, b: u32, c: u32) -> u64 {
    let pair = (u64::from(a) << 32 | u64::from(b)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (pair ^ pair >> 32 ^ u64::from(c)).wrapping_mul(0xd6e8_feb8_6659_fd93)
}

impl UniqueTable {
    pub(super) fn new() -> UniqueTable {
        let mut nodes = Vec::with_capacity(SMALLEST / 2);
        nodes.extend([NodeId::FALSE, NodeId::TRUE].map(Node::terminal));
        UniqueTable { nodes, slots: vec![0; SMALLEST] }
    }

    #[inline]
    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The first slot to try for `node`, and the bits that its slot carries above the id.
    #[inline]
    fn home(&self, node: Node) -> (usize, u32) {
        let (hash, mask) = (hash(node.low.0, node.high.0, node.level.0), self.slots.len() - 1);
        ((hash >> 32) as usize & mask, hash as u32 & !(mask as u32))
    }

    /// The id of `node`, which is added if it is absent and the table has fewer than `most` rows.
    #[inline]
    pub(super) fn intern(&mut self, node: Node, most: usize) -> Option<(NodeId, Outcome)> {
        let mask = self.slots.len() - 1;
        let (mut at, tag) = self.home(node);
        while self.slots[at] != 0 {
            let id = self.slots[at] ^ tag;
            if id as usize <= mask && self.nodes[id as usize] == node {
                return Some((NodeId(id), Outcome::Found));
            }
            at = (at + 1) & mask;
        }
        if self.nodes.len() >= most {
            return None;
        }
        let id = self.nodes.len() as u32;
        self.nodes.push(node);
        self.slots[at] = id | tag;
        if self.nodes.len() * 2 > self.slots.len() {
            self.reindex(self.slots.len() * 2);
        }
        Some((NodeId(id), Outcome::New))
    }

    /// Lets `change` rewrite the rows, which must stay distinct, and indexes them afresh.
    pub(super) fn rewrite(&mut self, change: impl FnOnce(&mut Vec<Node>)) {
        change(&mut self.nodes);
        self.reindex((self.nodes.len() * 4).next_power_of_two().max(SMALLEST));
    }

    #[cold]
    fn reindex(&mut self, size: usize) {
        self.slots = vec![0; size];
        for id in 2..self.nodes.len() {
            let (mut at, tag) = self.home(self.nodes[id]);
            while self.slots[at] != 0 {
                at = (at + 1) & (size - 1);
            }
            self.slots[at] = id as u32 | tag;
        }
    }
}
