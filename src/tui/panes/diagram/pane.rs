//! The Diagram pane's state and commands.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::content::{DiagramContent, DiagramLayouter};
use super::cursor::{CursorStep, DiagramCursor};
use super::viewport::{Pan, Viewport, marks, paint_scene};
use super::{charts, remarks};
use crate::bdd::{Branch, DiagramKind, NodeId};
use crate::formats::figure::Figure;
use crate::layout::{Side, Terminals, ZeroEdges};
use crate::text::printable;
use crate::trace::StepId;
use crate::tui::component::{
    ArgumentPrompt, CommandGroup, Component, Context, Effect, Focus, Pane, Registry, Room, Slot,
    Width,
};
use crate::tui::paint::{Border, put_remark};
use crate::tui::scene::{LaidOutPanels, Marks, Topic};
use crate::tui::workspace::{Change, EvaluationFailure, Workspace};

#[derive(Default)]
pub(crate) struct DiagramPane {
    layouter: DiagramLayouter,
    cursor: DiagramCursor,
    pan: Pan,
    /// The area within the border, as of the last frame.
    area: Rect,
}

#[rustfmt::skip]
pub(crate) fn register(registry: &mut Registry) {
    registry.add_pane::<DiagramPane>();
    let mut list = registry.commands_of::<DiagramPane>(CommandGroup::Display);
    list.ask("find", "/", "Put the cursor on a node by its id", ArgumentPrompt::text("Node id"), DiagramPane::find_node);
    list.add("kind", "k", "Draw plain, with complement edges, or zero-suppressed", |_, workspace| cycle_kind(workspace));
    list.add("terminals", "T", "Draw the terminals once, or near their parents", DiagramPane::cycle_terminals);
    list.add("zero-edges", "Z", "Hide or show the edges to 0", |_, workspace| toggle_zero_edges(workspace));
    list.add("figure-ids", "", "Give the nodes of exported figures their ids, or leave them out", |_, workspace| toggle_figure_ids(workspace));
    list.add("detail", "D", "Show full labels, compact labels, or a profile", DiagramPane::cycle_detail);
    let mut list = registry.commands_of::<DiagramPane>(CommandGroup::of::<DiagramPane>("In the Diagram pane"));
    list.add("parent", "Up", "Move the cursor to a parent", |pane, workspace| pane.walk(workspace, CursorStep::Up)).hint("walk");
    list.add("child", "Down", "Move the cursor to a child", |pane, workspace| pane.walk(workspace, CursorStep::Down)).hint("walk");
    list.add("low", "0", "Move the cursor to the low child", |pane, workspace| pane.walk(workspace, CursorStep::Child(Branch::Low))).hint("child");
    list.add("high", "1", "Move the cursor to the high child", |pane, workspace| pane.walk(workspace, CursorStep::Child(Branch::High))).hint("child");
    list.add("left-sibling", ",", "Move the cursor left on this level", |pane, workspace| pane.walk(workspace, CursorStep::Beside(Side::Left))).hint("sibling");
    list.add("right-sibling", ".", "Move the cursor right on this level", |pane, workspace| pane.walk(workspace, CursorStep::Beside(Side::Right))).hint("sibling");
    list.add("other-parent", "u", "Move to the next parent of the node the cursor came from", |pane, workspace| pane.walk(workspace, CursorStep::OtherParent));
    list.add("drill", "Enter", "Open a profile's level, or go to where the node was made", DiagramPane::drill);
    list.add("fold-node", "m", "Fold all that is below the cursor's node, or unfold it", DiagramPane::toggle_fold).hint("fold");
    list.add("unfold-nodes", "", "Unfold every node that was folded by hand", |pane, _| pane.layouter.unfold_all());
    list.add("pan-up", "w Shift-Up", "Pan up", |pane, workspace| pane.pan(workspace, 0, -1)).hint("pan");
    list.add("pan-left", "a Shift-Left", "Pan left", |pane, workspace| pane.pan(workspace, -1, 0)).hint("pan");
    list.add("pan-down", "s Shift-Down", "Pan down", |pane, workspace| pane.pan(workspace, 0, 1)).hint("pan");
    list.add("pan-right", "d Shift-Right", "Pan right", |pane, workspace| pane.pan(workspace, 1, 0)).hint("pan");
}

fn toggle_zero_edges(workspace: &mut Workspace) {
    let edges = &mut workspace.look_mut().options.zero_edges;
    *edges = if *edges == ZeroEdges::Shown { ZeroEdges::Hidden } else { ZeroEdges::Shown };
}

