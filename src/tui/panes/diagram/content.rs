//! Decides what the Diagram pane shows, and has it laid out.

use std::sync::Arc;

use ratatui::layout::Size;

use crate::bdd::NodeId;
use crate::formats::Look;
use crate::layout::{Detail, Drawing, LayoutGraph, MAX_DRAWN_NODES, Options};
use crate::trace::StepId;
use crate::tui::component::{Fit, Room, Width};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::scene::{LaidOutPanels, Topic, panel_sets};
use crate::tui::workspace::{Evaluation, Workspace};

/// Past this many nodes a drawing tells less than a profile, so it is drawn only on request.
const LARGEST_UNASKED: usize = 400;

/// The same holds past this many nodes on one level, where the pane would show little but edges.
const WIDEST_UNASKED: usize = 48;

/// Up to this many nodes a layout is quicker than a trip to the worker.
const LARGEST_AT_ONCE: usize = 80;

/// The level of detail that the user asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum DetailChoice {
    #[default]
    Auto,
    Full,
    Compact,
    Profile,
}

/// All that a scene depends on, within one evaluation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct LayoutKey {
    topic: Topic,
    look: Look,
    detail_choice: DetailChoice,
    room: Room,
}

impl LayoutKey {
    fn draw(&self, panels: &[LayoutGraph], size: Size) -> Drawing {
        let options = |detail| Options { detail, ..self.look.options };
        match self.detail_choice {
            DetailChoice::Full => Drawing::new(panels, options(Detail::Full)),
            DetailChoice::Compact => Drawing::new(panels, options(Detail::Compact)),
            _ => Drawing::fitting(
                panels,
                options(Detail::Full),
                size.width.into(),
                size.height.into(),
            ),
        }
    }
}

#[derive(Debug, Default)]
pub(super) enum DiagramContent {
    #[default]
    Nothing,
    /// The last scene stays up, without marks, while the next is laid out.
    Stale(Arc<LaidOutPanels>, StepId),
    Drawn(Topic, Arc<LaidOutPanels>),
    Profile,
    /// An operation on a graph too large to draw.
    Undrawn,
}

/// The pane's content, kept up to date with the step, the look and the pane's size.
#[derive(Default)]
pub(super) struct DiagramLayouter {
    content: DiagramContent,
    detail_choice: DetailChoice,
    /// What the content, or the running job, was laid out for.
    key: Option<LayoutKey>,
    /// The operation that was last found too large to draw whole.
    oversized: Option<StepId>,
    /// The step at which the content was last up to date.
    shown_at: StepId,
    width: Width,
    worker: Worker<(DiagramContent, Width)>,
}

impl DiagramLayouter {
    pub(super) fn content(&self) -> &DiagramContent {
        &self.content
    }

    pub(super) fn width(&self) -> Width {
        self.width
    }

    pub(super) fn scene(&self) -> Option<&Arc<LaidOutPanels>> {
        if let DiagramContent::Drawn(_, scene) = &self.content { Some(scene) } else { None }
    }

