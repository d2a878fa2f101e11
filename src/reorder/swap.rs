//! Exchanges a variable x with the variable y below it, in place.
//!
//! ```text
//!       (x:f)                (y:f)
//!      ╎     │              ╎     │
//!    (y)     (y)    =>    (x)     (x)
//!   ╎   │   ╎   │        ╎   │   ╎   │
//!   a   b   c   d        a   c   b   d
//! ```
//!
//! The node f keeps its id and its function, so nothing above or below the two levels changes.

use std::mem::take;

use super::forecast::{Ascent, Descent};
use super::levels::{Levels, NO_VAR, SwappableNode};
use crate::bdd::{
    Bdd, Branch, Event, Level, Manager, NodeId, Observer, Operation, Outcome, Silent, Stop,
    SwapStep, VarId,
};
use crate::limits::Limit;

/// Exchanges the variable at `upper` with the one below it, which must exist. `roots` are only
/// passed on to the observer. Past the node budget, the order stays as it was.
pub(crate) fn swap(
    manager: &mut Manager,
    roots: &[Bdd],
    upper: Level,
    observer: &mut impl Observer,
) -> Result<(), Stop> {
    manager.control().check()?;
    let breach = manager.limits().breach(Limit::Nodes);
    manager.begin(observer, roots.iter().map(Bdd::id), || Operation::Swap(upper));
    Levels::edit(manager, |levels| {
        levels.swap_observed(upper.index(), observer);
        if levels.size > levels.budget {
            levels.swap(upper.index());
            return Err(breach.into());
        }
        observer.end(roots.first().map_or(NodeId::FALSE, Bdd::id));
        Ok(())
    })
}

/// Buffers that one swap or forecast hands to the next.
#[derive(Default)]
pub(super) struct Scratch {
    /// The x nodes that have a y child.
    tangled: Vec<NodeId>,
    /// The unique table of x alone, open-addressed. A terminal marks an empty slot. Afterwards it
    /// takes the dead y nodes.
    slots: Vec<NodeId>,
    pub ascent: Ascent,
    pub descent: Descent,
}

impl Clone for Scratch {
    fn clone(&self) -> Scratch {
        Scratch::default()
    }
}

impl Levels {
    pub(super) fn swap(&mut self, upper: usize) {
        self.swap_observed(upper, &mut Silent);
    }

    fn swap_observed(&mut self, upper: usize, observer: &mut impl Observer) {
        let (x, y) = (self.var_at(upper), self.var_at(upper + 1));
        self.order.swap(Level::new(upper));
        self.work += 1;
        if !self.interact(x, y) && observer.style().is_none() {
            return;
        }
        self.work += self.width(x) + SWAP_OVERHEAD;
        let mut tangled = take(&mut self.scratch.tangled);
        let cells = &self.cells[..];
        let moved = extract(&mut self.rows[x.index()], &mut tangled, |id| {
            let SwappableNode { low, high, .. } = cells[id.index()];
            let is_tangled = (cells[low.index()].var == y) | (cells[high.index()].var == y);
            if !is_tangled {
                observer.step(Event::Swap(SwapStep::Keep(id)));
            }
            is_tangled
        });
        if !moved.is_empty() {
            self.untangle(moved, x, y, observer);
        }
        self.scratch.tangled = tangled;
    }

    fn untangle(&mut self, tangled: &[NodeId], x: VarId, y: VarId, observer: &mut impl Observer) {
        self.work += 3 * tangled.len();
        self.size -= self.width(x) + self.width(y) + tangled.len();
        let mut rewriter = Rewriter {
            cells: &mut self.cells,
            free: &mut self.free,
            slots: &mut self.scratch.slots,
            row: &mut self.rows[x.index()],
            x,
            y,
        };
        rewriter.index_row(2 * tangled.len());
        tangled.iter().for_each(|&id| rewriter.rewrite(id, observer));
        let row = &mut self.rows[y.index()];
        extract(row, &mut self.scratch.slots, |id| self.cells[id.index()].var != y);
        row.extend_from_slice(tangled);
        self.size += self.width(x) + self.width(y);
    }
}

