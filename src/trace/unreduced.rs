//! An unreduced diagram through time: which nodes and edges it has at each step.
//!
//! A step that removes a node still shows it, marked, so that the picture matches the sentence.

use std::collections::BTreeMap;
use std::ops::Range;

use super::log::Trace;
use super::operation::TracedOperation;
use super::step::{Step, StepId};
use crate::bdd::{Branch, Edit, Event, Level, Node, NodeId, Operation, TermId, UnreducedDiagram};

/// A diagram with more nodes than this is followed by its counts alone.
const LARGEST_HISTORY: usize = 600;

/// What the log keeps of an unreduced diagram, whatever its size.
#[derive(Debug)]
pub(crate) struct UnreducedLog {
    /// By id.
    levels: Vec<Level>,
    /// By id, for decompose.
    terms: Vec<TermId>,
    /// After each step of the operation.
    states: Vec<UnreducedState>,
    /// Leaves of each value, besides the first.
    spare_leaves: [u32; 2],
    start: Option<Vec<(NodeId, Node)>>,
    root: NodeId,
    /// The steps that enter a node in the unique table, each with its node.
    entered: Vec<(StepId, NodeId)>,
}

#[derive(Clone, Copy, Debug)]
struct UnreducedState {
    /// Leaves included.
    size: u32,
    /// Decompose queues its nodes by id, so the queue is this range of ids.
    queue: (u32, u32),
}

impl UnreducedLog {
    pub(crate) fn new(diagram: &UnreducedDiagram, operation: &Operation) -> UnreducedLog {
        let size = diagram.iter().count();
        let mut spare_leaves = [0; 2];
        for (id, node) in diagram.iter() {
            if node.level == Level::TERMINAL && !id.is_terminal() {
                spare_leaves[node.low.index()] += 1;
            }
        }
        let ids = diagram.nodes.len();
        let (terms, queue) = match operation {
            Operation::Decompose(term) => (vec![*term; ids], (2, ids as u32)),
            _ => (Vec::new(), (0, 0)),
        };
        UnreducedLog {
            levels: diagram
                .nodes
                .iter()
                .map(|node| node.map_or(Level::TERMINAL, |n| n.level))
                .collect(),
            terms,
            states: vec![UnreducedState { size: size as u32, queue }],
            spare_leaves,
            start: (size <= LARGEST_HISTORY).then(|| diagram.iter().collect()),
            root: diagram.root,
            entered: Vec::new(),
        }
    }

    pub(crate) fn follow(&mut self, at: StepId, step: Step, entered: Option<NodeId>) {
        self.entered.extend(entered.map(|id| (at, id)));
        let mut state = self.states[self.states.len() - 1];
        if let Step::Event(Event::Edit(edit)) = step {
            if let Some((above, _, term)) = added(edit) {
                self.levels.push(Level(self.levels[above.index()].0 + 1));
                self.terms.push(term);
                state.size += 1;
                state.queue.1 += 1;
            }
            match edit {
                Edit::Take { .. } => state.queue.0 += 1,
                Edit::MergeLeaves(value) => state.size -= self.spare_leaves[usize::from(value)],
                Edit::Sink { .. } | Edit::Merge { .. } | Edit::Bypass { .. } | Edit::Delete(_) => {
                    state.size -= 1;
                }
                _ => {}
            }
        }
        self.states.push(state);
    }
}

/// The node above, the id and the residual of the node that an edit adds.
fn added(edit: Edit) -> Option<(NodeId, NodeId, TermId)> {
    match edit {
        Edit::Grow { parent, id, term, .. } => Some((parent, id, term)),
        Edit::Sink { gone, id, term, is_new: true } => Some((gone, id, term)),
        _ => None,
    }
}

impl TracedOperation {
    fn unreduced_state(&self, at: StepId) -> Option<UnreducedState> {
        let states = &self.unreduced.as_ref()?.states;
        states.get(at.index().saturating_sub(self.steps.start.index())).or(states.last()).copied()
    }

    /// Nodes and leaves of the unreduced diagram once step `at` has had its effect.
    pub(crate) fn unreduced_size(&self, at: StepId) -> Option<usize> {
        self.unreduced_state(at).map(|state| state.size as usize)
    }

