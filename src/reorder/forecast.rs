//! The sizes that a variable x would give at other levels, worked out without moving it.
//!
//! Sifting by swaps pays for the way out and for the way back, and mostly learns that x should
//! stay. A forecast makes no node, so it has no way back. It gives exactly the sizes that swaps would.

use std::hint::select_unpredictable;

use super::levels::{Levels, SwappableNode};
use super::pairs::{NodePair, PairTable};
use crate::bdd::{NodeId, VarId};

/// What the diagram would be like with x at the place that it has reached.
#[derive(Clone, Copy, Default)]
pub(super) struct Outlook {
    pub size: usize,
    /// The nodes that would test x.
    pub width: usize,
    /// The cost of finding this out, in the unit of [`Levels::work`].
    pub work: usize,
}

/// A forecast in one direction. Its buffers serve one variable after another.
pub(super) trait Forecast {
    fn start(&mut self, levels: &Levels, x: VarId);

    /// Takes x past the variable at `level`, which is the next in this direction.
    fn pass(&mut self, levels: &Levels, level: usize);

    fn outlook(&self) -> Outlook;
}

/// An x node is the pair of its children. Passing a variable y turns each pair that has a y node
/// in it into a y node, with the two pairs of cofactors as its children.
#[derive(Default)]
pub(super) struct Descent {
    outlook: Outlook,
    /// The x nodes, by the level of the higher child. The last list is for the terminals.
    waiting: Vec<Vec<NodePair>>,
    /// The levels whose lists are not empty, and some that x has passed.
    occupied: Vec<usize>,
    /// The x nodes, and some that have become y nodes since the table was last rebuilt.
    known: PairTable<()>,
    /// For each node, how many of its parents are gone, plus [`SETTLED`] once its fate is known.
    lost: Vec<u32>,
    /// The nodes whose count in `lost` may not be 0.
    touched: Vec<NodePair>,
}

/// More than any node has parents.
const SETTLED: u32 = 1 << 31;

impl Forecast for Descent {
    fn start(&mut self, levels: &Levels, x: VarId) {
        self.touched.drain(..).flatten().for_each(|id| self.lost[id.index()] = 0);
        self.lost.resize(levels.cells.len(), 0);
        self.occupied.drain(..).for_each(|level| self.waiting[level].clear());
        self.waiting.resize(levels.order.len() + 1, Vec::new());
        let row = &levels.rows[x.index()];
        self.outlook = Outlook { size: levels.size, width: row.len(), work: row.len() };
        self.known.reset(0);
        for id in row {
            let SwappableNode { low, high, .. } = levels.cells[id.index()];
            self.lost[low.index()] += 1;
            self.lost[high.index()] += 1;
            self.touched.push([low, high]);
            self.wait(levels, [low, high]);
        }
    }

    fn pass(&mut self, levels: &Levels, level: usize) {
        if self.waiting[level].is_empty() {
            return;
        }
        let (y, mut pairs) = (levels.var_at(level), std::mem::take(&mut self.waiting[level]));
        self.outlook.width -= pairs.len();
        self.outlook.work += 3 * pairs.len();
        if !self.known.has_room_for(2 * pairs.len()) {
            self.known.reset(2 * (self.outlook.width + pairs.len()));
            self.occupied.retain(|&other| other > level);
            let others = self.occupied.iter().flat_map(|&other| &self.waiting[other]);
            others.for_each(|&pair| _ = self.known.insert(pair, ()));
        }
        for &[low, high] in &pairs {
            let ([a, b], [c, d]) = (self.open(levels, low, y), self.open(levels, high, y));
            self.add(levels, [a, c]);
            self.add(levels, [b, d]);
        }
        pairs.clear();
        self.waiting[level] = pairs;
    }

    fn outlook(&self) -> Outlook {
        self.outlook
    }
}

impl Descent {
    /// The cofactors of a node by y. A y node that only x nodes led to is gone after this.
    #[inline(always)]
    fn open(&mut self, levels: &Levels, id: NodeId, y: VarId) -> NodePair {
        let cell = levels.cells[id.index()];
        let tests_y = cell.var == y;
        let [low, high] = select_unpredictable(tests_y, [cell.low, cell.high], [id, id]);
        let dies = u32::from(tests_y & (self.lost[id.index()] == cell.parents));
        self.lost[id.index()] |= dies * SETTLED;
        self.lost[low.index()] += dies;
        self.lost[high.index()] += dies;
        self.outlook.size -= dies as usize;
        [low, high]
    }

    #[inline(always)]
    fn add(&mut self, levels: &Levels, pair: NodePair) {
        self.touched.push(pair);
        if pair[0] == pair[1] {
            // The test of x is redundant, so the new y node points at this node and keeps it alive.
            self.lost[pair[0].index()] |= SETTLED;
        } else if self.known.insert(pair, ()).is_none() {
            self.outlook.size += 1;
            self.outlook.width += 1;
            self.wait(levels, pair);
        }
    }