    /// Changes to the next level of detail, and describes it.
    pub(super) fn cycle_detail(&mut self) -> &'static str {
        let (next, description) = match self.detail_choice {
            DetailChoice::Auto => (DetailChoice::Full, "full labels"),
            DetailChoice::Full => (DetailChoice::Compact, "compact labels"),
            DetailChoice::Compact => {
                (DetailChoice::Profile, "a profile of the result's nodes per level")
            }
            DetailChoice::Profile => (DetailChoice::Auto, "whatever fits"),
        };
        self.detail_choice = next;
        description
    }

    /// Forgets what belonged to the last evaluation.
    pub(super) fn invalidate(&mut self) {
        (self.key, self.oversized) = (None, None);
        self.worker.abandon();
        self.go_stale();
    }

    pub(super) fn poll(&mut self) {
        if let Some(laid_out) = self.worker.poll() {
            (self.content, self.width) = laid_out;
        }
    }

    fn go_stale(&mut self) {
        self.content = match std::mem::take(&mut self.content) {
            DiagramContent::Drawn(_, scene) => DiagramContent::Stale(scene, self.shown_at),
            stale @ DiagramContent::Stale(..) => stale,
            _ => DiagramContent::Nothing,
        };
    }

    /// Whether the result is explored through its profile.
    fn is_profiled(&self, evaluation: &Evaluation) -> bool {
        let nodes = evaluation.run.nodes.len();
        match self.detail_choice {
            DetailChoice::Auto => {
                nodes > LARGEST_UNASKED
                    || evaluation.levels.iter().any(|level| level.len() > WIDEST_UNASKED)
            }
            DetailChoice::Full | DetailChoice::Compact => nodes > MAX_DRAWN_NODES,
            DetailChoice::Profile => nodes > 0,
        }
    }

    /// The scene to draw, or the content that is shown in place of one.
    fn topic(
        &self,
        workspace: &Workspace,
        evaluation: &Evaluation,
    ) -> Result<Topic, DiagramContent> {
        let at = workspace.step();
        match evaluation.run.trace.operation_at(at) {
            Some(traced) if self.oversized == Some(traced.steps.start) => Ok(Topic::Step(at)),
            Some(traced) => Ok(Topic::Operation(traced.steps.start)),
            None if self.is_profiled(evaluation) => workspace
                .selection()
                .map(|selection| Topic::Around(NodeId(selection.node.id)))
                .ok_or(DiagramContent::Profile),
            None => Ok(Topic::Result),
        }
    }

    pub(super) fn refresh(&mut self, workspace: &Workspace, room: Room) {
        let Some(evaluation) = workspace.evaluation() else { return };
        let key = |topic| LayoutKey {
            topic,
            look: workspace.look(),
            detail_choice: self.detail_choice,
            room,
        };
        match self.topic(workspace, evaluation).map(key) {
            Ok(key) if self.key == Some(key) => {}
            Ok(key) => self.lay_out(workspace, evaluation, key),
            Err(content) => {
                (self.content, self.key, self.width) = (content, None, Width::Usual);
                self.worker.abandon();
            }
        }
        if self.scene().is_some() {
            self.shown_at = workspace.step();
        }
    }

    fn lay_out(&mut self, workspace: &Workspace, evaluation: &Evaluation, key: LayoutKey) {
        self.worker.abandon();
        self.key = Some(key);
        let panel_sets = panel_sets(evaluation, key.topic, key.look, key.room.usual.width.into());
        let nodes = match (panel_sets.first(), key.topic) {
            (Some(panel_set), _) => panel_set.nodes(),
            (None, Topic::Operation(start)) => {
                self.oversized = Some(start);
                return self.refresh(workspace, key.room);
            }
            (None, _) => return self.content = DiagramContent::Undrawn,
        };
        let lay_out = move || {
            key.room.fit(|size| {
                let draw = |panels: &[LayoutGraph]| key.draw(panels, size);
                match LaidOutPanels::lay_out(panel_sets.clone(), draw, size.width.into()) {
                    Some(scene) => {
                        let fit = fit(&scene.drawing, size);
                        (DiagramContent::Drawn(key.topic, Arc::new(scene)), fit)
                    }
                    None => (DiagramContent::Undrawn, Fit::Partial),
                }
            })
        };
        if nodes <= LARGEST_AT_ONCE {
            return (self.content, self.width) = lay_out();
        }
        self.go_stale();
        self.worker.start(workspace.jobs(), JobKind::Detail, move |_| lay_out());
    }
}

fn fit(drawing: &Drawing, size: Size) -> Fit {
    let is_cut = drawing.margin_width() + drawing.width() > size.width.into()
        || drawing.height() > size.height.into();
    match drawing.options().detail {
        _ if is_cut => Fit::Partial,
        Detail::Compact => Fit::Compact,
        Detail::Full => Fit::Full,
    }
}
