//! The Diagram pane.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

use super::{Chrome, bars, fitted, put_remark, title};
use crate::bdd::{Event, Kind, Operation, reduction_rate};
use crate::explain::{Narrator, Notation};
use crate::layout::{Area, Detail, Meaning, NodeKey, Place, ZeroEdges};
use crate::text::{clipped, counted, grouped, percent, width};
use crate::trace::{Step, StepId, TracedOperation};
use crate::tui::app::Pane;
use crate::tui::scene::{Marks, Role, Scene, Topic};
use crate::tui::stage::Picture;
use crate::tui::view::{Problem, View};
use crate::tui::{App, theme};

/// Which cells of a drawing are where on the screen.
#[derive(Clone, Copy, Debug)]
struct Viewport {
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
    fn new(
        scene: &Scene,
        area: Rect,
        focus: Option<Area>,
        pan: Option<(usize, usize)>,
    ) -> Viewport {
        let drawing = &scene.drawing;
        let margin = drawing.margin_width().min(usize::from(area.width) / 3);
        let (width, height) = (usize::from(area.width) - margin, usize::from(area.height));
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
        let top = area.y + u16::from(height > cells.height + 1);
        let margin = Rect::new(
            area.x + spare.saturating_sub(2) / 2,
            top,
            margin as u16,
            cells.height as u16,
        );
        Viewport { margin, corner: Position::new(margin.right() + spare.min(2), top), cells }
    }

    fn to_screen(self, x: usize, y: usize) -> Option<Position> {
        let (across, down) = (x.checked_sub(self.cells.x)?, y.checked_sub(self.cells.y)?);
        (across < self.cells.width && down < self.cells.height)
            .then(|| Position::new(self.corner.x + across as u16, self.corner.y + down as u16))
    }
}

impl App {
    fn marks(&self, scene: &Scene) -> Marks {
        let mut marker = scene.marker(self.player.at);
        if let Some(view) = &self.view {
            marker.step(&view.run.trace);
            let lit =
                view.run.roots.iter().filter(|_| self.is_at_end() && !self.order.values.is_empty());
            lit.take(64).for_each(|root| marker.values(&self.order.walk(view, root.id)));
        }
        self.stage.cursor.into_iter().for_each(|key| marker.cursor(key));
        marker.finish()
    }

    fn viewport(&self, scene: &Scene, marks: &Marks, at: StepId, area: Rect) -> Viewport {
        let top = || {
            scene
                .sketch
                .at(at, |moment| scene.drawing.labels(moment).next().map(|label| label.area))
        };
        Viewport::new(
            scene,
            area,
            marks.labels.last().map(|mark| mark.0).or_else(top),
            self.stage.pan,
        )
    }

    fn current_viewport(&self) -> Option<(&Scene, Viewport)> {
        let (scene, area) = (self.stage.scene()?, self.arrangement().inner(Pane::Diagram)?);
        Some((scene, self.viewport(scene, &self.marks(scene), self.player.at, area)))
    }

    /// Moves the view by quarters of the pane.
    pub(in crate::tui) fn pan(&mut self, across: isize, down: isize) {
        let Some((_, Viewport { cells, .. })) = self.current_viewport() else { return };
        let moved = |start: usize, by: isize, room: usize| {
            start.saturating_add_signed(by * room.div_ceil(4) as isize)
        };
        self.stage.pan =
            Some((moved(cells.x, across, cells.width), moved(cells.y, down, cells.height)));
    }

    /// Selects the node under the pointer, and keeps the view where it is.
    pub(in crate::tui) fn click_diagram(&mut self, at: Position, area: Rect) {
        if let (Picture::Profile, Some(view)) = (&self.stage.picture, &self.view) {
            let row = usize::from(at.y - area.y).checked_sub(1);
            if let Some(band) = row.and_then(|row| bars::bands(self, view, area).get(row).cloned())
            {
                self.stage.level = band.levels.start;
                self.drill();
            }
            return;
        }
        let Some((scene, Viewport { corner, cells, .. })) = self.current_viewport() else { return };
        let place = at.x.checked_sub(corner.x).zip(at.y.checked_sub(corner.y));
        let (x, y) = place.map_or((usize::MAX, usize::MAX), |(x, y)| {
            (cells.x + usize::from(x), cells.y + usize::from(y))
        });
        if let Some(key) =
            scene.sketch.at(self.player.at, |moment| scene.drawing.node_at(x, y, moment))
        {
            self.select(key);
            self.stage.pan = matches!(
                self.stage.picture,
                Picture::Scene(Topic::Result | Topic::TracedOperation(_), _)
            )
            .then_some((cells.x, cells.y));
        }
    }
}

