//! Scenes for the algorithms that work on the unique table itself.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{LARGEST_ACT, Role, Sketch, below, of_rows, titled};
use crate::bdd::{Branch, Event, Graph, Literal, NodeId, Operation};
use crate::explain::Narrator;
use crate::layout::{Diagram, Edge, Node, Place, Root};
use crate::text::{clipped, counted};
use crate::trace::{Step, StepId, TracedOperation};

/// Edges that a close-up follows down from each of its nodes.
const CLOSE_UP_DEPTH: usize = 2;

/// The operands beside the growing result, and then the same in one shared drawing.
pub(super) fn operands_and_result(
    narrator: &Narrator,
    act: &TracedOperation,
) -> Option<Vec<Sketch>> {
    let (graph, operands) = (narrator.trace.graph(), act.operands());
    let given = below(graph, &operands, LARGEST_ACT)?;
    let made = narrator.trace.results(act, LARGEST_ACT - given.len())?;
    let mut made_ids: Vec<NodeId> = made.keys().copied().collect();
    made_ids.sort_unstable();
    let name = narrator.result_name(act).filter(|name| name.len() <= 8 && !operands.is_empty());
    let name = name.unwrap_or_else(|| "result".to_owned());

    let mut apart = Sketch::default();
    for (index, &root) in operands.iter().enumerate() {
        let ids = below(graph, &[root], LARGEST_ACT)?;
        apart = apart.with(
            Role::Operand(index),
            titled(narrator, &ids, &narrator.operand_name(act, index), Some(root)),
        );
    }
    if let Operation::Conjunction(literals) = &act.operation {
        apart = skipped_calls(narrator, act, literals, apart);
    }
    let title = match act.operation {
        Operation::Variable(var) => narrator.var_name(var),
        _ => format!("{name} so far"),
    };
    let result = titled(narrator, &made_ids, &title, act.result);
    reveal(&mut apart, &result, &made, act.steps.end.previous());
    let apart = apart.with(Role::Result, result);
    if operands.is_empty() {
        return Some(vec![apart]);
    }

    let mut shared = Sketch::default();
    let root = |(index, id): (usize, &NodeId)| {
        Root::new(clipped(&narrator.operand_name(act, index), 10), id.0)
    };
    let finished = act.steps.end.previous().index()..usize::MAX;
    let result_root = act.result.map(|id| Root { life: finished, ..Root::new(name, id.0) });
    let roots = operands.iter().enumerate().map(root).chain(result_root).collect();
    let all: Vec<NodeId> =
        BTreeSet::from_iter(given.iter().chain(&made_ids).copied()).into_iter().collect();
    for (id, &from) in made.iter().filter(|(id, _)| given.binary_search(id).is_err()) {
        shared.lives.insert(shared.next_key(id.0), from..StepId::NEVER);
    }
    Some(vec![apart, shared.with(Role::Shared, of_rows(narrator, &all, roots))])
}

/// Lets the next panel grow: each node shows from its step, and a terminal with its first parent.
fn reveal(sketch: &mut Sketch, panel: &Diagram, made: &FxHashMap<NodeId, StepId>, last: StepId) {
    for node in &panel.nodes {
        let parents = panel
            .edges
            .iter()
            .filter(|edge| edge.to == node.id)
            .map(|edge| made[&NodeId(edge.from)]);
        let from = made.get(&NodeId(node.id)).copied().or_else(|| parents.min()).unwrap_or(last);
        sketch.lives.insert(sketch.next_key(node.id), from..StepId::NEVER);
    }
}

