//! The States pane: the state graph, with the states of the current set marked.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::explain::{StateMark, StateMarks};
use crate::formats::figure::Figure;
use crate::layout::{Point, StateDrawing};
use crate::system::{MOST_STATES, StateGraph};
use crate::text::{clipped, counted, width};
use crate::tui::component::{
    Component, Context, Effect, Focus, Pane, PanePicture, Room, Slot, Width,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::paint::{Border, put, window};
use crate::tui::panes::trace::step_by_wheel;
use crate::tui::theme;
use crate::tui::workspace::{Change, Workspace};

/// A graph with more steps than this for each state is listed, since arrows would be a tangle.
const MOST_STEPS_A_STATE: usize = 4;
/// Beside the diagram, a graph with more states leaves out those that cannot be reached.
const FEW_STATES: usize = 8;
/// A drawing takes no more room than this, which bounds the search for it.
const LARGEST: Size = Size::new(100, 34);
const INITIAL: &str = "»";
const SELF_LOOP: &str = "↺";

#[derive(Default)]
pub(super) struct StatesPane {
    graph: Option<Arc<StateGraph>>,
    is_enlarged: bool,
    /// The size that the drawing is for, or that the worker is drawing for.
    size: Option<Size>,
    drawing: Option<StateDrawing>,
    worker: Worker<Option<StateDrawing>>,
}

fn appearance(mark: StateMark) -> (&'static str, Style) {
    match mark {
        StateMark::Outside => ("○", theme::PLAIN),
        StateMark::Member => ("●", theme::ACTIVE),
        StateMark::Added => ("+", theme::NEW),
        StateMark::Removed => ("×", theme::DOOMED),
        StateMark::Current => ("▸", theme::REUSED.patch(theme::SELECTED)),
    }
}

/// The labels of a graph are all as wide as this, so that arrows meet them exactly.
fn label_width(graph: &StateGraph) -> usize {
    graph.space.state_vars.len() + 3
}

/// `»●01↺`: whether the state is initial, its mark, its bits, and whether it steps to itself.
fn label(graph: &StateGraph, marks: &StateMarks, index: usize) -> Line<'static> {
    let (state, (glyph, style)) = (&graph.states[index], appearance(marks.marks[index]));
    let is_unreachable = index >= graph.reachable && marks.marks[index] == StateMark::Outside;
    Line::from(vec![
        Span::raw(if state.is_initial { INITIAL } else { " " }),
        Span::styled(
            glyph.to_owned() + &graph.bits(index),
            if is_unreachable { theme::FAINT } else { style },
        ),
        Span::raw(if state.successors.contains(&index) { SELF_LOOP } else { " " }),
    ])
}

impl StatesPane {
    pub(super) fn toggle(&mut self, workspace: &mut Workspace) {
        if self.graph.is_none() {
            return workspace.say(format!(
                "A state graph needs a transition system with `init`, `trans` and at most {MOST_STATES} reachable states."
            ));
        }
        self.is_enlarged = !self.is_enlarged;
    }

    fn marks(&self, workspace: &Workspace) -> Option<(&StateGraph, StateMarks)> {
        let graph = self.graph.as_deref()?;
        Some((graph, workspace.narrator()?.state_marks(graph, workspace.step())))
    }
}

impl Component for StatesPane {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        if let Some(drawing) = self.worker.poll() {
            self.drawing = drawing;
        }
        Effect::None
    }

    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        let graph = workspace.evaluation().and_then(|evaluation| evaluation.state_graph.clone());
        if graph != self.graph {
            (self.graph, self.size, self.drawing) = (graph, None, None);
            self.worker.abandon();
        }
        self.is_enlarged &= change != Change::Document && self.graph.is_some();
    }
}

impl Pane for StatesPane {
    fn slot(&self) -> Option<Slot> {
        self.graph.as_ref().map(|_| if self.is_enlarged { Slot::Diagram } else { Slot::States })
    }

    fn choose_width(&mut self, _: &Workspace, _: Room) -> Width {
        Width::Whole
    }

