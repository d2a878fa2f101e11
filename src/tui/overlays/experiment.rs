//! The experiment: size, reduction rate and time against the number of variables.

use clap::ValueEnum;
use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use crate::bdd::Stop;
use crate::experiment::{Experiment, ExperimentRow, Family, Means, Report};
use crate::text::{counted, duration, grouped, percent};
use crate::tui::component::{
    Choice, CommandGroup, Component, Context, Effect, KeyHint, Overlay, Registry, Sentence,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::keys::KeyPress;
use crate::tui::paint::{Border, faint, put};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

const FIRST: (char, Style) = ('o', theme::REUSED);
const BEST: (char, Style) = ('●', theme::NEW);

/// One chart: its title, what it plots, and how its top value is written.
type Quantity = (&'static str, fn(&Means) -> f64, fn(f64) -> String);

const QUANTITIES: [Quantity; 3] = [
    ("mean size", |means| means.nodes, |top| format!("{top:.0}")),
    ("reduction rate", |means| means.reduction_rate, |top| format!("{:.0}%", top * 100.0)),
    (
        "time",
        |means| means.time.as_secs_f64(),
        |top| duration(std::time::Duration::from_secs_f64(top)),
    ),
];

enum ExperimentUpdate {
    Row(ExperimentRow),
    Percent(usize),
    Finished(Result<(), Stop>),
}

#[derive(Default)]
struct ExperimentCharts {
    experiment: Experiment,
    rows: Vec<ExperimentRow>,
    /// How much of the experiment has been run.
    percent: usize,
    failure: Option<Stop>,
    worker: Worker<ExperimentUpdate>,
}

pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Display);
    list.add("experiment", "", "Chart sizes and times of random functions", |_, workspace| {
        open(workspace, Experiment { seed: workspace.seed(), ..Experiment::default() })
    });
}

fn open(workspace: &Workspace, experiment: Experiment) -> Effect {
    let mut charts =
        ExperimentCharts { experiment: experiment.clone(), ..ExperimentCharts::default() };
    let limits = workspace.limits();
    // Each search reports to the job's control, so the whole run's progress is sent separately.
    charts.worker.start(workspace.jobs(), JobKind::Detail, move |job| {
        let mut reported = 0;
        let outcome = experiment.run(limits, &job.control, |report| match report {
            Report::Row(row) => job.send(ExperimentUpdate::Row(row)),
            Report::Progress { done, total } => {
                let percent = 100 * done / total;
                if std::mem::replace(&mut reported, percent) != percent {
                    job.send(ExperimentUpdate::Percent(percent));
                }
            }
        });
        ExperimentUpdate::Finished(outcome)
    });
    Effect::open(charts)
}

fn cycled<T: ValueEnum + Copy + PartialEq>(value: T) -> T {
    let all = T::value_variants();
    all[(all.iter().position(|&other| other == value).unwrap_or(0) + 1) % all.len()]
}

fn next_of(steps: &[usize], now: usize) -> usize {
    steps.iter().copied().find(|&step| step > now).unwrap_or(steps[0])
}

fn shares(row: &ExperimentRow) -> Line<'static> {
    let compared = &row.compared[0];
    let [shrink, stay, grow] = [compared.shrink, compared.stay, compared.grow]
        .map(|share| format!("{:.0}%", share * 100.0));
    let above = compared.above_optimum.map(percent).unwrap_or_default();
    Line::from(format!("  {:>9}{shrink:>8}{stay:>8}{grow:>8}{above:>15}", row.variables))
}

