//! The same functions as other packages hold them: with complement edges, or zero-suppressed.

use rustc_hash::FxHashMap;

use super::negations::complement_classes;
use crate::bdd::{Graph, Level, NodeId};

/// A set of reduction rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum DiagramKind {
    #[default]
    Plain,
    /// As CUDD has it: one terminal, 1, and no complemented high edge.
    Complemented,
    /// Zero-suppressed, over all variables of the order.
    Zdd,
}

impl DiagramKind {
    /// The next kind. After the last comes the first.
    pub(crate) fn next(self) -> DiagramKind {
        match self {
            DiagramKind::Plain => DiagramKind::Complemented,
            DiagramKind::Complemented => DiagramKind::Zdd,
            DiagramKind::Zdd => DiagramKind::Plain,
        }
    }
}

/// A node of a [`KindView`], or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pointer {
    pub id: NodeId,
    pub complemented: bool,
}

impl Pointer {
    fn regular(id: NodeId) -> Pointer {
        Pointer { id, complemented: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ViewNode {
    pub id: NodeId,
    pub level: Level,
    pub low: Pointer,
    pub high: Pointer,
}

/// Some functions under the rules of one [`DiagramKind`].
///
/// A node has the id of the plain node that it comes from. With complement edges, that may be the
/// plain node of its negation. A ZDD's don't-care nodes have ids past the end of the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct KindView {
    /// The inner nodes, children first.
    pub nodes: Vec<ViewNode>,
    pub roots: Vec<Pointer>,
}

/// A view has more inner nodes than were allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Oversized {
    pub nodes: u64,
}

impl KindView {
    /// The view of `roots`, unless it has more than `most` inner nodes.
    pub(crate) fn new(
        graph: Graph,
        roots: &[NodeId],
        kind: DiagramKind,
        most: usize,
    ) -> Result<KindView, Oversized> {
        let mut kinds = Kinds::new(graph, roots);
        let nodes = kinds.sizes(roots).of(kind);
        if nodes > most as u64 {
            return Err(Oversized { nodes });
        }
        Ok(match kind {
            DiagramKind::Plain => kinds.plain(roots),
            DiagramKind::Complemented => kinds.complemented(roots),
            DiagramKind::Zdd => kinds.zdd(roots),
        })
    }
}

/// Inner nodes under each set of rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sizes {
    pub plain: u64,
    pub complemented: u64,
    pub zdd: u64,
}

impl Sizes {
    pub(crate) fn of(self, kind: DiagramKind) -> u64 {
        match kind {
            DiagramKind::Plain => self.plain,
            DiagramKind::Complemented => self.complemented,
            DiagramKind::Zdd => self.zdd,
        }
    }
}

/// What the latest walk found out about a node. A stamp tells which walk that was, so nothing has
/// to be cleared between walks.
#[derive(Clone, Copy, Default)]
struct Visit {
    reached: u32,
    class_reached: u32,
    /// The highest level that an edge into the node skips, or the node's own.
    entry: u32,
}

/// Measures any number of functions, each in time linear in its plain size.
#[derive(Clone)]
pub(crate) struct Kinds<'a> {
    graph: Graph<'a>,
    inner: Vec<NodeId>,
    /// Each plain node as a pointer of the complemented diagram, indexed by id.
    classes: Vec<Pointer>,
    visits: Vec<Visit>,
    walk: u32,
}