/// Buildconj's path, with a stub on each pruned branch for the calls that build would spend there.
fn skipped_calls(
    narrator: &Narrator,
    act: &TracedOperation,
    literals: &[Literal],
    mut sketch: Sketch,
) -> Sketch {
    let (trace, order) = (narrator.trace, narrator.trace.graph().order);
    let mut panel = Diagram { title: Some("pruned from build".to_owned()), ..Diagram::default() };
    let place = |index: usize, value| {
        literals.get(index).map_or(Place::Terminal(value), |l| Place::Row(order.level(l.0)))
    };
    // The call for literal i is node 2i + 2, and the stub of its pruned branch is the next id.
    let call_id = |index: usize| 2 * index as u32 + 2;
    let mut calls = 0;
    for (at, step) in trace.steps(act.steps.clone()) {
        let (parent, branch, node) = match step {
            Step::Event(Event::Call(_)) => {
                calls += 1;
                let literal = literals.get(calls - 1);
                literal
                    .inspect(|l| drop(panel.rows.insert(order.level(l.0), narrator.var_name(l.0))));
                let node = Node {
                    text: literal.map(|l| narrator.var_name(l.0)),
                    ..Node::new(call_id(calls - 1), place(calls - 1, true))
                };
                let parent = calls.checked_sub(2);
                (parent, parent.map_or(Branch::Low, |parent| Branch::of(literals[parent].1)), node)
            }
            Step::Event(Event::Pruned(level, branch)) => {
                let index = literals.partition_point(|literal| order.level(literal.0) < level);
                let text = match order.len() - level.index() {
                    height @ ..16 => counted((1 << height) - 1, "call"),
                    height => format!("2^{height}-1 calls"),
                };
                (
                    Some(index),
                    branch,
                    Node {
                        text: Some(text),
                        ..Node::new(call_id(index) + 1, place(index + 1, false))
                    },
                )
            }
            _ => continue,
        };
        panel.edges.extend(parent.map(|parent| Edge::new(call_id(parent), branch, node.id)));
        sketch.lives.insert(sketch.next_key(node.id), at..StepId::NEVER);
        panel.nodes.push(node);
    }
    sketch.with(Role::Skipped, panel)
}

/// One function, on which a pass writes its numbers or a walk finds its way.
pub(super) fn pass(narrator: &Narrator, act: &TracedOperation) -> Option<Sketch> {
    let (trace, root) = (narrator.trace, act.operands()[0]);
    let ids = below(trace.graph(), &[root], LARGEST_ACT)?;
    let mut sketch = Sketch::default();
    for &(at, _) in trace.numbers_at(act, StepId::NEVER) {
        let id = trace.focus(at)?;
        sketch.notes.insert(sketch.next_key(id.0), vec![(at, narrator.number_text(act, id, at))]);
    }
    let panel = titled(narrator, &ids, &narrator.operand_name(act, 0), Some(root));
    Some(sketch.with(Role::Operand(0), panel).reserve_notes())
}

/// The tops of the current call's operands and of its result.
pub(super) fn close_up(narrator: &Narrator, act: &TracedOperation, at: StepId) -> Option<Sketch> {
    let trace = narrator.trace;
    let panel =
        |title: &str, root| titled(narrator, &top_of(trace.graph(), root), title, Some(root));
    let mut sketch = Sketch::default();
    for (index, root) in trace.operands_at(at).into_iter().enumerate().take(3) {
        sketch = sketch.with(Role::Operand(index), panel(["u", "v", "w"][index], root));
    }
    let is_row = act.draft_size(at).is_none() && !matches!(act.operation, Operation::Swap(..));
    if let Some(root) = trace.focus(at).filter(|_| is_row) {
        sketch = sketch
            .with(Role::Result, panel(if trace.call_at(at).is_some() { "r" } else { "u" }, root));
    }
    (!sketch.panels.is_empty()).then_some(sketch)
}

fn top_of(graph: Graph, root: NodeId) -> Vec<NodeId> {
    let mut ids = BTreeSet::from([root]);
    for _ in 0..CLOSE_UP_DEPTH {
        let children: Vec<NodeId> =
            ids.iter().flat_map(|&id| [graph.node(id).low, graph.node(id).high]).collect();
        ids.extend(children);
    }
    ids.into_iter().filter(|id| !id.is_terminal()).collect()
}
