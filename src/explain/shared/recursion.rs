//! Sentences and variables for the calls of any recursion.

use crate::bdd::{BaseCase, CallRole, Event, Level, NodeId};
use crate::explain::context::StepContext;
use crate::explain::pseudocode::Variables;
use crate::explain::words::{bit, branch_word, capitalised, node_text};
use crate::trace::{CallId, Step};

/// The sentence for a step that opens, splits or closes `call`.
pub(super) fn sentence(cx: &StepContext, call: CallId) -> String {
    match cx.step {
        Step::Event(Event::Call(_)) => entry(cx, call),
        Step::Event(Event::CacheHit(result)) => format!(
            "{} was solved at step {}, so the cache answers {} and the recursion stops here.",
            cx.call_text(call),
            cx.trace.solver(cx.at).unwrap_or(cx.at),
            node_text(result),
        ),
        Step::Event(Event::Base(result, BaseCase::Terminal)) => {
            format!("The terminal {result} tests nothing, so it stays as it is.")
        }
        Step::Event(Event::Base(result, _)) => format!(
            "{} lies below every variable that changes, so it stays as it is{}.",
            capitalised(&node_text(cx.shown_id(0, result))),
            if cx.shown_id(0, result) == result {
                String::new()
            } else {
                format!(": node {result} of the result")
            },
        ),
        Step::Event(Event::Return(result)) => exit(cx, call, result),
        _ => format!(
            "{}, which stays, so solve both children and rebuild the test over them.",
            Split::at(cx).opening()
        ),
    }
}

/// A call's role, with the level on which its caller split. `None` for the outermost call.
fn place(cx: &StepContext, call: CallId) -> Option<(CallRole, Level)> {
    Some((cx.trace.call(call).role, cx.trace.level_of(cx.trace.parent(call)?)?))
}

fn entry(cx: &StepContext, call: CallId) -> String {
    let text = cx.call_text(call);
    let is_on_nodes = cx.trace.call(call).subproblem.is_cached();
    match place(cx, call) {
        Some((CallRole::Side(branch), level)) if is_on_nodes => format!(
            "For {}, take the {} side and call {text}.",
            cx.setting(level, branch),
            branch_word(branch)
        ),
        Some((CallRole::Side(branch), level)) => format!(
            "Put in {} for the {} branch, and call {text}.",
            cx.setting(level, branch),
            branch_word(branch)
        ),
        Some((CallRole::Selected(branch), level)) => format!(
            "Only the {} child matters when {}: call {text}.",
            branch_word(branch),
            cx.setting(level, branch)
        ),
        Some((CallRole::Join, level)) => format!(
            "Both cofactors of {} are done, so join them and drop the test: call {text}.",
            cx.level_name(level)
        ),
        _ if is_on_nodes => format!("Start at the top: call {text}."),
        _ => format!("Start with no variable set: call {text}."),
    }
}

fn exit(cx: &StepContext, call: CallId, result: NodeId) -> String {
    let (text, result) = (cx.call_text(call), node_text(result));
    let destination = match place(cx, call) {
        None => return format!("{text} returns {result}, the root of the result."),
        Some((CallRole::Side(branch), level)) => {
            format!("as the {} side of {}", branch_word(branch), cx.level_name(level))
        }
        Some((_, level)) => format!("in place of the test of {}", cx.level_name(level)),
    };
    let is_stored = cx.trace.style.cache && cx.trace.call(call).subproblem.is_cached();
    let remark = if is_stored { ", and the cache remembers it" } else { "" };
    format!("{text} returns {result} {destination}{remark}.")
}

/// How the arguments of the open call stand to the variable that it splits on.
pub(in crate::explain) struct Split {
    /// The variable's name.
    pub name: String,
    /// The arguments that test the variable. They have the ids by which the user knows them.
    pub testing: Vec<NodeId>,
    pub others: Vec<NodeId>,
}

impl Split {
    pub(in crate::explain) fn at(cx: &StepContext) -> Split {
        let level = cx.open_call().and_then(|call| cx.trace.level_of(call));
        let (mut testing, mut others) = (Vec::new(), Vec::new());
        for (id, shown) in cx.arguments().into_iter().zip(cx.shown_arguments()) {
            let is_split = Some(cx.graph.node(id).level) == level;
            let side = if is_split { &mut testing } else { &mut others };
            side.push(shown);
        }
        Split { name: level.map(|level| cx.level_name(level)).unwrap_or_default(), testing, others }
    }

    /// `Node 5 tests x`
    pub(in crate::explain) fn opening(&self) -> String {
        match self.testing.first() {
            Some(id) => format!("Node {id} tests {}", self.name),
            None => format!("The next variable is {}", self.name),
        }
    }
}

/// The arguments of `call`, and as many of `x`, `lo`, `hi` and `r` as it has found.
pub(super) fn variables(cx: &StepContext, call: CallId) -> Variables {
    let trace = cx.trace;
    let nodes = cx.shown_call(trace.call(call).subproblem).nodes().map(|id| id.to_string());
    let mut values: Variables = ["u", "v", "w"].into_iter().zip(nodes).collect();
    if trace.children(call).next().is_some() && cx.at > trace.record(call).start {
        values.extend(trace.level_of(call).map(|level| ("x", cx.level_name(level))));
    }
    for child in trace.children(call) {
        if let (CallRole::Side(branch), Some(result)) =
            (trace.call(child).role, trace.result(child, cx.at))
        {
            values.push((["lo", "hi"][usize::from(bit(branch))], result.to_string()));
        }
    }
    let made = cx.step.mk().map(|mk| mk.id);
    values.extend(trace.result(call, cx.at).or(made).map(|result| ("r", result.to_string())));
    values
}
