//! The size of a family's diagram against its `let`, in the script's order and in the best found.

use std::ops::RangeInclusive;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use crate::limits::Limits;
use crate::reorder::Strategy;
use crate::script::{FamilySizes, GROWTH_NODES, Growth, GrowthRow, Script, usual_range};
use crate::text::{clipped, counted, grouped};
use crate::tui::component::{
    CommandGroup, Component, Context, Effect, KeyHint, Overlay, Registry, Sentence,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::keys::KeyPress;
use crate::tui::paint::{Border, faint, put, window};
use crate::tui::theme;
use crate::tui::workspace::{NO_INTEGER, Workspace};

/// A line of the chart: its glyph, its style, its name, and the size that it plots.
type Series = (char, Style, &'static str, fn(&FamilySizes) -> Option<usize>);

const SERIES: [Series; 2] = [
    ('o', theme::REUSED, "the script's order", |sizes| sizes.own),
    ('●', theme::NEW, "the best order found", |sizes| sizes.best),
];

const TABLE_WIDTH: u16 = 27;

struct GrowthChart {
    integer: String,
    range: RangeInclusive<i64>,
    function: String,
    rows: Vec<GrowthRow>,
    /// The row that the user has moved to. Until then it is the last that has been measured.
    selected: Option<usize>,
    is_logarithmic: bool,
    node_limit: usize,
    /// Its last report is `None`.
    worker: Worker<Option<GrowthRow>>,
}

pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Display);
    list.add("growth", "#", "Chart the diagram's size against a `let`", |_, workspace| {
        match workspace.integers().into_iter().next() {
            Some((name, value)) => {
                Effect::open(GrowthChart::new(workspace, name, usual_range(value)))
            }
            None => Effect::warn(NO_INTEGER),
        }
    });
}

impl GrowthChart {
    fn new(workspace: &Workspace, integer: String, range: RangeInclusive<i64>) -> GrowthChart {
        let (editor, usual) = (workspace.editor(), workspace.limits());
        let limits = Limits { nodes: usual.nodes.min(GROWTH_NODES), ..usual };
        let (text, files, seed) =
            (editor.text().to_owned(), workspace.files().clone(), workspace.seed());
        let shown = workspace.script().filter(|script| script.text == text);
        let function = shown.and_then(|script| {
            Some(script.line_name(script.subject_at(editor.offset())?.line()).into_owned())
        });
        // Offsets change with the number of digits in the `let`, but the distance to the end of the
        // text does not, for anything below it.
        let from_end = text.len() - editor.offset();
        let (name, values, mut worker) = (integer.clone(), range.clone(), Worker::default());
        worker.start(workspace.jobs(), JobKind::Detail, move |job| {
            let subjects = |script: &Script| {
                Vec::from_iter(script.subject_at(script.text.len().saturating_sub(from_end)))
            };
            let (text, integer, loader, strategy) = (&text, &name, &files, Strategy::Auto);
            let growth = Growth {
                text,
                integer,
                range: values,
                subjects: &subjects,
                loader,
                limits,
                strategy,
                seed,
            };
            // A cancelled run keeps the rows that it has.
            _ = growth.run(&job.control, |row| job.send(Some(row)));
            None
        });
        GrowthChart {
            integer,
            range,
            function: function.unwrap_or_default(),
            rows: Vec::new(),
            selected: None,
            is_logarithmic: false,
            node_limit: limits.nodes,
            worker,
        }
    }

    fn current(&self) -> usize {
        self.selected.unwrap_or(usize::MAX).min(self.rows.len().saturating_sub(1))
    }

    /// `the script's order has 14 nodes (+2)`
    fn phrase(&self, at: usize, sizes: &FamilySizes, (_, _, name, size_of): Series) -> String {
        let Some(size) = size_of(sizes) else {
            return format!("{name} passes {} nodes while building", grouped(self.node_limit));
        };
        let before =
            at.checked_sub(1).and_then(|before| size_of(self.rows[before].sizes.as_ref().ok()?));
        let change = match before {
            Some(before @ 1..) if size * 2 >= before * 3 => {
                format!(" ({:.1} times the row before)", size as f64 / before as f64)
            }
            Some(before) => format!(" ({:+})", size as i64 - before as i64),
            None => String::new(),
        };
        format!("{name} has {}{change}", counted(size, "node"))
    }

    fn summary(&self) -> String {
        let at = self.current();
        let Some(GrowthRow { value, sizes }) = self.rows.get(at) else {
            return if self.worker.is_running() { "Measuring." } else { "Nothing was measured." }
                .to_owned();
        };
        match sizes {
            Err(cause) => format!("For {} = {value} there is no diagram: {cause}", self.integer),
            Ok(sizes) => {
                let [own, best] = SERIES.map(|series| self.phrase(at, sizes, series));
                let proof = if sizes.is_proven { " No order is smaller." } else { "" };
                format!("For {} = {value}, {own}, and {best}.{proof}", self.integer)
            }
        }
    }

