//! Illustrations of the algorithms that work on the unique table itself.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::bdd::{Branch, Event, Graph, NodeId};
use crate::explain::context::StepContext;
use crate::explain::picture::{ALWAYS, Illustration, Panel, PanelRole, PanelRoot};
use crate::text::clipped;
use crate::trace::{Step, StepId};

/// An operation on more nodes than this is followed one call at a time.
pub(in crate::explain) const MOST_NODES: usize = 800;
/// A close-up follows this many edges down from each of its roots, and as many up.
const CLOSE_UP_DEPTH: usize = 2;

/// The inner nodes below `roots` by rising id, unless there are too many to draw.
pub(in crate::explain) fn below(graph: Graph, roots: &[NodeId]) -> Option<Vec<NodeId>> {
    let mut found = BTreeSet::new();
    let mut pending = roots.to_vec();
    while let Some(id) = pending.pop() {
        if !id.is_terminal() && found.insert(id) {
            pending.extend(Branch::BOTH.map(|branch| graph.node(id).child(branch)));
        }
        if found.len() > MOST_NODES {
            return None;
        }
    }
    Some(found.into_iter().collect())
}

/// One panel for each operand.
pub(in crate::explain) fn operands(cx: &StepContext) -> Option<Illustration> {
    let panel = |(index, &root): (usize, &NodeId)| {
        let rows = below(cx.graph, &[root])?;
        let panel =
            Panel::function(PanelRole::Operand(index), &cx.operand_name(index), Some(root), rows);
        Some(cx.with_shown_ids(index, panel))
    };
    cx.operation.operands.iter().enumerate().map(panel).collect()
}

/// The operands beside the growing result, and as a second choice all of them in one shared drawing.
/// The result's panel has `title`, or else the result's name.
pub(in crate::explain) fn operands_and_result(
    cx: &StepContext,
    title: Option<String>,
) -> Vec<Illustration> {
    let operation = cx.operation;
    let Some(given) = below(cx.graph, &operation.operands) else { return Vec::new() };
    let Some(mut apart) = operands(cx) else { return Vec::new() };
    // The operations that it holds draw the results, which may have the ids of a later epoch.
    if operation.holds_operations() {
        return Vec::from_iter((!apart.is_empty()).then_some(apart));
    }
    let Some(made) = cx.trace.results(operation, MOST_NODES - given.len()) else {
        return Vec::new();
    };
    let name = cx.result_name().filter(|name| name.len() <= 8 && !apart.is_empty());
    let name = name.unwrap_or_else(|| "result".to_owned());
    apart.push(growing_result(cx, &title.unwrap_or_else(|| format!("{name} so far")), &made));
    // A shared node could not have the id of each operand.
    match operation.operands.is_empty() || operation.has_given_ids() {
        true => vec![apart],
        false => vec![apart, vec![shared(cx, name, &given, &made)]],
    }
}

/// Each node shows from the step that gives it, and a terminal with its first parent.
fn growing_result(cx: &StepContext, title: &str, made: &FxHashMap<NodeId, StepId>) -> Panel {
    let mut rows: Vec<NodeId> = made.keys().copied().collect();
    rows.sort_unstable();
    let mut panel = Panel::function(PanelRole::Result, title, cx.operation.result, rows);
    panel.lives.extend(made.iter().map(|(&id, &from)| (id, from..StepId::NEVER)));
    for terminal in [NodeId::FALSE, NodeId::TRUE] {
        let is_parent = |id| Branch::BOTH.iter().any(|&b| cx.graph.node(id).child(b) == terminal);
        let parents = made.iter().filter(|(id, _)| is_parent(**id)).map(|(_, from)| *from);
        let from = parents.min().unwrap_or(cx.operation.steps.end.previous());
        panel.lives.insert(terminal, from..StepId::NEVER);
    }
    panel
}

