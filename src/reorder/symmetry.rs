//! Sifts groups of symmetric variables, such as two bits that an adder adds (Panda and others).
//!
//! Sifting draws such variables together, and then none of them gains by moving alone.

use std::cmp::Reverse;

use super::levels::{Levels, SwappableNode};
use crate::bdd::{NodeId, Silent, VarId};

/// A longer group costs more to move than it tends to gain.
const LONGEST_GROUP: usize = 8;
/// A group travels at most this many levels each way.
const REACH: usize = 256;

impl Levels {
    /// Moves each run of symmetric variables as one, the widest first, until the work reaches
    /// `deadline`.
    pub(super) fn sift_symmetric_groups(&mut self, deadline: usize) {
        let runs = self.order.vars().chunk_by(|&x, &y| self.are_symmetric(x, y));
        let mut groups: Vec<Vec<VarId>> =
            runs.filter(|run| (2..=LONGEST_GROUP).contains(&run.len())).map(Vec::from).collect();
        groups.sort_by_key(|group| Reverse(self.width(group[0])));
        for group in groups {
            let top = self.level_of(group[0]);
            if self.work < deadline && self.order.vars()[top..].starts_with(&group) {
                let block = self.with_partners(top..top + group.len());
                let range = top.saturating_sub(REACH)..self.order.len().min(block.end + REACH);
                self.sift_block(block, range, &mut Silent);
            }
        }
    }

    /// Whether the functions stay the same when x and the variable y below it are exchanged, or
    /// exchanged and negated. A node that is only a literal is not held against that.
    pub(super) fn are_symmetric(&self, x: VarId, y: VarId) -> bool {
        let nodes = |var: VarId| self.rows[var.index()].iter().map(|id| self.cells[id.index()]);
        let is_compound = |n: &SwappableNode| !n.low.is_terminal() || !n.high.is_terminal();
        let (mut plain, mut negated, mut linked, mut edges) = (true, true, false, 0);
        for node in nodes(x).filter(is_compound) {
            let [[a, b], [c, d]] = [node.low, node.high].map(|id: NodeId| {
                let child = self.cells[id.index()];
                linked |= child.var == y;
                edges += u32::from(child.var == y && is_compound(&child));
                if child.var == y { [child.low, child.high] } else { [id, id] }
            });
            (plain, negated) = (plain && b == c, negated && a == d);
            if !plain && !negated {
                return false;
            }
        }
        // A y node with another parent is a function of y that ignores x.
        linked && edges == nodes(y).filter(is_compound).map(|node| node.parents).sum::<u32>()
    }
}
