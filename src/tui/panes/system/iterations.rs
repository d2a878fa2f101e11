//! The table and the charts of a fixpoint's states and nodes, by iteration.

use std::ops::Range;

use num_bigint::BigUint;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Sparkline, SparklineBar, Widget};

use crate::bdd::SystemOperation;
use crate::explain::Narrator;
use crate::system::IterationSummary;
use crate::text::{grouped, magnitude};
use crate::trace::{StepId, Trace, TracedOperation};
use crate::tui::paint::{Border, faint, put, window, within};
use crate::tui::theme;

/// The charts stand beside the table from this width on, and else below it from this height on.
const BESIDE_COLUMNS: u16 = 44;
const BELOW_ROWS: u16 = 11;
/// A bar is a share of the largest, in this many steps.
const RESOLUTION: u64 = 1000;
/// A bar that stands for many iterations shows the largest of about this many.
const SAMPLES_A_BAR: usize = 16;
const WIDEST_BAR: usize = 3;
/// The chart of states is linear while an iteration changes at most this many on average.
const MOST_LINEAR_STATES: usize = 1000;

type BarHeight<'a> = &'a dyn Fn(&IterationSummary) -> u64;

pub(super) struct IterationTable {
    /// The fixpoint's first step.
    pub fixpoint: StepId,
    /// The step that ends each row's iteration. There is at least one.
    ends: Vec<StepId>,
    shrinks: bool,
    most_states: BigUint,
    most_nodes: usize,
}

fn summary(trace: &Trace, end: StepId) -> &IterationSummary {
    trace.detail(end).expect("an iteration ends on its summary")
}

impl IterationTable {
    pub(super) fn new(trace: &Trace, fixpoint: &TracedOperation) -> Option<IterationTable> {
        let ends = trace.iteration_ends(fixpoint);
        let summaries = || ends.iter().map(|&end| summary(trace, end));
        Some(IterationTable {
            fixpoint: fixpoint.steps.start,
            shrinks: matches!(fixpoint.on_system(), Some(SystemOperation::Fixpoint(it)) if it.shrinks()),
            most_states: summaries().map(|it| &it.states).max()?.clone(),
            most_nodes: summaries().map(|it| it.nodes).max()?,
            ends,
        })
    }

    pub(super) fn last_number(&self, trace: &Trace) -> u64 {
        summary(trace, self.ends[self.ends.len() - 1]).number
    }

    /// The end of an iteration, or of the next one that has a row.
    pub(super) fn end_of(&self, trace: &Trace, number: u64) -> Option<StepId> {
        let row = self.ends.partition_point(|&end| summary(trace, end).number < number);
        self.ends.get(row).copied()
    }

    /// The rows in view. Those of later steps are not shown yet.
    fn rows(&self, at: StepId, table: Rect) -> Range<usize> {
        let passed = self.ends.partition_point(|&end| end <= at);
        window(passed.saturating_sub(1), passed, usize::from(table.height).saturating_sub(1))
    }

    /// The step of the row under the pointer.
    pub(super) fn step_at(&self, at: StepId, pointer: Position, area: Rect) -> Option<StepId> {
        let [table, _] = parts(area);
        let row = pointer.y.checked_sub(table.y + 1).filter(|_| table.contains(pointer))?;
        self.rows(at, table).nth(row.into()).map(|row| self.ends[row])
    }

