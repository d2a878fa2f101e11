//! The Order pane: each variable with its value, its level's width and its influence.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use super::what_if::WhatIf;
use crate::bdd::{Control, Level, Order, Subgraph, VarId};
use crate::reorder::sizes_by_position;
use crate::script::BuiltInId;
use crate::text::{counted, decimal, grouped, width};
use crate::tui::component::{
    ArgumentPrompt, CommandGroup, Component, Context, Effect, Pane, Registry, Sentence, Slot,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::keys::PAGE;
use crate::tui::paint::{Border, faint, fitted, inline_bar, put, window};
use crate::tui::theme;
use crate::tui::workspace::{Change, Evaluation, Rearrangement, Workspace, moved};

/// Influences are measured unasked only up to this many nodes, counting each function's own.
const MOST_MEASURED: usize = 400_000;

const INFLUENCE_CELLS: usize = 9;
const GRABBED: &str = "Each bar is the size with this variable at that level. Slide it up or down; Enter drops it there, and Esc puts it back.";

/// A variable that the user slides through the levels. The order changes when it is dropped.
struct Grab {
    var: VarId,
    /// The diagram's size with the variable at each level. Empty until the worker has them.
    sizes: Vec<Option<usize>>,
    worker: Worker<Vec<Option<usize>>>,
}

#[derive(Default)]
pub(crate) struct OrderPane {
    /// The selected level.
    cursor: usize,
    /// The evaluation whose order the cursor counts in.
    listed: Option<Arc<Evaluation>>,
    grabbed: Option<Grab>,
    /// By level, as a mean over the functions shown. Empty until the worker has them.
    influences: Vec<f64>,
    influence_worker: Worker<Vec<f64>>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<OrderPane>();
    let mut list = registry.commands_of::<OrderPane>(CommandGroup::of::<OrderPane>("In the Order pane"));
    list.add("variable-above", "Up", "Select the variable above, or slide a grabbed one up", |pane, _| pane.move_cursor(-1)).hint("select");
    list.add("variable-below", "Down", "Select the variable below, or slide a grabbed one down", |pane, _| pane.move_cursor(1)).hint("select");
    list.add("variables-above", "PageUp", "Select or slide ten levels up", |pane, _| pane.move_cursor(-PAGE));
    list.add("variables-below", "PageDown", "Select or slide ten levels down", |pane, _| pane.move_cursor(PAGE));
    list.add("move-up", "K Shift-Up", "Move the variable up a level", |pane, workspace| pane.move_variable(workspace, -1)).hint("move");
    list.add("move-down", "J Shift-Down", "Move the variable down a level", |pane, workspace| pane.move_variable(workspace, 1)).hint("move");
    list.add("grab", "Enter m", "Grab the variable to see each level's size, or drop it", OrderPane::grab_or_drop).hint("grab");
    list.add("set-0", "0", "Set the variable to 0, or unset it", |pane, workspace| pane.set_value(workspace, false)).hint("set");
    list.add("set-1", "1", "Set the variable to 1, or unset it", |pane, workspace| pane.set_value(workspace, true)).hint("set");
    list.add("swap", "s", "Step through swapping the variable with the one below", OrderPane::trace_swap).hint("swap");
    list.add("sift", "i", "Step through sifting", |_, workspace| workspace.rearrange(Rearrangement::Sift)).hint("sift");
    list.add("undo-order", "u", "Undo a change of order", |_, workspace| workspace.undo_order()).hint("undo");
    list.add("redo-order", "U", "Redo a change of order", |_, workspace| workspace.redo_order());
    list.add("reverse", "r", "Reverse the order", |_, workspace| workspace.change_order(|order| order.led_by(order.vars().iter().rev().copied())));
    list.ask("order", "=", "Type an order, or just its first variables", ArgumentPrompt::text("Order, from the top"), |_, workspace, typed| workspace.type_order(typed));
    list.add("write-order", "w", "Write the order into the script", |_, workspace| write_order(workspace));
}

fn write_order(workspace: &mut Workspace) {
    match workspace.write_order() {
        Ok(()) => workspace.say("The script now declares this order."),
        Err(cause) => workspace.warn(cause),
    }
}

/// Each level's influence, as a mean over the functions. Empty if the job is cancelled.
fn mean_influences(evaluation: &Evaluation, control: &Control) -> Vec<f64> {
    let named = evaluation.run.named();
    let share = 1.0 / named.roots.len() as f64;
    let mut means = vec![0.0; evaluation.order().len()];
    for root in named.roots {
        let Ok(influences) = Subgraph::new(named.graph, root.id).influences(control) else {
            return Vec::new();
        };
        means.iter_mut().zip(influences).for_each(|(mean, influence)| *mean += influence * share);
    }
    means
}

impl OrderPane {
    /// The variable that is grabbed, or else the one under the cursor.
    fn selected(&self) -> Option<VarId> {
        let under_cursor = self.listed.as_ref()?.order().vars().get(self.cursor).copied();
        self.grabbed.as_ref().map(|grab| grab.var).or(under_cursor)
    }

    pub(crate) fn selected_name(&self) -> Option<&str> {
        Some(&self.listed.as_ref()?.variables()[self.selected()?.index()])
    }

    fn levels(&self) -> usize {
        self.listed.as_ref().map_or(0, |evaluation| evaluation.order().len())
    }

    fn move_cursor(&mut self, by: isize) {
        self.cursor = self.cursor.saturating_add_signed(by).min(self.levels().saturating_sub(1));
    }

    fn move_variable(&mut self, workspace: &mut Workspace, by: isize) {
        let Some(var) = self.selected() else { return };
        workspace.change_order(|order| {
            moved(order, var, order.level(var).index().saturating_add_signed(by))
        });
    }

    /// Grabs the selected variable, or drops the grabbed one where the cursor is.
    fn grab_or_drop(&mut self, workspace: &mut Workspace) {
        let Some((evaluation, var)) = self.listed.clone().zip(self.selected()) else { return };
        if self.grabbed.take().is_some() {
            let level = std::mem::replace(&mut self.cursor, evaluation.order().level(var).index());
            return workspace.change_order(|order| moved(order, var, level));
        }
        let mut worker = Worker::default();
        worker.start(workspace.jobs(), JobKind::Foreground("Trying each level"), move |job| {
            let (manager, functions) =
                evaluation.manager.fork(&evaluation.functions, job.control.clone());
            sizes_by_position(&manager, &functions, var).unwrap_or_default()
        });
        self.grabbed = Some(Grab { var, sizes: Vec::new(), worker });
    }

    /// Gives the selected variable a value and moves on, or takes the same value away again.
    fn set_value(&mut self, workspace: &mut Workspace, value: bool) {
        let Some(var) = self.selected() else { return };
        let mut literals: Vec<_> =
            workspace.assignment().literals().filter(|&(other, _)| other != var).collect();
        if workspace.assignment().value(var) != Some(value) {
            literals.push((var, value));
            self.move_cursor(1);
        }
        workspace.assign(literals);
    }

    fn trace_swap(&mut self, workspace: &mut Workspace) {
        match self.levels() {
            2.. => workspace.rearrange(Rearrangement::Swap(Level::new(self.cursor))),
            _ => workspace.say("A swap needs two variables."),
        }
    }

    /// Lists a new evaluation. The cursor stays with its variable.
    fn follow(&mut self, workspace: &Workspace) {
        let Some(evaluation) = workspace.evaluation().cloned() else { return };
        let var = self.selected_name().and_then(|name| evaluation.var_named(name));
        self.cursor = var.map_or(0, |var| evaluation.order().level(var).index());
        (self.listed, self.grabbed) = (Some(evaluation.clone()), None);
        self.influences.clear();
        let run = &evaluation.run;
        // Such a line's result is a Boolean difference, whose influences would seem to contradict it.
        let asks_for_influence = run.script.program.calls(run.subject.line(), BuiltInId::INFLUENCE);
        if asks_for_influence || run.nodes.len() * run.roots.len() > MOST_MEASURED {
            return self.influence_worker.abandon();
        }
        self.influence_worker.start(workspace.jobs(), JobKind::Detail, move |job| {
            mean_influences(&evaluation, &job.control)
        });
    }

    /// The order to list, and the level to keep in view.
    fn listed_order(&self, workspace: &Workspace, evaluation: &Evaluation) -> (Order, usize) {
        let (trace, at) = (&evaluation.run.trace, workspace.step());
        match (&self.grabbed, trace.operation_at(at)) {
            (Some(grab), _) => (moved(evaluation.order(), grab.var, self.cursor), self.cursor),
            (None, Some(traced)) => match trace.chart(traced, at) {
                Some(chart) => (chart.order, chart.level.index()),
                None => (trace.graph_at(at).order.clone(), self.cursor),
            },
            (None, None) => (evaluation.order().clone(), self.cursor),
        }
    }
}

impl Component for OrderPane {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        if let Some(influences) = self.influence_worker.poll() {
            self.influences = influences;
        }
        if let Some(grab) = &mut self.grabbed
            && let Some(sizes) = grab.worker.poll()
        {
            grab.sizes = sizes;
        }
        Effect::None
    }

    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        match change {
            Change::Document => {
                (self.cursor, self.listed, self.grabbed) = (0, None, None);
                self.influence_worker.abandon();
            }
            Change::Evaluation => self.follow(workspace),
            Change::Focus => self.grabbed = None,
            _ => {}
        }
    }

    fn cancel(&mut self) -> bool {
        self.grabbed.take().is_some()
    }

    fn sentence(&self, _: &Workspace) -> Option<Sentence> {
        self.grabbed.as_ref().map(|_| (GRABBED.to_owned(), theme::ACCENT))
    }
}

