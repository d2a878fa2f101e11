//! At least, at most or exactly k: one cell for each operand and each tally of the earlier ones.

use crate::bdd::{Cardinality, Event, NodeId, TallyCell};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::marks::{Emphasis, Highlight};
use crate::explain::picture::{Illustration, PanelRole};
use crate::explain::pseudocode::{Part, Pseudocode, Variables};
use crate::explain::shared::{pictures, standard};
use crate::explain::words::node_text;
use crate::text::counted;
use crate::trace::{Step, StepState};

const LINES: &[(Part, &str)] = &[
    (Part::Head, "for each x, last first:"),
    (Part::Choose, " for each tally t above x:"),
    (Part::Low, "  lo = cell(next x, t)"),
    (Part::High, "  hi = cell(next x, t + 1)"),
    (Part::Make, "  cell(x, t) = x ? hi : lo"),
    (Part::Return, "return cell(first x, 0)"),
];

/// What is wanted, and of how many operands.
pub(super) struct Tally(pub Cardinality, pub usize);

impl Tally {
    fn words(&self) -> &'static str {
        match self.0 {
            Cardinality::AtLeast(_) => "at least",
            Cardinality::AtMost(_) => "at most",
            Cardinality::Exactly(_) => "exactly",
        }
    }

    fn still_wanted(&self, cell: &TallyCell) -> usize {
        self.0.bound() - cell.tally
    }

    /// `at least 2 of the last 3`
    fn goal(&self, cell: &TallyCell) -> String {
        format!("{} {} of the last {}", self.words(), self.still_wanted(cell), cell.left)
    }
}

/// The cell that a step starts, or that its `mk` fills.
fn cell_at<'a>(state: &StepState<'a>) -> Option<&'a TallyCell> {
    state.detail().or_else(|| state.step.mk().and(state.trace.detail(state.at.previous())))
}

fn operand_name(cx: &StepContext) -> String {
    cx.trace.var_at(cx.at).map_or("the next operand".to_owned(), |var| cx.narrator.var_name(var))
}

impl Explanation for Tally {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "Tally", lines: LINES }
    }

    fn heading(&self, _: &StepContext) -> String {
        format!("{} {} of {}", self.words(), self.0.bound(), self.1)
    }

    fn announcement(&self, cx: &StepContext) -> String {
        format!(
            "For {} operands, it matters only how many are true so far, so each tally needs one node, from the bottom up.",
            self.heading(cx)
        )
    }

    fn sentence(&self, cx: &StepContext) -> String {
        let Some(cell) = cx.detail::<TallyCell>() else { return standard::sentence(cx) };
        let [without, with] = cell.children.map(node_text);
        format!(
            "With {} true so far, {} must be true. Test {}: if it counts go to {with}, and if not to {without}.",
            cell.tally,
            self.goal(cell),
            operand_name(cx),
        )
    }

    fn row_text(&self, cx: &StepContext) -> String {
        cx.detail().map_or_else(|| standard::row_text(cx), |cell| self.goal(cell))
    }

    fn line(&self, state: &StepState) -> Option<Part> {
        match state.step {
            Step::Event(Event::Note { .. }) => Some(Part::Choose),
            _ => standard::line(state),
        }
    }

    fn variables(&self, cx: &StepContext) -> Variables {
        let Some(cell) = cell_at(cx) else { return Variables::new() };
        let [low, high] = cell.children.map(|id| id.to_string());
        let x = cx.trace.var_at(cx.at).map(|var| ("x", cx.narrator.var_name(var)));
        x.into_iter().chain([("t", cell.tally.to_string()), ("lo", low), ("hi", high)]).collect()
    }

    fn counters(&self, cx: &StepContext) -> String {
        counted(cx.counts().new_nodes, "new node")
    }

    /// Beside each node stands the tally that leads to it.
    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let mut illustrations = pictures::operands_and_result(cx, None);
        for panel in illustrations.iter_mut().flatten() {
            for (at, step) in cx.trace.steps(cx.operation.steps.clone()) {
                if let (Some(mk), Some(cell)) = (step.mk(), cell_at(&cx.moved_to(at))) {
                    panel.notes.insert(mk.id, vec![(at, format!("t={}", cell.tally))]);
                }
            }
        }
        illustrations
    }

    fn highlights(&self, state: &StepState) -> Vec<Highlight> {
        let Some(cell) = state.detail::<TallyCell>() else { return standard::highlights(state) };
        let lit = |id: NodeId| Highlight::Node(PanelRole::Result, id, Emphasis::Current);
        cell.children.map(lit).into()
    }
}
