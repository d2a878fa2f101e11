//! Restriction by redirecting edges: they are led past the variable's nodes, and the result is reduced.
//!
//! ```text
//!   (a)               (a)
//!    │                 │
//!   (b)      b = 1     │
//!  ╎   │      ──▶      │
//!  u   v               v        u goes too, if nothing else leads to it
//! ```

use std::collections::VecDeque;

use crate::bdd::{
    Bdd, Branch, Edit, Event, Graph, Level, Literal, Manager, Node, NodeId, Observer, Operation,
    Stop, UnreducedDiagram,
};

/// A copy of one function, under the same ids, that knows the edges into each node.
struct EditableCopy {
    diagram: UnreducedDiagram,
    parents: Vec<Vec<(NodeId, Branch)>>,
    references: Vec<u32>,
}

impl EditableCopy {
    fn of(graph: Graph<'_>, root: NodeId) -> EditableCopy {
        let size = root.index().max(1) + 1;
        let mut diagram = UnreducedDiagram { root, ..UnreducedDiagram::new() };
        diagram.nodes.resize(size, None);
        let mut parents = vec![Vec::new(); size];
        for id in graph.reachable(&[root]) {
            diagram.nodes[id.index()] = Some(graph.node(id));
            for branch in Branch::BOTH {
                parents[graph.node(id).child(branch).index()].push((id, branch));
            }
        }
        let references = parents.iter().map(|edges| edges.len() as u32).collect();
        EditableCopy { diagram, parents, references }
    }

    /// Walks breadth-first down to `level`, and cuts out each node that it finds there.
    fn walk(&mut self, level: Level, kept: Branch, observer: &mut impl Observer) {
        let mut queued = vec![false; self.diagram.nodes.len()];
        let mut queue = VecDeque::from([self.diagram.root]);
        while let Some(id) = queue.pop_front() {
            let Some(node) = self.node(id).filter(|node| node.level <= level) else { continue };
            observer.step(Event::Edit(Edit::Visit(id)));
            if node.level == level {
                self.cut_out(id, node.child(kept), observer);
                continue;
            }
            for child in [node.low, node.high] {
                if !std::mem::replace(&mut queued[child.index()], true) {
                    queue.push_back(child);
                }
            }
        }
    }

    fn node(&self, id: NodeId) -> Option<Node> {
        self.diagram.nodes[id.index()]
    }

    fn cut_out(&mut self, from: NodeId, to: NodeId, observer: &mut impl Observer) {
        if from == self.diagram.root {
            self.diagram.root = to;
            self.references[to.index()] += 1;
            observer.step(Event::Edit(Edit::Reroot { from, to }));
        }
        for (parent, branch) in std::mem::take(&mut self.parents[from.index()]) {
            if let Some(node) = &mut self.diagram.nodes[parent.index()] {
                node.set_child(branch, to);
                self.references[to.index()] += 1;
                observer.step(Event::Edit(Edit::Redirect { parent, branch, from, to }));
            }
        }
        let mut orphans = VecDeque::from([from]);
        while let Some(id) = orphans.pop_front() {
            let Some(node) = self.diagram.nodes[id.index()].take() else { continue };
            observer.step(Event::Edit(Edit::Delete(id)));
            for child in [node.low, node.high].into_iter().filter(|child| !child.is_terminal()) {
                self.references[child.index()] -= 1;
                if self.references[child.index()] == 0 {
                    orphans.push_back(child);
                }
            }
        }
    }
}

impl Manager {
    pub(crate) fn eliminate(
        &mut self,
        f: &Bdd,
        (var, value): Literal,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            manager.begin(observer, [f.id()], || Operation::Eliminate((var, value)));
            let mut copy = EditableCopy::of(manager.graph(), f.id());
            observer.unreduced(&copy.diagram);
            copy.walk(manager.order.level(var), Branch::of(value), observer);
            manager.canonise(&copy.diagram, observer)
        })
    }
}
