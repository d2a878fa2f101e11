//! Which nodes and edges of a scene stand out at a step, and how.

use ratatui::style::Style;
use rustc_hash::FxHashMap;

use super::rewriting::REWRITTEN;
use super::{Role, Scene};
use crate::bdd::{Branch, Edit, Event, NodeId, Operation, Outcome, Path, SwapStep};
use crate::layout::{Area, Label, NodeKey, Place};
use crate::trace::{Step, StepId, Trace, TracedOperation};
use crate::tui::theme;

/// A sign to the left of a label, and the label's style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct Mark {
    pub sign: char,
    pub style: Style,
}

const CURRENT: Mark = Mark { sign: '▸', style: theme::ACTIVE };
const NEW: Mark = Mark { sign: '*', style: theme::NEW };
const REUSED: Mark = Mark { sign: '=', style: theme::REUSED };
const DOOMED: Mark = Mark { sign: '×', style: theme::DOOMED };
const SELECTED: Mark = Mark { sign: '▸', style: theme::SELECTED };

#[derive(Debug, Default)]
pub(in crate::tui) struct Marks {
    /// The labels that stand out. The view keeps the last one in sight.
    pub labels: Vec<(Area, Mark)>,
    /// By the node and the branch that an edge leaves from.
    pub edges: FxHashMap<(NodeKey, Branch), Style>,
}

/// Adds marks to a scene as it stands at one step.
pub(in crate::tui) struct Marker<'a> {
    scene: &'a Scene,
    at: StepId,
    marks: Marks,
}

impl Scene {
    pub(in crate::tui) fn marker(&self, at: StepId) -> Marker<'_> {
        Marker { scene: self, at, marks: Marks::default() }
    }
}

fn of_outcome(outcome: Outcome) -> Mark {
    if outcome == Outcome::New { NEW } else { REUSED }
}

