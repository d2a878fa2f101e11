//! The picture of a swap: the diagram before it, beside the diagram that it makes node by node.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::bdd::{Branch, Event, Level, NodeId, Outcome, SwapStep};
use crate::explain::context::StepContext;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{
    ALWAYS, Illustration, Panel, PanelEdge, PanelNode, PanelRole, PanelRoot, Site,
};
use crate::text::clipped;
use crate::trace::{Step, StepId, StepState, Trace};

const BEFORE: PanelRole = PanelRole::Operand(0);
/// Its nodes keep their ids, but some no longer match their rows of the table.
const AFTER: PanelRole = PanelRole::Scratch;

const LONGEST_NAME: usize = 6;

pub(super) fn swap_step(trace: &Trace, at: StepId) -> Option<SwapStep> {
    if let Step::Event(Event::Swap(step)) = trace.step(at) { Some(step) } else { None }
}

/// The upper node that a step works on, and all the steps that work on it.
pub(super) fn turn_at(state: &StepState) -> Option<(NodeId, Range<StepId>)> {
    let opens = |(at, _): (StepId, Step)| match swap_step(state.trace, at)? {
        SwapStep::Keep(id) | SwapStep::Split(id) => Some((id, at)),
        _ => None,
    };
    let Range { start, end } = state.operation.steps;
    let (id, first) = state.trace.steps(start..state.at.next()).rev().find_map(opens)?;
    let next = state.trace.steps(first.next()..end).find_map(opens);
    Some((id, first..next.map_or(end, |(_, at)| at)))
}

/// The node that is being rewritten, the paths to the grandchildren in use, and what they become.
pub(super) fn highlights(state: &StepState, upper: Level, step: SwapStep) -> Vec<Highlight> {
    let Some((parent, _)) = turn_at(state) else { return Vec::new() };
    let (graph, lower) = (state.graph, Level(upper.0 + 1));
    let current = |role, id| Highlight::Node(role, id, Emphasis::Current);
    let down = |first: Branch, second: Option<Branch>| {
        let child = graph.node(parent).child(first);
        match second.filter(|_| graph.node(child).level == lower) {
            Some(second) => {
                let path = vec![(parent, first), (child, second)];
                Highlight::Path(BEFORE, path, graph.node(child).child(second))
            }
            None => Highlight::Path(BEFORE, vec![(parent, first)], child),
        }
    };
    let mut highlights = vec![current(BEFORE, parent)];
    match step {
        SwapStep::Keep(id) => highlights.push(current(AFTER, id)),
        SwapStep::Split(id) => {
            highlights.extend(Branch::BOTH.map(|first| down(first, None)));
            highlights.push(current(AFTER, id));
        }
        SwapStep::Child { branch, id, outcome, .. } => {
            highlights.extend(Branch::BOTH.map(|first| down(first, Some(branch))));
            highlights.extend([current(AFTER, parent), Highlight::Edge(AFTER, parent, branch)]);
            let emphasis = if outcome == Outcome::Redundant {
                Emphasis::Current
            } else {
                Emphasis::of(outcome)
            };
            highlights.push(Highlight::Node(AFTER, id, emphasis));
        }
        SwapStep::Rewrite { id, low, high } => {
            highlights.extend(Branch::BOTH.map(|branch| Highlight::Edge(AFTER, id, branch)));
            highlights.extend([low, high].map(|child| current(AFTER, child)));
            highlights.push(Highlight::Node(AFTER, id, Emphasis::New));
        }
        SwapStep::Die(id) => highlights = vec![Highlight::Node(BEFORE, id, Emphasis::Removed)],
    }
    highlights
}

/// A node that is drawn with its edges.
struct SwappedNode {
    level: Level,
    /// The level that its variable had before the swap.
    old_level: Level,
    from: StepId,
    /// Each with the step from which it shows.
    edges: Vec<(Branch, NodeId, StepId)>,
    note: Option<(StepId, &'static str)>,
}

type SwappedNodes = BTreeMap<NodeId, SwappedNode>;

/// Draws the nodes that some steps of a swap work on.
pub(super) struct SwapPicture<'a> {
    pub cx: &'a StepContext<'a>,
    pub upper: Level,
    pub steps: Range<StepId>,
    /// Every node of the diagram, if all are to be drawn.
    pub whole: Option<Vec<NodeId>>,
}

