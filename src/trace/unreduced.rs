//! A draft through time: which nodes and edges it has at each step.
//!
//! A step that removes a node still shows it, marked, so that the picture matches the sentence.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Step, StepId, Trace, TracedOperation};
use crate::bdd::{Branch, Edit, Event, Level, Node, NodeId, Operation, TermId, UnreducedDiagram};

/// A draft with more nodes than this is followed by its counts alone.
const LARGEST_PICTURE: usize = 600;

/// What the log keeps of a draft, whatever its size.
#[derive(Debug)]
pub(crate) struct UnreducedLog {
    /// By id.
    levels: Vec<Level>,
    /// By id, for decompose.
    terms: Vec<TermId>,
    /// After each step of the operation.
    states: Vec<DraftState>,
    /// Leaves of each value, besides the first.
    spare_leaves: [u32; 2],
    start: Option<Vec<(NodeId, Node)>>,
    root: NodeId,
}

#[derive(Clone, Copy, Debug)]
struct DraftState {
    /// Leaves included.
    size: u32,
    /// Decompose queues its nodes by id, so the queue is this range of ids.
    queue: (u32, u32),
}

impl UnreducedLog {
    pub(crate) fn new(draft: &UnreducedDiagram, operation: &Operation) -> UnreducedLog {
        let size = draft.iter().count();
        let mut spare_leaves = [0; 2];
        for (id, node) in draft.iter() {
            if node.level == Level::TERMINAL && !id.is_terminal() {
                spare_leaves[node.low.index()] += 1;
            }
        }
        let ids = draft.nodes.len();
        let (terms, queue) = match operation {
            Operation::Decompose(term) => (vec![*term; ids], (2, ids as u32)),
            _ => (Vec::new(), (0, 0)),
        };
        UnreducedLog {
            levels: draft
                .nodes
                .iter()
                .map(|node| node.map_or(Level::TERMINAL, |n| n.level))
                .collect(),
            terms,
            states: vec![DraftState { size: size as u32, queue }],
            spare_leaves,
            start: (size <= LARGEST_PICTURE).then(|| draft.iter().collect()),
            root: draft.root,
        }
    }

    pub(crate) fn follow(&mut self, step: Step) {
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
    fn draft_state(&self, at: StepId) -> Option<DraftState> {
        let states = &self.draft.as_ref()?.states;
        states.get(at.index().saturating_sub(self.steps.start.index())).or(states.last()).copied()
    }

    /// Nodes and leaves of the draft once step `at` has had its effect.
    pub(crate) fn draft_size(&self, at: StepId) -> Option<usize> {
        self.draft_state(at).map(|state| state.size as usize)
    }

    /// The nodes that wait in decompose's queue, first to last.
    pub(crate) fn queue(&self, at: StepId) -> impl ExactSizeIterator<Item = NodeId> + use<> {
        let (first, end) = self.draft_state(at).map_or((0, 0), |state| state.queue);
        (first..end).map(NodeId)
    }

    pub(crate) fn draft_level(&self, id: NodeId) -> Option<Level> {
        self.draft
            .as_ref()?
            .levels
            .get(id.index())
            .copied()
            .filter(|level| *level != Level::TERMINAL)
    }

    pub(crate) fn residual(&self, id: NodeId) -> Option<TermId> {
        let constant = id.value().map(TermId::constant);
        constant.or(self.draft.as_ref()?.terms.get(id.index()).copied())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct DraftVertex {
    /// A leaf has its value as both children.
    pub node: Node,
    pub life: Range<StepId>,
    /// When it entered the unique table, and as which row.
    pub entered: Option<(StepId, NodeId)>,
}

#[derive(Clone, Debug)]
pub(crate) struct DraftEdge {
    pub from: NodeId,
    pub branch: Branch,
    pub to: NodeId,
    pub life: Range<StepId>,
}

/// Everything that a draft ever holds.
#[derive(Clone, Debug)]
pub(crate) struct DraftPicture {
    pub vertices: BTreeMap<NodeId, DraftVertex>,
    pub edges: Vec<DraftEdge>,
    pub roots: Vec<(NodeId, Range<StepId>)>,
}

impl Trace {
    /// `None` if the operation has no draft, or one too large to draw.
    pub(crate) fn draft_picture(&self, act: &TracedOperation) -> Option<DraftPicture> {
        let log = act.draft.as_ref()?;
        let start = log.start.as_ref().filter(|_| log.terms.len() <= LARGEST_PICTURE)?;
        let life = act.steps.start..StepId::NEVER;
        let mut picture = DraftPicture {
            vertices: BTreeMap::new(),
            edges: Vec::new(),
            roots: vec![(log.root, life.clone())],
        };
        for &(id, node) in start {
            picture.add(id, node, life.start);
            if node.level != Level::TERMINAL && node.low != NodeId::NONE {
                Branch::BOTH
                    .into_iter()
                    .for_each(|b| picture.link(id, b, node.child(b), life.start));
            }
        }
        for (at, step) in self.steps(act.steps.clone()) {
            match step {
                Step::Event(Event::Edit(edit)) => {
                    if let Some((_, id, _)) = added(edit) {
                        picture.add(id, Node::unlinked(log.levels[id.index()]), at);
                    }
                    picture.follow(edit, at);
                }
                Step::Enter(id, mk) => picture.vertices.get_mut(&id)?.entered = Some((at, mk.id)),
                _ => {}
            }
        }
        picture.edges.retain(|edge| !edge.life.is_empty());
        Some(picture)
    }
}

impl DraftPicture {
    fn add(&mut self, id: NodeId, node: Node, at: StepId) {
        self.vertices.insert(id, DraftVertex { node, life: at..StepId::NEVER, entered: None });
    }

    fn link(&mut self, from: NodeId, branch: Branch, to: NodeId, at: StepId) {
        self.cut(at, |edge| edge.from == from && edge.branch == branch);
        self.edges.push(DraftEdge { from, branch, to, life: at..StepId::NEVER });
    }

    /// Ends the living edges that `chosen` picks, and returns where they left from.
    fn cut(&mut self, at: StepId, chosen: impl Fn(&DraftEdge) -> bool) -> Vec<(NodeId, Branch)> {
        let living =
            self.edges.iter_mut().filter(|edge| edge.life.end == StepId::NEVER && chosen(edge));
        let end = |edge: &mut DraftEdge| {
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