    #[inline(always)]
    fn wait(&mut self, levels: &Levels, [low, high]: NodePair) {
        let level = levels.depth(low).min(levels.depth(high));
        if self.waiting[level].is_empty() {
            self.occupied.push(level);
        }
        self.waiting[level].push([low, high]);
    }
}

/// Passing a variable y replaces each y node that depends on x by its two cofactors by x. An x node
/// is needed for each such node, at or below y, that an edge from above y leads to.
#[derive(Default)]
pub(super) struct Ascent {
    outlook: Outlook,
    x: Option<VarId>,
    /// By id. Only the nodes in `touched` depend on x.
    splits: Vec<Split>,
    touched: Vec<NodeId>,
    /// The nodes that y would have, by their children.
    row: PairTable<NodeId>,
    /// The nodes of y that do not depend on x.
    untouched: Vec<NodeId>,
    /// The nodes that the move would make get ids past the table's.
    next_id: u32,
}

#[derive(Clone, Copy)]
struct Split {
    cofactors: NodePair,
    /// The edges from above x that lead to the node, if it depends on x, and otherwise 0.
    parents_above: u32,
}

impl Split {
    fn independent(id: NodeId) -> Split {
        Split { cofactors: [id, id], parents_above: 0 }
    }
}

impl Forecast for Ascent {
    fn start(&mut self, levels: &Levels, x: VarId) {
        self.touched.drain(..).for_each(|id| self.splits[id.index()] = Split::independent(id));
        let ids = self.splits.len() as u32..levels.cells.len() as u32;
        self.splits.extend(ids.map(NodeId).map(Split::independent));
        let row = &levels.rows[x.index()];
        self.outlook = Outlook { size: levels.size, width: row.len(), work: row.len() };
        (self.x, self.next_id) = (Some(x), self.splits.len() as u32);
        self.touched.extend(row);
        for id in row {
            let SwappableNode { low, high, parents, .. } = levels.cells[id.index()];
            self.splits[id.index()] = Split { cofactors: [low, high], parents_above: parents };
        }
    }

    fn pass(&mut self, levels: &Levels, level: usize) {
        let y = levels.var_at(level);
        if !self.x.is_some_and(|x| levels.interact(x, y)) {
            return;
        }
        let first = self.touched.len();
        self.sort_row(levels, y);
        let dependent = self.touched.len() - first;
        self.outlook.work += levels.width(y) / 2 + 1;
        if dependent == 0 {
            return;
        }
        self.outlook.work += self.untouched.len() / 2 + 2 * dependent;
        self.row.reset(self.untouched.len() + 2 * dependent);
        for &id in &self.untouched {
            let cell = levels.cells[id.index()];
            self.row.insert([cell.low, cell.high], id);
        }
        let (first_new, mut hidden) = (self.next_id, 0);
        for at in first..self.touched.len() {
            let id = self.touched[at];
            let cell = levels.cells[id.index()];
            let [[a, b], [c, d]] = [cell.low, cell.high].map(|child| {
                let Split { cofactors, parents_above } = &mut self.splits[child.index()];
                hidden += usize::from(*parents_above == 1);
                *parents_above = parents_above.saturating_sub(1);
                *cofactors
            });
            let cofactors = [self.node([a, c]), self.node([b, d])];
            self.splits[id.index()] = Split { cofactors, parents_above: cell.parents };
        }
        self.outlook.width = self.outlook.width + dependent - hidden;
        self.outlook.size = self.outlook.size + (self.next_id - first_new) as usize - hidden;
    }

    fn outlook(&self) -> Outlook {
        self.outlook
    }
}

impl Ascent {
    /// Appends the nodes of `y` that depend on x to `touched`, and lists the others in `untouched`.
    /// Each is written to both, since a branch on the choice would often be mispredicted.
    fn sort_row(&mut self, levels: &Levels, y: VarId) {
        let (row, first) = (&levels.rows[y.index()], self.touched.len());
        self.touched.resize(first + row.len(), NodeId::FALSE);
        self.untouched.resize(row.len(), NodeId::FALSE);
        let (dependent, mut count) = (&mut self.touched[first..], 0);
        for (at, &id) in row.iter().enumerate() {
            let cell = levels.cells[id.index()];
            let depends = |child: NodeId| self.splits[child.index()].parents_above != 0;
            (dependent[count], self.untouched[at - count]) = (id, id);
            count += usize::from(depends(cell.low) | depends(cell.high));
        }
        self.touched.truncate(first + count);
        self.untouched.truncate(row.len() - count);
    }

    /// `mk` for the row that y would have.
    #[inline(always)]
    fn node(&mut self, children: NodePair) -> NodeId {
        if children[0] == children[1] {
            return children[0];
        }
        self.row.insert(children, NodeId(self.next_id)).unwrap_or_else(|| {
            self.next_id += 1;
            NodeId(self.next_id - 1)
        })
    }
}
