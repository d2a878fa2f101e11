//! Paints the part of a scene that is in view.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use crate::bdd::DiagramKind;
use crate::explain::{Highlight, Narrator, PanelRole};
use crate::layout::{Area, Meaning, NodeKey, Place};
use crate::trace::StepId;
use crate::tui::paint::fitted;
use crate::tui::scene::{LaidOutPanels, Marks, Pins};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

/// A lit path is followed from at most this many outputs.
const MOST_LIT_ROOTS: usize = 64;

/// The top left cell in view, where the user has panned away from the node that the view follows.
pub(super) type Pan = Option<(usize, usize)>;

/// Which cells of a drawing are where on the screen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Viewport {
    /// The row names, which stay put while the rest pans.
    margin: Rect,
    /// The screen cell of the top left cell in view.
    corner: Position,
    cells: Area,
}

/// The first cell in view along one axis, such that `point` is well inside. It moves in half
/// screens, so it depends on the point alone and seldom changes.
fn following(point: usize, extent: usize, room: usize) -> usize {
    let half = (room / 2).max(1);
    (point.saturating_sub(room / 4) / half * half).min(extent.saturating_sub(room))
}

impl Viewport {
    /// Unless the user has panned, the last marked node is kept in view, or else the top one.
    pub(super) fn new(
        scene: &LaidOutPanels,
        marks: &Marks,
        at: StepId,
        pan: Pan,
        area: Rect,
    ) -> Viewport {
        let top = || {
            scene
                .panel_set
                .at(at, |moment| scene.drawing.labels(moment).next().map(|label| label.area))
        };
        let focus = marks.labels.last().map(|mark| mark.0).or_else(top);
        let drawing = &scene.drawing;
        let columns = usize::from(area.width);
        let least = drawing.least_margin_width().min(columns / 3);
        let margin = columns.saturating_sub(drawing.width()).clamp(least, drawing.margin_width());
        let (width, height) = (columns - margin, usize::from(area.height));
        let (x, y) = pan.unwrap_or_else(|| {
            let focus = focus.map_or((0, 0), |focus| (focus.x + focus.width / 2, focus.y));
            (
                following(focus.0, drawing.width(), width),
                following(focus.1, drawing.height(), height),
            )
        });
        let cells = Area {
            x: x.min(drawing.width().saturating_sub(width)),
            y: y.min(drawing.height().saturating_sub(height)),
            width: width.min(drawing.width()),
            height: height.min(drawing.height()),
        };
        let spare = (width - cells.width) as u16;
        // Spare columns go first to a gap after the margin, but never all of them.
        let gap = (spare / 2).min(2);
        let top = area.y + u16::from(height > cells.height + 1);
        let margin = Rect::new(area.x + (spare - gap) / 2, top, margin as u16, cells.height as u16);
        Viewport { margin, corner: Position::new(margin.right() + gap, top), cells }
    }

    /// The pan after moving by quarters of the pane.
    pub(super) fn panned(self, across: isize, down: isize) -> Pan {
        let moved = |start: usize, by: isize, room: usize| {
            start.saturating_add_signed(by * room.div_ceil(4) as isize)
        };
        Some((
            moved(self.cells.x, across, self.cells.width),
            moved(self.cells.y, down, self.cells.height),
        ))
    }

    /// The node that is drawn at a cell of the screen.
    pub(super) fn node_at(
        self,
        scene: &LaidOutPanels,
        step: StepId,
        at: Position,
    ) -> Option<NodeKey> {
        let x = self.cells.x + usize::from(at.x.checked_sub(self.corner.x)?);
        let y = self.cells.y + usize::from(at.y.checked_sub(self.corner.y)?);
        scene.panel_set.at(step, |moment| scene.drawing.node_at(x, y, moment))
    }

    fn to_screen(self, x: usize, y: usize) -> Option<Position> {
        let (across, down) = (x.checked_sub(self.cells.x)?, y.checked_sub(self.cells.y)?);
        (across < self.cells.width && down < self.cells.height)
            .then(|| Position::new(self.corner.x + across as u16, self.corner.y + down as u16))
    }
}

