//! The swap of an upper variable x with the variable y below it.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::bdd::{Branch, Event, Level, NodeId, Outcome, SwapStep};
use crate::explain::context::StepContext;
use crate::explain::explanation::{Explanation, Storage};
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{
    Illustration, Panel, PanelEdge, PanelNode, PanelRole, PanelRoot, Site,
};
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::shared::{pictures, standard};
use crate::explain::words::{bit, node_text, outcome_word};
use crate::text::{clipped, counted};
use crate::trace::{Step, StepId, StepState, SwapPlace, TracedOperation};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "for each u on upper x:"),
    (Part::Base, " no child on y: keep u"),
    (Part::Choose, " else find 4 grandchildren"),
    (Part::Low, "  lo = mk(x, the y=0 pair)"),
    (Part::High, "  hi = mk(x, the y=1 pair)"),
    (Part::Make, "  u becomes (y, lo, hi)"),
    (Part::Delete, "drop y nodes with no parent"),
];

/// Added to the id of a node that has been rewritten, since it then stands on another level.
const REWRITTEN: u32 = 1 << 31;

/// The upper of the two levels.
pub(super) struct SwapLevels(pub Level);

fn swap_step(state: &StepState) -> Option<SwapStep> {
    if let Step::Event(Event::Swap(step)) = state.step { Some(step) } else { None }
}

