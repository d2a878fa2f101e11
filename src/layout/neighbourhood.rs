//! The surroundings of one node in a diagram that is too large to draw whole.

use std::collections::{BTreeSet, VecDeque};

use super::{Edge, LayoutGraph, LayoutRoot, More};
use crate::bdd::{Branch, NodeId};
use crate::script::Named;

/// How many edges away from the centre a neighbourhood reaches.
const STEPS_UP: usize = 2;
const STEPS_DOWN: usize = 4;
/// Leaves room for children around a node with very many parents.
const MOST_PARENTS: usize = 4;

/// An index of parents, made once so that each neighbourhood costs only its own size.
#[derive(Clone, Debug)]
pub(crate) struct Neighbourhoods {
    /// Sorted pairs of an inner child and its parent.
    parents: Vec<(NodeId, NodeId)>,
}

#[derive(Clone, Copy)]
enum Heading {
    Up(usize),
    Down(usize),
}

impl Neighbourhoods {
    pub(crate) fn new(named: Named) -> Neighbourhoods {
        let edges = named
            .nodes()
            .into_iter()
            .flat_map(|id| Branch::BOTH.map(|branch| (named.graph.node(id).child(branch), id)));
        let mut parents: Vec<_> = edges.filter(|(child, _)| !child.is_terminal()).collect();
        parents.sort_unstable();
        Neighbourhoods { parents }
    }

    /// The parents of an inner node, by rising id.
    pub(crate) fn parents(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        let first = self.parents.partition_point(|&(child, _)| child < id);
        self.parents[first..]
            .iter()
            .take_while(move |&&(child, _)| child == id)
            .map(|&(_, parent)| parent)
    }

    /// `centre` with its nearest ancestors and descendants, at most `budget` inner nodes in all.
    /// `named` is what the index was made from.
    pub(crate) fn around(&self, named: Named, centre: NodeId, budget: usize) -> LayoutGraph {
        let chosen = self.choose(named, centre, budget);
        let is_drawn = |id: NodeId| id.is_terminal() || chosen.contains(&id);
        let mut diagram = LayoutGraph::default();
        for (at, &id) in chosen.iter().enumerate() {
            let node = named.graph.node(id);
            diagram.add_inner(named, id, node.level);
            diagram.nodes[at].more = More {
                parents: !self.parents(id).all(is_drawn),
                children: !(is_drawn(node.low) && is_drawn(node.high)),
                folded: 0,
            };
            for branch in Branch::BOTH.into_iter().filter(|&branch| is_drawn(node.child(branch))) {
                diagram.edges.push(Edge::new(id.0, branch, node.child(branch).0));
            }
        }
        let roots =
            named.roots.iter().filter(|root| root.id == centre || chosen.contains(&root.id));
        diagram.roots = roots.map(|root| LayoutRoot::new(&root.name, root.id.0)).collect();
        if centre.is_terminal() && diagram.roots.is_empty() {
            diagram.roots.push(LayoutRoot::new("", centre.0));
        }
        diagram.add_terminals();
        diagram
    }

    fn choose(&self, named: Named, centre: NodeId, budget: usize) -> BTreeSet<NodeId> {
        let mut chosen = BTreeSet::new();
        let mut pending = VecDeque::from([(centre, Heading::Down(0)), (centre, Heading::Up(0))]);
        while let Some((id, heading)) = pending.pop_front() {
            if id.is_terminal() || (chosen.len() >= budget.max(1) && !chosen.contains(&id)) {
                continue;
            }
            chosen.insert(id);
            let node = named.graph.node(id);
            match heading {
                Heading::Down(steps) if steps < STEPS_DOWN => {
                    pending.extend(
                        [node.low, node.high].map(|child| (child, Heading::Down(steps + 1))),
                    );
                }
                Heading::Up(steps) if steps < STEPS_UP => {
                    let parents = self.parents(id).take(MOST_PARENTS >> steps);
                    pending.extend(parents.map(|parent| (parent, Heading::Up(steps + 1))));
                }
                _ => {}
            }
        }
        chosen
    }
}