impl<'a> Kinds<'a> {
    /// Prepares for questions about `roots` and anything below them.
    pub(crate) fn new(graph: Graph<'a>, roots: &[NodeId]) -> Kinds<'a> {
        Kinds::over(graph, graph.reachable(roots))
    }

    /// As [`Kinds::new`], given the inner nodes that the roots reach.
    pub(super) fn over(graph: Graph<'a>, inner: Vec<NodeId>) -> Kinds<'a> {
        let classes = complement_classes(graph, &inner);
        Kinds { graph, inner, visits: vec![Visit::default(); classes.len()], classes, walk: 0 }
    }

    /// The sizes of the diagram that `roots` share.
    pub(crate) fn sizes(&mut self, roots: &[NodeId]) -> Sizes {
        self.sizes_noting(roots, |_| {})
    }

    /// As [`Kinds::sizes`], and calls `note` with the level of each inner node.
    pub(super) fn sizes_noting(&mut self, roots: &[NodeId], mut note: impl FnMut(Level)) -> Sizes {
        self.walk += 1;
        let mut sizes = Sizes::default();
        let mut pending: Vec<(NodeId, u32)> = roots.iter().map(|&root| (root, 0)).collect();
        while let Some((id, entry)) = pending.pop() {
            if id == NodeId::FALSE {
                continue;
            }
            let visit = &mut self.visits[id.index()];
            let is_new = std::mem::replace(&mut visit.reached, self.walk) != self.walk;
            if is_new {
                visit.entry = self.graph.depth(id) as u32;
            }
            // A ZDD spends one don't-care node on each level that some edge into `id` skips.
            sizes.zdd += u64::from(visit.entry.saturating_sub(entry));
            visit.entry = visit.entry.min(entry);
            if is_new && !id.is_terminal() {
                let node = self.graph.node(id);
                let class = &mut self.visits[self.classes[id.index()].id.index()].class_reached;
                note(node.level);
                sizes.plain += 1;
                sizes.complemented += u64::from(std::mem::replace(class, self.walk) != self.walk);
                sizes.zdd += u64::from(node.high != NodeId::FALSE);
                pending.extend([node.low, node.high].map(|child| (child, node.level.0 + 1)));
            }
        }
        sizes
    }

    fn plain(&self, roots: &[NodeId]) -> KindView {
        let nodes = self.inner.iter().map(|&id| {
            let node = self.graph.node(id);
            let [low, high] = [node.low, node.high].map(Pointer::regular);
            ViewNode { id, level: node.level, low, high }
        });
        KindView {
            nodes: nodes.collect(),
            roots: roots.iter().copied().map(Pointer::regular).collect(),
        }
    }

    fn complemented(&self, roots: &[NodeId]) -> KindView {
        let class = |id: NodeId| self.classes[id.index()];
        let nodes = self.inner.iter().filter(|&&id| class(id).id == id).map(|&id| {
            let node = self.graph.node(id);
            let [low, high] = [node.low, node.high].map(|child| Pointer {
                id: class(child).id,
                complemented: class(child).complemented != class(id).complemented,
            });
            ViewNode { id, level: node.level, low, high }
        });
        KindView { nodes: nodes.collect(), roots: roots.iter().map(|&root| class(root)).collect() }
    }

    /// Relies on the latest walk having started from `roots`.
    fn zdd(&self, roots: &[NodeId]) -> KindView {
        let mut nodes = Vec::new();
        let mut fresh = self.graph.nodes.len() as u32;
        // The ZDD of a plain node's function over the variables from a level down.
        let mut made = FxHashMap::<(NodeId, u32), NodeId>::default();
        let find = |made: &FxHashMap<_, _>, id: NodeId, level: u32| {
            Pointer::regular(if id == NodeId::FALSE { id } else { made[&(id, level)] })
        };
        let reaches_true = self.visits[NodeId::TRUE.index()].reached == self.walk;
        for id in reaches_true.then_some(NodeId::TRUE).into_iter().chain(self.inner.clone()) {
            let (node, depth) = (self.graph.node(id), self.graph.depth(id) as u32);
            let mut top = id;
            if !id.is_terminal() {
                let [low, high] = [node.low, node.high].map(|child| find(&made, child, depth + 1));
                if node.high == NodeId::FALSE {
                    top = low.id;
                } else {
                    nodes.push(ViewNode { id, level: node.level, low, high });
                }
            }
            made.insert((id, depth), top);
            for level in (self.visits[id.index()].entry..depth).rev() {
                let below = Pointer::regular(std::mem::replace(&mut top, NodeId(fresh)));
                nodes.push(ViewNode { id: top, level: Level(level), low: below, high: below });
                made.insert((id, level), top);
                fresh += 1;
            }
        }
        KindView { nodes, roots: roots.iter().map(|&root| find(&made, root, 0)).collect() }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;
    use rustc_hash::FxHashSet;

    use super::*;
    use crate::bdd::tests::from_table;
    use crate::bdd::{Manager, VarId};

    const VARIABLES: u32 = 5;

    /// A ZDD takes a skipped variable to be 0, where the others ignore it.
    fn evaluate(view: &KindView, kind: DiagramKind, mut at: Pointer, row: u32) -> bool {
        let bit = |level: u32| 1 << (VARIABLES - 1 - level);
        let (mut flipped, mut untested) = (at.complemented, row);
        while let Some(node) = view.nodes.iter().find(|node| node.id == at.id) {
            at = if row & bit(node.level.0) == 0 { node.low } else { node.high };
            flipped ^= at.complemented;
            untested &= !bit(node.level.0);
        }
        (at.id == NodeId::TRUE && (kind != DiagramKind::Zdd || untested == 0)) != flipped
    }

    fn obeys_rules(node: &ViewNode, kind: DiagramKind) -> bool {
        match kind {
            DiagramKind::Plain => node.low != node.high,
            DiagramKind::Complemented => {
                node.low != node.high && !node.high.complemented && node.low.id != NodeId::FALSE
            }
            DiagramKind::Zdd => node.high.id != NodeId::FALSE,
        }
    }

    #[test]
    fn each_view_is_reduced_keeps_its_functions_and_has_the_size_counted() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for case in 0..300 {
            let mut manager = Manager::new(VARIABLES as usize);
            let first =
                (0..case % 4).fold(rng.random::<u32>(), |bits, _| bits & rng.random::<u32>());
            let tables = [first, !first, rng.random::<u32>() >> (case % 32) & 0x5555_5555];
            let functions =
                tables.map(|table| from_table(&mut manager, |row| table >> row & 1 == 1));
            let all = functions.each_ref().map(|f| f.id());
            let mut kinds = Kinds::new(manager.graph(), &all);
            for (part, kind) in [
                (0..3, DiagramKind::Plain),
                (0..3, DiagramKind::Complemented),
                (1..2, DiagramKind::Complemented),
                (0..3, DiagramKind::Zdd),
                (2..3, DiagramKind::Zdd),
            ] {
                let roots = &all[part.clone()];
                let view = KindView::new(manager.graph(), roots, kind, usize::MAX).unwrap();
                let distinct: FxHashSet<_> =
                    view.nodes.iter().map(|node| (node.level, node.low, node.high)).collect();
                assert_eq!(distinct.len(), view.nodes.len());
                assert_eq!(kinds.sizes(roots).of(kind), view.nodes.len() as u64);
                assert!(view.nodes.iter().all(|node| obeys_rules(node, kind)));
                for (&root, table) in view.roots.iter().zip(&tables[part]) {
                    assert!(
                        (0..32)
                            .all(|row| evaluate(&view, kind, root, row) == (table >> row & 1 == 1))
                    );
                }
            }
        }
    }

    #[test]
    fn long_chains_are_counted_and_not_built() {
        let mut manager = Manager::new(100_000);
        let f = [manager.var(VarId::new(50_000)).unwrap()].map(|f| f.id());
        let sizes = Kinds::new(manager.graph(), &f).sizes(&f);
        assert_eq!(sizes, Sizes { plain: 1, complemented: 1, zdd: 100_000 });
        assert_eq!(
            KindView::new(manager.graph(), &f, DiagramKind::Zdd, 2000),
            Err(Oversized { nodes: 100_000 })
        );
    }
}
