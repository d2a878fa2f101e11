//! Read-only views of the node store.

use rustc_hash::FxHashSet;

use crate::bdd::{Level, Node, NodeId, Order, VarId};

/// A sweep passes this many unmarked rows in the time that a search takes for one node.
const SWEEP_ROWS: usize = 1024;

/// The nodes of a manager or of a [`Snapshot`], indexed by id, with the order they obey.
#[derive(Clone, Copy)]
pub(crate) struct Graph<'a> {
    pub nodes: &'a [Node],
    pub order: &'a Order,
}

impl Graph<'_> {
    #[inline]
    pub(crate) fn node(&self, id: NodeId) -> Node {
        self.nodes[id.index()]
    }

    /// The variable that an inner node tests.
    pub(crate) fn var(&self, id: NodeId) -> VarId {
        self.order.var(self.node(id).level)
    }

    /// The node's level as a number, with the terminals one below the last variable.
    pub(crate) fn depth(&self, id: NodeId) -> usize {
        self.node(id).level.index().min(self.order.len())
    }

    /// The two children of `id` if it tests the variable at `level`, else `id` twice.
    #[inline]
    pub(crate) fn cofactors(&self, id: NodeId, level: Level) -> (NodeId, NodeId) {
        let node = self.node(id);
        if node.level == level { (node.low, node.high) } else { (id, id) }
    }

    /// The inner nodes below `roots` by rising id, so children come before their parents.
    pub(crate) fn reachable(&self, roots: &[NodeId]) -> Vec<NodeId> {
        // Marks are kept 64 to a word in a map, so a small function in a large table stays cheap.
        let mut seen = rustc_hash::FxHashMap::<u32, u64>::default();
        let mut found = Vec::new();
        let mut pending = roots.to_vec();
        let rows = roots.iter().max().map_or(0, |last| last.index() + 1);
        while let Some(id) = pending.pop() {
            if found.len() > rows / SWEEP_ROWS {
                return self.sweep(roots, rows);
            }
            if id.is_terminal() {
                continue;
            }
            let (word, bit) = (seen.entry(id.0 / 64).or_default(), 1 << (id.0 % 64));
            if *word & bit == 0 {
                *word |= bit;
                found.push(id);
                let node = self.node(id);
                pending.extend([node.high, node.low]);
            }
        }
        found.sort_unstable();
        found
    }

    /// As [`Self::reachable`], by one pass down the first `rows` rows, which needs no sorting.
    fn sweep(&self, roots: &[NodeId], rows: usize) -> Vec<NodeId> {
        let mut marks = vec![0u64; rows.div_ceil(64)];
        let mark = |marks: &mut [u64], id: NodeId| {
            marks[id.index() / 64] |= u64::from(!id.is_terminal()) << (id.0 % 64);
        };
        roots.iter().for_each(|&root| mark(&mut marks, root));
        let mut found = Vec::new();
        for word in (0..marks.len()).rev() {
            while let Some(bit) = marks[word].checked_ilog2() {
                marks[word] ^= 1 << bit;
                let id = NodeId(word as u32 * 64 + bit);
                mark(&mut marks, self.node(id).low);
                mark(&mut marks, self.node(id).high);
                found.push(id);
            }
        }
        found.reverse();
        found
    }

    /// How many of `nodes` stand at each level.
    pub(crate) fn widths(&self, nodes: &[NodeId]) -> Vec<usize> {
        let mut widths = vec![0; self.order.len()];
        for &id in nodes {
            widths[self.depth(id)] += 1;
        }
        widths
    }

    /// The variables that `nodes` test, from the top down.
    pub(crate) fn support(&self, nodes: &[NodeId]) -> Vec<VarId> {
        let levels: FxHashSet<Level> = nodes.iter().map(|&id| self.node(id).level).collect();
        let mut levels: Vec<Level> = levels.into_iter().collect();
        levels.sort_unstable();
        levels.into_iter().map(|level| self.order.var(level)).collect()
    }

    /// The value of `root` where each variable has the value that `value` gives it.
    pub(crate) fn evaluate(&self, root: NodeId, value: impl Fn(VarId) -> bool) -> bool {
        let mut at = root;
        while !at.is_terminal() {
            let node = self.node(at);
            at = if value(self.order.var(node.level)) { node.high } else { node.low };
        }
        at == NodeId::TRUE
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot { nodes: self.nodes.to_vec(), order: self.order.clone() }
    }
}

/// A generous bound on the stack that any recursion takes over this many levels.
fn stack_bytes(levels: usize) -> usize {
    // Without optimisation, what is inlined into a frame keeps all its own slots.
    (levels + 64) * if cfg!(debug_assertions) { 4096 } else { 1024 }
}

pub(in crate::bdd) fn has_stack_for(levels: usize) -> bool {
    stacker::remaining_stack().is_some_and(|bytes| bytes >= stack_bytes(levels))
}

/// Runs a recursion that may go this many levels deep.
pub(in crate::bdd) fn with_stack_for<T>(levels: usize, recursion: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(stack_bytes(levels), stack_bytes(levels) * 2, recursion)
}

/// A copy of a [`Graph`] that outlives its manager's next operation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Snapshot {
    pub nodes: Vec<Node>,
    pub order: Order,
}

impl Snapshot {
    pub(crate) fn graph(&self) -> Graph<'_> {
        Graph { nodes: &self.nodes, order: &self.order }
    }
}
