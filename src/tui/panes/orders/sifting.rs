//! Sifting: the sizes that the travelling variable has met, beside the diagram as it now stands.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect, Size};
use ratatui::text::{Line, Span};

use super::ordered_diagram::{ENOUGH_COLUMNS, OrderedDiagram, paint_drawing, picture};
use crate::bdd::{Control, Level, Order};
use crate::formats::figure::Figure;
use crate::layout::{Drawing, Options};
use crate::text::{counted, grouped};
use crate::trace::{Chart, TracedOperation};
use crate::tui::component::{
    Component, Context, Effect, Focus, Pane, PanePicture, Registry, Room, Slot, Width,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::paint::{Border, LabelledBar, put_bar_chart, window};
use crate::tui::panes::trace::step_by_wheel;
use crate::tui::theme;
use crate::tui::workspace::{Change, Workspace};

/// Up to this many nodes and variables, reordering a copy is quicker than a trip to the worker.
const LARGEST_AT_ONCE: usize = 100;
/// Past this many nodes, a copy for each step would keep the worker busy for seconds.
const LARGEST_FOLLOWED: usize = 100_000;

#[derive(Default)]
struct SiftingPane {
    is_shown: bool,
    /// The order that the diagram has, or that the worker is bringing about.
    order: Option<Order>,
    /// The last one stays up until the next is ready.
    diagram: Option<OrderedDiagram>,
    /// With what it was laid out for. There is no drawing if it does not fit.
    drawing: Option<((Options, Size), Option<Drawing>)>,
    worker: Worker<Option<OrderedDiagram>>,
}

pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<SiftingPane>();
}

/// The sifting that the current step belongs to, and the size that it starts from.
fn sifting(workspace: &Workspace) -> Option<(&TracedOperation, usize)> {
    let traced = workspace.evaluation()?.run.trace.operation_at(workspace.step())?;
    traced.size_before_sifting().map(|size| (traced, size))
}

fn chart(workspace: &Workspace) -> Option<Chart> {
    workspace.evaluation()?.run.trace.chart(sifting(workspace)?.0, workspace.step())
}

/// The areas of the curve and of the diagram.
fn parts(area: Rect) -> [Rect; 2] {
    Layout::horizontal([Length((area.width / 3).clamp(18, 40)), Fill(1)]).spacing(1).areas(area)
}

impl SiftingPane {
    /// Brings a copy of the functions into the order of the current step.
    fn follow_order(&mut self, workspace: &Workspace) {
        let Some((evaluation, (_, size))) = workspace.evaluation().cloned().zip(sifting(workspace))
        else {
            return;
        };
        let at_start = || evaluation.run.trace.graph_at(workspace.step()).order.clone();
        let order = chart(workspace).map_or_else(at_start, |chart| chart.order);
        if size > LARGEST_FOLLOWED || self.order.as_ref() == Some(&order) {
            return;
        }
        self.order = Some(order.clone());
        let is_small = size.max(order.len()) <= LARGEST_AT_ONCE;
        let copy =
            move |control: &Control| OrderedDiagram::reordered(&evaluation, &order, control).ok();
        match is_small {
            true => (self.diagram, self.drawing) = (copy(&Control::default()), None),
            false => {
                self.worker.start(workspace.jobs(), JobKind::Detail, move |job| copy(&job.control))
            }
        }
    }
}

impl Component for SiftingPane {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        if let Some(diagram) = self.worker.poll() {
            (self.diagram, self.drawing) = (diagram, None);
        }
        Effect::None
    }

    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        if matches!(change, Change::Evaluation | Change::Document) {
            (self.order, self.diagram, self.drawing) = (None, None, None);
            self.worker.abandon();
        }
        self.is_shown = sifting(workspace).is_some();
    }
}

impl Pane for SiftingPane {
    fn slot(&self) -> Option<Slot> {
        self.is_shown.then_some(Slot::Diagram)
    }

