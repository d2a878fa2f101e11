//! The inspector: what is known of the selected node.

use num_bigint::BigUint;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::diagram::DiagramPane;
use crate::bdd::{NodeId, Subgraph};
use crate::script::{Named, branch_word, describe, node_text};
use crate::text::{counted, decimal, magnitude};
use crate::tui::component::{Component, Context, Effect, Focus, Pane, Registry, Slot};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::paint::{Border, put, put_remark, wrapped};
use crate::tui::theme;
use crate::tui::workspace::{Change, Evaluation, Workspace};

const MOST_PARENTS: usize = 6;

struct NodeFacts {
    formula: String,
    nodes: usize,
    models: BigUint,
    probability: f64,
}

#[derive(Default)]
struct InspectorPane {
    node: Option<NodeId>,
    /// `None` until the worker has them.
    facts: Option<NodeFacts>,
    worker: Worker<NodeFacts>,
}

pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<InspectorPane>();
}

impl InspectorPane {
    fn forget(&mut self) {
        (self.node, self.facts) = (None, None);
        self.worker.abandon();
    }
}

impl Component for InspectorPane {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        self.facts = self.worker.poll().or(self.facts.take());
        Effect::None
    }

    fn on_change(&mut self, change: Change, _: &Workspace) {
        if matches!(change, Change::Evaluation | Change::Position) {
            self.forget();
        }
    }
}

impl Pane for InspectorPane {
    fn slot(&self) -> Option<Slot> {
        Some(Slot::Inspector)
    }

    /// Has the worker look at the selected node, if it has not yet.
    fn prepare(&mut self, workspace: &Workspace, _: &Focus, _: Rect) {
        if self.node == workspace.selected_row() {
            return;
        }
        self.forget();
        let Some((evaluation, id)) = workspace.evaluation().cloned().zip(workspace.selected_row())
        else {
            return;
        };
        self.node = Some(id);
        let (is_at_end, at) = (workspace.is_at_end(), workspace.step());
        self.worker.start(workspace.jobs(), JobKind::Detail, move |_| {
            let named = evaluation.run.named();
            let named = if is_at_end {
                named
            } else {
                Named { graph: evaluation.run.trace.graph_at(at), ..named }
            };
            let function = Subgraph::new(named.graph, id);
            NodeFacts {
                formula: describe(named, id, &function.support()),
                nodes: function.inner().len(),
                models: function.models(),
                probability: function.probability(),
            }
        });
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        let Some((evaluation, id)) = workspace.evaluation().zip(self.node) else {
            return paint_drawn_node(context, screen, area);
        };

        let fact = |name: &str, value: String| {
            Line::from(vec![Span::styled(format!(" {name} "), theme::FAINT), value.into()])
        };
        let mut facts = Vec::new();
        let mut formula = Vec::new();
        if let Some(known) = &self.facts {
            formula = wrapped(&known.formula, usize::from(area.width).saturating_sub(2));
            facts.push(fact(
                "models",
                format!("{} of 2^{}", magnitude(&known.models), evaluation.order().len()),
            ));
            facts.push(fact("probability", decimal(known.probability)));
        }
        facts.push(fact("parents", parents(context, evaluation, id)));
        facts.push(match evaluation.run.trace.birth_at(workspace.step(), id) {
            _ if id.is_terminal() => fact("a terminal", String::new()),
            _ if workspace.is_at_end() && !evaluation.run.shares_ids() => {
                fact("renumbered", String::new())
            }
            Some(step) => fact("made at", format!("step {step} (j)")),
            None => fact("made", "before this line (j)".to_owned()),
        });
        formula.truncate(usize::from(area.height).saturating_sub(facts.len()).max(1));
        put(
            screen,
            area,
            formula
                .into_iter()
                .map(|line| Line::styled(format!(" {line}"), theme::STRONG))
                .chain(facts),
        );
        Border::new(
            format!("Node {id}"),
            self.facts.as_ref().map(|facts| counted(facts.nodes, "node")).unwrap_or_default(),
        )
    }
}

/// A node of a diagram as it was given, of a working copy, or of another kind of diagram.
fn paint_drawn_node(context: &Context, screen: &mut Buffer, area: Rect) -> Border {
    let scene = context.components.get::<DiagramPane>().scene();
    let Some((scene, key)) = scene.zip(context.workspace.selection().map(|it| it.node)) else {
        return Border::new("Node", "");
    };
    let edges = || scene.whole().edges(key.panel, context.workspace.step());
    let leaving = edges().filter(|edge| edge.from == key.id).map(|edge| {
        format!("Its {} edge leads to {}. ", branch_word(edge.branch), node_text(NodeId(edge.to)))
    });
    let text = leaving.collect::<String>()
        + "It belongs to this drawing, and is no row of the unique table.";
    put_remark(screen, area, &text);
    Border::new("Node", "")
}

/// The node's parents in the picture, or in the whole result where the picture is only part of it.
fn parents(context: &Context, evaluation: &Evaluation, id: NodeId) -> String {
    let workspace = context.workspace;
    let drawn = context
        .components
        .get::<DiagramPane>()
        .scene()
        .zip(workspace.selection().map(|selection| selection.node))
        .filter(|(scene, key)| scene.whole().shows(*key, workspace.step()));
    let mut parents: Vec<u32> = match drawn.filter(|_| id.is_terminal() || !workspace.is_at_end()) {
        Some((scene, key)) => scene
            .whole()
            .edges(key.panel, workspace.step())
            .filter(|edge| edge.to == id.0)
            .map(|edge| edge.from)
            .collect(),
        None => evaluation
            .neighbourhoods
            .parents(id)
            .take(MOST_PARENTS + 1)
            .map(|parent| parent.0)
            .collect(),
    };
    parents.sort_unstable();
    let listed: Vec<String> = parents.iter().take(MOST_PARENTS).map(u32::to_string).collect();
    match parents.len() {
        0 => "none".to_owned(),
        1..=MOST_PARENTS => listed.join(", "),
        _ => listed.join(", ") + ", …",
    }
}
