//! The comparison of the ordering strategies, over a histogram of all orders.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use crate::bdd::Control;
use crate::reorder::{Found, HISTOGRAM_VARIABLES, Quality, Strategy, histogram};
use crate::text::{HIGHEST_RATE, counted, duration, excess, grouped, percent};
use crate::tui::component::{
    Choice, CommandGroup, Component, Context, Effect, KeyHint, Overlay, Registry, Sentence,
};
use crate::tui::jobs::{Job, JobKind, Worker};
use crate::tui::keys::KeyPress;
use crate::tui::paint::{Border, LabelledBar, faint, fitted, put, put_bar_chart};
use crate::tui::theme;
use crate::tui::workspace::{ParsedRequest, Workspace};

/// The quick ones first, so that a slow one keeps no other waiting.
const COMPARED: [Strategy; 9] = {
    use Strategy::*;
    [Appearance, Force, Dynamic, Sift, Auto, Influence, Exact, Rotations, Random]
};

/// One strategy's order and the time it took, or why it has none.
type Attempt = Result<(Arc<Found>, Duration), String>;

/// What the worker sends, in this sequence.
enum ComparisonReport {
    Parsed(Arc<ParsedRequest>),
    Attempt(Attempt),
    Histogram(BTreeMap<usize, usize>),
    Finished,
    Unreadable,
}

#[derive(Default)]
struct StrategyComparison {
    request: Option<Arc<ParsedRequest>>,
    /// In the sequence of [`COMPARED`], as far as they have finished.
    attempts: Vec<Attempt>,
    selected: usize,
    /// How many of all the orders give each size.
    histogram: BTreeMap<usize, usize>,
    worker: Worker<ComparisonReport>,
}

pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Display);
    list.add("compare", "R", "Compare the ordering strategies", |_, workspace| open(workspace));
}

fn open(workspace: &Workspace) -> Effect {
    let (mut comparison, request) = (StrategyComparison::default(), workspace.request());
    comparison.worker.start(workspace.jobs(), JobKind::Foreground("Searching"), |job| {
        let Ok(request) = request.parse().map(Arc::new) else {
            return ComparisonReport::Unreadable;
        };
        job.send(ComparisonReport::Parsed(request.clone()));
        run_strategies(&request, job);
        ComparisonReport::Finished
    });
    Effect::open(comparison)
}

fn run_strategies(request: &ParsedRequest, job: &Job<ComparisonReport>) {
    for strategy in COMPARED.into_iter().take_while(|_| job.control.check().is_ok()) {
        let started = Instant::now();
        let attempt = match request.search(strategy, &job.control) {
            Ok(found) => Ok((Arc::new(found), started.elapsed())),
            Err(failure) => Err(failure
                .error()
                .map_or("cancelled".to_owned(), |error| error.remark.message.clone())),
        };
        job.send(ComparisonReport::Attempt(attempt.clone()));
        if let Ok((found, _)) = attempt
            && strategy == COMPARED[0]
        {
            job.send(ComparisonReport::Histogram(all_sizes(&found)));
        }
    }
}

fn all_sizes(found: &Found) -> BTreeMap<usize, usize> {
    if found.manager.order().len() > HISTOGRAM_VARIABLES {
        return BTreeMap::new();
    }
    let (manager, functions) = found.manager.fork(&found.functions, Control::default());
    histogram(&manager, &functions).unwrap_or_default()
}

impl StrategyComparison {
    /// Whether some strategy has proved that no order gives fewer than `size` nodes.
    fn is_optimal(&self, size: usize) -> bool {
        self.attempts
            .iter()
            .flatten()
            .any(|(found, _)| found.quality == Quality::Optimal && found.size == size)
    }

    /// The nodes, the reduction rate, the excess over the best, and the time. The rate is left out
    /// while it reads the same for every order, as it does for any large input.
    fn columns<T: Display>(&self, [nodes, rate, above, time]: [T; 4]) -> String {
        let is_telling =
            self.attempts.iter().flatten().any(|(found, _)| found.reduction_rate() <= HIGHEST_RATE);
        let rate = if is_telling { format!("{rate:>11}") } else { String::new() };
        format!("{nodes:>11}{rate}{above:>12}{time:>10}")
    }

    /// The columns after the name of the strategy with this index.
    fn outcome_text(&self, index: usize) -> String {
        match self.attempts.get(index) {
            Some(Ok((found, time))) => {
                let remark = match found.quality {
                    _ if self.is_optimal(found.size) => "proven optimal",
                    Quality::Interrupted => "best when stopped",
                    _ => "",
                };
                let least = self.attempts.iter().flatten().map(|(other, _)| other.size).min();
                let above = excess(found.size, least.unwrap_or(found.size));
                let cells =
                    [grouped(found.size), percent(found.reduction_rate()), above, duration(*time)];
                format!("{}  {remark}", self.columns(cells))
            }
            Some(Err(reason)) => format!("  {reason}"),
            None if !self.worker.is_running() => "  not run".to_owned(),
            None if index == self.attempts.len() => "  running …".to_owned(),
            None => String::new(),
        }
    }