/// The cursor, and at the last step the paths that the user's assignment takes.
pub(super) fn pins(workspace: &Workspace) -> Pins {
    let mut pins =
        Pins { cursor: workspace.selection().map(|selection| selection.node), paths: Vec::new() };
    let is_lit = workspace.is_at_end() && !workspace.assignment().is_empty();
    if let Some(evaluation) = workspace.evaluation().filter(|_| is_lit) {
        for root in evaluation.run.roots.iter().take(MOST_LIT_ROOTS) {
            let lit = workspace.assignment().lit_paths(evaluation, root.id).into_iter();
            pins.paths.extend(lit.map(|(path, end)| Highlight::Path(PanelRole::Result, path, end)));
        }
        let narrator = workspace.narrator().filter(|_| workspace.look().kind == DiagramKind::Plain);
        if let Some(given) = narrator.as_ref().and_then(Narrator::given_result) {
            let (_, end) = workspace.assignment().walk(evaluation, evaluation.run.roots[0].id);
            let (path, end) = workspace.assignment().walk_given(given, end.is_terminal());
            pins.paths.push(Highlight::Path(PanelRole::Scratch, path, end));
        }
    }
    pins
}

/// What stands out in a scene: the step's nodes, the lit path and the selection.
pub(super) fn marks(workspace: &Workspace, scene: &LaidOutPanels) -> Marks {
    let Some(evaluation) = workspace.evaluation() else { return Marks::default() };
    scene.marks(&evaluation.run.trace, workspace.step(), &pins(workspace))
}

/// Paints only the cells in view. Returns how many inner nodes are out of it.
pub(super) fn paint_scene(
    workspace: &Workspace,
    scene: &LaidOutPanels,
    marks: &Marks,
    at: StepId,
    pan: Pan,
    screen: &mut Buffer,
    area: Rect,
) -> usize {
    let port = Viewport::new(scene, marks, at, pan, area);
    let mut write = |x, y, text: &str, style: Style| {
        if let Some(place) = port.to_screen(x, y) {
            screen.set_stringn(place.x, place.y, text, usize::from(area.right() - place.x), style);
        }
    };
    let base = |panel: usize| {
        if scene.panel_set.roles[panel] == PanelRole::Skipped { theme::FAINT } else { theme::PLAIN }
    };
    let mut hidden = 0;
    scene.panel_set.at(at, |moment| {
        scene.drawing.paint(port.cells, moment, |cell| {
            let style = match cell.meaning {
                Meaning::Label(key) => base(key.panel),
                Meaning::Roots(_) | Meaning::Title(_) => theme::STRONG,
                Meaning::More(_) => theme::FAINT,
                Meaning::Edges(edges) => {
                    let lit =
                        edges.iter().find_map(|&edge| marks.of_edge(edge)).map(|mark| mark.style);
                    lit.or(edges.first().map(|edge| base(edge.panel))).unwrap_or_default()
                }
            };
            write(cell.x, cell.y, cell.glyph, style);
        });
        for label in scene.drawing.labels(moment) {
            let Area { x, y, width, .. } = label.area;
            let is_whole = port.to_screen(x, y).and(port.to_screen(x + width - 1, y)).is_some();
            hidden += usize::from(matches!(label.place, Place::Row(_)) && !is_whole);
            if let Some(note) = scene.panel_set.note(label.key, at) {
                write(label.note.x, label.note.y, note, theme::BAR);
            }
            if let Some(mark) = marks.of_label(label) {
                write(x, y, &label.text, mark.style);
                write(x.wrapping_sub(1), y, mark.sign.encode_utf8(&mut [0; 4]), mark.style);
            }
        }
    });
    let active = workspace.evaluation().and_then(|evaluation| {
        Some(&evaluation.variables()[evaluation.run.trace.var_at(workspace.step())?.index()])
    });
    for row in scene.drawing.rows() {
        if let Some(place) = port.to_screen(port.cells.x, row.y) {
            let style = if Some(&row.name) == active { theme::ACTIVE } else { theme::FAINT };
            screen.set_string(
                port.margin.x,
                place.y,
                fitted(&row.name, usize::from(port.margin.width).saturating_sub(1)),
                style,
            );
        }
    }
    hidden
}
