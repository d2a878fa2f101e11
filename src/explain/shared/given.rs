//! The picture of a given diagram, and the ids under which its nodes appear in other operations.

use super::pictures::MOST_NODES;
use crate::bdd::{Branch, GivenDiagram, Label, NodeId, Order, Subproblem};
use crate::explain::context::StepContext;
use crate::explain::names::LONGEST_NAME;
use crate::explain::narrator::Narrator;
use crate::explain::picture::{ALWAYS, Illustration, Panel, PanelEdge, PanelNode, PanelRole, Site};
use crate::text::counted;
use crate::trace::StepId;

/// The diagram as it was given, unless it is too large to draw.
pub(in crate::explain) fn panel(
    narrator: &Narrator,
    diagram: &GivenDiagram,
    order: &Order,
    name: &str,
) -> Option<Panel> {
    if diagram.nodes().len() > MOST_NODES {
        return None;
    }
    let mut panel = Panel::function(PanelRole::Scratch, name, Some(diagram.root()), Vec::new());
    let level = diagram.levels(order);
    for node in diagram.nodes() {
        panel.level_names.insert(level(node.var), narrator.var_name(node.var));
        panel.nodes.push(PanelNode { id: node.id, site: Site::Level(level(node.var)), text: None });
        let edge =
            |branch| PanelEdge { from: node.id, branch, to: node.child(branch), life: ALWAYS };
        panel.edges.extend(Branch::BOTH.map(edge));
    }
    Some(panel)
}

impl StepContext<'_> {
    /// The id under which the user knows a node of the operand with this index.
    pub(in crate::explain) fn shown_id(&self, operand: usize, id: NodeId) -> NodeId {
        self.operation.given_ids(operand).and_then(|ids| ids.get(&id).copied()).unwrap_or(id)
    }

    /// What to add to the opening sentence of an operation on diagrams that were given by their nodes.
    pub(in crate::explain) fn remark_on_given_ids(&self) -> &'static str {
        let has_shrunk = |index: usize| match (
            self.operation.operand_label(index),
            self.operation.given_ids(index),
        ) {
            (Some(Label::Given(_, diagram)), Some(ids)) => ids.len() < diagram.nodes().len(),
            _ => false,
        };
        match self.operation.has_given_ids() {
            false => "",
            true if (0..self.operation.operands.len()).any(has_shrunk) => {
                " Operands are reduced first, and keep their ids."
            }
            true => " Calls have the given ids, and results the table's.",
        }
    }

    /// A call with its arguments under those ids. It is only for display.
    pub(in crate::explain) fn shown_call(&self, subproblem: Subproblem) -> Subproblem {
        let shown = |operand, id| self.shown_id(operand, id);
        match subproblem {
            Subproblem::Apply(op, u, v) => Subproblem::Apply(op, shown(0, u), shown(1, v)),
            Subproblem::Not(u) => Subproblem::Not(shown(0, u)),
            Subproblem::Ite([u, v, w]) => Subproblem::Ite([shown(0, u), shown(1, v), shown(2, w)]),
            Subproblem::Own(u, v) => Subproblem::Own(shown(0, u), v.map(|v| shown(1, v))),
            other => other,
        }
    }

    /// The open call's arguments, under the ids by which the user knows them.
    pub(in crate::explain) fn shown_arguments(&self) -> Vec<NodeId> {
        let arguments = self.arguments().into_iter().enumerate();
        arguments.map(|(operand, id)| self.shown_id(operand, id)).collect()
    }

    /// Gives the nodes in the panel of an operand the ids by which the user knows them.
    pub(in crate::explain) fn with_shown_ids(&self, operand: usize, panel: Panel) -> Panel {
        Panel { shown_ids: self.operation.given_ids(operand).cloned().unwrap_or_default(), ..panel }
    }
}

impl Narrator<'_> {
    /// The arguments of the call that is open at a step, under the ids by which the user knows them.
    pub(crate) fn arguments(&self, at: StepId) -> Vec<NodeId> {
        self.context_at(at).map(|cx| cx.shown_arguments()).unwrap_or_default()
    }

    /// The subject's diagram, if it is given by rows that differ from those of the unique table and
    /// can be drawn in the current order.
    pub(crate) fn given_result(&self) -> Option<&GivenDiagram> {
        let diagram = self.script.program.given_by(self.subject.line())?;
        let (graph, root) = (self.result.graph, self.result.roots.first()?.id);
        (diagram.follows(graph.order) && !diagram.is_same_as(graph, root)).then_some(&**diagram)
    }

    pub(in crate::explain) fn given_illustration(&self) -> Option<Illustration> {
        let name = &self.result.roots.first()?.name;
        Some(vec![panel(self, self.given_result()?, self.result.graph.order, name)?])
    }

    /// The last sentence for a subject that is drawn as it was given.
    pub(in crate::explain) fn given_conclusion(&self) -> Option<String> {
        let rows = self.given_result()?.nodes().len();
        let name = self.shown(&self.result.roots.first()?.name, LONGEST_NAME);
        Some(match self.size {
            size if size == rows => {
                format!("{name} is drawn as given. It is reduced, with {}.", counted(rows, "node"))
            }
            size => format!(
                "{name} is drawn as given, with {}. It is not reduced: reduce({name}) shows how it shrinks to {size}.",
                counted(rows, "node"),
            ),
        })
    }
}
