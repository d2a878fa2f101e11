//! Fixpoints on sets of states: `reach`, the operators of CTL, `mu` and `nu`.
//!
//! One explanation serves a fixpoint, its iterations and the test that ends each of them, since
//! they are lines of one loop.

use serde_json::{Value, json};

use crate::bdd::Quantifier::{Exists, Forall};
use crate::bdd::{FixpointKind, Operation, Operator, SystemOperation};
use crate::explain::context::StepContext;
use crate::explain::explanation::{Explanation, Storage};
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::quiz::Question;
use crate::explain::shared::pictures;
use crate::system::{IterationSummary, states_text};
use crate::text::{counted, grouped, magnitude};
use crate::trace::{Step, StepState, TracedOperation};

const REACH: &[(Part, &str)] = &[
    (Part::Head, "reach(s):"),
    (Part::Base, " reached = new = s"),
    (Part::Choose, " repeat:"),
    (Part::High, "  new = image(new) & !reached"),
    (Part::Join, "  reached = reached | new"),
    (Part::Prune, " until new is empty"),
    (Part::Return, " return reached"),
];

/// The loop of any fixpoint but `reach`, from its heading, its first line and its step.
macro_rules! iteration {
    ($head:literal, $start:literal, $step:literal) => {
        &[
            (Part::Head, $head),
            (Part::Base, $start),
            (Part::Choose, " repeat:"),
            (Part::Join, $step),
            (Part::Prune, " until Z stays the same"),
            (Part::Return, " return Z"),
        ]
    };
}

pub(super) struct FixpointLoop {
    pub kind: FixpointKind,
    pub part: SystemOperation,
}

impl FixpointLoop {
    /// What an iteration gives, in the names of the pseudocode.
    fn rule(&self) -> &'static str {
        match self.kind {
            FixpointKind::Reach => "the image of the new states is added",
            FixpointKind::Finally(Exists) => {
                "a state is in if the goal holds there or some step leads into Z"
            }
            FixpointKind::Finally(Forall) => {
                "a state is in if the goal holds there or every step leads into Z"
            }
            FixpointKind::Globally(Exists) => {
                "a state stays if the condition holds there and some step stays in Z"
            }
            FixpointKind::Globally(Forall) => {
                "a state stays if the condition holds there and every step stays in Z"
            }
            FixpointKind::Until(Exists) => {
                "a state is in if it meets the goal, or keeps the condition and has a step into Z"
            }
            FixpointKind::Until(Forall) => {
                "a state is in if it meets the goal, or keeps the condition and has only steps into Z"
            }
            FixpointKind::Least | FixpointKind::Greatest => {
                "the body is evaluated with the set so far"
            }
        }
    }

    fn change_word(&self) -> &'static str {
        if self.kind.shrinks() { "dropped" } else { "new" }
    }

    fn start_sentence(&self, cx: &StepContext, start: &IterationSummary) -> String {
        let name = cx.operand_name(0);
        match self.kind {
            FixpointKind::Reach => format!(
                "At the start, {} reached. The diagram stands for this set: a state is in it if its path ends at 1.",
                with_verb(start, "is", "are"),
            ),
            kind if kind.shrinks() => format!(
                "{name} starts as the set of all {}, whose diagram is the terminal 1. It can only shrink.",
                states_text(&start.states),
            ),
            _ => format!(
                "{name} starts as the empty set, whose diagram is the terminal 0. It can only grow."
            ),
        }
    }

    fn test_sentence(&self, summary: &IterationSummary) -> String {
        let (number, states) = (grouped(summary.number), states_text(&summary.states));
        let (verb, changed) =
            (if self.kind.shrinks() { "dropped" } else { "added" }, &summary.changed_states);
        match summary.is_stable {
            true => format!(
                "Iteration {number} {verb} no state, so the loop ends: the set of {states} is the fixpoint."
            ),
            false => format!(
                "Iteration {number} {verb} {}, so the loop goes on. The set now has {states} in {}.",
                states_text(changed),
                counted(summary.nodes, "node"),
            ),
        }
    }
}

/// `1 state is`, or `2 states are`.
fn with_verb(summary: &IterationSummary, one: &str, many: &str) -> String {
    let verb = if summary.states == 1u8.into() { one } else { many };
    format!("{} {verb}", states_text(&summary.states))
}

impl Explanation for FixpointLoop {
    fn pseudocode(&self) -> Pseudocode {
        let (title, lines): (_, &[_]) = match self.kind {
            FixpointKind::Reach => ("Reach", REACH),
            FixpointKind::Finally(Exists) => {
                ("EF", iteration!("EF q:", " Z = 0", "  Z = q | EX Z"))
            }
            FixpointKind::Finally(Forall) => {
                ("AF", iteration!("AF q:", " Z = 0", "  Z = q | AX Z"))
            }
            FixpointKind::Globally(Exists) => {
                ("EG", iteration!("EG p:", " Z = 1", "  Z = p & EX Z"))
            }
            FixpointKind::Globally(Forall) => {
                ("AG", iteration!("AG p:", " Z = 1", "  Z = p & AX Z"))
            }
            FixpointKind::Until(Exists) => {
                ("EU", iteration!("E[p U q]:", " Z = 0", "  Z = q | p & EX Z"))
            }
            FixpointKind::Until(Forall) => {
                ("AU", iteration!("A[p U q]:", " Z = 0", "  Z = q | p & AX Z"))
            }
            FixpointKind::Least => {
                ("Least fixpoint", iteration!("mu Z. body:", " Z = 0", "  Z = body"))
            }
            FixpointKind::Greatest => {
                ("Greatest fixpoint", iteration!("nu Z. body:", " Z = 1", "  Z = body"))
            }
        };
        Pseudocode { title, lines }
    }

