//! The experiment: size, reduction rate and time against the number of variables.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::{Chrome, faint, put};
use crate::experiment::{Means, Row};
use crate::text::{counted, duration, grouped, percent};
use crate::tui::lab::Study;
use crate::tui::prompt::Choice;
use crate::tui::theme;

const FIRST: (char, ratatui::style::Style) = ('o', theme::REUSED);
const BEST: (char, ratatui::style::Style) = ('●', theme::NEW);
/// Where the two fall in one cell.
const BOTH: (char, ratatui::style::Style) = ('=', theme::STRONG);
const AXIS_CELLS: u16 = 7;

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

pub(super) fn paint(study: &Study, screen: &mut Buffer, area: Rect) -> Chrome {
    let experiment = &study.experiment;
    let is_influence_study = experiment.strategies.len() > 1;
    let table_rows = if is_influence_study { study.rows.len() as u16 + 1 } else { 0 };
    let [legend, charts, table] = Layout::vertical([
        Constraint::Length(1),
        Constraint::Fill(1),
        Constraint::Length(table_rows.min(area.height / 2 + 1)),
    ])
    .areas(area);
    let entry =
        |(glyph, style): (char, _), text: String| Span::styled(format!("  {glyph} {text}"), style);
    let best = format!("order by {}", experiment.strategies[0]);
    put(
        screen,
        legend,
        [Line::from(vec![
            entry(FIRST, "first order".to_owned()),
            entry(BEST, best),
            entry(BOTH, "both".to_owned()),
        ])],
    );
    let columns: [Rect; 3] = Layout::horizontal([Constraint::Fill(1); 3]).areas(charts);
    for (quantity, area) in QUANTITIES.into_iter().zip(columns) {
        chart(study, quantity, screen, area);
    }
    put(
        screen,
        table,
        [faint("  variables  shrink    stay    grow  above optimum")]
            .into_iter()
            .chain(study.rows.iter().map(shares)),
    );
    let family = Choice::of(&experiment.family).value;
    Chrome::new(
        "Experiment",
        format!(
            "{} a size · {family} · seed {}",
            counted(experiment.functions, "function"),
            experiment.seed
        ),
    )
}

fn shares(row: &Row) -> Line<'static> {
    let compared = &row.compared[0];
    let [shrink, stay, grow] = [compared.shrink, compared.stay, compared.grow]
        .map(|share| format!("{:.0}%", share * 100.0));
    let above = compared.above_optimum.map(percent).unwrap_or_default();
    Line::from(format!("  {:>9}{shrink:>8}{stay:>8}{grow:>8}{above:>15}", row.variables))
}

fn chart(study: &Study, (title, value, label): Quantity, screen: &mut Buffer, area: Rect) {
    if area.width < AXIS_CELLS + 6 || area.height < 5 {
        return;
    }
    let plot = Rect::new(
        area.x + AXIS_CELLS + 1,
        area.y + 1,
        area.width - AXIS_CELLS - 1,
        area.height - 3,
    );
    let pair = |row: &Row| [value(&row.first), value(&row.compared[0].means)];
    let top = study.rows.iter().flat_map(pair).fold(f64::MIN_POSITIVE, f64::max);
    let (first, last) = (*study.experiment.variables.start(), *study.experiment.variables.end());
    let axis = |text: String| faint(format!("{text:>0$}│", usize::from(AXIS_CELLS)));
    let mut lines = vec![
        Line::styled(format!("{:1$}{title}", "", usize::from(AXIS_CELLS)), theme::STRONG),
        axis(label(top)),
    ];
    lines.extend(
        (1..plot.height)
            .map(|row| axis(if row + 1 == plot.height { "0".to_owned() } else { String::new() })),
    );
    lines.push(faint(format!(
        "{:1$}└{2}",
        "",
        usize::from(AXIS_CELLS),
        "─".repeat(plot.width.into())
    )));
    lines.push(faint(format!(
        "{:1$}{first:<2}{2:^3$}{last:>2}",
        "",
        usize::from(AXIS_CELLS) + 1,
        "variables",
        usize::from(plot.width) - 4
    )));
    put(screen, area, lines);
    for row in &study.rows {
        let x = plot.x
            + ((row.variables - first) * usize::from(plot.width - 1) / (last - first).max(1))
                as u16;
        let [before, after] = pair(row).map(|value| {
            plot.bottom() - 1 - (value.max(0.0) / top * f64::from(plot.height - 1)).round() as u16
        });
        let points = if before == after {
            vec![(before, BOTH)]
        } else {
            vec![(before, FIRST), (after, BEST)]
        };
        points
            .into_iter()
            .for_each(|(y, (glyph, style))| _ = screen[(x, y)].set_char(glyph).set_style(style));
    }
}

pub(super) fn sentence(study: &Study, is_running: bool) -> String {
    let inputs: u64 = study.rows.iter().map(|row| row.checks.inputs).sum();
    match (study.rows.iter().map(|row| row.checks.mismatches).sum::<u64>(), study.failure) {
        (0, Some(stop)) => format!("The experiment stopped early: {stop}."),
        (0, None) if is_running => format!("Running: {}% done.", study.percent),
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
