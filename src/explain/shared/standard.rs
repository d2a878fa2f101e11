//! What an explanation says and shows unless its algorithm has something of its own.

use super::{recursion, table};
use crate::bdd::{BaseCase, Branch, CallRole, Event, NodeId, Outcome, Subproblem};
use crate::explain::context::StepContext;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::PanelRole;
use crate::explain::pseudocode::{Part, Variables};
use crate::explain::quiz::{Question, QuizAnswer};
use crate::explain::words::{branch_word, capitalised, listed, node_text};
use crate::text::counted;
use crate::trace::{Step, StepState};

pub(in crate::explain) fn sentence(cx: &StepContext) -> String {
    match (cx.step, cx.open_call()) {
        (Step::Event(Event::Mk(mk)), _) => capitalised(&table::mk_reason(cx, mk)),
        (Step::Event(Event::Value(id)), _) => format!("Node {id} gets {}.", cx.value_text(id)),
        (Step::Event(Event::Walk(id, branch)), _) => format!(
            "Follow the {} edge of node {id} to {}.",
            branch_word(branch),
            node_text(cx.graph.node(id).child(branch)),
        ),
        (_, Some(call)) => recursion::sentence(cx, call),
        (_, None) => String::new(),
    }
}

pub(in crate::explain) fn call_text(name: &str, subproblem: Subproblem) -> String {
    format!("{name}({})", listed(subproblem.nodes(), ", "))
}

pub(in crate::explain) fn row_text(cx: &StepContext) -> String {
    match cx.step {
        Step::Event(Event::Mk(mk)) => table::mk_row(cx, mk),
        Step::Event(Event::Pruned(level, branch)) => {
            format!("{}: 0, pruned", cx.setting(level, branch))
        }
        Step::Event(Event::Value(id)) => format!("node {id}: {}", cx.value_text(id)),
        Step::Event(Event::Walk(id, branch)) => {
            let node = cx.graph.node(id);
            format!("node {id}, {}: to {}", cx.setting(node.level, branch), node.child(branch))
        }
        _ => String::new(),
    }
}

/// The line that takes one branch.
pub(in crate::explain) fn side(branch: Branch) -> Part {
    if branch == Branch::Low { Part::Low } else { Part::High }
}

pub(in crate::explain) fn line(state: &StepState) -> Option<Part> {
    Some(match state.step {
        Step::Begin => Part::Head,
        Step::Split => Part::Choose,
        Step::Event(Event::Call(call)) => match call.role {
            CallRole::Outermost => Part::Head,
            CallRole::Side(branch) => side(branch),
            CallRole::Selected(_) => Part::Selected,
            CallRole::Join => Part::Join,
        },
        Step::Event(Event::CacheHit(_)) => Part::Cached,
        Step::Event(Event::Base(_, BaseCase::Shortcut)) => Part::Shortcut,
        Step::Event(Event::Base(..)) => Part::Base,
        Step::Event(Event::Return(_)) => Part::Return,
        Step::Event(Event::Mk(_) | Event::Value(_)) => Part::Make,
        Step::Event(Event::Pruned(..)) => Part::Prune,
        Step::Event(Event::Walk(_, branch)) => side(branch),
        _ => return None,
    })
}

pub(in crate::explain) fn variables(cx: &StepContext) -> Variables {
    let ids = |ids: &[(&'static str, NodeId)]| -> Variables {
        ids.iter().map(|(name, id)| (*name, id.to_string())).collect()
    };
    match (cx.frame(), cx.step) {
        (Some(call), _) => recursion::variables(cx, call),
        (None, Step::Event(Event::Mk(mk))) => {
            let x = vec![("x", cx.level_name(mk.node.level))];
            [x, ids(&[("lo", mk.node.low), ("hi", mk.node.high), ("id", mk.id)])].concat()
        }
        (None, Step::Event(Event::Value(id))) => {
            ids(&[("u", id), ("lo", cx.graph.node(id).low), ("hi", cx.graph.node(id).high)])
        }
        (None, _) => {
            let x = cx.trace.var_at(cx.at).map(|var| ("x", cx.narrator.var_name(var)));
            current_node(cx).into_iter().chain(x).collect()
        }
    }
}

/// The node that the step is about, as the pseudocode's `u`.
pub(in crate::explain) fn current_node(cx: &StepContext) -> Option<(&'static str, String)> {
    cx.trace.focus(cx.at).map(|id| ("u", id.to_string()))
}

pub(in crate::explain) fn counters(cx: &StepContext) -> String {
    let counts = cx.counts();
    let calls = counted(counts.calls, "call");
    match (cx.operation.has_cache(), cx.trace.style.cache) {
        (false, _) if cx.operation.is_recursive() => calls,
        _ if counts.calls == 0 => String::new(),
        (_, true) => format!("{calls} · {}", counted(counts.hits, "hit")),
        (_, false) => format!("{calls} · no cache"),
    }
}

/// The current call's arguments with the edges that led to them, and the node that the step is about.
pub(in crate::explain) fn highlights(state: &StepState) -> Vec<Highlight> {
    let StepState { trace, operation, at, .. } = *state;
    let is_inner = state.open_call().is_some_and(|call| trace.is_inner(operation, call));
    let mut highlights = Vec::new();
    for (index, id) in trace.operands_at(at).into_iter().enumerate() {
        let whole = if is_inner { PanelRole::Result } else { PanelRole::Operand(index) };
        let path = trace.descent(at, index);
        let roles = [whole, PanelRole::Argument(index)];
        highlights.extend(roles.map(|role| Highlight::Path(role, path.clone(), id)));
    }
    // A pass is drawn on its operand, but its close-up has only a result.
    let of_pass = [PanelRole::Operand(0), PanelRole::Result];
    let (roles, emphasis): (&[PanelRole], _) = match state.step {
        Step::Event(Event::Walk(id, branch)) => {
            let (path, end) = (trace.walked(operation, at), state.graph.node(id).child(branch));
            return of_pass.map(|role| Highlight::Path(role, path.clone(), end)).into();
        }
        Step::Event(Event::Value(_)) => (&of_pass, Emphasis::New),
        Step::Event(Event::Note { .. }) => (&of_pass, Emphasis::Current),
        Step::Event(Event::Mk(mk)) => (&[PanelRole::Result], Emphasis::of(mk.outcome)),
        Step::Event(Event::CacheHit(_)) => (&[PanelRole::Result], Emphasis::Reused),
        _ => (&[PanelRole::Result], Emphasis::Current),
    };
    if let Some(id) = trace.focus(at).filter(|id| !id.is_terminal()) {
        highlights.extend(roles.iter().map(|&role| Highlight::Node(role, id, emphasis)));
    }
    highlights
}

pub(in crate::explain) fn question(cx: &StepContext) -> Option<Question> {
    if let Some(mk) = cx.step.mk() {
        let text = format!("Will {} make a new node?", table::mk_call(cx, mk));
        return Some(Question::yes_or_no(text, mk.outcome == Outcome::New));
    }
    let text = cx.call_text(cx.open_call()?);
    let cache_has_rows = !cx.trace.cache_at(cx.operation, cx.at.previous()).is_empty();
    match cx.step {
        Step::Split | Step::Event(Event::CacheHit(_)) if cache_has_rows => {
            Some(Question::yes_or_no(format!("Is {text} a cache hit?"), cx.step != Step::Split))
        }
        Step::Event(Event::Base(result, _)) => Some(Question {
            text: format!("What does {text} return?"),
            answer: QuizAnswer::Node(result),
        }),
        _ => None,
    }
}