pub(super) fn paint(app: &App, screen: &mut Buffer, area: Rect) -> Chrome {
    let Some((view, narrator)) = app.view.as_deref().zip(app.narrator()) else {
        put_remark(
            screen,
            area,
            match app.problem {
                None => "",
                Some(Problem::Empty) => {
                    "Type a formula, such as a & b | c, and its diagram appears here."
                }
                Some(_) => "There is no diagram yet.",
            },
        );
        return Chrome::new(title(Pane::Diagram), "");
    };
    let (trace, at) = (&view.run.trace, app.player.at);
    let mut remarks = Vec::new();
    match &app.stage.picture {
        Picture::Nothing => {}
        Picture::Stale(scene, at) => {
            _ = paint_scene(app, scene, &Marks::default(), *at, screen, area)
        }
        Picture::Scene(topic, scene) => {
            let hidden = paint_scene(app, scene, &app.marks(scene), at, screen, area);
            let is_cut = scene.drawing.margin_width() + scene.drawing.width() > area.width.into()
                || scene.drawing.height() > area.height.into();
            remarks.extend(match hidden {
                0 => is_cut.then(|| "more off screen".to_owned()),
                hidden => Some(format!("{} off screen", counted(hidden, "node"))),
            });
            remarks.extend(scene_remarks(app, *topic, scene).map(str::to_owned));
        }
        Picture::Profile => bars::profile(app, view, screen, area),
        Picture::Chart => match trace.act_at(at).and_then(|act| trace.chart(act, at)) {
            Some(chart) => bars::chart(view, &chart, screen, area),
            None => put_remark(
                screen,
                area,
                "Step on, and a chart of size against position grows here.",
            ),
        },
        Picture::Undrawn => put_remark(
            screen,
            area,
            "This graph is too large to draw; the sentence and the counts follow it.",
        ),
    }
    let detail = match (trace.act_at(at), &view.run.roots[..]) {
        _ if app.problem.is_some() => "the last that worked".to_owned(),
        (Some(act), _) => narrator.heading(act),
        (None, [root]) => {
            format!("{} · {}", clipped(&root.name, 20), size_text(app, view))
        }
        (None, roots) => format!("{} · {}", counted(roots.len(), "output"), size_text(app, view)),
    };
    // At the end of several operations, the last one's counts would pass for the whole line's.
    let act = trace.act_at(at).or(trace.act_near(at).filter(|act| act.steps.start == StepId(0)));
    let counters = act.map(|act| counters(&narrator, act, at)).filter(|text| !text.is_empty());
    let is_exploring = app.is_at_end() && !remarks.is_empty();
    let (aside, bottom) = match counters.filter(|_| !is_exploring) {
        Some(counters) => (remarks.join(" · "), counters),
        None => (String::new(), remarks.join(" · ")),
    };
    let room = usize::from(area.width);
    let (aside, bottom) = (within(&aside, room / 2), within(&bottom, room.saturating_sub(2)));
    let bottom = if bottom.is_empty() { String::new() } else { format!(" {bottom} ") };
    Chrome {
        aside: aside.to_owned(),
        // The trace repeats the heading, while nothing else says what is hidden.
        detail_yields: !aside.is_empty(),
        bottom: Line::from(bottom).right_aligned(),
        ..Chrome::new(title(Pane::Diagram), detail)
    }
}

/// Drops whole remarks from the end until the rest fits, but keeps the first.
fn within(mut remarks: &str, room: usize) -> &str {
    while let Some((kept, _)) = remarks.rsplit_once(" · ").filter(|_| width(remarks) > room) {
        remarks = kept;
    }
    remarks
}

/// The size of what is drawn, which differs from kind to kind.
fn size_text(app: &App, view: &View) -> String {
    let drawn = app.stage.scene().filter(|scene| !scene.sketch.holds_rows(0));
    let inner = drawn.map(|scene| {
        scene.sketch.panels[0]
            .nodes
            .iter()
            .filter(|node| matches!(node.place, Place::Row(_)))
            .count()
    });
    match (inner, app.stage.look.kind) {
        (Some(nodes), Kind::Complemented) => format!("{}, complemented", counted(nodes, "node")),
        (Some(nodes), Kind::Zdd) => format!("{}, zero-suppressed", counted(nodes, "node")),
        _ => counted(view.run.nodes.len(), "node"),
    }
}