/// Takes the chosen nodes out of `row` and lists them in `buffer`. It writes each node to both
/// sides, since a branch on the choice would be mispredicted half the time.
#[inline]
fn extract<'a>(
    row: &mut Vec<NodeId>,
    buffer: &'a mut Vec<NodeId>,
    mut is_chosen: impl FnMut(NodeId) -> bool,
) -> &'a [NodeId] {
    if buffer.len() < row.len() {
        buffer.resize(row.len(), NodeId::FALSE);
    }
    let (ids, chosen, mut count) = (&mut row[..], &mut buffer[..], 0);
    for at in 0..ids.len() {
        let id = ids[at];
        (ids[at - count], chosen[count]) = (id, id);
        count += usize::from(is_chosen(id));
    }
    row.truncate(row.len() - count);
    &buffer[..count]
}

/// What a swap costs before it visits a node, in visits.
const SWAP_OVERHEAD: usize = 4;

struct Rewriter<'a> {
    cells: &'a mut Vec<SwappableNode>,
    free: &'a mut Vec<NodeId>,
    slots: &'a mut Vec<NodeId>,
    /// The x nodes as they are after the swap.
    row: &'a mut Vec<NodeId>,
    x: VarId,
    y: VarId,
}

impl Rewriter<'_> {
    fn index_row(&mut self, newcomers: usize) {
        self.slots.clear();
        self.slots.resize(((self.row.len() + newcomers) * 3).next_power_of_two(), NodeId::FALSE);
        for at in 0..self.row.len() {
            let id = self.row[at];
            let SwappableNode { low, high, .. } = self.cells[id.index()];
            let slot = self.slot(low, high);
            self.slots[slot] = id;
        }
    }

    /// The slot that holds the x node with these children, or the empty one where it belongs.
    #[inline]
    fn slot(&self, low: NodeId, high: NodeId) -> usize {
        let key = u64::from(low.0) << 32 | u64::from(high.0);
        let hash = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut at = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        loop {
            let id = self.slots[at];
            let cell = &self.cells[id.index()];
            if id.is_terminal() || (cell.low, cell.high) == (low, high) {
                return at;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    fn rewrite(&mut self, id: NodeId, observer: &mut impl Observer) {
        observer.step(Event::Swap(SwapStep::Split(id)));
        let old = self.cells[id.index()];
        let ([a, b], [c, d]) = (self.cofactors(old.low), self.cofactors(old.high));
        let low = self.child(Branch::Low, a, c, observer);
        let high = self.child(Branch::High, b, d, observer);
        self.cells[id.index()] = SwappableNode { var: self.y, low, high, ..old };
        observer.step(Event::Swap(SwapStep::Rewrite { id, low, high }));
        self.release(old.low, observer);
        self.release(old.high, observer);
    }

    #[inline]
    fn cofactors(&self, id: NodeId) -> [NodeId; 2] {
        let cell = self.cells[id.index()];
        if cell.var == self.y { [cell.low, cell.high] } else { [id, id] }
    }

    /// `mk` for x, counting the edge that is about to point at the result.
    #[inline(always)]
    fn child(
        &mut self,
        branch: Branch,
        low: NodeId,
        high: NodeId,
        observer: &mut impl Observer,
    ) -> NodeId {
        let (id, outcome) = if low == high {
            (low, Outcome::Redundant)
        } else {
            let slot = self.slot(low, high);
            if self.slots[slot].is_terminal() {
                self.slots[slot] = self.create(low, high, observer);
                (self.slots[slot], Outcome::New)
            } else {
                (self.slots[slot], Outcome::Found)
            }
        };
        self.cells[id.index()].parents += 1;
        observer.step(Event::Swap(SwapStep::Child { branch, low, high, id, outcome }));
        id
    }

    #[inline(always)]
    fn create(&mut self, low: NodeId, high: NodeId, observer: &impl Observer) -> NodeId {
        let cell = SwappableNode { var: self.x, low, high, parents: 0 };
        // To someone watching, an id must mean one node throughout.
        let id = self.free.pop_if(|_| observer.style().is_none()).unwrap_or_else(|| {
            self.cells.push(cell);
            NodeId(self.cells.len() as u32 - 1)
        });
        self.cells[id.index()] = cell;
        self.cells[low.index()].parents += 1;
        self.cells[high.index()].parents += 1;
        self.row.push(id);
        id
    }

    /// Only a y node can die: whatever lies lower has just been given a parent on the new levels.
    #[inline]
    fn release(&mut self, id: NodeId, observer: &mut impl Observer) {
        let cell = &mut self.cells[id.index()];
        cell.parents -= 1;
        if cell.parents == 0 {
            cell.var = NO_VAR;
            for child in [cell.low, cell.high] {
                self.cells[child.index()].parents -= 1;
            }
            self.free.push(id);
            observer.step(Event::Swap(SwapStep::Die(id)));
        }
    }
}
