//! The questions about a transition system: `states`, and `check` with its counterexample.

use num_bigint::BigUint;
use serde_json::{Value, json};

use crate::bdd::NodeId;
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::Highlight;
use crate::explain::picture::{Illustration, PanelRole};
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::quiz::Question;
use crate::explain::shared::pictures;
use crate::system::{CounterexampleKind, PathStep, states_text};
use crate::text::{counted, grouped};
use crate::trace::{Step, StepState};

const COUNT: &[(Part, &str)] = &[
    (Part::Head, "states(s):"),
    (Part::Return, " return the models of s over"),
    (Part::Join, "  the state variables alone"),
];

const CHECK: &[(Part, &str)] = &[
    (Part::Head, "check(p):"),
    (Part::Choose, " failing = init & !p"),
    (Part::Base, " if failing is empty: holds"),
    (Part::Make, " else find a path that fails,"),
    (Part::Join, "  and walk along it"),
];

pub(super) struct CountStates;
pub(super) struct CheckVerdict;
pub(super) struct CounterexampleWalk;

/// The count that is the detail of the operation's one step.
fn count<'a>(state: &StepState<'a>) -> Option<&'a BigUint> {
    state.trace.detail(state.operation.steps.start)
}

impl Explanation for CountStates {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "States", lines: COUNT }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("states({})", cx.operand_name(0))
    }

    fn sentence(&self, _: &StepContext) -> String {
        "A state is an assignment to the state variables, so count the models over those alone, without twins and inputs.".to_owned()
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        Some(format!("{} has {}.", cx.operand_name(0), states_text(count(cx)?)))
    }

    fn row_text(&self, cx: &StepContext) -> String {
        count(cx).map(states_text).unwrap_or_default()
    }

    fn line(&self, _: &StepState) -> Option<Part> {
        Some(Part::Return)
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        Vec::from_iter(pictures::operands(cx))
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::operand_tops(cx)
    }
}

fn holds(state: &StepState) -> bool {
    state.operation.operands[2] == NodeId::FALSE
}

impl Explanation for CheckVerdict {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Check", lines: CHECK }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("check({})", cx.operand_name(0))
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let property = cx.operand_name(0);
        match count(cx).filter(|_| !holds(cx)) {
            Some(failing) => format!(
                "Every initial state must be in the set {property}. It leaves out {} of init, so the property fails.",
                states_text(failing)
            ),
            None => format!(
                "Every initial state must be in the set {property}. None lies outside it, so the property holds."
            ),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let reason = match cx.operation.operands[1] {
            NodeId::FALSE => "there is no initial state that could fail it",
            _ => "every initial state is in the set that satisfies it",
        };
        Some(format!("{} holds: {reason}.", cx.operand_name(0)))
    }

    fn row_text(&self, cx: &StepContext) -> String {
        format!("check: {}", if holds(cx) { "holds" } else { "fails" })
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        Some(if holds(state) { Part::Base } else { Part::Choose })
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let Some(all) = pictures::operands(cx) else { return Vec::new() };
        let fewer = all[..2].to_vec();
        vec![all, fewer]
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::operand_tops(cx)
    }

    fn question(&self, cx: &StepContext) -> Option<Question> {
        Some(Question::yes_or_no(format!("Does {} hold?", cx.operand_name(0)), holds(cx)))
    }
}

/// The walk's first entry, through which its whole path is known.
fn first_entry<'a>(state: &StepState<'a>) -> Option<&'a PathStep> {
    state.trace.detail(state.operation.steps.start.next())
}

impl Explanation for CounterexampleWalk {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Check", lines: CHECK }
    }

    fn heading(&self, _: &StepContext) -> String {
        "counterexample".to_owned()
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let condition = cx.operand_name(0);
        match first_entry(cx).map(|entry| entry.counterexample.kind) {
            Some(CounterexampleKind::Violation) => format!(
                "A counterexample is a path from an initial state to one where {condition} fails. Breadth-first search has found a shortest one."
            ),
            Some(CounterexampleKind::Lasso(_)) => format!(
                "A counterexample is a path that never meets {condition}. It ends in a loop, so it can go on for ever."
            ),
            _ => format!("The counterexample is an initial state that is not in {condition}."),
        }
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Some(entry) = cx.detail::<PathStep>() else { return String::new() };
        let (path, values) = (&entry.counterexample, entry.valuation());
        let state = cx.narrator.settings(&values.literals(&path.space.state_vars));
        let inputs = match &path.space.inputs[..] {
            [] => String::new(),
            inputs => format!(", with {}", cx.narrator.settings(&values.literals(inputs))),
        };
        let value = cx.graph.evaluate(cx.operation.operands[0], |var| values.of(var));
        let (end, verb) = if value { (1, "holds") } else { (0, "fails") };
        let closing = match path.loop_start().filter(|_| entry.index + 1 == path.path.len()) {
            Some(start) => format!(" The next step leads back to state {}.", grouped(start)),
            None => String::new(),
        };
        format!(
            "State {} is {state}{inputs}. Its path ends at {end}, so {} {verb} here.{closing}",
            grouped(entry.index),
            cx.operand_name(0),
        )
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let (path, condition) = (&first_entry(cx)?.counterexample, cx.operand_name(0));
        let reason = match (path.kind, path.path.len() - 1) {
            (CounterexampleKind::Lasso(_), _) => format!("a path can avoid {condition} for ever"),
            (_, 0) => format!("{condition} fails in an initial state"),
            (_, steps) => format!("{condition} fails after {}", counted(steps, "step")),
        };
        Some(format!(
            "The property fails: {reason}. The steps before this one walk the counterexample."
        ))
    }

    fn row_text(&self, cx: &StepContext) -> String {
        let Some(entry) = cx.detail::<PathStep>() else { return String::new() };
        let state = entry.valuation().literals(&entry.counterexample.space.state_vars);
        format!("{}: {}", grouped(entry.index), cx.narrator.settings(&state))
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        Some(if state.step == Step::Begin { Part::Make } else { Part::Join })
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        Vec::from_iter(cx.detail::<PathStep>().map(|entry| ("state", entry.index.to_string())))
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        Vec::from_iter(pictures::operands(cx))
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::operand_tops(cx)
    }

    /// The condition, with the path on which it fails.
    fn closing_illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        self.illustrations(cx)
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let entry = state.trace.path_step(state.at).filter(|_| state.step != Step::Begin);
        let Some(entry) = entry else { return Vec::new() };
        let value = |var| Some(entry.valuation().of(var));
        let (path, end) = state.graph.walk(state.operation.operands[0], value);
        vec![Highlight::Path(PanelRole::Operand(0), path, end)]
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        Vec::from_iter(cx.detail::<PathStep>().map(|entry| ("state", json!(entry.index))))
    }
}
