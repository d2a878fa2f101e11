//! Finds the nodes of a diagram that are each other's negations.

use rustc_hash::FxHashMap;

use super::kinds::Pointer;
use crate::bdd::{Graph, Node, NodeId};

/// For each id, a pointer to the first of the node and its negation. `inner` is by rising id.
pub(super) fn complement_classes(graph: Graph<'_>, inner: &[NodeId]) -> Vec<Pointer> {
    let len = inner.last().map_or(2, |last| last.index() + 1);
    let mut classes = vec![Pointer { id: NodeId::TRUE, complemented: true }; len];
    classes[NodeId::TRUE.index()].complemented = false;
    let mut has_negation = vec![false; len];
    has_negation[..2].fill(true);
    // Level by level, most nodes are seen to have no negation, since one of their children has none.
    let mut unique = FxHashMap::default();
    for row in by_level_from_below(graph, inner).chunk_by(|a, b| a.1.level == b.1.level) {
        unique.clear();
        for &(id, node) in row {
            let (low, high) = (classes[node.low.index()], classes[node.high.index()]);
            let mut first = id;
            if has_negation[node.low.index()] && has_negation[node.high.index()] {
                let key = (low.id, high.id, low.complemented != high.complemented);
                first = *unique.entry(key).or_insert(id);
                [first, id].iter().for_each(|node| has_negation[node.index()] = first != id);
            }
            classes[id.index()] = Pointer { id: first, complemented: high.complemented };
        }
    }
    classes
}

/// A counting sort, which keeps the sequence within each level.
fn by_level_from_below(graph: Graph<'_>, inner: &[NodeId]) -> Vec<(NodeId, Node)> {
    let (mut places, mut below) = (graph.widths(inner), 0);
    for place in places.iter_mut().rev() {
        below += std::mem::replace(place, below);
    }
    let mut sorted = vec![(NodeId::FALSE, Node::terminal(NodeId::FALSE)); inner.len()];
    for &id in inner {
        let place = &mut places[graph.depth(id)];
        sorted[*place] = (id, graph.node(id));
        *place += 1;
    }
    sorted
}
