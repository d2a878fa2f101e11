//! A diagram that someone gave node by node, under ids of their own.

use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::node::{Branch, Level, Node, NodeId, VarId};
use super::order::Order;
use super::unreduced::UnreducedDiagram;

/// One row of a [`GivenDiagram`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GivenNode {
    pub id: NodeId,
    pub var: VarId,
    pub low: NodeId,
    pub high: NodeId,
}

impl GivenNode {
    pub(crate) fn child(self, branch: Branch) -> NodeId {
        if branch == Branch::Low { self.low } else { self.high }
    }
}

/// It need not be reduced. The root reaches every node, and every edge leads to a variable with a
/// higher number, so the diagram follows its script's own order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GivenDiagram {
    /// Children come before their parents.
    nodes: Vec<GivenNode>,
    places: FxHashMap<NodeId, usize>,
    root: NodeId,
}

/// For rows of the unique table, the id of the given node that has the same function.
pub(crate) type GivenIds = FxHashMap<NodeId, NodeId>;

impl GivenDiagram {
    /// A trace keeps a table that is indexed by these ids.
    pub(crate) const LARGEST_ID: u32 = 999_999;

    /// `nodes` has children before their parents. Without any, `root` is a terminal.
    pub(crate) fn new(nodes: Vec<GivenNode>, root: NodeId) -> GivenDiagram {
        let places = nodes.iter().enumerate().map(|(place, node)| (node.id, place)).collect();
        GivenDiagram { nodes, places, root }
    }

    /// Children come before their parents.
    pub(crate) fn nodes(&self) -> &[GivenNode] {
        &self.nodes
    }

    pub(crate) fn root(&self) -> NodeId {
        self.root
    }

    /// `None` for a terminal.
    pub(crate) fn node(&self, id: NodeId) -> Option<GivenNode> {
        self.places.get(&id).map(|&place| self.nodes[place])
    }

    pub(crate) fn vars_mut(&mut self) -> impl Iterator<Item = &mut VarId> {
        self.nodes.iter_mut().map(|node| &mut node.var)
    }

    /// The edges between inner nodes, each as the parent and the child.
    pub(crate) fn inner_edges(&self) -> impl Iterator<Item = (GivenNode, GivenNode)> {
        self.nodes.iter().flat_map(|&parent| {
            let children = [parent.low, parent.high].map(|child| self.node(child));
            children.into_iter().flatten().map(move |child| (parent, child))
        })
    }

    /// Whether every edge leads down in `order`.
    pub(crate) fn follows(&self, order: &Order) -> bool {
        self.inner_edges().all(|(parent, child)| order.level(parent.var) < order.level(child.var))
    }

    /// Each variable's level: in `order` if the diagram follows it, and else in the script's own.
    pub(crate) fn levels<'a>(&self, order: &'a Order) -> impl Fn(VarId) -> Level + use<'a> {
        let follows = self.follows(order);
        move |var| if follows { order.level(var) } else { Level::new(var.index()) }
    }

    /// Whether the diagram is exactly the one that the unique table has at `root`, ids included.
    pub(crate) fn is_same_as(&self, graph: Graph<'_>, root: NodeId) -> bool {
        let is_row = |node: &GivenNode| {
            let row = Node { level: graph.order.level(node.var), low: node.low, high: node.high };
            graph.nodes.get(node.id.index()) == Some(&row)
        };
        self.root == root && self.nodes.iter().all(is_row)
    }

    /// Names each row of the function at `root`, which must be this diagram's. Of several nodes
    /// with one function it takes the one that reducing keeps. The diagram must follow the order.
    pub(crate) fn ids_in(&self, graph: Graph<'_>, root: NodeId) -> GivenIds {
        let mut rows = FxHashMap::from_iter([(self.root, root)]);
        let mut ids = GivenIds::default();
        for node in self.nodes.iter().rev() {
            let row = rows[&node.id];
            let (low, high) = graph.cofactors(row, graph.order.level(node.var));
            rows.extend([(node.low, low), (node.high, high)]);
            if low != high {
                ids.entry(row).and_modify(|id| *id = node.id.min(*id)).or_insert(node.id);
            }
        }
        ids
    }

    /// A copy that can be edited. The diagram must follow `order`.
    pub(in crate::bdd) fn unreduced(&self, order: &Order) -> UnreducedDiagram {
        let mut copy = UnreducedDiagram { root: self.root, ..UnreducedDiagram::new() };
        let largest = self.nodes.iter().map(|node| node.id).max().unwrap_or(NodeId::TRUE);
        copy.nodes.resize(largest.index() + 1, None);
        for &GivenNode { id, var, low, high } in &self.nodes {
            copy.nodes[id.index()] = Some(Node { level: order.level(var), low, high });
        }
        copy
    }
}
