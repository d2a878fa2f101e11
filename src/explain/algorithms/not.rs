//! Not: a copy of the diagram with the terminals exchanged.

use crate::bdd::Event;
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::standard;
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "not(u):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if terminal: the other one"),
    (Part::Choose, " x = variable of u"),
    (Part::Low, " lo = not(low u)"),
    (Part::High, " hi = not(high u)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

pub(super) struct Negate;

impl Explanation for Negate {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Not", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("not {}", cx.bracketed_operand(0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!("To negate {}, copy its diagram with the terminals exchanged.", cx.operand_name(0))
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.step, &cx.arguments()[..]) {
            (Step::Split, _) => {
                let split = Split::at(cx);
                format!(
                    "{}, so its copy will test {} too, with both children negated.",
                    split.opening(),
                    split.name
                )
            }
            (Step::Event(Event::Base(result, _)), [u]) => {
                format!(
                    "The terminal {u} becomes {result}: this is the only thing that not changes."
                )
            }
            _ => standard::sentence(cx),
        }
    }
}