impl SwapPicture<'_> {
    fn lower(&self) -> Level {
        Level(self.upper.0 + 1)
    }

    fn swap_steps(&self) -> impl Iterator<Item = (StepId, SwapStep)> {
        let steps = self.cx.trace.steps(self.steps.clone());
        steps.filter_map(|(at, _)| Some((at, swap_step(self.cx.trace, at)?)))
    }

    /// A row of the table, as it stands before the swap.
    fn unchanged(&self, id: NodeId) -> SwappedNode {
        let node = self.cx.graph.node(id);
        let edges = Branch::BOTH.map(|branch| (branch, node.child(branch), StepId(0))).into();
        SwappedNode { level: node.level, old_level: node.level, from: StepId(0), edges, note: None }
    }

    pub(super) fn illustration(&self) -> Illustration {
        let graph = self.cx.graph;
        let mut ids: BTreeSet<NodeId> = self.whole.iter().flatten().copied().collect();
        for (_, step) in self.swap_steps() {
            if let SwapStep::Keep(id) | SwapStep::Split(id) = step {
                let children = Branch::BOTH.map(|branch| graph.node(id).child(branch));
                ids.extend(children.into_iter().filter(|&id| graph.node(id).level == self.lower()));
                ids.insert(id);
            }
        }
        let mut before: SwappedNodes = ids.iter().map(|&id| (id, self.unchanged(id))).collect();
        let mut after = SwappedNodes::new();
        // A close-up cannot tell whether a lower node outlives the later steps.
        let has_every_step = self.steps == self.cx.operation.steps;
        for id in ids {
            let node = self.unchanged(id);
            if node.level == self.lower() && has_every_step {
                after.insert(id, SwappedNode { level: self.upper, ..node });
            } else if node.level != self.upper && node.level != self.lower() {
                after.insert(id, node);
            }
        }
        self.replay(&mut before, &mut after);
        vec![self.panel(BEFORE, "before", &before), self.panel(AFTER, "after", &after)]
    }

    fn replay(&self, before: &mut SwappedNodes, after: &mut SwappedNodes) {
        let (upper, lower) = (self.upper, self.lower());
        let mut parent = NodeId::FALSE;
        for (at, step) in self.swap_steps() {
            let fresh = |level, old_level| SwappedNode {
                level,
                old_level,
                from: at,
                edges: Vec::new(),
                note: None,
            };
            match step {
                SwapStep::Keep(id) => {
                    after.insert(id, SwappedNode { level: lower, from: at, ..self.unchanged(id) });
                }
                SwapStep::Split(id) => {
                    after.insert(id, fresh(upper, lower));
                    parent = id;
                }
                SwapStep::Child { branch, low, high, id, outcome } => {
                    after.entry(parent).and_modify(|node| node.edges.push((branch, id, at)));
                    if outcome != Outcome::Redundant {
                        after.entry(id).or_insert(SwappedNode {
                            edges: vec![(Branch::Low, low, at), (Branch::High, high, at)],
                            note: (outcome == Outcome::New).then_some((at, "new")),
                            ..fresh(lower, upper)
                        });
                    }
                }
                SwapStep::Rewrite { id, .. } => {
                    after.entry(id).and_modify(|node| node.note = Some((at, "rewired")));
                }
                SwapStep::Die(id) => {
                    before.entry(id).and_modify(|node| node.note = Some((at, "freed")));
                    after.remove(&id);
                }
            }
        }
    }

    fn panel(&self, role: PanelRole, title: &str, nodes: &SwappedNodes) -> Panel {
        let mut panel = Panel { title: Some(title.to_owned()), ..Panel::new(role) };
        let mut children = BTreeMap::new();
        for (&id, node) in nodes {
            self.add_node(&mut panel, id, node.level, node.old_level);
            panel.lives.insert(id, node.from..StepId::NEVER);
            panel.notes.extend(node.note.map(|(at, note)| (id, vec![(at, note.to_owned())])));
            for &(branch, to, from) in &node.edges {
                panel.edges.push(PanelEdge { from: id, branch, to, life: from..StepId::NEVER });
                let first = children.entry(to).or_insert(StepId::NEVER);
                *first = from.max(node.from).min(*first);
            }
        }
        // What lies below the two levels does not change, so one row without edges stands for it.
        for (id, from) in children.into_iter().filter(|(id, _)| !nodes.contains_key(id)) {
            panel.lives.insert(id, from..StepId::NEVER);
            if !id.is_terminal() {
                self.add_node(
                    &mut panel,
                    id,
                    Level(self.upper.0 + 2),
                    self.cx.graph.node(id).level,
                );
            }
        }
        if self.whole.is_some() {
            let names = self.cx.narrator.result.roots.iter().map(|root| root.name.clone());
            let roots = names.zip(&self.cx.operation.operands);
            panel.roots.extend(roots.map(|(name, &id)| PanelRoot { name, id, life: ALWAYS }));
        }
        panel
    }

    /// The two panels share their rows, so each label names its own variable.
    fn add_node(&self, panel: &mut Panel, id: NodeId, level: Level, old_level: Level) {
        let name = |level| clipped(&self.cx.level_name(level), LONGEST_NAME).into_owned();
        let (x, y) = (name(self.upper), name(self.lower()));
        let row_name = match level {
            _ if level == self.upper => format!("{x}/{y}"),
            _ if level == self.lower() => format!("{y}/{x}"),
            _ if self.whole.is_some() => name(level),
            _ => "below".to_owned(),
        };
        panel.level_names.insert(level, row_name);
        let text = Some(format!("{}:{id}", name(old_level)));
        panel.nodes.push(PanelNode { id, site: Site::Level(level), text });
    }
}
