//! Renaming: a copy of the diagram that tests other variables.

use crate::bdd::{CallRole, Event, VarId};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::recursion::Split;
use crate::explain::shared::standard;
use crate::explain::words::listed;
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "rename(u):"),
    (Part::Cached, " if cached: return it"),
    (Part::Base, " if below all renamed: u"),
    (Part::Choose, " x = variable of u"),
    (Part::Low, " lo = rename(low u)"),
    (Part::High, " hi = rename(high u)"),
    (Part::Make, " r = mk(new x, lo, hi), or"),
    (Part::Join, "  ite if that is out of order"),
    (Part::CacheAndReturn, " cache r, return r"),
];

/// Each variable with the one that takes its place.
pub(super) struct RenameVariables<'a>(pub &'a [(VarId, VarId)]);

impl Explanation for RenameVariables<'_> {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Rename", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        format!("rename({})", cx.operand_name(0))
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let name = |var| cx.narrator.var_name(var);
        let pairs = self.0.iter().map(|&(old, new)| format!("{} to {}", name(old), name(new)));
        format!("Copy {}, and rename {}.", cx.operand_name(0), listed(pairs, ", "))
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let renamed = self.0.iter().find(|pair| Some(pair.0) == cx.trace.var_at(cx.at));
        match (cx.step, renamed) {
            (Step::Split, Some(&(_, new))) => format!(
                "{}, so rename both children and put a test of {} over them.",
                Split::at(cx).opening(),
                cx.narrator.var_name(new),
            ),
            (Step::Event(Event::Call(call)), _) if call.role == CallRole::Join => {
                "The new variable does not stand above both children, so ite puts its test in place."
                    .to_owned()
            }
            _ => standard::sentence(cx),
        }
    }
}