    /// The nodes that wait in decompose's queue, first to last.
    pub(crate) fn queue(&self, at: StepId) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        let (first, end) = self.unreduced_state(at).map_or((0, 0), |state| state.queue);
        (first..end).map(NodeId)
    }

    pub(crate) fn unreduced_level(&self, id: NodeId) -> Option<Level> {
        self.unreduced
            .as_ref()?
            .levels
            .get(id.index())
            .copied()
            .filter(|level| *level != Level::TERMINAL)
    }

    /// The node of the unreduced diagram that step `at` enters in the unique table.
    pub(crate) fn entered(&self, at: StepId) -> Option<NodeId> {
        let entered = &self.unreduced.as_ref()?.entered;
        entered.binary_search_by_key(&at, |entry| entry.0).ok().map(|found| entered[found].1)
    }

    /// For decompose, the formula that a node still has to represent.
    pub(crate) fn residual(&self, id: NodeId) -> Option<TermId> {
        let constant = id.value().map(TermId::constant);
        constant.or(self.unreduced.as_ref()?.terms.get(id.index()).copied())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct UnreducedVertex {
    /// A leaf has its value as both children.
    pub node: Node,
    pub life: Range<StepId>,
    /// When it entered the unique table, and as which row.
    pub entered: Option<(StepId, NodeId)>,
}

#[derive(Clone, Debug)]
pub(crate) struct UnreducedEdge {
    pub from: NodeId,
    pub branch: Branch,
    pub to: NodeId,
    pub life: Range<StepId>,
}

/// Everything that an unreduced diagram ever holds.
#[derive(Clone, Debug)]
pub(crate) struct UnreducedHistory {
    pub vertices: BTreeMap<NodeId, UnreducedVertex>,
    pub edges: Vec<UnreducedEdge>,
    pub roots: Vec<(NodeId, Range<StepId>)>,
}

impl Trace {
    /// `None` if the operation has no unreduced diagram, or one too large to draw.
    pub(crate) fn unreduced_history(
        &self,
        operation: &TracedOperation,
    ) -> Option<UnreducedHistory> {
        let log = operation.unreduced.as_ref()?;
        let start = log.start.as_ref().filter(|_| log.terms.len() <= LARGEST_HISTORY)?;
        let life = operation.steps.start..StepId::NEVER;
        let mut history = UnreducedHistory {
            vertices: BTreeMap::new(),
            edges: Vec::new(),
            roots: vec![(log.root, life.clone())],
        };
        for &(id, node) in start {
            history.add(id, node, life.start);
            if node.level != Level::TERMINAL && node.low != NodeId::NONE {
                Branch::BOTH
                    .into_iter()
                    .for_each(|b| history.link(id, b, node.child(b), life.start));
            }
        }
        for (at, step) in self.steps(operation.steps.clone()) {
            match step {
                Step::Event(Event::Edit(edit)) => {
                    if let Some((_, id, _)) = added(edit) {
                        history.add(id, Node::unlinked(log.levels[id.index()]), at);
                    }
                    history.follow(edit, at);
                }
                Step::Event(Event::Mk(mk)) => {
                    history.vertices.get_mut(&operation.entered(at)?)?.entered = Some((at, mk.id));
                }
                _ => {}
            }
        }
        history.edges.retain(|edge| !edge.life.is_empty());
        Some(history)
    }
}

impl UnreducedHistory {
    /// The first step at which an edge or a root points at a node.
    pub(crate) fn first_use(&self, id: NodeId) -> Option<StepId> {
        let edges = self.edges.iter().filter(|edge| edge.to == id).map(|edge| edge.life.start);
        let roots = self.roots.iter().filter(|root| root.0 == id).map(|root| root.1.start);
        edges.chain(roots).min()
    }

    fn add(&mut self, id: NodeId, node: Node, at: StepId) {
        self.vertices.insert(id, UnreducedVertex { node, life: at..StepId::NEVER, entered: None });
    }

    fn link(&mut self, from: NodeId, branch: Branch, to: NodeId, at: StepId) {
        self.cut(at, |edge| edge.from == from && edge.branch == branch);
        self.edges.push(UnreducedEdge { from, branch, to, life: at..StepId::NEVER });
    }

    /// Ends the living edges that `chosen` picks, and returns where they left from.
    fn cut(
        &mut self,
        at: StepId,
        chosen: impl Fn(&UnreducedEdge) -> bool,
    ) -> Vec<(NodeId, Branch)> {
        let living =
            self.edges.iter_mut().filter(|edge| edge.life.end == StepId::NEVER && chosen(edge));
        let end = |edge: &mut UnreducedEdge| {
            edge.life.end = at;
            (edge.from, edge.branch)
        };
        living.map(end).collect()
    }

    fn remove(&mut self, id: NodeId, at: StepId) {
        self.cut(at, |edge| edge.from == id);
        self.vertices.entry(id).and_modify(|vertex| vertex.life.end = at);
    }

    fn move_root(&mut self, from: NodeId, to: NodeId, at: StepId) {
        if let Some((_, life)) = self.roots.last_mut().filter(|(root, _)| *root == from) {
            life.end = at;
            self.roots.push((to, at..StepId::NEVER));
        }
    }

    fn replace(&mut self, gone: NodeId, kept: NodeId, at: StepId) {
        for (from, branch) in self.cut(at, |edge| edge.to == gone) {
            self.link(from, branch, kept, at);
        }
        self.move_root(gone, kept, at);
        self.remove(gone, at);
    }

    fn follow(&mut self, edit: Edit, at: StepId) {
        match edit {
            Edit::Grow { parent, branch, id: to, .. }
            | Edit::Link { parent, branch, id: to }
            | Edit::Redirect { parent, branch, to, .. } => self.link(parent, branch, to, at),
            Edit::Reroot { from, to } => self.move_root(from, to, at),
            Edit::Sink { gone, id, .. } => {
                Branch::BOTH.into_iter().for_each(|branch| self.link(gone, branch, id, at));
                self.replace(gone, id, at.next());
            }
            Edit::Merge { gone, kept } | Edit::Bypass { gone, child: kept } => {
                self.replace(gone, kept, at.next());
            }
            Edit::MergeLeaves(value) => {
                let kept = NodeId::terminal(value);
                let copies = self
                    .vertices
                    .iter()
                    .filter(|(id, vertex)| **id != kept && vertex.node == Node::terminal(kept));
                for gone in copies.map(|(id, _)| *id).collect::<Vec<_>>() {
                    self.replace(gone, kept, at.next());
                }
            }
            Edit::Delete(id) => self.remove(id, at.next()),
            Edit::Take { .. } | Edit::Visit(_) | Edit::Enter(_) => {}
        }
    }
}