fn toggle_figure_ids(workspace: &mut Workspace) {
    let shows_ids = &mut workspace.look_mut().options.shows_ids;
    *shows_ids = !*shows_ids;
    let verb = if *shows_ids { "show" } else { "leave out" };
    workspace.say(format!("Exported figures {verb} the ids of nodes."));
}

fn cycle_kind(workspace: &mut Workspace) {
    let kind = workspace.look().kind.next();
    workspace.look_mut().kind = kind;
    workspace.go_to(StepId::NEVER);
    workspace.say(match kind {
            DiagramKind::Plain => "The plain diagram, as the textbook draws it.",
            DiagramKind::Complemented => "With complement edges, as CUDD holds it: a marked edge negates all below it, so f and !f share their nodes.",
            DiagramKind::Zdd => "Zero-suppressed: a variable that a path skips must be 0, where the plain diagram leaves it free.",
        });
}

impl DiagramPane {
    /// The scene of the current step, if there is one and it has been laid out.
    pub(crate) fn scene(&self) -> Option<&Arc<LaidOutPanels>> {
        self.layouter.scene()
    }

    /// Selects a row of the unique table, in a panel that shows it if there is one.
    pub(crate) fn select_row(&mut self, workspace: &mut Workspace, id: NodeId) {
        self.pan = None;
        self.cursor.select_row(workspace, self.layouter.content(), id);
    }

    fn find_node(&mut self, workspace: &mut Workspace, typed: &str) -> Effect {
        let Some(rows) = workspace.evaluation().map(|evaluation| workspace.table_rows(evaluation))
        else {
            return Effect::None;
        };
        match typed.trim().replace(',', "").parse::<u32>() {
            Ok(id) if (id as usize) < rows => {
                self.select_row(workspace, NodeId(id));
                Effect::focus(Slot::Diagram)
            }
            _ => Effect::warn(format!(
                "`{}` is no node: the ids so far run from 0 to {}.",
                printable(typed),
                rows - 1
            )),
        }
    }

    fn walk(&mut self, workspace: &mut Workspace, step: CursorStep) {
        let before = workspace.selection();
        self.cursor.walk(workspace, self.layouter.content(), step);
        if workspace.selection() != before {
            self.pan = None;
        }
    }

    fn drill(&mut self, workspace: &mut Workspace) {
        match self.layouter.content() {
            DiagramContent::Profile => self.cursor.enter_level(workspace, None),
            _ if workspace.selection().is_none() => self.walk(workspace, CursorStep::Down),
            _ => workspace.jump_to_origin(None),
        }
    }

    fn viewport(&self, workspace: &Workspace, scene: &LaidOutPanels) -> Viewport {
        Viewport::new(scene, &marks(workspace, scene), workspace.step(), self.pan, self.area)
    }

    /// Moves the view by quarters of the pane. An excerpt first gives way to the whole drawing.
    fn pan(&mut self, workspace: &mut Workspace, across: isize, down: isize) {
        let Some(scene) = self.scene() else { return };
        if scene.is_excerpt() {
            self.layouter.set_panning(true);
            return workspace
                .say("This is the whole drawing, to pan. The next step folds it again.");
        }
        self.pan = self.viewport(workspace, scene).panned(across, down);
    }

    fn toggle_fold(&mut self, workspace: &mut Workspace) {
        let fold = match (self.layouter.content(), workspace.selection()) {
            (
                DiagramContent::Drawn(Topic::Result | Topic::Operation(_), scene),
                Some(selection),
            ) => {
                let mut inner = scene.whole().inner_nodes(workspace.step());
                let found = inner.find(|(key, _)| *key == selection.node);
                found.map(|(key, _)| (scene.whole().roles[key.panel], NodeId(key.id)))
            }
            (DiagramContent::Drawn(Topic::Result | Topic::Operation(_), _), None) => None,
            _ => return workspace.warn("This view already shows only a part of the diagram."),
        };
        match fold.map(|fold| (fold.1, self.layouter.toggle_fold(fold))) {
            Some((id, true)) => workspace.say(format!(
                "Node {id} is folded. The number after its arrow counts the nodes below it."
            )),
            Some((id, false)) => workspace.say(format!("Node {id} is unfolded.")),
            None => workspace.warn("First put the cursor on the node to fold."),
        }
    }

    fn cycle_detail(&mut self, workspace: &mut Workspace) {
        workspace.clear_selection();
        workspace.say(format!("Detail: {}.", self.layouter.cycle_detail()));
    }