impl Pane for OrderPane {
    fn slot(&self) -> Option<Slot> {
        Some(Slot::Order)
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        let Some(evaluation) = workspace.evaluation() else {
            return Border::new(Slot::Order.title(), "");
        };
        let (order, anchor) = self.listed_order(workspace, evaluation);
        let levels = window(anchor, order.len(), usize::from(area.height).saturating_sub(1));
        let room = usize::from(area.width);
        let name = |level| &evaluation.variables()[order.var(Level::new(level)).index()];
        let names = levels
            .clone()
            .map(|level| width(name(level)))
            .max()
            .unwrap_or(0)
            .clamp(3, room * 2 / 5 + 3);
        let active = evaluation.run.trace.var_at(workspace.step());
        // Widths and influences are those of the result, so they are left out under any other order.
        let is_result = order == *evaluation.order();
        let most = evaluation.levels.iter().map(Vec::len).max().unwrap_or(0);
        let remaining = context.components.get::<WhatIf>().remaining();
        let lines = levels.map(|level| {
            let var = order.var(Level::new(level));
            let is_selected = level == anchor && context.focus.slot() == Slot::Order;
            let value = match (
                workspace.assignment().value(var),
                remaining.and_then(|models| models.forced(var)),
            ) {
                (Some(set), _) => Span::styled(format!("={}", u8::from(set)), theme::ACTIVE),
                (None, Some(forced)) => Span::styled(format!("⇒{}", u8::from(forced)), theme::NEW),
                (None, None) => Span::raw("  "),
            };
            let mark = if is_selected && self.grabbed.is_some() {
                '↕'
            } else if is_selected || active == Some(var) {
                '▸'
            } else {
                ' '
            };
            let style = if is_selected {
                theme::SELECTED
            } else if active == Some(var) {
                theme::ACTIVE
            } else {
                theme::PLAIN
            };
            let mut spans =
                vec![Span::styled(format!("{mark}{}", fitted(name(level), names)), style), value];
            let rest = room.saturating_sub(names + 3);
            match &self.grabbed {
                Some(grab) => spans.extend(size_cells(grab, level, rest)),
                None if is_result => spans.extend(level_cells(
                    evaluation.levels[level].len(),
                    most,
                    self.influences.get(level),
                    rest,
                )),
                None => {}
            }
            Line::from(spans)
        });
        let header = match &self.grabbed {
            Some(grab) => format!(
                " size with {} there",
                fitted(&evaluation.variables()[grab.var.index()], 12).trim_end()
            ),
            None if !is_result => " var".to_owned(),
            None => {
                let influence = match (self.influences.len(), evaluation.run.roots.len()) {
                    (0, _) => "",
                    (_, 1) => "influence",
                    _ => "mean infl",
                };
                // Beside long names, the heading of the counts moves left so that the two stay apart.
                let before =
                    room.saturating_sub(if influence.is_empty() { 0 } else { INFLUENCE_CELLS });
                let var =
                    fitted("var", (names + 2).min(before.saturating_sub(" nodes ".len() + 1)));
                fitted(&format!(" {var} nodes"), before.saturating_sub(1)) + " " + influence
            }
        };
        put(screen, area, [faint(header)].into_iter().chain(lines));
        let detail = match remaining.filter(|_| self.grabbed.is_none()) {
            Some(models) => models.summary(),
            None if is_result || self.grabbed.is_some() => {
                counted(evaluation.run.nodes.len(), "node")
            }
            None => String::new(),
        };
        Border::new(Slot::Order.title(), detail)
    }

    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        if let Some(evaluation) = workspace.evaluation().filter(|_| area.contains(at)) {
            let (order, anchor) = self.listed_order(workspace, evaluation);
            let mut levels =
                window(anchor, order.len(), usize::from(area.height).saturating_sub(1));
            // The first line holds the headings.
            let line = usize::from(at.y - area.y).checked_sub(1);
            self.cursor = line.and_then(|line| levels.nth(line)).unwrap_or(self.cursor);
        }
        Effect::None
    }

    fn scroll(&mut self, _: &mut Workspace, _: isize, down: isize) -> Effect {
        self.move_cursor(down);
        Effect::None
    }
}