impl ExperimentCharts {
    fn paint_chart(&self, (title, value, label): Quantity, screen: &mut Buffer, area: Rect) {
        let points = |means: fn(&ExperimentRow) -> &Means| -> Vec<(f64, f64)> {
            self.rows.iter().map(|row| (row.variables as f64, value(means(row)).max(0.0))).collect()
        };
        let series =
            [(FIRST, points(|row| &row.first)), (BEST, points(|row| &row.compared[0].means))];
        let top = series
            .iter()
            .flat_map(|(_, points)| points)
            .map(|point| point.1)
            .fold(f64::MIN_POSITIVE, f64::max);
        let datasets = series.iter().map(|&((glyph, style), ref points)| {
            Dataset::default()
                .graph_type(GraphType::Scatter)
                .marker(Marker::Custom(glyph))
                .style(style)
                .data(points)
        });
        let range = [*self.experiment.variables.start(), *self.experiment.variables.end()];
        let across = [range[0].to_string(), "variables".to_owned(), range[1].to_string()];
        let [heading, plot] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)])
            .horizontal_margin(1)
            .areas(area);
        put(screen, heading, [Line::styled(title, theme::STRONG).centered()]);
        Chart::new(datasets.collect())
            .x_axis(
                Axis::default()
                    .bounds(range.map(|end| end as f64))
                    .labels(across.map(faint))
                    .style(theme::FAINT),
            )
            .y_axis(
                Axis::default()
                    .bounds([0.0, top])
                    .labels([faint("0"), faint(label(top))])
                    .style(theme::FAINT),
            )
            .render(plot, screen);
    }

    fn summary(&self) -> String {
        let inputs: u64 = self.rows.iter().map(|row| row.checks.inputs).sum();
        match (self.rows.iter().map(|row| row.checks.mismatches).sum::<u64>(), self.failure) {
            (0, Some(stop)) => format!("The experiment stopped early: {stop}."),
            (0, None) if self.worker.is_running() => format!("Running: {}% done.", self.percent),
            (0, None) => format!(
                "Every diagram agrees with direct evaluation of its formula: {} inputs checked. `bddscope experiment --csv` gives the numbers.",
                grouped(inputs)
            ),
            (mismatches, _) => format!(
                "FAILED: a diagram disagrees with its formula on {} inputs.",
                grouped(mismatches)
            ),
        }
    }
}

impl Component for ExperimentCharts {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        while let Some(update) = self.worker.poll() {
            match update {
                ExperimentUpdate::Row(row) => self.rows.push(row),
                ExperimentUpdate::Percent(percent) => self.percent = percent,
                ExperimentUpdate::Finished(outcome) => self.failure = outcome.err(),
            }
        }
        Effect::None
    }

    fn sentence(&self, _: &Workspace) -> Option<Sentence> {
        Some((self.summary(), theme::PLAIN))
    }
}

impl Overlay for ExperimentCharts {
    fn press(&mut self, key: KeyPress, workspace: &mut Workspace) -> Effect {
        let mut experiment = self.experiment.clone();
        match key.code {
            KeyCode::Char('f') => experiment.family = cycled::<Family>(experiment.family),
            KeyCode::Char('s') => experiment.strategies = vec![cycled(experiment.strategies[0])],
            KeyCode::Char('v') => {
                experiment.variables = 2..=next_of(&[8, 12, 18, 26], *experiment.variables.end())
            }
            KeyCode::Char('n') => {
                experiment.functions = next_of(&[20, 100, 400], experiment.functions)
            }
            KeyCode::Char('r') => experiment.seed = experiment.seed.wrapping_add(1),
            KeyCode::Char('i') => experiment = Experiment::influence_study(),
            KeyCode::Esc if self.worker.cancel() => {}
            KeyCode::Esc | KeyCode::Char('q') => return Effect::Close,
            _ => {}
        }
        if experiment == self.experiment { Effect::None } else { open(workspace, experiment) }
    }

    fn paint(&self, _: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let experiment = &self.experiment;
        let is_influence_study = experiment.strategies.len() > 1;
        let table_rows = if is_influence_study { self.rows.len() as u16 + 1 } else { 0 };
        let [legend, charts, table] = Layout::vertical([
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(table_rows.min(area.height / 2 + 1)),
        ])
        .areas(area);
        let entry = |(glyph, style): (char, _), text: String| {
            Span::styled(format!("  {glyph} {text}"), style)
        };
        let best = format!("order by {}", experiment.strategies[0]);
        put(
            screen,
            legend,
            [Line::from(vec![
                entry(FIRST, "first order".to_owned()),
                entry(BEST, best),
                Span::styled(", which covers o where they meet", theme::FAINT),
            ])],
        );
        let columns: [Rect; 3] = Layout::horizontal([Constraint::Fill(1); 3]).areas(charts);
        for (quantity, area) in QUANTITIES.into_iter().zip(columns) {
            self.paint_chart(quantity, screen, area);
        }
        put(
            screen,
            table,
            [faint("  variables  shrink    stay    grow  above optimum")]
                .into_iter()
                .chain(self.rows.iter().map(shares)),
        );
        let family = Choice::of(&experiment.family).value;
        Border::new(
            "Experiment",
            format!(
                "{} a size · {family} · seed {}",
                counted(experiment.functions, "function"),
                experiment.seed
            ),
        )
    }

    fn hints(&self) -> Vec<KeyHint> {
        let keys = [
            ("f", "family"),
            ("s", "strategy"),
            ("v", "variables"),
            ("n", "count"),
            ("r", "reseed"),
            ("i", "influence"),
        ];
        let leave = KeyHint::last("Esc", if self.worker.is_running() { "stop" } else { "close" });
        keys.into_iter().map(|(key, word)| KeyHint::new(key, word)).chain([leave]).collect()
    }
}
