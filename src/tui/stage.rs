//! Decides what the Diagram pane shows, and has it laid out.

use std::sync::Arc;

use ratatui::layout::Size;

use super::App;
use super::cursor::Inspection;
use super::jobs::Lane;
use super::scene::{Scene, Topic, sketches};
use super::view::View;
use crate::bdd::{Kind, NodeId, Operation};
use crate::formats::Look;
use crate::layout::{
    Detail, Diagram, Drawing, MAX_DRAWN_NODES, NodeKey, Options, Terminals, ZeroEdges,
};
use crate::trace::StepId;

/// Past this many nodes a drawing tells less than a profile, so it is drawn only on request.
const LARGEST_UNASKED: usize = 400;
/// So it does with more nodes than this on one level: the pane would hold little but edges.
const WIDEST_UNASKED: usize = 48;
/// Up to this many nodes a layout is quicker than a trip to the worker.
const LARGEST_AT_ONCE: usize = 80;

/// The level of detail that the user asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Zoom {
    #[default]
    Auto,
    Full,
    Compact,
    Profile,
}

/// All that a scene depends on, within one view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Wanted {
    topic: Topic,
    look: Look,
    zoom: Zoom,
    size: Size,
}

#[derive(Debug, Default)]
pub(super) enum Picture {
    #[default]
    Nothing,
    /// The last scene stays up, without marks, while the next is laid out.
    Stale(Arc<Scene>, StepId),
    Scene(Topic, Arc<Scene>),
    Profile,
    /// Sifting's sizes by position.
    Chart,
    /// An operation on a graph too large to draw.
    Undrawn,
}

#[derive(Debug)]
pub(super) struct Stage {
    pub look: Look,
    pub zoom: Zoom,
    pub picture: Picture,
    pub cursor: Option<NodeKey>,
    /// The node that the cursor last came down from, or up from.
    pub came_from: Option<u32>,
    /// The top left cell in view, where the user has panned away from the followed node.
    pub pan: Option<(usize, usize)>,
    /// The selected level of the profile.
    pub level: usize,
    pub inspection: Option<Inspection>,
    wanted: Option<Wanted>,
    /// The operation that was last found too large to draw whole.
    oversized: Option<StepId>,
    /// The step at which the picture was last current.
    shown_at: StepId,
}

impl Stage {
    pub(super) fn new(look: Look) -> Stage {
        Stage {
            look,
            zoom: Zoom::Auto,
            picture: Picture::Nothing,
            cursor: None,
            came_from: None,
            pan: None,
            level: 0,
            inspection: None,
            wanted: None,
            oversized: None,
            shown_at: StepId(0),
        }
    }

    /// Forgets what belonged to the last view.
    pub(super) fn clear(&mut self) {
        (self.wanted, self.oversized, self.cursor, self.pan, self.inspection) =
            (None, None, None, None, None);
        self.go_stale();
    }

    fn go_stale(&mut self) {
        self.picture = match std::mem::take(&mut self.picture) {
            Picture::Scene(_, scene) => Picture::Stale(scene, self.shown_at),
            stale @ Picture::Stale(..) => stale,
            _ => Picture::Nothing,
        };
    }

    pub(super) fn scene(&self) -> Option<&Arc<Scene>> {
        if let Picture::Scene(_, scene) = &self.picture { Some(scene) } else { None }
    }

    /// Whether the result is explored through its profile.
    pub(super) fn is_profiled(&self, view: &View) -> bool {
        let nodes = view.run.nodes.len();
        match self.zoom {
            Zoom::Auto => {
                nodes > LARGEST_UNASKED
                    || view.levels.iter().any(|level| level.len() > WIDEST_UNASKED)
            }
            Zoom::Full | Zoom::Compact => nodes > MAX_DRAWN_NODES,
            Zoom::Profile => nodes > 0,
        }
    }

    fn topic(&self, view: &View, at: StepId) -> Result<Topic, Picture> {
        match view.run.trace.act_at(at) {
            Some(act) if matches!(act.operation, Operation::Sift(..)) => Err(Picture::Chart),
            Some(act) if self.oversized == Some(act.steps.start) => Ok(Topic::Step(at)),
            Some(act) => Ok(Topic::TracedOperation(act.steps.start)),
            None if self.is_profiled(view) => {
                self.cursor.map(|key| Topic::Around(NodeId(key.id))).ok_or(Picture::Profile)
            }
            None => Ok(Topic::Result),
        }
    }
}