fn shared(
    cx: &StepContext,
    result_name: String,
    given: &[NodeId],
    made: &FxHashMap<NodeId, StepId>,
) -> Panel {
    let mut panel = Panel::new(PanelRole::Shared);
    for (index, &id) in cx.operation.operands.iter().enumerate() {
        let name = clipped(&cx.operand_name(index), 10).into_owned();
        panel.roots.push(PanelRoot { name, id, life: ALWAYS });
    }
    let life = cx.operation.steps.end.previous()..StepId::NEVER;
    panel.roots.extend(cx.operation.result.map(|id| PanelRoot { name: result_name, id, life }));
    let all: BTreeSet<NodeId> = given.iter().chain(made.keys()).copied().collect();
    panel.table_rows = all.into_iter().collect();
    let new = made.iter().filter(|(id, _)| given.binary_search(id).is_err());
    panel.lives.extend(new.map(|(&id, &from)| (id, from..StepId::NEVER)));
    panel
}

/// The first operand, on which a pass writes its values or a walk finds its way.
pub(in crate::explain) fn pass(cx: &StepContext) -> Vec<Illustration> {
    let Some(mut panels) = operands(cx) else { return Vec::new() };
    for (at, step) in cx.trace.steps(cx.operation.steps.clone()) {
        if let (Step::Event(Event::Value(id)), Some(panel)) = (step, panels.first_mut()) {
            panel.notes.entry(id).or_default().push((at, cx.moved_to(at).value_text(id)));
        }
    }
    vec![panels]
}

/// The tops of the current call's arguments, each below the last nodes on the way to it, and the
/// top of the node that the step is about.
pub(in crate::explain) fn close_up(cx: &StepContext) -> Option<Illustration> {
    let panel = |role, name: &str, root: NodeId, way: &[(NodeId, Branch)]| {
        let mut rows = top_of(cx.graph, root);
        for &(id, _) in way.iter().rev().take(CLOSE_UP_DEPTH) {
            rows.extend([id, cx.graph.node(id).low, cx.graph.node(id).high]);
        }
        let roots = vec![PanelRoot { name: name.to_owned(), id: root, life: ALWAYS }];
        let table_rows = rows.into_iter().filter(|id| !id.is_terminal()).collect();
        Panel { roots, table_rows, ..Panel::new(role) }
    };
    let arguments = cx.trace.operands_at(cx.at).into_iter().zip(["u", "v", "w"]).enumerate();
    let argument = |(index, (root, name))| {
        cx.with_shown_ids(
            index,
            panel(PanelRole::Argument(index), name, root, &cx.trace.descent(cx.at, index)),
        )
    };
    let mut panels: Illustration = arguments.map(argument).collect();
    let name = if cx.open_call().is_some() { "r" } else { "u" };
    panels.extend(cx.trace.focus(cx.at).map(|root| panel(PanelRole::Result, name, root, &[])));
    (!panels.is_empty()).then_some(panels)
}

/// The top of each operand, for an operation that shows operands too large to draw.
pub(in crate::explain) fn operand_tops(cx: &StepContext) -> Option<Illustration> {
    let start = cx.moved_to(cx.operation.steps.start);
    let panel = |(index, &root): (usize, &NodeId)| {
        let rows = top_of(cx.graph, root).into_iter().filter(|id| !id.is_terminal()).collect();
        Panel::function(PanelRole::Operand(index), &cx.operand_name(index), Some(root), rows)
    };
    // The operands' ids hold only in the epoch in which the operation begins.
    let is_same_epoch = std::ptr::eq(start.graph.nodes, cx.graph.nodes);
    is_same_epoch.then(|| cx.operation.operands.iter().enumerate().map(panel).collect())
}

/// For an algorithm whose steps have ids of their own: only its opening step has a close-up.
pub(in crate::explain) fn opening_close_up(cx: &StepContext) -> Option<Illustration> {
    (cx.step == Step::Begin).then(|| close_up(cx))?
}

pub(in crate::explain) fn top_of(graph: Graph, root: NodeId) -> BTreeSet<NodeId> {
    let mut ids = BTreeSet::from([root]);
    for _ in 0..CLOSE_UP_DEPTH {
        let children: Vec<NodeId> =
            ids.iter().flat_map(|&id| [graph.node(id).low, graph.node(id).high]).collect();
        ids.extend(children);
    }
    ids
}