fn level_cells(
    nodes: usize,
    most: usize,
    influence: Option<&f64>,
    room: usize,
) -> [Span<'static>; 3] {
    // A count of one digit still stands apart from a value to its left.
    let count = format!(" {:>1$} ", grouped(nodes), grouped(most).len().max(2));
    let cells = room.saturating_sub(count.len() + INFLUENCE_CELLS + 1);
    let influence =
        influence.map(|&influence| format!(" {}", decimal(influence))).unwrap_or_default();
    // A narrow diagram's bars stay short, so that a width of 1 does not look like a lot.
    [count.into(), inline_bar(nodes, most.max(cells), cells), influence.into()]
}

fn size_cells(grab: &Grab, level: usize, room: usize) -> Vec<Span<'static>> {
    let (most, least) = (grab.sizes.iter().flatten().max(), grab.sizes.iter().flatten().min());
    match (grab.sizes.get(level), most) {
        (Some(Some(size)), Some(&most)) => {
            let count = format!(" {:>1$} ", grouped(size), grouped(most).len());
            let best = if Some(size) == least { " best" } else { "" };
            vec![
                count.clone().into(),
                inline_bar(*size, most, room.saturating_sub(count.len() + 5)),
                Span::styled(best, theme::NEW),
            ]
        }
        (Some(_), _) => vec![Span::styled(" over the limit", theme::FAINT)],
        (None, _) => vec![Span::styled(" …", theme::FAINT)],
    }
}
