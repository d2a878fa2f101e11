//! What the user calls the functions that a run has met, kept up to date as their ids change.

use rustc_hash::FxHashMap;

use crate::bdd::{GivenIds, Graph, Label, NodeId, Numbering, Operation};

pub(super) struct NodeLabels {
    /// The two latest labels of each node, since both operands may be one node under two names.
    by_id: FxHashMap<NodeId, (Label, Option<Label>)>,
    /// The numbering that the ids belong to, from the first watched operation on.
    numbering: Option<Numbering>,
}

impl NodeLabels {
    pub(super) fn new() -> NodeLabels {
        NodeLabels { by_id: FxHashMap::default(), numbering: None }
    }

    pub(super) fn add(&mut self, id: NodeId, label: Label) {
        let earlier = self.by_id.remove(&id).map(|(latest, _)| latest);
        self.by_id.insert(id, (label, earlier));
    }

    pub(super) fn latest(&self, id: NodeId) -> Option<&Label> {
        self.by_id.get(&id).map(|(latest, _)| latest)
    }

    pub(super) fn of_operands(&self, operands: &[NodeId]) -> Box<[Option<Label>]> {
        let label = |(at, id): (usize, &NodeId)| {
            let (latest, earlier) = self.by_id.get(id)?;
            let is_repeated = operands[at + 1..].iter().take(2).any(|later| later == id);
            Some(earlier.as_ref().filter(|_| is_repeated).unwrap_or(latest).clone())
        };
        operands.iter().enumerate().map(label).collect()
    }

    /// Ids that changed while nobody watched cannot be followed, so their labels are forgotten.
    pub(super) fn keep_if_valid(&mut self, numbering: Numbering) {
        if self.numbering.replace(numbering).is_some_and(|known| known != numbering) {
            self.by_id.clear();
        }
    }

    /// Each label follows its function to its new id.
    pub(super) fn follow(
        &mut self,
        before: Numbering,
        after: Numbering,
        moves: &[(NodeId, NodeId)],
    ) {
        self.keep_if_valid(before);
        let mut old = std::mem::take(&mut self.by_id);
        self.by_id = moves.iter().filter_map(|(from, to)| Some((*to, old.remove(from)?))).collect();
        self.numbering = Some(after);
    }
}

/// For each operand that was given by other rows or ids than `graph` has, its index and those
/// ids. Only recursions whose every call has one node of each operand can show them.
pub(super) fn given_ids(
    operation: &Operation,
    operands: &[NodeId],
    labels: &[Option<Label>],
    graph: Graph<'_>,
) -> Box<[(usize, GivenIds)]> {
    use Operation::{Apply, AsIte, Ite, Not, Restrict};
    if !matches!(operation, Apply(_) | AsIte(_) | Ite | Not | Restrict(_)) {
        return Box::default();
    }
    let of_operand = |(index, label): (usize, &Option<Label>)| {
        let Some(Label::Given(_, diagram)) = label else { return None };
        let ids = diagram.follows(graph.order).then(|| diagram.ids_in(graph, operands[index]))?;
        let is_other = ids.len() < diagram.nodes().len() || ids.iter().any(|(row, id)| row != id);
        is_other.then_some((index, ids))
    };
    labels.iter().enumerate().filter_map(of_operand).collect()
}