/// What the picture leaves out.
fn scene_remarks(app: &App, topic: Topic, scene: &Scene) -> impl Iterator<Item = &'static str> {
    let options = scene.drawing.options();
    let remarks = [
        (matches!(topic, Topic::Around(_)), "a neighbourhood"),
        (matches!(topic, Topic::Step(_)), "close-up"),
        (scene.sketch.roles == [Role::Shared], "shared"),
        (options.zero_edges == ZeroEdges::Hidden, "no edges to 0"),
        (options.detail == Detail::Compact, "compact"),
        (topic != Topic::Result && app.stage.look.kind != Kind::Plain, "plain"),
    ];
    remarks.into_iter().filter(|remark| remark.0).map(|remark| remark.1)
}

/// What the operation has cost so far, beside its bound.
fn counters(narrator: &Narrator, act: &TracedOperation, at: StepId) -> String {
    let trace = narrator.trace;
    let counts = trace.counts(act.steps.start..at.next());
    let (calls, hits) = (counted(counts.calls, "call"), counted(counts.hits, "hit"));
    let variables = trace.graph().order.len();
    match (&act.operation, act.draft_size(at)) {
        (Operation::Reduce(_), Some(size)) if at != trace.last() => {
            format!(
                "next: {} nodes and leaves · {} reduced",
                grouped(size),
                percent(reduction_rate(size, variables))
            )
        }
        (Operation::Apply(..), _) => {
            let (within, product) = match narrator.notation {
                Notation::Unicode => ("≤", "|f|·|g|"),
                Notation::Ascii => ("<=", "|f|*|g|"),
            };
            let bound = grouped(trace.pair_bound(act));
            // A call just made may yet turn out to be a hit.
            let undecided = usize::from(matches!(trace.step(at), Step::Event(Event::Call(_))));
            let pairs = counted(counts.calls - counts.hits - undecided, "pair");
            match trace.style.cache {
                true => format!("{calls} · {hits} · {pairs} {within} {product} = {bound}"),
                false => format!("{calls} · no cache · {product} = {bound}"),
            }
        }
        (Operation::Conjunction(_), _) if variables < 40 => {
            format!("{calls} · build takes {}", grouped((2u64 << variables) - 1))
        }
        (Operation::Build(_) | Operation::Conjunction(_) | Operation::Minterms(_), _) => calls,
        _ if counts.calls == 0 => String::new(),
        _ if trace.style.cache => format!("{calls} · {hits}"),
        _ => format!("{calls} · no cache"),
    }
}

/// Paints only the cells in view. Returns how many inner nodes are out of it.
fn paint_scene(
    app: &App,
    scene: &Scene,
    marks: &Marks,
    at: StepId,
    screen: &mut Buffer,
    area: Rect,
) -> usize {
    let port = app.viewport(scene, marks, at, area);
    let mut write = |x, y, text: &str, style: Style| {
        if let Some(place) = port.to_screen(x, y) {
            screen.set_stringn(place.x, place.y, text, usize::from(area.right() - place.x), style);
        }
    };
    let base = |panel: usize| {
        if scene.sketch.roles[panel] == Role::Skipped { theme::FAINT } else { theme::PLAIN }
    };
    let mut hidden = 0;
    scene.sketch.at(at, |moment| {
        scene.drawing.paint(port.cells, moment, |cell| {
            let style = match cell.meaning {
                Meaning::Label(key) => base(key.panel),
                Meaning::Roots(_) | Meaning::Title(_) => theme::STRONG,
                Meaning::More(_) => theme::FAINT,
                Meaning::Edges(edges) => {
                    let lit = edges.iter().find_map(|edge| {
                        marks
                            .edges
                            .get(&(NodeKey { panel: edge.panel, id: edge.from }, edge.branch))
                    });
                    lit.copied().or(edges.first().map(|edge| base(edge.panel))).unwrap_or_default()
                }
            };
            write(cell.x, cell.y, cell.glyph, style);
        });
        for label in scene.drawing.labels(moment) {
            let Area { x, y, width, .. } = label.area;
            let is_whole = port.to_screen(x, y).and(port.to_screen(x + width - 1, y)).is_some();
            hidden += usize::from(matches!(label.place, Place::Row(_)) && !is_whole);
            if let Some(note) = scene.sketch.note(label.key, at) {
                write(label.note.x, label.note.y, note, theme::BAR);
            }
            if let Some((_, mark)) = marks.labels.iter().rfind(|mark| mark.0 == label.area) {
                write(x, y, &label.text, mark.style);
                write(x.wrapping_sub(1), y, mark.sign.encode_utf8(&mut [0; 4]), mark.style);
            }
        }
    });
    let active = app
        .view
        .as_ref()
        .and_then(|view| Some(&view.variables()[view.run.trace.var_at(app.player.at)?.index()]));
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
