//! Which diagrams stand beside an exercise, and what is lit in them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::ExerciseOverlay;
use crate::bdd::NodeId;
use crate::explain::{Emphasis, Highlight, PanelRole};
use crate::layout::{CellSize, LayoutGraph};
use crate::script::NodeRows;
use crate::teach::{ExerciseKind, RoundStage};
use crate::text::printable;
use crate::tui::paint::put;
use crate::tui::panes::paint_sketch;
use crate::tui::scene::LaidOutPanels;
use crate::tui::workspace::Workspace;

const ANSWER: PanelRole = PanelRole::Scratch;
const SOLUTION: PanelRole = PanelRole::Result;

type Diagrams = Vec<(PanelRole, NodeRows)>;

pub(super) struct ExercisePicture {
    pub area: Rect,
    /// Whether there is a diagram that did not fit beside these.
    pub has_other: bool,
    diagrams: Diagrams,
    /// `None` if they do not fit, and their rows are listed instead.
    scene: Option<LaidOutPanels>,
    highlights: Vec<Highlight>,
}

impl ExerciseOverlay {
    /// What belongs on the left, and what on the right.
    fn diagrams(&self) -> [Diagrams; 2] {
        let exercise = self.round.exercise();
        let givens = (0..).map(PanelRole::Operand).zip(exercise.givens.iter().cloned()).collect();
        let marked = self.round.marking().and_then(|marking| marking.diagram.clone());
        let answer =
            if exercise.asks_for_rows() { exercise.typed_rows(self.answer.text()) } else { marked };
        let answer = Vec::from_iter(
            answer.filter(|answer| !answer.rows.is_empty()).map(|answer| (ANSWER, answer)),
        );
        match self.round.stage() {
            RoundStage::Summary => Default::default(),
            RoundStage::Revealed if exercise.kind != ExerciseKind::Count => {
                let solution = NodeRows { name: "right".to_owned(), ..exercise.solution.clone() };
                [if answer.is_empty() { givens } else { answer }, vec![(SOLUTION, solution)]]
            }
            _ => [givens, answer],
        }
    }

    /// The nodes that should go, and the path of an input on which the answer is wrong.
    fn highlights(&self) -> Vec<Highlight> {
        let marking = self.round.marking().filter(|_| self.is_marked);
        let Some(review) = marking.and_then(|marking| marking.review.as_ref()) else {
            return Vec::new();
        };
        let needless =
            review.needless.iter().map(|node| Highlight::Node(ANSWER, node.id, Emphasis::Removed));
        let paths = review.counterexample.iter().flat_map(|wrong| {
            let (right_path, _) =
                self.round.exercise().solution.walk(|level| wrong.input[level.index()]);
            [
                Highlight::Path(SOLUTION, right_path, NodeId::terminal(!wrong.value)),
                Highlight::Path(ANSWER, wrong.path.clone(), NodeId::terminal(wrong.value)),
            ]
        });
        needless.chain(paths).collect()
    }

    /// `None` unless the diagrams have one order, so that they can share their rows, and fit.
    fn drawn(&self, diagrams: &Diagrams, area: Rect) -> Option<LaidOutPanels> {
        let order = &diagrams.first()?.1.order;
        if diagrams.iter().any(|(_, diagram)| diagram.order != *order) {
            return None;
        }
        let panel = |(role, diagram): &(PanelRole, NodeRows)| {
            (
                *role,
                LayoutGraph { title: Some(diagram.name.clone()), ..LayoutGraph::of_rows(diagram) },
            )
        };
        let scene = LaidOutPanels::sketch(
            diagrams.iter().map(panel).collect(),
            self.look.options,
            area.as_size(),
        );
        scene
            .drawing
            .size()
            .fits(CellSize { width: area.width.into(), height: area.height.into() })
            .then_some(scene)
    }

    pub(super) fn lay_out(&self, area: Rect) -> ExercisePicture {
        let [first, second] = self.diagrams();
        let mut diagrams = [&first[..], &second].concat();
        let mut scene = self.drawn(&diagrams, area);
        let has_other = scene.is_none() && !first.is_empty() && !second.is_empty();
        if has_other {
            diagrams = if self.shows_second { second } else { first };
            scene = self.drawn(&diagrams, area);
        }
        ExercisePicture { area, has_other, diagrams, scene, highlights: self.highlights() }
    }
}

impl ExercisePicture {
    pub(super) fn paint(&self, workspace: &Workspace, screen: &mut Buffer) {
        if let Some(scene) = &self.scene {
            return paint_sketch(workspace, scene, &self.highlights, screen, self.area);
        }
        let listings =
            self.diagrams.iter().map(|(_, diagram)| format!("{diagram}\n")).collect::<String>();
        put(screen, self.area, listings.lines().map(|line| Line::raw(printable(line))));
    }
}
