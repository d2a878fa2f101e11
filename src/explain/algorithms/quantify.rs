//! Exists and forall: the two cofactors of a quantified variable are joined by or, or by and.

use crate::bdd::{Quantifier, VarList};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::standard;
use crate::trace::Step;

const EXISTS: &[(Part, &str)] = &[
    (Part::Head, "exists(u):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if below all bound: u"),
    (Part::Choose, " x = variable of u"),
    (Part::Low, " lo = exists(low u)"),
    (Part::High, " hi = exists(high u)"),
    (Part::Join, " if x bound: r = lo or hi"),
    (Part::Make, " else r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

const FORALL: &[(Part, &str)] = &[
    (Part::Head, "forall(u):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if below all bound: u"),
    (Part::Choose, " x = variable of u"),
    (Part::Low, " lo = forall(low u)"),
    (Part::High, " hi = forall(high u)"),
    (Part::Join, " if x bound: r = lo and hi"),
    (Part::Make, " else r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " cache r, return r"),
];

pub(super) struct Quantify<'a>(pub Quantifier, pub &'a VarList);

impl Explanation for Quantify<'_> {
    fn pseudocode(&self) -> Pseudocode {
        match self.0 {
            Quantifier::Exists => Pseudocode { title: "Exists", lines: EXISTS },
            Quantifier::Forall => Pseudocode { title: "Forall", lines: FORALL },
        }
    }

    fn heading(&self, cx: &StepContext) -> String {
        let name = self.pseudocode().title.to_lowercase();
        format!("{name}({}, {})", cx.operand_name(0), cx.narrator.var_list(self.1.listed()))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let (which, join) = match self.0 {
            Quantifier::Exists => ("some", "or"),
            Quantifier::Forall => ("every", "and"),
        };
        format!(
            "To find where {which} value of {} makes {} true, replace each such test by the {join} of its branches.",
            cx.narrator.var_list(self.1.listed()),
            cx.operand_name(0),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.step, cx.trace.var_at(cx.at)) {
            (Step::Split, Some(var)) if self.1.contains(var) => format!(
                "{}, which is quantified, so solve both children and then join them.",
                Split::at(cx).opening(),
            ),
            _ => standard::sentence(cx),
        }
    }
}