impl Wanted {
    fn draw(&self, panels: &[Diagram]) -> Drawing {
        let options = |detail| Options { detail, ..self.look.options };
        match self.zoom {
            Zoom::Full => Drawing::new(panels, options(Detail::Full)),
            Zoom::Compact => Drawing::new(panels, options(Detail::Compact)),
            _ => Drawing::fitting(
                panels,
                options(Detail::Full),
                self.size.width.into(),
                self.size.height.into(),
            ),
        }
    }
}

impl App {
    pub(super) fn set_scene(&mut self, size: Size) {
        let Some(view) = self.view.clone() else { return };
        let stage = &mut self.stage;
        let wanted = stage.topic(&view, self.player.at).map(|topic| Wanted {
            topic,
            look: stage.look,
            zoom: stage.zoom,
            size,
        });
        match wanted {
            Ok(wanted) if stage.wanted == Some(wanted) => {}
            Ok(wanted) => self.lay_out(&view, wanted),
            Err(picture) => {
                (stage.picture, stage.wanted) = (picture, None);
                self.jobs.abandon(Lane::Layout);
            }
        }
        if self.stage.scene().is_some() {
            self.stage.shown_at = self.player.at;
        }
    }

    fn lay_out(&mut self, view: &View, wanted: Wanted) {
        self.jobs.abandon(Lane::Layout);
        self.stage.wanted = Some(wanted);
        let sketches = sketches(view, wanted.topic, wanted.look, wanted.size.width.into());
        let nodes = match (sketches.first(), wanted.topic) {
            (Some(sketch), _) => sketch.nodes(),
            (None, Topic::TracedOperation(start)) => {
                self.stage.oversized = Some(start);
                return self.set_scene(wanted.size);
            }
            (None, _) => return self.stage.picture = Picture::Undrawn,
        };
        let picture = move || {
            let scene =
                Scene::lay_out(sketches, |panels| wanted.draw(panels), wanted.size.width.into());
            scene.map_or(Picture::Undrawn, |scene| Picture::Scene(wanted.topic, Arc::new(scene)))
        };
        if nodes <= LARGEST_AT_ONCE {
            return self.stage.picture = picture();
        }
        self.stage.go_stale();
        self.jobs.start(Lane::Layout, move |_| {
            let picture = picture();
            move |app: &mut App| {
                if app.stage.wanted == Some(wanted) {
                    app.stage.picture = picture;
                }
            }
        });
    }

    pub(super) fn cycle_zoom(&mut self) {
        let (zoom, what) = match self.stage.zoom {
            Zoom::Auto => (Zoom::Full, "full labels"),
            Zoom::Full => (Zoom::Compact, "compact labels"),
            Zoom::Compact => (Zoom::Profile, "a profile of the result's nodes per level"),
            Zoom::Profile => (Zoom::Auto, "whatever fits"),
        };
        (self.stage.zoom, self.stage.pan, self.stage.cursor) = (zoom, None, None);
        self.say(format!("Detail: {what}."));
    }

    pub(super) fn cycle_terminals(&mut self) {
        let terminals = &mut self.stage.look.options.terminals;
        let drawn = if let Picture::Scene(_, scene) = &self.stage.picture {
            scene.drawing.options().terminals
        } else {
            *terminals
        };
        let (next, what) = match (*terminals, drawn) {
            (Terminals::Shared, _) | (Terminals::Auto, Terminals::Shared) => {
                (Terminals::Local, "repeated near their parents")
            }
            (Terminals::Auto, _) => (Terminals::Shared, "drawn once"),
            (Terminals::Local, _) => (Terminals::Auto, "chosen to suit each diagram"),
        };
        *terminals = next;
        self.say(format!("Terminals are {what}."));
    }

    pub(super) fn toggle_zero_edges(&mut self) {
        let edges = &mut self.stage.look.options.zero_edges;
        *edges = if *edges == ZeroEdges::Shown { ZeroEdges::Hidden } else { ZeroEdges::Shown };
    }

    pub(super) fn cycle_kind(&mut self) {
        self.stage.look.kind = self.stage.look.kind.next();
        self.go_to(StepId::NEVER);
        self.say(match self.stage.look.kind {
            Kind::Plain => "The plain diagram, as the textbook draws it.",
            Kind::Complemented => "With complement edges, as CUDD holds it: a marked edge negates all below it, so f and !f share their nodes.",
            Kind::Zdd => "Zero-suppressed: a variable that a path skips must be 0, where the plain diagram leaves it free.",
        });
    }
}
