//! Build: Shannon expansion of a formula over every variable.

use crate::bdd::{Event, Subproblem, TermId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::standard;
use crate::text::counted;
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "build(t):"),
    (Part::Base, " if all set: value of t"),
    (Part::Choose, " x = next variable"),
    (Part::Low, " lo = build(t with x=0)"),
    (Part::High, " hi = build(t with x=1)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::Return, " return r"),
];

pub(super) struct Build(pub TermId);

impl Build {
    /// The formula with the values of a call put in.
    fn formula(&self, cx: &StepContext, subproblem: Option<Subproblem>) -> String {
        let Some(Subproblem::Expand { depth, part: row }) = subproblem else {
            return cx.formula(self.0);
        };
        let values: Vec<bool> = (0..depth).rev().map(|place| row >> place & 1 == 1).collect();
        cx.formula_with(self.0, &values)
    }
}

impl Explanation for Build {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Build", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("build({})", cx.formula(self.0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let variables = cx.graph.order.len();
        format!(
            "Build tries both values of each of the {} in turn, which takes {}.",
            counted(variables, "variable"),
            counted((2 << variables) - 1, "call"),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match cx.step {
            Step::Event(Event::Base(result, _)) => format!(
                "Every variable has a value, so evaluate: {} is {result}.",
                self.formula(cx, cx.subproblem())
            ),
            _ => standard::sentence(cx),
        }
    }

    fn call_text(&self, cx: &StepContext, subproblem: Subproblem) -> String {
        format!("build({})", self.given_text(cx, subproblem))
    }

    fn given_text(&self, cx: &StepContext, subproblem: Subproblem) -> String {
        self.formula(cx, Some(subproblem))
    }

    fn prefers_call_tree(&self) -> bool {
        true
    }
}
