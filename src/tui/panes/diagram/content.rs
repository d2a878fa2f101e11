//! Decides what the Diagram pane shows, and has it laid out.

use std::sync::Arc;

use super::viewport::pins;
use crate::bdd::NodeId;
use crate::explain::highlights;
use crate::formats::Look;
use crate::layout::{MAX_DRAWN_NODES, Options};
use crate::trace::StepId;
use crate::tui::component::{Room, Width};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::scene::{FittedPanels, Fold, LaidOutPanels, Topic, panel_sets};
use crate::tui::workspace::{Evaluation, Workspace};

/// Past this many nodes a drawing tells less than a profile, so it is drawn only on request.
const LARGEST_UNASKED: usize = 400;

/// The same holds past this many nodes on one level, of which the pane could show very few.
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
    /// The options of the whole drawing, if the user wants that whether it fits or not.
    forced: Option<Options>,
    room: Room,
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
    /// Whether the user pans the whole drawing in place of an excerpt.
    is_panning: bool,
    /// The nodes that the user has folded. They belong to one topic.
    folds: Vec<Fold>,
    /// The panels of `key`, once they are ready.
    fitted: Option<FittedPanels>,
    /// What the content, or the running job, was laid out for.
    key: Option<LayoutKey>,
    /// The operation that was last found too large to draw whole, and the room that it had.
    oversized: Option<(StepId, Room)>,
    /// The step at which the content was last up to date.
    shown_at: StepId,
    width: Width,
    worker: Worker<(FittedPanels, Width)>,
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
        (self.detail_choice, self.is_panning) = (next, false);
        description
    }

    /// Changes between the whole drawing, which can be panned, and what fits.
    pub(super) fn set_panning(&mut self, is_panning: bool) {
        self.is_panning = is_panning;
    }

    /// Folds a node, or unfolds it. Returns whether it is now folded.
    pub(super) fn toggle_fold(&mut self, fold: Fold) -> bool {
        let known = self.folds.iter().position(|&other| other == fold);
        match known {
            Some(at) => _ = self.folds.remove(at),
            None => self.folds.push(fold),
        }
        self.key = None;
        known.is_none()
    }

    pub(super) fn unfold_all(&mut self) {
        if !std::mem::take(&mut self.folds).is_empty() {
            self.key = None;
        }
    }

    /// Forgets what belonged to the last evaluation.
    pub(super) fn invalidate(&mut self) {
        self.oversized = None;
        self.folds.clear();
        self.invalidate_layout();
    }

    pub(super) fn poll(&mut self) {
        if let Some((fitted, width)) = self.worker.poll() {
            (self.fitted, self.width) = (Some(fitted), width);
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
        room: Room,
    ) -> Result<Topic, DiagramContent> {
        let at = workspace.step();
        match evaluation.run.trace.operation_at(at) {
            Some(traced) if self.oversized == Some((traced.steps.start, room)) => {
                Ok(Topic::Step(at))
            }
            Some(traced) => Ok(Topic::Operation(traced.steps.start)),
            None if self.is_profiled(evaluation) => workspace
                .selection()
                .map(|selection| Topic::Around(NodeId(selection.node.id)))
                .ok_or(DiagramContent::Profile),
            None => Ok(Topic::Result),
        }
    }

    fn forced(&self, options: Options) -> Option<Options> {
        match self.detail_choice {
            DetailChoice::Full => Some(options),
            DetailChoice::Compact => Some(options.smallest()),
            DetailChoice::Auto | DetailChoice::Profile => {
                self.is_panning.then(|| options.smallest())
            }
        }
    }

    pub(super) fn refresh(&mut self, workspace: &Workspace, room: Room) {
        let Some(evaluation) = workspace.evaluation() else { return };
        let topic = match self.topic(workspace, evaluation, room) {
            Ok(topic) => topic,
            Err(content) => {
                self.invalidate_layout();
                return (self.content, self.width) = (content, Width::Usual);
            }
        };
        if !self.folds.is_empty() && !self.keeps_folds(workspace, evaluation, topic) {
            self.unfold_all();
        }
        let look = workspace.look();
        let key = LayoutKey { topic, look, forced: self.forced(look.options), room };
        let has_panels = self.key == Some(key) || self.lay_out(workspace, evaluation, key);
        let needs_excerpts = matches!(self.fitted, Some(FittedPanels::Oversized(_)));
        let narrator = evaluation.run.narrator(look.notation());
        match topic {
            Topic::Operation(start)
                if !has_panels || needs_excerpts && narrator.prefers_close_ups(start) =>
            {
                self.oversized = Some((start, room));
                return self.refresh(workspace, room);
            }
            _ if !has_panels => self.content = DiagramContent::Undrawn,
            _ => {}
        }
        self.follow(workspace, evaluation, topic);
    }

    /// Folds open when the topic changes, and when the step or the cursor is within one of them.
    fn keeps_folds(&self, workspace: &Workspace, evaluation: &Evaluation, topic: Topic) -> bool {
        let DiagramContent::Drawn(drawn, scene) = &self.content else { return true };
        let (whole, at) = (scene.whole(), workspace.step());
        *drawn == topic
            && whole.has_subjects(&highlights(&evaluation.run.trace, at), at)
            && workspace.selection().is_none_or(|selection| whole.shows(selection.node, at))
    }

    fn invalidate_layout(&mut self) {
        (self.key, self.fitted) = (None, None);
        self.worker.abandon();
        self.go_stale();
    }

    /// Starts to fit the panels of a topic. Returns whether it has any.
    fn lay_out(&mut self, workspace: &Workspace, evaluation: &Evaluation, key: LayoutKey) -> bool {
        self.invalidate_layout();
        self.key = Some(key);
        let LayoutKey { topic, look, forced, room } = key;
        let choices = panel_sets(evaluation, topic, look, room.usual.width.into());
        let mut choices: Vec<_> =
            choices.into_iter().map(|choice| choice.folded(&self.folds)).collect();
        let Some(nodes) = choices.first().map(|choice| choice.nodes()) else { return false };
        let steps = topic.steps(&evaluation.run.trace);
        let fit = move || match forced {
            Some(options) => FittedPanels::forced(choices.swap_remove(0), options, room),
            None => FittedPanels::new(choices, steps, look.options, room),
        };
        if nodes <= LARGEST_AT_ONCE {
            let (fitted, width) = fit();
            (self.fitted, self.width) = (Some(fitted), width);
        } else {
            self.worker.start(workspace.jobs(), JobKind::Detail, move |_| fit());
        }
        true
    }

    /// Shows the fitted panels, or the excerpt of them that the step and the cursor need.
    fn follow(&mut self, workspace: &Workspace, evaluation: &Evaluation, topic: Topic) {
        let at = workspace.step();
        let scene = match &self.fitted {
            None => return,
            Some(FittedPanels::Whole(scene)) => scene.clone(),
            Some(FittedPanels::Oversized(panels)) => {
                let pins = pins(workspace);
                let serving = self.scene().filter(|scene| scene.serves(at, &pins)).cloned();
                serving
                    .unwrap_or_else(|| Arc::new(panels.excerpt(&evaluation.run.trace, at, &pins)))
            }
        };
        (self.content, self.shown_at) = (DiagramContent::Drawn(topic, scene), at);
    }
}
