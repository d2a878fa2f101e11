//! The forced variables of a whole function, with the reason for each variable.

use crate::bdd::{Bdd, Branch, Event, Literal, Manager, NodeId, Observer, Operation, Subgraph};

/// The detail of a step: why a variable is forced or free. The step names a node of its level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LevelFinding {
    /// Every path to 1 tests the variable and leaves by this edge.
    Forced(Branch),
    /// A low edge and a high edge that do not lead to 0 start at these nodes.
    BothEdges([NodeId; 2]),
    /// This edge, which does not lead to 0, passes over the level.
    Skipped(NodeId, Branch),
}

impl Manager {
    /// The variables that have one value in every model, or `None` if there is no model.
    pub(crate) fn forced_observed(
        &self,
        f: &Bdd,
        observer: &mut impl Observer,
    ) -> Option<Vec<Literal>> {
        self.begin(observer, [f.id()], || Operation::Forced);
        let function = Subgraph::new(self.graph(), f.id());
        if observer.style().is_some() {
            function.show_findings(observer);
        }
        observer.end(f.id());
        function.forced(|_| None)
    }
}

impl Subgraph<'_> {
    /// A step for each level that has nodes, from the top down.
    fn show_findings(&self, observer: &mut impl Observer) {
        let graph = self.graph;
        let mut nodes = self.inner().to_vec();
        nodes.sort_by_key(|&id| graph.depth(id));
        let end = |&(id, branch): &(NodeId, Branch)| graph.depth(graph.node(id).child(branch));
        let is_open =
            |&(id, branch): &(NodeId, Branch)| graph.node(id).child(branch) != NodeId::FALSE;
        // Of the edges above that do not lead to 0, the one that reaches lowest.
        let mut longest = None;
        for level in nodes.chunk_by(|&a, &b| graph.depth(a) == graph.depth(b)) {
            let source = |branch| level.iter().copied().find(|&id| is_open(&(id, branch)));
            let passing = longest.filter(|edge| end(edge) > graph.depth(level[0]));
            let finding = match (Branch::BOTH.map(source), passing) {
                ([Some(low), Some(high)], _) => LevelFinding::BothEdges([low, high]),
                (_, Some((id, branch))) => LevelFinding::Skipped(id, branch),
                ([low, _], None) => LevelFinding::Forced(Branch::of(low.is_none())),
            };
            let (node, var) = (Some(level[0]), Some(graph.var(level[0])));
            observer.step_with(Event::Note { node, var }, || finding);
            let edges = level.iter().flat_map(|&id| Branch::BOTH.map(|branch| (id, branch)));
            longest = edges.filter(is_open).chain(longest).max_by_key(end);
        }
    }
}
