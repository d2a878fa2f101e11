//! The result in the current order, beside the same functions in another.

use std::cmp::Ordering;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Widget};

use super::ordered_diagram::{ENOUGH_COLUMNS, OrderedDiagram, drawn_width, paint_drawing, picture};
use super::other_order::{OrderSource, OrderTitle, choices, source};
use crate::bdd::{Control, Order};
use crate::layout::{Drawing, Options};
use crate::text::{counted, grouped, width};
use crate::trace::StepId;
use crate::tui::component::{
    ArgumentPrompt, CommandGroup, Component, Context, Effect, Fit, Pane, PanePicture, Registry,
    Room, Sentence, Slot, Width,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::paint::{Border, put};
use crate::tui::theme;
use crate::tui::workspace::{Change, Evaluation, Workspace};

/// The rule between the two diagrams, with a free column on each side.
const DIVIDER: u16 = 3;

struct OrderPair {
    /// In the current order, and in the other.
    diagrams: [OrderedDiagram; 2],
    /// The other order, by the names of its variables, which outlive edits to the script.
    names: Vec<String>,
}

/// Both drawings, if both fit, and what they were laid out for.
struct DrawnPair {
    key: (Options, Room),
    drawings: Option<[Drawing; 2]>,
    width: Width,
}

#[derive(Default)]
struct SideBySide {
    /// That of the other order.
    title: OrderTitle,
    pair: Option<OrderPair>,
    drawn: Option<DrawnPair>,
    /// The pair gives way to the steps of a trace, and to the cursor.
    is_covered: bool,
    worker: Worker<Result<OrderPair, String>>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<SideBySide>();
    let mut list = registry.commands_of::<SideBySide>(CommandGroup::Display);
    list.ask("side-by-side", "B", "Show the diagram in another order beside this one", ArgumentPrompt::list("Compare with (or type an order)", choices), SideBySide::open);
    let mut list = registry.commands_of::<SideBySide>(CommandGroup::of::<SideBySide>("With two orders side by side"));
    list.add("exchange-orders", "Enter", "Use the other order, and compare it with this one", SideBySide::exchange).hint("use the other");
}

fn names(evaluation: &Evaluation, order: &Order) -> Vec<String> {
    order.vars().iter().map(|var| evaluation.variables()[var.index()].clone()).collect()
}

impl OrderPair {
    fn new(
        evaluation: &Evaluation,
        source: OrderSource,
        control: &Control,
    ) -> Result<OrderPair, String> {
        let other = match source {
            OrderSource::Given(order) => OrderedDiagram::reordered(evaluation, &order, control)
                .map_err(|stop| format!("The other order cannot be shown: {stop}."))?,
            OrderSource::Search(strategy, request) => {
                let found = request.parse().and_then(|parsed| parsed.search(strategy, control));
                let found = found.map_err(|failure| {
                    let cause = failure.error().map_or("cancelled", |error| &error.remark.message);
                    format!("There is no order by {strategy}: {cause}")
                })?;
                OrderedDiagram::in_manager(&evaluation.run, &found.manager, &found.functions)
            }
        };
        let names = names(evaluation, &other.order);
        Ok(OrderPair { diagrams: [OrderedDiagram::new(evaluation.run.named()), other], names })
    }

    /// The smaller diagram is laid out first, and leaves its spare columns to the larger.
    fn drawn(&self, options: Options, size: Size) -> Option<[Drawing; 2]> {
        let (columns, height) = (size.width.checked_sub(DIVIDER)?, size.height.checked_sub(1)?);
        let is_left_smaller = self.diagrams[0].size < self.diagrams[1].size;
        let smaller = &self.diagrams[usize::from(!is_left_smaller)];
        let smaller = smaller.drawn(options, Size::new(columns / 2, height))?;
        let larger = &self.diagrams[usize::from(is_left_smaller)];
        let larger = larger.drawn(options, Size::new(columns - drawn_width(&smaller), height))?;
        Some(if is_left_smaller { [smaller, larger] } else { [larger, smaller] })
    }
}

impl SideBySide {
    fn open(&mut self, workspace: &mut Workspace, typed: &str) -> Effect {
        let Some(evaluation) = workspace.current_evaluation().cloned() else {
            return Effect::warn("The script must be built before its orders can be compared.");
        };
        match source(workspace, &evaluation, typed.trim()) {
            Ok((title, source)) => {
                (self.title, self.pair) = (title, None);
                self.start(workspace, evaluation, source);
                workspace.go_to(StepId::NEVER);
                Effect::focus(Slot::Diagram)
            }
            Err(cause) => Effect::warn(cause),
        }
    }

    fn start(&mut self, workspace: &Workspace, evaluation: Arc<Evaluation>, source: OrderSource) {
        self.worker.start(workspace.jobs(), JobKind::Foreground("Reordering"), move |job| {
            OrderPair::new(&evaluation, source, &job.control)
        });
    }

    fn exchange(&mut self, workspace: &mut Workspace) {
        let Some((pair, evaluation)) =
            self.pair.as_mut().zip(workspace.current_evaluation().cloned())
        else {
            return;
        };
        let other = std::mem::replace(&mut pair.names, names(&evaluation, evaluation.order()));
        self.title = OrderTitle::Earlier;
        workspace.change_order(|_| evaluation.run.script.order_led_by(&other).0);
    }

    fn follow(&mut self, workspace: &Workspace) {
        self.is_covered = !workspace.is_at_end() || workspace.selection().is_some();
    }

    fn paint_half(
        &self,
        workspace: &Workspace,
        pair: &OrderPair,
        side: usize,
        screen: &mut Buffer,
        area: Rect,
    ) {
        let (diagram, other) = (&pair.diagrams[side], &pair.diagrams[1 - side]);
        let [name, short_name] = [OrderTitle::This, self.title][side].forms();
        let style = if diagram.size < other.size { theme::NEW } else { theme::STRONG };
        let [heading, below] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let text = format!("{} in {name}", counted(diagram.size, "node"));
        let fits = width(&text) <= area.width.into();
        let text =
            if fits { text } else { format!("{} · {short_name}", counted(diagram.size, "node")) };
        put(screen, heading, [Line::styled(text, style).centered()]);
        match self.drawn.as_ref().and_then(|drawn| drawn.drawings.as_ref()) {
            Some(drawings) => paint_drawing(&drawings[side], None, screen, below),
            // The variables of a pair that is being made again may not be the evaluation's.
            None if self.worker.is_running() => {}
            None => {
                let most = diagram.widths.iter().chain(&other.widths).copied().max().unwrap_or(0);
                diagram.paint_profile(workspace, most, None, screen, below);
            }
        }
    }
}

impl Component for SideBySide {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        self.follow(workspace);
        let Some(outcome) = self.worker.poll() else { return Effect::None };
        let effect = outcome.as_ref().err().cloned().map_or(Effect::None, Effect::warn);
        (self.pair, self.drawn) = (outcome.ok(), None);
        effect
    }

    /// The other order stays while the user edits the script or moves variables.
    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        self.follow(workspace);
        match (change, &self.pair, workspace.evaluation().cloned()) {
            (Change::Evaluation, Some(pair), Some(evaluation)) => {
                let order = evaluation.run.script.order_led_by(&pair.names).0;
                self.start(workspace, evaluation, OrderSource::Given(order));
            }
            (Change::Evaluation | Change::Document, ..) => _ = self.close(),
            _ => {}
        }
    }

    fn sentence(&self, workspace: &Workspace) -> Option<Sentence> {
        let pair =
            self.pair.as_ref().filter(|_| !self.is_covered && workspace.failure().is_none())?;
        let ([this, other], [title, _]) =
            (pair.diagrams.each_ref().map(|diagram| diagram.size), self.title.forms());
        let text = match this.cmp(&other) {
            Ordering::Equal => {
                format!("The function takes {} in both orders.", counted(this, "node"))
            }
            _ => format!(
                "The same function takes {} in this order, and {} in {title}.",
                counted(this, "node"),
                grouped(other),
            ),
        };
        Some((text + " Esc goes back to one diagram.", theme::PLAIN))
    }
}