    /// The diagram changes with every step, so the choice cannot depend on it.
    fn choose_width(&mut self, _: &Workspace, room: Room) -> Width {
        if room.usual.width < ENOUGH_COLUMNS { Width::Whole } else { Width::Usual }
    }

    fn prepare(&mut self, workspace: &Workspace, _: &Focus, area: Rect) {
        self.follow_order(workspace);
        let key = (workspace.look().options, parts(area)[1].as_size());
        if self.is_shown && self.drawing.as_ref().is_none_or(|drawn| drawn.0 != key) {
            self.drawing =
                Some((key, self.diagram.as_ref().and_then(|now| now.drawn(key.0, key.1))));
        }
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        let Some((narrator, (_, first_size))) = workspace.narrator().zip(sifting(workspace)) else {
            return Border::new("Sifting", "");
        };
        let chart = chart(workspace);
        let [curve, beside] =
            if first_size > LARGEST_FOLLOWED { [area, Rect::ZERO] } else { parts(area) };
        let name = chart.as_ref().map(|chart| narrator.var_name(chart.var));
        let levels = narrator.result.graph.order.len();
        paint_curve(chart.as_ref(), levels, first_size, screen, curve);
        if let Some(diagram) = &self.diagram {
            let lit = chart.as_ref().map(|chart| diagram.order.level(chart.var));
            match &self.drawing {
                Some((_, Some(drawing))) => paint_drawing(drawing, lit, screen, beside),
                _ => diagram.paint_profile(workspace, 0, lit, screen, beside),
            }
        }
        let detail = match chart.zip(name) {
            Some((Chart { level, sizes, .. }, name)) => {
                format!(
                    "{name} at level {} · {}",
                    grouped(level.0 + 1),
                    counted(sizes[&level], "node")
                )
            }
            None => counted(first_size, "node"),
        };
        Border::new("Sifting", detail)
    }

    fn picture(&self, workspace: &Workspace) -> Option<PanePicture> {
        let diagram = self.diagram.as_ref().filter(|_| !self.worker.is_running())?;
        picture(&[(diagram, counted(diagram.size, "node"))], workspace.look().options)
    }

    /// An image would cover the curve.
    fn figure(&self, _: &Workspace) -> Option<Figure> {
        None
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        step_by_wheel(workspace, down);
        Effect::None
    }
}

/// The diagram's size with the travelling variable at each of the levels that it has tried. The
/// scale is at least `first_size`, so that the bars shorten as sifting gains.
fn paint_curve(
    chart: Option<&Chart>,
    levels: usize,
    first_size: usize,
    screen: &mut Buffer,
    area: Rect,
) {
    let sizes = || chart.into_iter().flat_map(|chart| chart.sizes.values().copied());
    let (most, least) = (sizes().fold(first_size, usize::max), sizes().min());
    let (current, digits) = (chart.map(|chart| chart.level), grouped(most).len().max(6));
    let lines = usize::from(area.height).saturating_sub(1);
    let rows =
        window(current.map_or(0, Level::index), levels, lines).map(Level::new).map(|level| {
            let size = chart.and_then(|chart| chart.sizes.get(&level).copied());
            let (mark, style) =
                if Some(level) == current { ('▸', theme::ACTIVE) } else { (' ', theme::PLAIN) };
            let figures = format!(
                "{mark}{:>5} {:>digits$}",
                grouped(level.0 + 1),
                size.map(grouped).unwrap_or_default()
            );
            let (word, bar) = if size.is_some() && size == least {
                (" best", theme::NEW)
            } else {
                ("     ", theme::BAR)
            };
            let label = Line::from(vec![Span::styled(figures, style), Span::styled(word, bar)]);
            LabelledBar { label, value: size.unwrap_or(0), style: bar }
        });
    put_bar_chart(screen, area, format!(" level {:>digits$}", "nodes"), rows.collect(), most);
}
