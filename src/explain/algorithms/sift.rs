//! Sifting: each variable is tried at other levels and left at the best.

use std::cmp::Ordering;

use serde_json::{Value, json};

use crate::bdd::SiftPhase;
use crate::bdd::SiftStep;
use crate::explain::context::StepContext;
use crate::explain::explanation::{Explanation, Storage};
use crate::explain::picture::Illustration;
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::shared::standard;
use crate::text::{counted, grouped};
use crate::trace::{StepState, TracedOperation};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "repeat while it gains:"),
    (Part::Choose, " for each variable v:"),
    (Part::Low, "  swap v along, noting sizes"),
    (Part::Make, "  settle v where smallest"),
    (Part::Return, "return the order"),
];

/// The number of nodes at the start.
pub(super) struct SiftVariables(pub usize);

impl Explanation for SiftVariables {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Sift", lines: LINES }
    }

    fn storage(&self, _: &TracedOperation) -> Storage {
        Storage::RewrittenRows
    }

    fn heading(&self, _: &StepContext) -> String {
        "sift".to_owned()
    }

    fn announcement(&self, _: &StepContext) -> String {
        format!(
            "Sifting tries each variable at other levels and leaves it at the best, starting from {}.",
            counted(self.0, "node"),
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Some(step) = cx.detail::<SiftStep>() else { return standard::sentence(cx) };
        let (name, level) = (cx.narrator.var_name(step.var), grouped(step.level.0 + 1));
        let nodes = counted(step.size, "node");
        match step.phase {
            SiftPhase::Pick => format!(
                "Pick {name}, at level {level} with {nodes} in all, and move it while the others keep their sequence."
            ),
            SiftPhase::Move => {
                let before = cx.trace.detail::<SiftStep>(cx.at.previous()).unwrap_or(step).size;
                let change = match step.size.cmp(&before) {
                    Ordering::Less => format!("{} fewer", grouped(before - step.size)),
                    Ordering::Equal => "no change".to_owned(),
                    Ordering::Greater => format!("{} more", grouped(step.size - before)),
                };
                format!(
                    "A swap takes {name} to level {level}, where the diagram has {nodes}: {change}."
                )
            }
            SiftPhase::Settle => {
                format!("No level that it tried beats {nodes}, so {name} settles at level {level}.")
            }
        }
    }

    fn conclusion(&self, cx: &StepContext) -> Option<String> {
        Some(format!(
            "No variable gains from moving again, so sifting ends. It went from {} to {}.",
            grouped(self.0),
            counted(cx.narrator.size, "node"),
        ))
    }

    fn row_text(&self, cx: &StepContext) -> String {
        let Some(step) = cx.detail::<SiftStep>() else { return standard::row_text(cx) };
        let place = format!("level {}: {}", grouped(step.level.0 + 1), counted(step.size, "node"));
        match step.phase {
            SiftPhase::Pick => format!("pick {}, {place}", cx.narrator.var_name(step.var)),
            SiftPhase::Move => format!(" {place}"),
            SiftPhase::Settle => format!(" settle at {place}"),
        }
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match state.detail::<SiftStep>().map(|step| step.phase) {
            Some(SiftPhase::Pick) => Some(Part::Choose),
            Some(SiftPhase::Move) => Some(Part::Low),
            Some(SiftPhase::Settle) => Some(Part::Make),
            None => standard::line(state),
        }
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        Vec::from_iter(cx.detail::<SiftStep>().map(|step| ("v", cx.narrator.var_name(step.var))))
    }

    /// The diagram is another at each step, so the app draws it from the order of that step.
    fn illustrations(&self, _: &StepContext) -> Vec<Illustration> {
        Vec::new()
    }

    fn json_fields(&self, cx: &StepContext) -> Vec<(&'static str, Value)> {
        Vec::from_iter(cx.detail::<SiftStep>().map(|_| ("event", json!("sift"))))
    }
}