impl Pane for SideBySide {
    fn slot(&self) -> Option<Slot> {
        (self.pair.is_some() && !self.is_covered).then_some(Slot::Diagram)
    }

    fn choose_width(&mut self, workspace: &Workspace, room: Room) -> Width {
        let (Some(pair), key) = (&self.pair, (workspace.look().options, room)) else {
            return Width::Usual;
        };
        let drawn = self.drawn.take().filter(|drawn| drawn.key == key).unwrap_or_else(|| {
            let (drawings, width) = room.fit(|size| {
                let drawings = pair.drawn(key.0, size);
                let is_roomy = size.width >= ENOUGH_COLUMNS || size == room.widest;
                let fit = if drawings.is_some() && is_roomy { Fit::Full } else { Fit::Partial };
                (drawings, fit)
            });
            DrawnPair { key, drawings, width }
        });
        self.drawn.insert(drawn).width
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let drawings = self.drawn.as_ref().and_then(|drawn| drawn.drawings.as_ref());
        let half = area.width.saturating_sub(DIVIDER) / 2;
        // The rule stands in the middle, unless one drawing needs more than its half.
        let left = drawings.map_or(half, |[left, right]| {
            half.min(area.width.saturating_sub(DIVIDER + drawn_width(right))).max(drawn_width(left))
        });
        let [left, rule, right] =
            Layout::horizontal([Length(left), Length(1), Fill(1)]).spacing(1).areas(area);
        Block::new().borders(Borders::LEFT).border_style(theme::FAINT).render(rule, screen);
        if let Some(pair) = &self.pair {
            self.paint_half(context.workspace, pair, 0, screen, left);
            self.paint_half(context.workspace, pair, 1, screen, right);
        }
        Border::new("Two orders", "")
    }

    fn picture(&self, workspace: &Workspace) -> Option<PanePicture> {
        let diagrams = self.pair.as_ref()?.diagrams.each_ref();
        picture(&diagrams.map(|one| (one, counted(one.size, "node"))), workspace.look().options)
    }

    fn close(&mut self) -> bool {
        self.worker.abandon();
        self.pair.take().is_some()
    }
}