    fn cycle_terminals(&mut self, workspace: &mut Workspace) {
        let terminals = &mut workspace.look_mut().options.terminals;
        let drawn = self.scene().map_or(*terminals, |scene| scene.drawing.options().terminals);
        let (next, what) = match (*terminals, drawn) {
            (Terminals::Shared, _) | (Terminals::Auto, Terminals::Shared) => {
                (Terminals::Local, "repeated near their parents")
            }
            (Terminals::Auto, _) => (Terminals::Shared, "drawn once"),
            (Terminals::Local, _) => (Terminals::Auto, "chosen to suit each diagram"),
        };
        *terminals = next;
        workspace.say(format!("Terminals are {what}."));
    }
}

impl Component for DiagramPane {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        self.layouter.poll();
        Effect::None
    }

    fn on_change(&mut self, change: Change, _: &Workspace) {
        if change == Change::Evaluation {
            self.layouter.invalidate();
        }
        if matches!(change, Change::Evaluation | Change::Position) {
            self.pan = None;
            self.layouter.set_panning(false);
        }
    }
}

impl Pane for DiagramPane {
    fn slot(&self) -> Option<Slot> {
        Some(Slot::Diagram)
    }

    /// The cursor and exports need the scene even while the pane is hidden.
    fn choose_width(&mut self, workspace: &Workspace, room: Room) -> Width {
        self.layouter.refresh(workspace, room);
        self.layouter.width()
    }

    fn prepare(&mut self, _: &Workspace, _: &Focus, area: Rect) {
        self.area = area;
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        let Some(evaluation) = workspace.evaluation() else {
            let remark = match workspace.failure() {
                None => "",
                Some(EvaluationFailure::Empty) => {
                    "Type a formula, such as a & b | c, and its diagram appears here."
                }
                Some(_) => "There is no diagram yet.",
            };
            put_remark(screen, area, remark);
            return Border::new(Slot::Diagram.title(), "");
        };
        let at = workspace.step();
        let mut left_out = Vec::new();
        match self.layouter.content() {
            DiagramContent::Nothing => {}
            DiagramContent::Stale(scene, at) => {
                _ = paint_scene(workspace, scene, &Marks::default(), *at, self.pan, screen, area)
            }
            DiagramContent::Drawn(topic, scene) => {
                let hidden = paint_scene(
                    workspace,
                    scene,
                    &marks(workspace, scene),
                    at,
                    self.pan,
                    screen,
                    area,
                );
                left_out = remarks::scene_remarks(workspace, *topic, scene, hidden, area);
            }
            DiagramContent::Profile => {
                let selected = self
                    .cursor
                    .profile_level(evaluation)
                    .filter(|_| context.focus.slot() == Slot::Diagram);
                charts::paint_profile(workspace, evaluation, selected, screen, area);
            }
            DiagramContent::Undrawn => put_remark(
                screen,
                area,
                "This graph is too large to draw; the sentence and the counts follow it.",
            ),
        }
        remarks::border(context, evaluation, self.scene().map(|scene| &**scene), &left_out, area)
    }

    fn figure(&self, workspace: &Workspace) -> Option<Figure> {
        match self.layouter.content() {
            DiagramContent::Drawn(_, scene) => {
                Some(scene.figure(workspace.step(), &marks(workspace, scene)))
            }
            DiagramContent::Stale(scene, at) => Some(scene.figure(*at, &Marks::default())),
            _ => None,
        }
    }

    /// Selects the node under the pointer, and keeps the view where it is.
    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        let Some(evaluation) = workspace.evaluation().filter(|_| area.contains(at)) else {
            return Effect::None;
        };
        match self.layouter.content() {
            DiagramContent::Profile => {
                let bands = charts::bands(workspace, evaluation, area);
                // The first line holds the heading.
                if let Some(band) =
                    usize::from(at.y - area.y).checked_sub(1).and_then(|row| bands.get(row))
                {
                    self.cursor.enter_level(workspace, Some(band.levels.start));
                }
            }
            content @ DiagramContent::Drawn(topic, scene) => {
                let viewport = self.viewport(workspace, scene);
                if let Some(node) = viewport.node_at(scene, workspace.step(), at) {
                    self.cursor.select(workspace, content, node);
                    let stays = matches!(topic, Topic::Result | Topic::Operation(_));
                    self.pan = viewport.panned(0, 0).filter(|_| stays);
                }
            }
            _ => {}
        }
        Effect::None
    }

    fn scroll(&mut self, workspace: &mut Workspace, across: isize, down: isize) -> Effect {
        match self.layouter.content() {
            DiagramContent::Profile => {
                self.walk(workspace, if down < 0 { CursorStep::Up } else { CursorStep::Down })
            }
            _ => self.pan(workspace, across, down),
        }
        Effect::None
    }
}