impl Marker<'_> {
    pub(in crate::tui) fn finish(self) -> Marks {
        self.marks
    }

    fn panel(&self, role: Role) -> Option<usize> {
        self.scene.sketch.roles.iter().position(|&other| other == role || other == Role::Shared)
    }

    fn labels(&mut self, mark: Mark, is_wanted: impl Fn(&Label) -> bool) {
        let (scene, marks) = (self.scene, &mut self.marks);
        scene.sketch.at(self.at, |moment| {
            marks.labels.extend(
                scene
                    .drawing
                    .labels(moment)
                    .filter(|label| is_wanted(label))
                    .map(|label| (label.area, mark)),
            );
        });
    }

    /// Marks a node. A repeated terminal is marked only where it is drawn once.
    fn node(&mut self, key: NodeKey, mark: Mark) {
        let before = self.marks.labels.len();
        self.labels(mark, |label| label.key == key);
        if self.marks.labels.len() > before + 1 {
            self.marks.labels.truncate(before);
        }
    }

    /// Lights a path, and marks the very label that it ends at.
    fn path(&mut self, panel: usize, path: &[(NodeId, Branch)], end: NodeId, mark: Mark) {
        let key = |id: NodeId| NodeKey { panel, id: id.0 };
        self.marks
            .edges
            .extend(path.iter().map(|&(id, branch)| ((key(id), branch), theme::ACTIVE)));
        let arrival = path.last().and_then(|&(id, branch)| {
            self.scene.sketch.at(self.at, |moment| {
                let mut routes = self.scene.drawing.routes(moment);
                routes
                    .find(|route| {
                        (route.key.panel, route.key.from, route.key.branch) == (panel, id.0, branch)
                    })
                    .map(|route| route.ends[1])
            })
        });
        match arrival {
            Some(point) => self.labels(mark, |Label { area, .. }| {
                area.y == point.y && (area.x..area.x + area.width).contains(&point.x)
            }),
            None if path.is_empty() || !end.is_terminal() => self.node(key(end), mark),
            None => {}
        }
    }

    pub(in crate::tui) fn values(&mut self, (path, end): &(Path, NodeId)) {
        if let Some(panel) = self.panel(Role::Result) {
            self.path(panel, path, *end, CURRENT);
        }
    }

    /// The cursor's node, and the edges into and out of it.
    pub(in crate::tui) fn cursor(&mut self, key: NodeKey) {
        if key.panel >= self.scene.sketch.panels.len() {
            return;
        }
        for edge in self
            .scene
            .sketch
            .edges(key.panel, self.at)
            .filter(|edge| edge.from == key.id || edge.to == key.id)
        {
            let style = if edge.from == key.id { theme::ACTIVE } else { theme::REUSED };
            self.marks.edges.insert((NodeKey { id: edge.from, ..key }, edge.branch), style);
        }
        self.labels(SELECTED, |label| label.key == key);
    }

    pub(in crate::tui) fn step(&mut self, trace: &Trace) {
        let Some(act) = trace.act_at(self.at) else { return };
        if let Some(panel) =
            self.panel(Role::Scratch).filter(|&panel| !self.scene.sketch.holds_rows(panel))
        {
            return self.rewriting(panel, trace.step(self.at));
        }
        self.operands(trace, act);
        let (role, mark) = match trace.step(self.at) {
            Step::Event(Event::Mk(mk)) => (Role::Result, of_outcome(mk.outcome)),
            Step::Event(Event::CacheHit(_)) => (Role::Result, REUSED),
            Step::Event(Event::Value(_)) => (Role::Operand(0), NEW),
            Step::Event(Event::Walk(..)) => return self.walk(trace, act),
            _ => (Role::Result, CURRENT),
        };
        if let (Some(panel), Some(id)) =
            (self.panel(role).or(self.panel(Role::Result)), trace.focus(self.at))
            && !id.is_terminal()
        {
            self.node(NodeKey { panel, id: id.0 }, mark);
        }
    }

    /// The current call's nodes, and the edges by which the recursion came down to them.
    fn operands(&mut self, trace: &Trace, act: &TracedOperation) {
        let is_inner = trace.call_at(self.at).is_some_and(|call| trace.is_inner(act, call));
        for (index, id) in trace.operands_at(self.at).into_iter().enumerate() {
            let role = if is_inner { Role::Result } else { Role::Operand(index) };
            if let Some(panel) = self.panel(role).or(self.panel(Role::Operand(index))) {
                self.path(panel, &trace.descent(act, self.at, index), id, CURRENT);
            }
        }
    }

    fn walk(&mut self, trace: &Trace, act: &TracedOperation) {
        let edge = |(_, step)| {
            if let Step::Event(Event::Walk(id, branch)) = step { Some((id, branch)) } else { None }
        };
        let path: Path = trace.steps(act.steps.start..self.at.next()).filter_map(edge).collect();
        if let (Operation::Evaluate(_), Some(&(id, branch))) = (&act.operation, path.last()) {
            self.path(0, &path, trace.graph().node(id).child(branch), CURRENT);
        }
    }

    fn rewriting(&mut self, panel: usize, step: Step) {
        let key = |id: NodeId| NodeKey { panel, id: id.0 };
        let mut edge =
            |parent, branch| _ = self.marks.edges.insert((key(parent), branch), theme::NEW);
        let nodes: &[(NodeId, Mark)] = match step {
            Step::Enter(id, mk) => &[(id, of_outcome(mk.outcome))],
            Step::Event(Event::Edit(edit)) => match edit {
                Edit::Take { id, .. } | Edit::Visit(id) | Edit::Enter(id) => &[(id, CURRENT)],
                Edit::Grow { parent, branch, id, .. } => {
                    edge(parent, branch);
                    &[(parent, CURRENT), (id, NEW)]
                }
                Edit::Link { parent, branch, id } => {
                    edge(parent, branch);
                    &[(id, REUSED), (parent, CURRENT)]
                }
                Edit::Redirect { parent, branch, from, .. } => {
                    edge(parent, branch);
                    &[(from, DOOMED), (parent, CURRENT)]
                }
                Edit::Sink { gone, id, is_new, .. } => {
                    &[(id, if is_new { NEW } else { REUSED }), (gone, DOOMED)]
                }
                Edit::Merge { gone, kept }
                | Edit::Bypass { gone, child: kept }
                | Edit::Reroot { from: gone, to: kept } => &[(kept, REUSED), (gone, DOOMED)],
                Edit::Delete(id) => &[(id, DOOMED)],
                Edit::MergeLeaves(value) => {
                    self.labels(DOOMED, |label| label.place == Place::Terminal(value));
                    &[(NodeId::terminal(value), REUSED)]
                }
            },
            Step::Event(Event::Swap(step)) => match step {
                SwapStep::Keep(id) | SwapStep::Split(id) => &[(id, CURRENT)],
                SwapStep::Child { id, outcome, .. } => &[(id, of_outcome(outcome))],
                SwapStep::Rewrite { id, .. } => &[(NodeId(id.0 + REWRITTEN), NEW)],
                SwapStep::Die(id) => &[(id, DOOMED)],
            },
            _ => &[],
        };
        nodes.iter().for_each(|&(id, mark)| self.node(key(id), mark));
    }
}
