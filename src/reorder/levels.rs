//! A diagram in the form that reordering works on: nodes listed by variable, with parent counts.

use std::ops::Range;

use super::sift::GrowthCap;
use super::swap::Scratch;
use crate::bdd::{Bdd, Control, Graph, Level, Manager, Node, NodeId, Order, Parts, VarId};

/// Stands for the variable of a terminal or of a free cell.
pub(super) const NO_VAR: VarId = VarId(u32::MAX);

/// A node. It names its variable, not its level, so it can change level without being touched.
#[derive(Clone, Copy)]
pub(super) struct SwappableNode {
    pub var: VarId,
    pub low: NodeId,
    pub high: NodeId,
    /// Edges and roots that point here.
    pub parents: u32,
}

/// Reduced and ordered between any two swaps, and without dead nodes, so its size is always known.
#[derive(Clone)]
pub(super) struct Levels {
    pub cells: Vec<SwappableNode>,
    pub free: Vec<NodeId>,
    /// The nodes of each variable.
    pub rows: Vec<Vec<NodeId>>,
    pub order: Order,
    pub size: usize,
    /// Nodes visited so far: the measure of effort, since time would not repeat.
    pub work: usize,
    pub budget: usize,
    pub growth: GrowthCap,
    pub control: Control,
    pub scratch: Scratch,
    /// For each variable, the roots that depend on it. Past 128 roots, neighbours share a bit.
    dependents: Vec<u128>,
}

impl Levels {
    /// A copy of `functions` to experiment on.
    pub(super) fn of(manager: &Manager, functions: &[Bdd]) -> Levels {
        let roots: Vec<NodeId> = functions.iter().map(Bdd::id).collect();
        Levels::new(manager.graph(), &roots, manager.limits().nodes, manager.control().clone())
    }

    /// Lets `change` reorder all that is alive in `manager`.
    pub(super) fn edit<T>(manager: &mut Manager, change: impl FnOnce(&mut Levels) -> T) -> T {
        let (budget, control) = (manager.limits().nodes, manager.control().clone());
        manager.rearrange(|parts| {
            let graph = Graph { nodes: &parts.nodes, order: &parts.order };
            let mut levels = Levels::new(graph, &parts.roots, budget, control);
            let result = change(&mut levels);
            levels.store(parts);
            result
        })
    }

    fn new(graph: Graph<'_>, roots: &[NodeId], budget: usize, control: Control) -> Levels {
        let unreached =
            |node: &Node| SwappableNode { var: NO_VAR, low: node.low, high: node.high, parents: 0 };
        let mut cells: Vec<SwappableNode> = graph.nodes.iter().map(unreached).collect();
        let mut rows = vec![Vec::new(); graph.order.len()];
        let mut dependents = vec![0; rows.len()];
        let mut reached_by = vec![0u128; cells.len()];
        for (at, root) in roots.iter().enumerate() {
            cells[root.index()].parents += 1;
            reached_by[root.index()] |= 1 << (at * 128 / roots.len());
        }
        let mut free = Vec::new();
        for id in (2..cells.len() as u32).rev().map(NodeId) {
            let SwappableNode { low, high, parents, .. } = cells[id.index()];
            if parents == 0 {
                free.push(id);
                continue;
            }
            let var = graph.var(id);
            cells[id.index()].var = var;
            rows[var.index()].push(id);
            dependents[var.index()] |= reached_by[id.index()];
            for child in [low, high] {
                cells[child.index()].parents += 1;
                reached_by[child.index()] |= reached_by[id.index()];
            }
        }
        rows.iter_mut().for_each(|row| row.reverse());
        let size = cells.len() - 2 - free.len();
        let (order, scratch) = (graph.order.clone(), Scratch::default());
        let (work, growth) = (0, GrowthCap::Usual);
        Levels {
            cells,
            free,
            rows,
            order,
            size,
            work,
            budget,
            growth,
            control,
            scratch,
            dependents,
        }
    }

    fn store(self, parts: &mut Parts) {
        let level = |var| if var == NO_VAR { Level::TERMINAL } else { self.order.level(var) };
        let node =
            |cell: &SwappableNode| Node { level: level(cell.var), low: cell.low, high: cell.high };
        parts.nodes.clear();
        parts.nodes.extend(self.cells.iter().map(node));
        parts.order = self.order;
    }

    pub(super) fn var_at(&self, level: usize) -> VarId {
        self.order.vars()[level]
    }

    pub(super) fn level_of(&self, var: VarId) -> usize {
        self.order.level(var).index()
    }

    pub(super) fn width(&self, var: VarId) -> usize {
        self.rows[var.index()].len()
    }

    /// The level of a node, with the terminals one below the last variable.
    #[inline]
    pub(super) fn depth(&self, id: NodeId) -> usize {
        self.order.depth(self.cells[id.index()].var)
    }

    /// Whether the variable at `level` is the twin of the one above it, and must stay there.
    pub(super) fn is_tied(&self, level: usize) -> bool {
        self.order.has_twins()
            && (1..self.order.len()).contains(&level)
            && self.order.twin(self.var_at(level - 1)) == Some(self.var_at(level))
    }

    /// These levels, and the other half of each pair that they split.
    pub(super) fn with_partners(&self, levels: Range<usize>) -> Range<usize> {
        let tied = |level| usize::from(self.is_tied(level));
        levels.start - tied(levels.start)..levels.end + tied(levels.end)
    }

    /// False only if no function depends on both, in which case they pass each other unchanged.
    pub(super) fn interact(&self, x: VarId, y: VarId) -> bool {
        self.dependents[x.index()] & self.dependents[y.index()] != 0
    }

    /// The variables that have nodes, from the top down.
    pub(super) fn support(&self) -> Vec<VarId> {
        self.order.vars().iter().copied().filter(|&var| self.width(var) > 0).collect()
    }

    /// Sends the variables without nodes to the bottom. Returns the number of the others.
    /// Among twins, which stay with their state variables, it leaves them all in place.
    pub(super) fn pack(&mut self) -> usize {
        if self.order.has_twins() {
            return self.order.len();
        }
        let support = self.support();
        self.order = self.order.led_by(support.iter().copied());
        support.len()
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.control.check().is_err()
    }
}
