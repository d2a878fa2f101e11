//! A recursion as a tree of calls, with no geometry yet.
//!
//! It reads only the steps that all recursions share, so a new algorithm needs nothing for it. Like
//! an illustration, a tree holds all that its steps will show, so nothing moves while stepping.

use super::algorithms::{explanation_of, explanation_of_call};
use super::context::StepContext;
use super::marks::Emphasis;
use super::narrator::Narrator;
use super::words::listed;
use crate::bdd::{Branch, CallRole, Event, Level, NodeId, Outcome, Subproblem};
use crate::text::counted;
use crate::trace::{CallId, CallPart, Step, StepId, Trace};

/// Which calls a tree holds. A call whose own calls are left out says how many they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TreeExtent {
    pub anchor: CallId,
    /// The number of the anchor's callers to hold, each with the calls that it made earlier.
    pub above: usize,
    /// The number of generations to hold below the anchor.
    pub below: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CallKind {
    /// Its arguments are nodes.
    OnNodes(CallId),
    /// A construction's call. Its arguments are a formula, or the like, of any length.
    OnFormula(CallId),
    /// A branch that is 0 without a call.
    Pruned,
    /// Stands for the callers that are left out, and for all that they did earlier.
    Callers,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CallResult {
    pub id: NodeId,
    /// The variable that the node tests. It is empty for a terminal.
    pub variable: String,
    /// The step from which it is known.
    pub from: StepId,
    /// How that step marks it.
    pub emphasis: Emphasis,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CallNode {
    pub kind: CallKind,
    /// The index of an earlier node.
    pub parent: Option<usize>,
    /// The branch of its caller that it follows, if it follows one.
    pub branch: Option<Branch>,
    /// The level that it splits on, and that level's variable.
    pub level: Level,
    pub variable: String,
    /// What a call is given, and the same as text, such as `3,5`.
    pub subproblem: Option<Subproblem>,
    pub arguments: String,
    pub start: StepId,
    /// `None` if the trace stops first.
    pub result: Option<CallResult>,
    /// Stands below the result, such as `+8 calls`.
    pub note: String,
    /// For a cache hit: the node of the earlier call, or the one that holds it.
    pub repeats: Option<usize>,
}

impl CallNode {
    pub(crate) fn call(&self) -> Option<CallId> {
        match self.kind {
            CallKind::OnNodes(call) | CallKind::OnFormula(call) => Some(call),
            CallKind::Pruned | CallKind::Callers => None,
        }
    }

    pub(crate) fn result_at(&self, at: StepId) -> Option<&CallResult> {
        self.result.as_ref().filter(|result| result.from <= at)
    }

    fn without_call(kind: CallKind, start: StepId) -> CallNode {
        CallNode {
            kind,
            parent: None,
            branch: None,
            level: Level::TERMINAL,
            variable: String::new(),
            subproblem: None,
            arguments: String::new(),
            start,
            result: None,
            note: String::new(),
            repeats: None,
        }
    }
}

/// The nodes are in the sequence in which they appear, so the first is the root.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct CallTree {
    pub nodes: Vec<CallNode>,
}

impl<'a> Narrator<'a> {
    /// Whether a step's operation is best shown by its calls, unless the user chooses otherwise.
    pub(crate) fn prefers_call_tree(&self, at: StepId) -> bool {
        let operation = self.trace.operation_at(at);
        operation.is_some_and(|operation| explanation_of(operation).prefers_call_tree())
    }

    /// The calls within `extent`, without those below a call that `is_folded`.
    pub(crate) fn call_tree(
        &self,
        extent: TreeExtent,
        is_folded: &dyn Fn(CallId) -> bool,
    ) -> CallTree {
        let mut tree = CallTree::default();
        let path: Vec<CallId> = self.trace.callers(extent.anchor).take(extent.above + 1).collect();
        let mut parent = self.callers_node(path[path.len() - 1]).map(|node| tree.push(node, None));
        for pair in path.windows(2).rev() {
            let caller = tree.push(self.call_node(pair[1]), parent);
            for part in
                self.trace.parts(pair[1]).take_while(|&part| part != CallPart::Call(pair[0]))
            {
                self.add_subtree(&mut tree, part, Some(caller), 0, is_folded);
            }
            parent = Some(caller);
        }
        self.add_subtree(&mut tree, CallPart::Call(extent.anchor), parent, extent.below, is_folded);
        for index in 0..tree.nodes.len() {
            tree.nodes[index].repeats = tree.earlier_call(self.trace, index);
        }
        tree
    }

    fn add_subtree(
        &self,
        tree: &mut CallTree,
        top: CallPart,
        parent: Option<usize>,
        generations: usize,
        is_folded: &dyn Fn(CallId) -> bool,
    ) {
        let mut pending = vec![(top, parent, generations)];
        while let Some((part, parent, generations)) = pending.pop() {
            match part {
                CallPart::Step(at) => _ = self.pruned_node(at).map(|node| tree.push(node, parent)),
                CallPart::Call(call) if generations == 0 || is_folded(call) => {
                    let note = match self.trace.calls_below(call) {
                        0 => String::new(),
                        calls => format!("+{}", counted(calls, "call")),
                    };
                    tree.push(CallNode { note, ..self.call_node(call) }, parent);
                }
                CallPart::Call(call) => {
                    let index = tree.push(self.call_node(call), parent);
                    let first = pending.len();
                    let parts = self.trace.parts(call);
                    pending.extend(parts.map(|part| (part, Some(index), generations - 1)));
                    pending[first..].reverse();
                }
            }
        }
    }

    /// A call on its own.
    pub(crate) fn call_node(&self, call: CallId) -> CallNode {
        let (start, given) = (self.trace.record(call).start, self.trace.call(call));
        let operation = self.trace.operation_at(start).expect("a call is part of an operation");
        let cx = self.context(operation, start);
        let kind = match given.subproblem.is_cached() {
            true => CallKind::OnNodes(call),
            false => CallKind::OnFormula(call),
        };
        let arguments = match cx.shown_call(given.subproblem) {
            // Among another algorithm's calls, the operator says that this one is an apply.
            Subproblem::Apply(op, u, v) if given.role == CallRole::Join => {
                format!("{u} {} {v}", self.symbol(op))
            }
            subproblem if subproblem.is_cached() => listed(subproblem.nodes(), ","),
            subproblem => explanation_of_call(operation, subproblem).given_text(&cx, subproblem),
        };
        CallNode {
            branch: given.role.branch(),
            level: given.level,
            variable: variable_name(&cx, given.level),
            subproblem: Some(given.subproblem),
            arguments,
            result: call_result(&cx, call),
            ..CallNode::without_call(kind, start)
        }
    }

    fn pruned_node(&self, at: StepId) -> Option<CallNode> {
        let Step::Event(Event::Pruned(_, branch)) = self.trace.step(at) else { return None };
        let (id, variable, emphasis) = (NodeId::FALSE, String::new(), Emphasis::Current);
        Some(CallNode {
            branch: Some(branch),
            result: Some(CallResult { id, variable, from: at, emphasis }),
            note: "pruned".to_owned(),
            ..CallNode::without_call(CallKind::Pruned, at)
        })
    }

    /// The node that stands for the callers of `top`, if it has any.
    fn callers_node(&self, top: CallId) -> Option<CallNode> {
        let depth = self.trace.record(top).depth as usize;
        (depth > 0).then(|| CallNode {
            arguments: format!("{} above", counted(depth, "call")),
            ..CallNode::without_call(CallKind::Callers, StepId(0))
        })
    }
}

fn variable_name(cx: &StepContext, level: Level) -> String {
    if level.index() < cx.graph.order.len() { cx.level_name(level) } else { String::new() }
}

/// A call that ends with `mk` has its result from that step on, since the sentence names it there.
fn call_result(cx: &StepContext, call: CallId) -> Option<CallResult> {
    let (trace, end) = (cx.trace, cx.trace.record(call).end);
    let id = trace.result(call, trace.last())?;
    let made = trace.step(end.previous()).mk().filter(|mk| mk.id == id);
    let (from, emphasis) = match (trace.step(end), made.map(|mk| mk.outcome)) {
        (Step::Event(Event::CacheHit(_)), _) => (end, Emphasis::Reused),
        (_, Some(Outcome::Redundant)) => (end.previous(), Emphasis::Current),
        (_, Some(outcome)) => (end.previous(), Emphasis::of(outcome)),
        (_, None) => (end, Emphasis::Current),
    };
    Some(CallResult { id, variable: variable_name(cx, cx.graph.node(id).level), from, emphasis })
}

impl CallTree {
    fn push(&mut self, node: CallNode, parent: Option<usize>) -> usize {
        self.nodes.push(CallNode { parent, ..node });
        self.nodes.len() - 1
    }

    /// For a cache hit, the innermost node that was open when its answer was stored.
    fn earlier_call(&self, trace: &Trace, index: usize) -> Option<usize> {
        let stored = trace.solver(trace.record(self.nodes[index].call()?).end)?;
        self.nodes[..index].iter().rposition(|node| match node.call() {
            Some(call) => (node.start..=trace.record(call).end).contains(&stored),
            None => node.kind == CallKind::Callers,
        })
    }

    /// The node that a step is about: its pruned branch, or else its call.
    pub(crate) fn current(&self, trace: &Trace, at: StepId) -> Option<usize> {
        let open = trace.call_at(at)?;
        self.nodes.iter().rposition(|node| node.call() == Some(open) || node.start == at)
    }

    /// The nodes that show at a step. The root shows even before it is called.
    pub(crate) fn shown_at(&self, at: StepId) -> std::ops::Range<usize> {
        0..self.nodes.partition_point(|node| node.start <= at).max(1)
    }

    /// A node, its parent, and so on to the root.
    pub(crate) fn path_from(&self, index: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(index, |&index| self.nodes[index].parent)
    }

    /// The children of each node, from first to last.
    pub(crate) fn children(&self) -> Vec<Vec<usize>> {
        let mut children = vec![Vec::new(); self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate() {
            node.parent.into_iter().for_each(|parent| children[parent].push(index));
        }
        children
    }

    /// The row of each node. Calls that split on one variable share a row, as a diagram's nodes do,
    /// unless some call goes back to an earlier variable.
    pub(crate) fn rows(&self) -> Vec<usize> {
        let level = |node: &CallNode| (node.kind != CallKind::Callers).then_some(node.level);
        let mut levels: Vec<Option<Level>> = self.nodes.iter().map(level).collect();
        levels.sort_unstable();
        levels.dedup();
        let row = |node| levels.partition_point(|&other| other < level(node));
        let descends =
            |node: &CallNode| node.parent.is_none_or(|up| level(&self.nodes[up]) < level(node));
        match self.nodes.iter().all(descends) {
            true => self.nodes.iter().map(row).collect(),
            false => self.rows_by_depth(),
        }
    }

    /// The row of each node, if each stands directly below its caller.
    pub(crate) fn rows_by_depth(&self) -> Vec<usize> {
        let mut rows: Vec<usize> = Vec::new();
        for node in &self.nodes {
            rows.push(node.parent.map_or(0, |parent| rows[parent] + 1));
        }
        rows
    }

    /// The rows on which all calls split on one variable, with its name.
    pub(crate) fn row_names(&self, rows: &[usize]) -> Vec<(usize, &str)> {
        let variables = self.nodes.iter().map(|node| node.variable.as_str());
        let mut named: Vec<_> =
            rows.iter().copied().zip(variables).filter(|row| !row.1.is_empty()).collect();
        named.sort_unstable();
        named.dedup();
        named
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|names| names.len() == 1)
            .map(|names| names[0])
            .collect()
    }
}