    fn prepare(&mut self, workspace: &Workspace, _: &Focus, area: Rect) {
        let size = Size::new(area.width.min(LARGEST.width), area.height.min(LARGEST.height));
        let is_on_screen = self.is_enlarged || super::placement::is_about_sets(workspace);
        let Some(graph) = self.graph.clone().filter(|_| is_on_screen && self.size != Some(size))
        else {
            return;
        };
        (self.size, self.drawing) = (Some(size), None);
        let wants_all = self.is_enlarged || graph.states.len() <= FEW_STATES;
        self.worker.start(workspace.jobs(), JobKind::Detail, move |_| {
            let draw = |count: usize| {
                let successors = &graph.successors()[..count];
                let steps: usize = successors.iter().map(Vec::len).sum();
                let room = Point { x: size.width.into(), y: size.height.into() };
                (steps <= MOST_STEPS_A_STATE * count)
                    .then(|| StateDrawing::fit(successors, label_width(&graph), room))?
            };
            let has_others = graph.reachable < graph.states.len();
            let whole = (wants_all && has_others).then(|| draw(graph.states.len())).flatten();
            whole.or_else(|| draw(graph.reachable).filter(|_| graph.reachable > 0))
        });
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let Some(((graph, marks), narrator)) =
            self.marks(context.workspace).zip(context.workspace.narrator())
        else {
            return Border::new(Slot::States.title(), "");
        };
        let (mut title, mut aside) = (Slot::States.title(), String::new());
        match self.drawing.as_ref().zip(self.size) {
            Some((drawing, size)) => {
                paint_drawing(drawing, graph, &marks, screen, centred(size, area));
                if drawing.labels.len() < graph.states.len() {
                    title = "Reachable states";
                    aside.extend((!self.is_enlarged).then_some("@: all"));
                }
            }
            None if self.worker.is_running() => {}
            None => {
                paint_list(graph, &marks, screen, area);
                aside = if self.is_enlarged {
                    counted(graph.states.len(), "state")
                } else {
                    "@: larger".to_owned()
                };
            }
        }
        let vars: Vec<String> =
            graph.space.state_vars.iter().map(|&var| narrator.var_name(var)).collect();
        let bottom = legend(&marks, area.width.into());
        Border { aside, bottom, ..Border::new(title, vars.join(" ")) }
    }

    fn picture(&self, workspace: &Workspace) -> Option<PanePicture> {
        let (graph, marks) = self.marks(workspace)?;
        let figure = Figure::states(graph, Some(&marks), workspace.evaluation()?.variables());
        let lines =
            (0..graph.states.len()).map(|index| format!("{}\n", list_row(graph, &marks, index)));
        Some(PanePicture { figure, text: lines.collect() })
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        step_by_wheel(workspace, down);
        Effect::None
    }

    fn close(&mut self) -> bool {
        std::mem::take(&mut self.is_enlarged)
    }
}

fn centred(size: Size, area: Rect) -> Rect {
    let x = area.x + area.width.saturating_sub(size.width) / 2;
    let y = area.y + area.height.saturating_sub(size.height) / 2;
    Rect::new(x, y, size.width, size.height).intersection(area)
}

fn paint_drawing(
    drawing: &StateDrawing,
    graph: &StateGraph,
    marks: &StateMarks,
    screen: &mut Buffer,
    area: Rect,
) {
    let mut write = |at: Point, line: Line| {
        let place = Rect::new(area.x + at.x as u16, area.y + at.y as u16, line.width() as u16, 1);
        line.render(place.intersection(area), screen);
    };
    drawing.arrows().for_each(|(at, glyph)| write(at, Line::raw(glyph.to_string())));
    for (index, &at) in drawing.labels.iter().enumerate() {
        write(at, label(graph, marks, index));
    }
}

/// A state, and after an arrow its other successors.
fn list_row(graph: &StateGraph, marks: &StateMarks, index: usize) -> Line<'static> {
    let successors = &graph.states[index].successors;
    let others: Vec<_> =
        successors.iter().filter(|&&to| to != index).map(|&to| graph.bits(to)).collect();
    let mut row = label(graph, marks, index);
    row.push_span(match () {
        () if successors.is_empty() => Span::styled(" no successor", theme::DOOMED),
        () if others.is_empty() => Span::raw(""),
        () => Span::raw(format!(" → {}", others.join(" "))),
    });
    row
}

/// One row a state, or else the labels alone, side by side.
fn paint_list(graph: &StateGraph, marks: &StateMarks, screen: &mut Buffer, area: Rect) {
    let (count, height) = (graph.states.len(), usize::from(area.height));
    if count <= height {
        let row = |index| {
            let mut row = list_row(graph, marks, index);
            let room = usize::from(area.width).saturating_sub(label_width(graph));
            row.spans
                .last_mut()
                .into_iter()
                .for_each(|it| it.content = clipped(&it.content, room).into_owned().into());
            row
        };
        return put(screen, area, (0..count).map(row));
    }
    let across = (usize::from(area.width) / label_width(graph)).max(1);
    let newest = (0..count).max_by_key(|&index| marks.marks[index] as u8).unwrap_or(0);
    let row = |row: usize| {
        let states = row * across..count.min((row + 1) * across);
        Line::from_iter(states.flat_map(|index| label(graph, marks, index).spans))
    };
    put(screen, area, window(newest / across, count.div_ceil(across), height).map(row));
}

/// What the marks mean, and what marks an initial state if there is room for that too.
fn legend(marks: &StateMarks, room: usize) -> Line<'static> {
    let share = (room / marks.legend.len().max(1)).saturating_sub(4);
    let entry = |(mark, name): &(StateMark, String)| {
        let (glyph, style) = appearance(*mark);
        [
            Span::raw(" "),
            Span::styled(glyph, style),
            Span::raw(format!(" {} ", clipped(name, share))),
        ]
    };
    let mut line = Line::from_iter(marks.legend.iter().flat_map(entry));
    let initial = format!(" {INITIAL} init ");
    if line.width() + width(&initial) <= room {
        line.push_span(initial);
    }
    line
}
