//! Each algorithm in a few lines, with the line and the values that belong to a step.

use super::narrator::bit;
use super::sentence::Role;
use crate::bdd::{
    BaseCase, Branch, Call, Edit, Event, Measure, Operation, Outcome, Quantifier, SiftStep,
    SwapStep,
};
use crate::explain::Narrator;
use crate::trace::state::call_nodes;
use crate::trace::{CallId, Step, StepId, TracedOperation};

/// What a line of pseudocode does. A step names the part that it plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    Head,
    Cached,
    Base,
    Shortcut,
    Choose,
    Selected,
    Low,
    High,
    Join,
    Make,
    Return,
    Found,
    Redundant,
    Duplicate,
    Delete,
    Prune,
}

use Part::*;

type Code = &'static [(Part, &'static str)];

const MK: Code = &[
    (Head, "mk(x, lo, hi):"),
    (Redundant, " if lo = hi: return lo"),
    (Found, " if in table: return its id"),
    (Make, " add a row, return its id"),
];
const APPLY: Code = &[
    (Head, "apply(op, u, v):"),
    (Cached, " if cached: return it"),
    (Base, " if both terminal: u op v"),
    (Shortcut, " if an identity fits: use it"),
    (Choose, " x = first variable of u, v"),
    (Low, " lo = apply(u[x=0], v[x=0])"),
    (High, " hi = apply(u[x=1], v[x=1])"),
    (Make, " r = mk(x, lo, hi)"),
    (Return, " cache r, return r"),
];
const NOT: Code = &[
    (Head, "not(u):"),
    (Cached, " if cached: return it"),
    (Base, " if terminal: the other one"),
    (Choose, " x = variable of u"),
    (Low, " lo = not(low u)"),
    (High, " hi = not(high u)"),
    (Make, " r = mk(x, lo, hi)"),
    (Return, " cache r, return r"),
];
const ITE: Code = &[
    (Head, "ite(u, v, w):"),
    (Cached, " if cached: return it"),
    (Base, " if u = 1: v; if u = 0: w"),
    (Shortcut, " if an identity fits: use it"),
    (Choose, " x = first variable of all"),
    (Low, " lo = ite(all with x=0)"),
    (High, " hi = ite(all with x=1)"),
    (Make, " r = mk(x, lo, hi)"),
    (Return, " cache r, return r"),
];
const RESTRICT: Code = &[
    (Head, "restrict(u):"),
    (Cached, " if cached: return it"),
    (Base, " if below all fixed: u"),
    (Choose, " x = variable of u"),
    (Selected, " if x fixed: restrict(child)"),
    (Low, " lo = restrict(low u)"),
    (High, " hi = restrict(high u)"),
    (Make, " r = mk(x, lo, hi)"),
    (Return, " cache r, return r"),
];
const EXISTS: Code = &[
    (Head, "exists(u):"),
    (Cached, " if cached: return it"),
    (Base, " if below all bound: u"),
    (Choose, " x = variable of u"),
    (Low, " lo = exists(low u)"),
    (High, " hi = exists(high u)"),
    (Join, " if x bound: r = lo or hi"),
    (Make, " else r = mk(x, lo, hi)"),
    (Return, " cache r, return r"),
];
const FORALL: Code = &[
    (Head, "forall(u):"),
    (Cached, " if cached: return it"),
    (Base, " if below all bound: u"),
    (Choose, " x = variable of u"),
    (Low, " lo = forall(low u)"),
    (High, " hi = forall(high u)"),
    (Join, " if x bound: r = lo and hi"),
    (Make, " else r = mk(x, lo, hi)"),
    (Return, " cache r, return r"),
];
const COMPOSE: Code = &[
    (Head, "compose(u):"),
    (Cached, " if cached: return it"),
    (Base, " if below all replaced: u"),
    (Choose, " x = variable of u"),
    (Low, " lo = compose(low u)"),
    (High, " hi = compose(high u)"),
    (Join, " r = ite(new x, hi, lo), or"),
    (Make, "  mk(x, lo, hi) if x stays"),
    (Return, " cache r, return r"),
];
const BUILD: Code = &[
    (Head, "build(t):"),
    (Base, " if all set: value of t"),
    (Choose, " x = next variable"),
    (Low, " lo = build(t with x=0)"),
    (High, " hi = build(t with x=1)"),
    (Make, " r = mk(x, lo, hi)"),
    (Return, " return r"),
];
const CONJUNCTION: Code = &[
    (Head, "buildconj(literals):"),
    (Base, " if none: 1; if x & !x: 0"),
    (Choose, " x = first literal's variable"),
    (Prune, " false side = 0, no call"),
    (Selected, " true side = buildconj(rest)"),
    (Make, " r = mk(x, lo, hi)"),
    (Return, " return r"),
];
const MINTERMS: Code = &[
    (Head, "rows(list):"),
    (Base, " if empty: 0; if full: 1"),
    (Choose, " x = next variable"),
    (Low, " lo = rows(those with x=0)"),
    (High, " hi = rows(those with x=1)"),
    (Make, " r = mk(x, lo, hi)"),
    (Return, " return r"),
];
const DECOMPOSE: Code = &[
    (Head, "queue the whole formula"),
    (Choose, "take u; split on its x"),
    (Prune, " equal halves: drop u (S)"),
    (Base, " constant half: terminal"),
    (Found, " half seen before: share (I)"),
    (Low, " new half: new node, queue it"),
    (Redundant, "last pass: drop if lo = hi"),
    (Duplicate, "last pass: merge duplicates"),
    (Make, "enter each node by mk"),
];
const REDUCE: Code = &[
    (Head, "draw the decision tree"),
    (Base, "merge equal leaves"),
    (Choose, "for each u, bottom up:"),
    (Redundant, " if low = high: remove u"),
    (Duplicate, " if u has a twin: merge"),
    (Make, "enter each node by mk"),
];
const ELIMINATE: Code = &[
    (Head, "copy the diagram"),
    (Choose, "visit each u, breadth-first"),
    (Base, " root on x: child is root"),
    (Selected, " u on x: parents to child"),
    (Delete, " delete what has no parent"),
    (Redundant, "reduce: drop if low = high"),
    (Duplicate, "reduce: merge duplicates"),
    (Make, "enter each node by mk"),
];
const PROBABILITY: Code = &[
    (Head, "p(0) = 0, p(1) = 1"),
    (Choose, "for each u, bottom up:"),
    (Make, " p(u) = (p(lo) + p(hi)) / 2"),
    (Return, "return p(root)"),
];
const COUNT: Code = &[
    (Head, "n(0) = 0, n(1) = 1"),
    (Choose, "for each u, bottom up:"),
    (Make, " n(u) = n(lo) + n(hi), each"),
    (Join, "  doubled per skipped level"),
    (Return, "return n(root), likewise"),
];
const EVALUATE: Code = &[
    (Head, "u = root"),
    (Choose, "while u tests some x:"),
    (Low, " if x = 0: u = low u"),
    (High, " if x = 1: u = high u"),
    (Return, "return u"),
];
const SWAP: Code = &[
    (Head, "for each u on upper x:"),
    (Base, " no child on y: keep u"),
    (Choose, " else find 4 grandchildren"),
    (Low, "  lo = mk(x, the y=0 pair)"),
    (High, "  hi = mk(x, the y=1 pair)"),
    (Make, "  u becomes (y, lo, hi)"),
    (Delete, "drop y nodes with no parent"),
];
const SIFT: Code = &[
    (Head, "repeat while it gains:"),
    (Choose, " for each variable x:"),
    (Low, "  swap x along, noting sizes"),
    (Make, "  settle x where smallest"),
    (Return, "return the order"),
];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Listing {
    pub title: &'static str,
    pub lines: Vec<&'static str>,
    pub current: Option<usize>,
    pub values: Vec<(&'static str, String)>,
}

fn code_of(operation: &Operation, call: Option<Call>) -> (&'static str, Code) {
    match (call, operation) {
        (Some(Call::Apply(..)), _) | (_, Operation::Apply(..)) => ("Apply", APPLY),
        (Some(Call::Ite(_)), _) | (_, Operation::Ite(_)) => ("If-then-else", ITE),
        (_, Operation::Variable(_)) => ("Make a node", MK),
        (_, Operation::Not(_)) => ("Not", NOT),
        (_, Operation::Restrict(..)) => ("Restrict", RESTRICT),
        (_, Operation::Quantify(Quantifier::Exists, ..)) => ("Exists", EXISTS),
        (_, Operation::Quantify(Quantifier::Forall, ..)) => ("Forall", FORALL),
        (_, Operation::Compose(..)) => ("Compose", COMPOSE),
        (_, Operation::Build(_)) => ("Build", BUILD),
        (_, Operation::Conjunction(_)) => ("Conjunction", CONJUNCTION),
        (_, Operation::Minterms(_)) => ("From rows", MINTERMS),
        (_, Operation::Decompose(_)) => ("Decompose", DECOMPOSE),
        (_, Operation::Reduce(_)) => ("Reduce", REDUCE),
        (_, Operation::Eliminate(..)) => ("Eliminate", ELIMINATE),
        (_, Operation::Measure(Measure::Probability, _)) => ("Probability", PROBABILITY),
        (_, Operation::Measure(Measure::Models, _)) => ("Count", COUNT),
        (_, Operation::Evaluate(_)) => ("Evaluate", EVALUATE),
        (_, Operation::Swap(..)) => ("Swap", SWAP),
        (_, Operation::Sift(..)) => ("Sift", SIFT),
    }
}

fn side(branch: Branch) -> Part {
    if branch == Branch::Low { Low } else { High }
}

fn edit_part(edit: Edit) -> Part {
    match edit {
        Edit::Take { .. } | Edit::Visit(_) => Choose,
        Edit::Grow { .. } => Low,
        Edit::Link { id, .. } if !id.is_terminal() => Found,
        Edit::Link { .. } | Edit::MergeLeaves(_) | Edit::Reroot { .. } => Base,
        Edit::Sink { .. } => Prune,
        Edit::Merge { .. } => Duplicate,
        Edit::Bypass { .. } => Redundant,
        Edit::Redirect { .. } => Selected,
        Edit::Delete(_) => Delete,
        Edit::Enter(_) => Make,
    }
}

impl Narrator<'_> {
    /// The code that step `at` runs. A call is shown at its caller's line, with its caller's values.
    pub(crate) fn listing(&self, at: StepId) -> Listing {
        let trace = self.trace;
        let Some(act) = trace.act_near(at) else { return Listing::default() };
        let (step, open) = (trace.step(at), trace.call_at(at));
        let is_call = matches!(step, Step::Event(Event::Call(_)));
        let frame = open.and_then(|call| if is_call { trace.parent(call).or(open) } else { open });
        let (title, code) = code_of(&act.operation, frame.map(|call| trace.arguments(call)));
        let applies = |part| match part {
            Cached => trace.style.cache,
            Shortcut => trace.style.shortcuts,
            _ => true,
        };
        let code: Vec<(Part, &str)> = code.iter().copied().filter(|line| applies(line.0)).collect();
        let part = self.part(act, step, open);
        let uncached = |line: &(Part, &'static str)| match line.1 {
            " cache r, return r" if !trace.style.cache => " return r",
            text => text,
        };
        Listing {
            title,
            current: code.iter().position(|line| Some(line.0) == part),
            lines: code.iter().map(uncached).collect(),
            values: frame
                .map_or_else(|| self.step_values(act, at), |call| self.frame_values(act, call, at)),
        }
    }

    fn part(&self, act: &TracedOperation, step: Step, open: Option<CallId>) -> Option<Part> {
        let event = match step {
            Step::Begin => return Some(Head),
            Step::Split => return Some(Choose),
            Step::Enter(..) => return Some(Make),
            Step::Done => return None,
            Step::Event(event) => event,
        };
        Some(match event {
            Event::Call(call) => match self.trace.role(act, open?) {
                Role::Outermost => Head,
                Role::Side(_, branch) if !matches!(call, Call::Conjunction(_)) => side(branch),
                Role::Side(..) | Role::Selected(..) => Selected,
                Role::Join(_) => Join,
            },
            Event::CacheHit(_) => Cached,
            Event::Base(_, BaseCase::Shortcut) => Shortcut,
            Event::Base(..) | Event::Swap(SwapStep::Keep(_)) => Base,
            Event::Return(_) => Return,
            Event::Mk(mk) if open.is_none() && mk.outcome == Outcome::Found => Found,
            Event::Pruned(..) => Prune,
            Event::Walk(_, branch) | Event::Swap(SwapStep::Child { branch, .. }) => side(branch),
            Event::Edit(edit) => edit_part(edit),
            Event::Swap(SwapStep::Split(_)) | Event::Sift(SiftStep::Pick { .. }) => Choose,
            Event::Swap(SwapStep::Die(_)) => Delete,
            Event::Sift(SiftStep::Move { .. }) => Low,
            Event::Mk(_)
            | Event::Value(_)
            | Event::Swap(SwapStep::Rewrite { .. })
            | Event::Sift(SiftStep::Settle { .. }) => Make,
        })
    }

    fn frame_values(
        &self,
        act: &TracedOperation,
        call: CallId,
        at: StepId,
    ) -> Vec<(&'static str, String)> {
        let trace = self.trace;
        let nodes = call_nodes(trace.arguments(call)).map(|id| id.to_string());
        let mut values: Vec<_> = ["u", "v", "w"].into_iter().zip(nodes).collect();
        if trace.children(call).next().is_some() && at > trace.record(call).start {
            values.extend(trace.level_of(call).map(|level| ("x", self.level_name(level))));
        }
        for child in trace.children(call) {
            if let (Role::Side(_, branch), Some(result)) =
                (trace.role(act, child), trace.result(child, at))
            {
                values.push((["lo", "hi"][usize::from(bit(branch))], result.to_string()));
            }
        }
        let made = trace.step(at).mk().map(|mk| mk.id);
        values.extend(trace.result(call, at).or(made).map(|result| ("r", result.to_string())));
        values
    }

    fn step_values(&self, act: &TracedOperation, at: StepId) -> Vec<(&'static str, String)> {
        let trace = self.trace;
        if let Some(mk) = trace.step(at).mk() {
            let ids = [("lo", mk.node.low), ("hi", mk.node.high), ("id", mk.id)];
            let x = ("x", self.level_name(mk.node.level));
            return std::iter::once(x)
                .chain(ids.map(|(name, id)| (name, id.to_string())))
                .collect();
        }
        let mut values: Vec<_> =
            trace.focus(at).map(|id| ("u", id.to_string())).into_iter().collect();
        match (&act.operation, trace.step(at)) {
            (Operation::Swap(..), _) => {
                values.extend(["x", "y"].into_iter().zip(self.swapped_names()))
            }
            (Operation::Eliminate(_, (var, _)), _) => values.push(("x", self.var_name(*var))),
            (_, Step::Event(Event::Value(id))) => {
                let node = trace.graph().node(id);
                values.extend([("lo", node.low.to_string()), ("hi", node.high.to_string())]);
            }
            _ => values.extend(trace.var_at(at).map(|var| ("x", self.var_name(var)))),
        }
        values
    }
}