    fn heading(&self, cx: &StepContext) -> String {
        let (first, title) = (cx.operand_name(0), self.pseudocode().title);
        match (self.part, self.kind) {
            (SystemOperation::Iteration(_, number, _), _) => {
                format!("iteration {}", grouped(number))
            }
            (SystemOperation::Comparison(_), _) => {
                format!("{first} and what is {}", self.change_word())
            }
            (_, FixpointKind::Reach) => format!("reach({first})"),
            (_, FixpointKind::Least) => format!("mu {first}"),
            (_, FixpointKind::Greatest) => format!("nu {first}"),
            (_, FixpointKind::Until(_)) => {
                format!("{}[{first} U {}]", &title[..1], cx.operand_name(1))
            }
            _ => format!("{title} {}", cx.bracketed_operand(0)),
        }
    }

    fn announcement(&self, cx: &StepContext) -> String {
        if let SystemOperation::Iteration(_, number, _) = self.part {
            return format!("Iteration {}: {}.", grouped(number), self.rule());
        }
        let (heading, first) = (self.heading(cx), cx.operand_name(0));
        let paths = |paths| if paths == Exists { "some path" } else { "every path" };
        match self.kind {
            FixpointKind::Reach => format!(
                "Find every state that can be reached from {first}: add the successors again and again, until none is new."
            ),
            FixpointKind::Finally(which) => format!(
                "{heading} holds where {} comes to {first}. Work backwards from there, one step at a time.",
                paths(which)
            ),
            FixpointKind::Globally(which) => format!(
                "{heading} holds where {} keeps {first} for ever. Start with all states, and drop those that cannot.",
                paths(which)
            ),
            FixpointKind::Until(which) => format!(
                "{heading} holds where {} keeps the condition until it meets the goal. Work backwards from the goal.",
                paths(which)
            ),
            FixpointKind::Least | FixpointKind::Greatest => format!(
                "{heading} is the {} set that its body leaves as it is. Apply the body until {first} stops changing.",
                if self.kind.shrinks() { "largest" } else { "smallest" }
            ),
        }
    }

    fn announce_part(&self, part: &StepContext) -> Option<String> {
        let Operation::Apply(op) = part.operation.operation else { return None };
        let (left, right) = (part.operand_name(0), part.operand_name(1));
        Some(match (self.kind, op) {
            (FixpointKind::Least | FixpointKind::Greatest, _) => return None,
            (FixpointKind::Reach, Operator::OR) => {
                "Add the new states to those reached. The union of two sets is the or of their diagrams.".to_owned()
            }
            (FixpointKind::Reach, _) => {
                "A successor is new if it is in the image and not yet reached. Apply writes this and-not as >.".to_owned()
            }
            (_, Operator::OR) => format!("Add the states of the goal, {left}. A union is an or."),
            _ => format!("Keep the states of {right} in which {left} holds. An intersection is an and."),
        })
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.detail::<IterationSummary>(), self.part) {
            (Some(summary), SystemOperation::Fixpoint(_)) => {
                format!("{} Stepping into it runs it again.", self.test_sentence(summary))
            }
            (Some(start), _) if start.number == 0 => self.start_sentence(cx, start),
            (Some(summary), _) => self.test_sentence(summary),
            (None, _) => String::new(),
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        let SystemOperation::Comparison(_) = self.part else { return None };
        let last = cx.trace.detail::<IterationSummary>(cx.operation.steps.start)?;
        Some(format!(
            "Done after {}: {}. It stands for {}.",
            counted(last.number as usize, "iteration"),
            cx.narrator.sized_outcome(),
            states_text(&last.states),
        ))
    }

    fn storage(&self, _: &TracedOperation) -> Storage {
        Storage::Unchanged
    }

    fn row_text(&self, cx: &StepContext) -> String {
        let Some(summary) = cx.detail::<IterationSummary>() else { return String::new() };
        let (states, changed) = (states_text(&summary.states), magnitude(&summary.changed_states));
        match self.part {
            _ if summary.number == 0 => format!("start: {states}"),
            SystemOperation::Fixpoint(_) => {
                format!("iteration {}: {states}", grouped(summary.number))
            }
            _ => format!("{changed} {}, {states}", self.change_word()),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        Some(match (state.detail::<IterationSummary>(), self.part) {
            (Some(summary), _) if summary.number == 0 => Part::Base,
            (Some(_), _) => Part::Prune,
            (None, SystemOperation::Iteration(..)) if state.step == Step::Begin => Part::Choose,
            (None, _) => Part::Head,
        })
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        let Some(summary) = cx.detail::<IterationSummary>() else { return Variables::new() };
        vec![
            ("iteration", summary.number.to_string()),
            ("states", magnitude(&summary.states)),
            (self.change_word(), magnitude(&summary.changed_states)),
        ]
    }

    fn counters(&self, _: &StepContext) -> String {
        String::new()
    }

    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        Vec::from_iter(pictures::operands(cx))
    }

    fn close_up(&self, cx: &StepContext) -> Option<Illustration> {
        pictures::operand_tops(cx)
    }

    fn question(&self, cx: &StepContext) -> Option<Question> {
        let summary = cx.detail::<IterationSummary>().filter(|summary| summary.number > 0)?;
        let text = format!("Does the loop end with iteration {}?", grouped(summary.number));
        Some(Question::yes_or_no(text, summary.is_stable))
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        let Some(summary) = cx.detail::<IterationSummary>() else { return Vec::new() };
        vec![
            ("iteration", json!(summary.number)),
            ("states", json!(summary.states.to_string())),
            ("changed_states", json!(summary.changed_states.to_string())),
        ]
    }
}
