//! Decides which block is left of which, so that few edges cross.
//!
//! All blocks stand in one list, and a row's order is the list's. Trunks therefore never cross, and
//! sifting a block along the list moves a whole long edge at once.

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::layered::{Layered, Role};
use crate::bdd::Branch;

const CROSSING: i32 = 8;
/// A low edge that leaves to the right of the high edge.
const SWAP: i32 = 2;

/// How many pairs of blocks one round of sifting may compare.
const PAIRS_A_ROUND: usize = 600_000;
const MOST_ROUNDS: usize = 4;

/// The far end of a link.
#[derive(Clone, Copy)]
struct End {
    block: u32,
    /// The row of the near end.
    row: u32,
    branch: Branch,
}

struct Item {
    top: u32,
    bottom: u32,
    above: Vec<End>,
    below: Vec<End>,
}

struct Sifter {
    items: Vec<Item>,
    list: Vec<u32>,
    rank: Vec<u32>,
}

/// The blocks from left to right.
pub(super) fn order(layered: &Layered) -> Vec<NodeIndex> {
    let mut sifter = Sifter::new(layered, depth_first(layered));
    sifter.settle();
    sifter.list.into_iter().map(NodeIndex::from).collect()
}

/// Each block between what its low and its high edge reach first: the order of a tidy tree.
fn depth_first(layered: &Layered) -> Vec<u32> {
    let graph = &layered.graph;
    let child = |block, branch| {
        let links = graph.edges(block).filter(|link| link.weight().branch == branch);
        links.min_by_key(|link| link.weight().life.start).map(|link| link.target())
    };
    let mut starts: Vec<NodeIndex> = graph.node_indices().collect();
    starts.sort_by_key(|&block| graph[block].top);
    let mut seen = vec![false; graph.node_count()];
    let mut list = Vec::with_capacity(seen.len());
    let mut pending = Vec::new();
    for start in starts {
        let mut next = Some(start);
        loop {
            while let Some(block) = next.filter(|block| !seen[block.index()]) {
                seen[block.index()] = true;
                pending.push(block);
                next = child(block, Branch::Low);
            }
            let Some(block) = pending.pop() else { break };
            list.push(block.index() as u32);
            next = child(block, Branch::High);
        }
    }
    list
}

impl Sifter {
    fn new(layered: &Layered, list: Vec<u32>) -> Sifter {
        let graph = &layered.graph;
        let item = |block: NodeIndex| {
            let ends = |direction| {
                let links = graph.edges_directed(block, direction);
                let links = links
                    .filter(|link| !link.weight().is_redirect || graph[block].role == Role::Trunk);
                let ends = links.map(|link| {
                    let row = graph[link.source()].bottom as u32;
                    let (far, row) = match direction {
                        Incoming => (link.source(), row + 1),
                        Outgoing => (link.target(), row),
                    };
                    End { block: far.index() as u32, row, branch: link.weight().branch }
                });
                ends.collect()
            };
            let (top, bottom) = (graph[block].top as u32, graph[block].bottom as u32);
            Item { top, bottom, above: ends(Incoming), below: ends(Outgoing) }
        };
        let mut rank = vec![0; list.len()];
        for (at, &block) in list.iter().enumerate() {
            rank[block as usize] = at as u32;
        }
        Sifter { items: graph.node_indices().map(item).collect(), list, rank }
    }

    fn settle(&mut self) {
        let window = (PAIRS_A_ROUND / self.list.len().max(1) / 2).max(8);
        for _ in 0..MOST_ROUNDS {
            let gain: i32 = (0..self.list.len()).map(|block| self.sift(block, window)).sum();
            if gain == 0 {
                break;
            }
        }
    }

    /// Moves `block` to its best place at most `window` away, and returns the gain.
    fn sift(&mut self, block: usize, window: usize) -> i32 {
        let from = self.rank[block] as usize;
        let (mut best, mut to) = (0, from);
        let mut change = 0;
        for at in (from.saturating_sub(window)..from).rev() {
            change -= self.passing(block, self.list[at] as usize);
            if change < best {
                (best, to) = (change, at);
            }
        }
        change = 0;
        for at in from + 1..self.list.len().min(from + 1 + window) {
            change += self.passing(block, self.list[at] as usize);
            if change < best {
                (best, to) = (change, at);
            }
        }
        let (first, last) = (from.min(to), from.max(to));
        if to < from {
            self.list[first..=last].rotate_right(1);
        } else {
            self.list[first..=last].rotate_left(1);
        }
        for at in first..=last {
            self.rank[self.list[at] as usize] = at as u32;
        }
        -best
    }

    /// The change in cost when `mover` goes from just left of `other` to just right of it.
    fn passing(&self, mover: usize, other: usize) -> i32 {
        let (a, b) = (&self.items[mover], &self.items[other]);
        if a.top > b.bottom || b.top > a.bottom {
            return 0;
        }
        let rank = |end: &End| self.rank[end.block as usize];
        let side = |left: u32, right: u32| CROSSING * (right.cmp(&left) as i32);
        let here = self.rank[other];
        let mut change = 0;
        for end in &a.above {
            if b.top < end.row && end.row <= b.bottom {
                change += side(rank(end), here);
            }
            for theirs in b.above.iter().filter(|theirs| theirs.row == end.row) {
                change += if end.block == theirs.block {
                    SWAP * (theirs.branch.cmp(&end.branch) as i32)
                } else {
                    side(rank(end), rank(theirs))
                };
            }
        }
        for theirs in b.above.iter().filter(|theirs| a.top < theirs.row && theirs.row <= a.bottom) {
            change += side(here, rank(theirs));
        }
        if a.bottom < b.bottom {
            change += a.below.iter().map(|end| side(rank(end), here)).sum::<i32>();
        } else if b.bottom < a.bottom {
            change += b.below.iter().map(|theirs| side(here, rank(theirs))).sum::<i32>();
        } else {
            for end in &a.below {
                change += b.below.iter().map(|theirs| side(rank(end), rank(theirs))).sum::<i32>();
            }
        }
        change
    }
}