    /// Sizes share a row when there are more of them than rows. `current` is the shown order's size.
    fn paint_histogram(&self, current: Option<usize>, screen: &mut Buffer, area: Rect) {
        let (sizes, rows) = (&self.histogram, usize::from(area.height).saturating_sub(1));
        let (Some(&least), Some(&greatest), 1..) =
            (sizes.keys().next(), sizes.keys().next_back(), rows)
        else {
            return;
        };
        let step = if sizes.len() <= rows { 1 } else { (greatest + 1 - least).div_ceil(rows) };
        let bars: Vec<LabelledBar> = (least..=greatest)
            .step_by(step)
            .filter_map(|first| {
                let last = (first + step - 1).min(greatest);
                let orders: usize = sizes.range(first..=last).map(|(_, orders)| orders).sum();
                let name = if first == last {
                    grouped(first)
                } else {
                    format!("{}-{}", grouped(first), grouped(last))
                };
                let is_current = current.is_some_and(|size| (first..=last).contains(&size));
                let (mark, style) =
                    if is_current { ("this order ▸", theme::NEW) } else { ("", theme::BAR) };
                let label = Line::from(vec![
                    Span::styled(format!("  {mark:<12}"), style),
                    format!("{name:>9} {:>7}", grouped(orders)).into(),
                ]);
                (orders > 0).then_some(LabelledBar { label, value: orders, style })
            })
            .collect();
        let most = bars.iter().map(|bar| bar.value).max().unwrap_or(0);
        let heading =
            format!("  How many of all {} give each size", counted(sizes.values().sum(), "order"));
        put_bar_chart(screen, area, heading, bars, most);
    }
}

impl Component for StrategyComparison {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        while let Some(report) = self.worker.poll() {
            match report {
                ComparisonReport::Parsed(request) => self.request = Some(request),
                ComparisonReport::Attempt(attempt) => self.attempts.push(attempt),
                ComparisonReport::Histogram(sizes) => self.histogram = sizes,
                ComparisonReport::Finished => {}
                ComparisonReport::Unreadable => {
                    return Effect::Close.then(Effect::warn(
                        "The script must be readable before its orders can be compared.",
                    ));
                }
            }
        }
        Effect::None
    }

    fn sentence(&self, _: &Workspace) -> Option<Sentence> {
        let text = match self.attempts.get(self.selected) {
            Some(Err(reason)) => reason.clone(),
            _ => Choice::of(&COMPARED[self.selected]).detail + ".",
        };
        Some((text, theme::PLAIN))
    }
}

impl Overlay for StrategyComparison {
    fn press(&mut self, key: KeyPress, workspace: &mut Workspace) -> Effect {
        match (key.code, self.attempts.get(self.selected), &self.request) {
            (KeyCode::Enter, Some(Ok((found, _))), Some(request)) => {
                workspace.adopt_order(COMPARED[self.selected], found.clone(), request.clone());
                return Effect::Close;
            }
            (KeyCode::Char('B'), Some(Ok(_)), _) => {
                return Effect::Close
                    .then(Effect::Run(format!("side-by-side {}", COMPARED[self.selected])));
            }
            (KeyCode::Esc, ..) if self.worker.cancel() => {}
            (KeyCode::Esc | KeyCode::Char('q'), ..) => return Effect::Close,
            _ => {
                self.selected =
                    self.selected.saturating_add_signed(key.rows_down()).min(COMPARED.len() - 1)
            }
        }
        Effect::None
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        let current = workspace
            .evaluation()
            .filter(|_| workspace.failure().is_none())
            .map(|evaluation| evaluation.run.nodes.len());
        let [table, histogram] =
            Layout::vertical([Constraint::Length(COMPARED.len() as u16 + 2), Constraint::Fill(1)])
                .areas(area);
        let header = faint(format!(
            "  {:<11}{}",
            "strategy",
            self.columns(["nodes", "reduction", "above best", "time"])
        ));
        let rows = COMPARED.iter().enumerate().map(|(index, strategy)| {
            let (mark, style) =
                if index == self.selected { ('▸', theme::SELECTED) } else { (' ', theme::PLAIN) };
            Line::styled(
                fitted(
                    &format!(" {mark}{strategy:<11}{}", self.outcome_text(index)),
                    area.width.into(),
                ),
                style,
            )
        });
        put(screen, table, [header].into_iter().chain(rows));
        self.paint_histogram(current, screen, histogram);
        Border::new(
            "Strategies",
            current.map(|size| format!("now {}", counted(size, "node"))).unwrap_or_default(),
        )
    }

    fn hints(&self) -> Vec<KeyHint> {
        let leave = if self.worker.is_running() { "stop" } else { "close" };
        vec![
            KeyHint::new("↑↓", "choose"),
            KeyHint::new("Enter", "adopt"),
            KeyHint::new("B", "side by side"),
            KeyHint::last("Esc", leave),
        ]
    }
}