    pub(super) fn paint(
        &self,
        narrator: &Narrator,
        at: StepId,
        screen: &mut Buffer,
        area: Rect,
    ) -> Border {
        let (trace, [table, charts]) = (narrator.trace, parts(area));
        let rows = self.rows(at, table);
        let cells = |row: usize| {
            let it = summary(trace, self.ends[row]);
            [
                grouped(it.number),
                magnitude(&it.changed_states),
                magnitude(&it.states),
                grouped(it.nodes),
            ]
        };
        let header = ["#", if self.shrinks { "dropped" } else { "new" }, "states", "nodes"];
        let texts: Vec<[String; 4]> =
            [header.map(String::from)].into_iter().chain(rows.clone().map(cells)).collect();
        let mut widths =
            [0, 1, 2, 3].map(|column| texts.iter().map(|row| row[column].len()).max().unwrap_or(0));
        // The change follows from two rows, so it is the column to leave out.
        if widths.iter().map(|width| width + 1).sum::<usize>() > table.width.into() {
            widths[1] = 0;
        }
        let lines = texts.iter().enumerate().map(|(index, row)| {
            let shown = row.iter().zip(widths).filter(|&(_, width)| width > 0);
            let text =
                shown.map(|(cell, width)| format!("{cell:>width$}")).collect::<Vec<_>>().join(" ");
            match index {
                0 => faint(format!(" {text}")),
                _ if index == rows.len() => Line::styled(format!("▸{text}"), theme::ACTIVE),
                _ => Line::raw(format!(" {text}")),
            }
        });
        put(screen, table, lines);
        self.paint_charts(trace, rows.end, screen, charts);
        let fixpoint = trace.operation_at(self.fixpoint);
        Border::new("Iterations", fixpoint.map(|it| narrator.heading(it)).unwrap_or_default())
    }

    /// Both axes are those of the whole fixpoint, so the bars of the `passed` rows never move.
    fn paint_charts(&self, trace: &Trace, passed: usize, screen: &mut Buffer, area: Rect) {
        let states = |it: &IterationSummary| share(&it.states, &self.most_states);
        let nodes = |it: &IterationSummary| share(&it.nodes.into(), &self.most_nodes.into());
        // On a linear scale, a set that doubles would show nothing until its last few iterations.
        let digits = |it: &IterationSummary| {
            share(&it.states.bits().into(), &self.most_states.bits().into())
        };
        let charts: [(String, BarHeight); 2] = [
            match self.most_states > BigUint::from(MOST_LINEAR_STATES * self.ends.len()) {
                true => ("states, log scale".to_owned(), &digits),
                false => (format!("states · to {}", magnitude(&self.most_states)), &states),
            },
            (format!("nodes · to {}", grouped(self.most_nodes)), &nodes),
        ];
        let areas: [Rect; 2] = Layout::vertical([Fill(1); 2]).areas(area);
        for ((title, height), area) in charts.into_iter().zip(areas) {
            let [heading, plot] = Layout::vertical([Length(1), Fill(1)]).areas(area);
            put(screen, heading, [faint(within(&title, heading.width.into()))]);
            let columns = usize::from(plot.width).min(self.ends.len() * WIDEST_BAR);
            let bar = |column: usize| {
                let row = column * self.ends.len() / columns;
                let next = ((column + 1) * self.ends.len() / columns).max(row + 1);
                let style = if next >= passed { theme::NEW } else { theme::BAR };
                // Any value above zero is visible.
                let least = RESOLUTION.div_ceil(8 * u64::from(plot.height.max(1)));
                let ends = &self.ends[row..next.min(passed)];
                // An odd stride does not fall into step with a binary counter.
                let sample = ends.iter().rev().step_by((ends.len() / SAMPLES_A_BAR) | 1);
                let shown = sample.map(|&end| height(summary(trace, end))).max().unwrap_or(0);
                SparklineBar::from(if shown == 0 { 0 } else { shown.max(least) }).style(style)
            };
            let reached =
                (0..columns).take_while(|column| column * self.ends.len() / columns < passed);
            Sparkline::default().data(reached.map(bar)).max(RESOLUTION).render(plot, screen);
        }
    }
}

/// `value` as a share of `most`, rounded up.
fn share(value: &BigUint, most: &BigUint) -> u64 {
    let most = most.max(&BigUint::from(1u8)).clone();
    u64::try_from((value * RESOLUTION + &most - 1u8) / most).unwrap_or(RESOLUTION)
}

/// The areas of the table and of the charts, which may be empty.
fn parts(area: Rect) -> [Rect; 2] {
    match () {
        () if area.width >= BESIDE_COLUMNS => {
            Layout::horizontal([Length((area.width / 2).clamp(27, 44)), Fill(1)])
                .spacing(1)
                .areas(area)
        }
        () if area.height >= BELOW_ROWS => {
            Layout::vertical([Fill(1), Length(area.height / 4 * 2 + 2)]).areas(area)
        }
        () => [area, Rect::ZERO],
    }
}