impl Explanation for SwapLevels {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Swap", lines: LINES }
    }

    fn storage(&self, _: &TracedOperation) -> Storage {
        Storage::RewrittenRows
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("swap {}", self.names(cx).join(" and "))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let [x, y] = self.names(cx);
        format!(
            "To move {y} above {x}, only these two levels change, and every node keeps its function."
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let [x, y] = self.names(cx);
        match swap_step(cx) {
            Some(SwapStep::Keep(id)) => format!(
                "Node {id} tests {x} and neither child tests {y}, so it just moves down a level."
            ),
            Some(SwapStep::Split(id)) => format!(
                "Node {id} tests {x} and has a child on {y}, so it must be rewritten to ask about {y} first."
            ),
            Some(SwapStep::Child { branch, low, high, id, outcome }) => {
                let ending = match outcome {
                    Outcome::New => format!("; no node does that yet, so node {id} is made"),
                    Outcome::Found => format!("; node {id} already does that, so it is shared"),
                    Outcome::Redundant => {
                        format!(", which is no choice, so that side is just {}", node_text(id))
                    }
                };
                format!("With {y} = {}, {x} chooses between {low} and {high}{ending}.", bit(branch))
            }
            Some(SwapStep::Rewrite { id, low, high }) => format!(
                "Node {id} now tests {y}, with low {low} and high {high}; its function is the same, so its parents need no change."
            ),
            Some(SwapStep::Die(id)) => {
                format!("Node {id} on the old {y} level has lost its last parent, so it dies.")
            }
            None => standard::sentence(cx),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let ([x, y], size) = (self.names(cx), counted(cx.narrator.size, "node"));
        Some(format!(
            "{y} now stands above {x}, and the same function takes {size}, numbered afresh."
        ))
    }

    fn row_text(&self, cx: &StepContext) -> String {
        let [x, y] = self.names(cx);
        match swap_step(cx) {
            Some(SwapStep::Keep(id)) => format!("keep {id}"),
            Some(SwapStep::Split(id)) => format!("open {id}"),
            Some(SwapStep::Child { low, high, id, outcome, .. }) => {
                format!(" mk({x}, {low}, {high}) = {id} {}", outcome_word(outcome))
            }
            Some(SwapStep::Rewrite { id, low, high }) => {
                format!(" {id} is now ({y}, {low}, {high})")
            }
            Some(SwapStep::Die(id)) => format!("{id} dies"),
            None => standard::row_text(cx),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match swap_step(state) {
            Some(SwapStep::Keep(_)) => Some(Part::Base),
            Some(SwapStep::Split(_)) => Some(Part::Choose),
            Some(SwapStep::Child { branch, .. }) => Some(standard::side(branch)),
            Some(SwapStep::Rewrite { .. }) => Some(Part::Make),
            Some(SwapStep::Die(_)) => Some(Part::Delete),
            None => standard::line(state),
        }
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        standard::current_node(cx)
            .into_iter()
            .chain(["x", "y"].into_iter().zip(self.names(cx)))
            .collect()
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let nodes = pictures::below(cx.graph, &cx.operation.operands);
        Vec::from_iter(nodes.map(|nodes| vec![self.panel(cx, &nodes)]))
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::opening_close_up(cx)
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let (id, emphasis) = match swap_step(state) {
            Some(SwapStep::Keep(id) | SwapStep::Split(id)) => (id, Emphasis::Current),
            Some(SwapStep::Child { id, outcome, .. }) => (id, Emphasis::of(outcome)),
            Some(SwapStep::Rewrite { id, .. }) => (NodeId(id.0 + REWRITTEN), Emphasis::New),
            Some(SwapStep::Die(id)) => (id, Emphasis::Removed),
            None => return standard::highlights(state),
        };
        vec![Highlight::Node(PanelRole::Scratch, id, emphasis)]
    }
}

/// Notes that something exists at step `at`.
fn prolong<K: Ord>(lives: &mut BTreeMap<K, Range<StepId>>, key: K, at: StepId) {
    lives.entry(key).or_insert(at..at).end = at.next();
}

impl SwapLevels {
    /// The names of x and y.
    fn names(&self, cx: &StepContext) -> [String; 2] {
        [0, 1].map(|down| cx.level_name(Level(self.0.0 + down)))
    }

    /// The picture has one level more than the diagram, since y stands on both sides of x.
    fn drawn_level(&self, place: SwapPlace) -> Level {
        match place {
            SwapPlace::Above(level) => level,
            SwapPlace::NewUpper => self.0,
            SwapPlace::Middle => Level(self.0.0 + 1),
            SwapPlace::OldLower => Level(self.0.0 + 2),
            SwapPlace::Below(level) => Level(level.0 + 1),
        }
    }

    /// Every node, edge and root that exists at some step. `nodes` are those at the start.
    fn panel(&self, cx: &StepContext, nodes: &[NodeId]) -> Panel {
        let (mut vertices, mut edges, mut roots) =
            (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
        for (at, _) in cx.trace.steps(cx.operation.steps.clone()) {
            let rows = cx.trace.swap_rows(cx.operation, nodes, at);
            let drawn = |id: NodeId| match rows.get(&id) {
                Some(row) if row.place == SwapPlace::NewUpper => NodeId(id.0 + REWRITTEN),
                _ => id,
            };
            for (&id, row) in &rows {
                prolong(&mut vertices, (drawn(id), row.place, row.var), at);
                for (branch, child) in Branch::BOTH.into_iter().zip([row.low, row.high]) {
                    prolong(&mut edges, (drawn(id), branch, drawn(child)), at);
                }
            }
            for (index, &root) in cx.operation.operands.iter().enumerate() {
                prolong(&mut roots, (index, drawn(root)), at);
            }
        }

        let mut panel = Panel::new(PanelRole::Scratch);
        for ((id, place, var), life) in vertices {
            let (name, level) = (cx.narrator.var_name(var), self.drawn_level(place));
            let text = Some(format!("{}:{}", clipped(&name, 6), id.0 & !REWRITTEN));
            let age = match place {
                SwapPlace::NewUpper => " new",
                SwapPlace::OldLower => " old",
                _ => "",
            };
            panel.level_names.insert(level, name + age);
            panel.nodes.push(PanelNode { id, site: Site::Level(level), text });
            panel.lives.insert(id, life);
        }
        for ((from, branch, to), life) in edges {
            panel.edges.push(PanelEdge { from, branch, to, life });
        }
        for ((index, id), life) in roots {
            let name = cx.narrator.result.roots.get(index).map(|root| root.name.clone());
            panel.roots.push(PanelRoot { name: name.unwrap_or_default(), id, life });
        }
        panel
    }
}
