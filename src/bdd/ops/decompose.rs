//! Decompose: top-down from a queue of residual formulas, reducing on the way.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::build::Formula;
use crate::bdd::store::manager::Halt;
use crate::bdd::{
    Bdd, Branch, Edit, Event, Level, Manager, Node, NodeId, Observer, Operation, Stop, TermId,
    Terms, UnreducedDiagram,
};

/// The diagram under construction.
struct Frontier {
    diagram: UnreducedDiagram,
    queue: VecDeque<(NodeId, TermId, Level)>,
    seen: FxHashMap<(TermId, Level), NodeId>,
    /// Dropped tests, each with the node one level down that takes its place.
    dropped: Vec<(NodeId, NodeId)>,
}

impl Frontier {
    /// The node for a residual at `level`, and whether it is new.
    fn node_for(&mut self, term: TermId, level: Level) -> (NodeId, bool) {
        if let Some(value) = term.value() {
            return (NodeId::terminal(value), false);
        }
        if let Some(&id) = self.seen.get(&(term, level)) {
            return (id, false);
        }
        let id = self.diagram.add(Node::unlinked(level));
        self.seen.insert((term, level), id);
        self.queue.push_back((id, term, level));
        (id, true)
    }

    fn link(
        &mut self,
        parent: NodeId,
        level: Level,
        [low, high]: [TermId; 2],
        observer: &mut impl Observer,
    ) {
        let below = Level(level.0 + 1);
        if low == high {
            let (id, is_new) = self.node_for(low, below);
            observer.step(Event::Edit(Edit::Sink { gone: parent, id, term: low, is_new }));
            self.dropped.push((parent, id));
            return;
        }
        let [low, high] = [(Branch::Low, low), (Branch::High, high)].map(|(branch, term)| {
            let (id, is_new) = self.node_for(term, below);
            observer.step(Event::Edit(match is_new {
                true => Edit::Grow { parent, branch, id, term },
                false => Edit::Link { parent, branch, id },
            }));
            id
        });
        self.diagram.nodes[parent.index()] = Some(Node { level, low, high });
    }

    /// The diagram with every edge led past the dropped tests.
    fn finish(mut self) -> UnreducedDiagram {
        let mut target: Vec<NodeId> = (0..self.diagram.nodes.len() as u32).map(NodeId).collect();
        for &(gone, id) in self.dropped.iter().rev() {
            target[gone.index()] = target[id.index()];
            self.diagram.nodes[gone.index()] = None;
        }
        for node in self.diagram.nodes.iter_mut().flatten() {
            (node.low, node.high) = (target[node.low.index()], target[node.high.index()]);
        }
        self.diagram.root = target[self.diagram.root.index()];
        self.diagram
    }
}

impl Manager {
    pub(crate) fn decompose(
        &mut self,
        formula: impl Formula,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            let mut terms = Terms::new();
            let root = formula(&mut terms, manager.graph());
            manager.begin(observer, [], || Operation::Decompose(root));
            let diagram = manager.unfold(&mut terms, root, observer);
            observer.terms(terms);
            manager.canonise(&diagram?, observer)
        })
    }

    fn unfold(
        &mut self,
        terms: &mut Terms,
        root: TermId,
        observer: &mut impl Observer,
    ) -> Result<UnreducedDiagram, Halt> {
        let mut frontier = Frontier {
            diagram: UnreducedDiagram::new(),
            queue: VecDeque::new(),
            seen: FxHashMap::default(),
            dropped: Vec::new(),
        };
        frontier.diagram.root = frontier.node_for(root, Level(0)).0;
        observer.unreduced(&frontier.diagram);
        // How far a formula unfolds is not known beforehand, so the limit is on what is written.
        let most = terms.symbols() + (1 << self.limits().expansion.min(30));
        while let Some((id, term, level)) = frontier.queue.pop_front() {
            self.count_miss()?;
            if terms.symbols() + frontier.diagram.nodes.len() > most {
                return Err(Halt::TooWide);
            }
            let [low, high] = terms.split(self.graph(), term, level);
            observer.step(Event::Edit(Edit::Take { id, low, high }));
            frontier.link(id, level, [low, high], observer);
        }
        Ok(frontier.finish())
    }
}