    fn paint_chart(&self, screen: &mut Buffer, area: Rect) {
        let height =
            |size: usize| if self.is_logarithmic { (size.max(1) as f64).ln() } else { size as f64 };
        let measured =
            || self.rows.iter().filter_map(|row| Some((row.value, row.sizes.as_ref().ok()?)));
        let points = SERIES.map(|(.., size_of)| -> Vec<(f64, f64)> {
            measured()
                .filter_map(|(value, sizes)| Some((value as f64, height(size_of(sizes)?))))
                .collect()
        });
        let top = measured().filter_map(|(_, sizes)| sizes.own.max(sizes.best)).fold(2, usize::max);
        let datasets = SERIES.iter().zip(&points).map(|(&(glyph, style, ..), points)| {
            Dataset::default()
                .graph_type(GraphType::Scatter)
                .marker(Marker::Custom(glyph))
                .style(style)
                .data(points)
        });
        let ends = [*self.range.start(), *self.range.end()];
        let across =
            [ends[0].to_string(), clipped(&self.integer, 8).into_owned(), ends[1].to_string()];
        let up = if self.is_logarithmic { [1, top.isqrt(), top] } else { [0, top / 2, top] };
        Chart::new(datasets.collect())
            .x_axis(
                Axis::default()
                    .bounds(ends.map(|end| end as f64))
                    .labels(across.map(faint))
                    .style(theme::FAINT),
            )
            .y_axis(
                Axis::default()
                    .bounds([0.0, height(top)])
                    .labels(up.map(grouped).map(faint))
                    .style(theme::FAINT),
            )
            .render(area, screen);
    }

    fn paint_table(&self, screen: &mut Buffer, area: Rect) {
        let header =
            faint(format!(" {:>5}{:>10}{:>10}", clipped(&self.integer, 5), "o script", "● best"));
        let line = |at: usize| {
            let GrowthRow { value, sizes } = &self.rows[at];
            let [own, best] = SERIES.map(|(.., size_of)| {
                sizes.as_ref().ok().and_then(size_of).map_or("-".to_owned(), grouped)
            });
            let (mark, style) =
                if at == self.current() { ('▸', theme::SELECTED) } else { (' ', theme::PLAIN) };
            Line::styled(format!("{mark}{value:>5}{own:>10}{best:>10}"), style)
        };
        let in_view =
            window(self.current(), self.rows.len(), usize::from(area.height).saturating_sub(1));
        put(screen, area, [header].into_iter().chain(in_view.map(line)));
    }

    fn reopened(
        &self,
        workspace: &Workspace,
        integer: String,
        range: RangeInclusive<i64>,
    ) -> Effect {
        Effect::open(GrowthChart {
            is_logarithmic: self.is_logarithmic,
            ..GrowthChart::new(workspace, integer, range)
        })
    }
}

impl Component for GrowthChart {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        while let Some(report) = self.worker.poll() {
            self.rows.extend(report);
        }
        Effect::None
    }

    fn sentence(&self, _: &Workspace) -> Option<Sentence> {
        Some((self.summary(), theme::PLAIN))
    }
}

impl Overlay for GrowthChart {
    fn press(&mut self, key: KeyPress, workspace: &mut Workspace) -> Effect {
        let (start, end) = (*self.range.start(), *self.range.end());
        match key.code {
            KeyCode::Up | KeyCode::Left => self.selected = Some(self.current().saturating_sub(1)),
            KeyCode::Down | KeyCode::Right => self.selected = Some(self.current() + 1),
            KeyCode::Char('l') => self.is_logarithmic ^= true,
            KeyCode::Char('+') => {
                return self.reopened(
                    workspace,
                    self.integer.clone(),
                    start..=end.saturating_mul(2),
                );
            }
            KeyCode::Char('-') if end / 2 > start => {
                return self.reopened(workspace, self.integer.clone(), start..=end / 2);
            }
            KeyCode::Tab => {
                let all = workspace.integers();
                let mut after =
                    all.iter().chain(&all).skip_while(|(name, _)| *name != self.integer).skip(1);
                if let Some((name, value)) = after.next().filter(|(name, _)| *name != self.integer)
                {
                    return self.reopened(workspace, name.clone(), usual_range(*value));
                }
            }
            KeyCode::Enter if let Some(row) = self.rows.get(self.current()) => {
                workspace.set_integer(&self.integer, row.value);
                return Effect::Close;
            }
            KeyCode::Esc if self.worker.cancel() => {}
            KeyCode::Esc | KeyCode::Char('q' | '#') => return Effect::Close,
            _ => {}
        }
        Effect::None
    }

    fn paint(&self, _: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let [legend, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let [chart, table] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(TABLE_WIDTH)])
                .spacing(1)
                .areas(body);
        let entries =
            SERIES.map(|(glyph, style, name, _)| Span::styled(format!("  {glyph} {name}"), style));
        let remark = Span::styled(", which covers o where they meet", theme::FAINT);
        put(screen, legend, [entries.into_iter().chain([remark]).collect()]);
        self.paint_chart(screen, chart);
        self.paint_table(screen, table);
        let scale = if self.is_logarithmic { ", logarithmic" } else { "" };
        let detail =
            format!("nodes of {} against {}{scale}", clipped(&self.function, 24), self.integer);
        let aside = if self.worker.is_running() { "measuring" } else { "" }.to_owned();
        Border { aside, ..Border::new("Growth", detail) }
    }

    fn hints(&self) -> Vec<KeyHint> {
        let keys = [
            ("↑↓", "size"),
            ("Enter", "draw it"),
            ("l", "log scale"),
            ("+-", "range"),
            ("Tab", "other let"),
        ];
        let leave = KeyHint::last("Esc", if self.worker.is_running() { "stop" } else { "close" });
        keys.into_iter().map(|(key, word)| KeyHint::new(key, word)).chain([leave]).collect()
    }
}
