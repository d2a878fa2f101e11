//! Every strategy's result, over a histogram of all orders.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::bars::bar;
use super::{Chrome, faint, fitted, put};
use crate::bdd::reduction_rate;
use crate::reorder::Quality;
use crate::text::{counted, duration, grouped, percent};
use crate::tui::jobs::Lane;
use crate::tui::lab::{COMPARED, Comparison};
use crate::tui::prompt::Choice;
use crate::tui::{App, theme};

pub(super) fn paint(app: &App, comparison: &Comparison, screen: &mut Buffer, area: Rect) -> Chrome {
    let now = app.view.as_ref().filter(|_| app.problem.is_none()).map(|view| view.run.nodes.len());
    let mut lines = vec![faint(format!(
        "  {:<11}{:>11}{:>11}{:>10}",
        "strategy", "nodes", "reduction", "time"
    ))];
    for (at, strategy) in COMPARED.iter().enumerate() {
        let outcome = match comparison.attempts.get(at) {
            Some(Ok((found, time))) => {
                let rate = reduction_rate(
                    found.size + if found.size == 0 { 1 } else { 2 },
                    found.manager.order().len(),
                );
                let remark = match found.quality {
                    _ if comparison.is_optimal(found.size) => "proven optimal",
                    Quality::Interrupted => "best when stopped",
                    _ => "",
                };
                format!(
                    "{:>11}{:>11}{:>10}  {remark}",
                    grouped(found.size),
                    percent(rate),
                    duration(*time)
                )
            }
            Some(Err(reason)) => format!("  {reason}"),
            None if !app.jobs.is_running(Lane::Search) => "  not run".to_owned(),
            None if at == comparison.attempts.len() => "  running …".to_owned(),
            None => String::new(),
        };
        let (mark, style) =
            if at == comparison.selected { ('▸', theme::SELECTED) } else { (' ', theme::PLAIN) };
        lines.push(Line::styled(
            fitted(&format!(" {mark}{strategy:<11}{outcome}"), area.width.into()),
            style,
        ));
    }
    let rows = usize::from(area.height).saturating_sub(lines.len() + 2);
    if !comparison.histogram.is_empty() && rows > 0 {
        let orders = comparison.histogram.values().sum();
        lines.extend([
            Line::default(),
            faint(format!("  How many of all {} give each size", counted(orders, "order"))),
        ]);
        lines.extend(histogram(comparison, now, rows, usize::from(area.width).saturating_sub(34)));
    }
    put(screen, area, lines);
    Chrome::new(
        "Strategies",
        now.map(|size| format!("now {}", counted(size, "node"))).unwrap_or_default(),
    )
}

/// Sizes share a row when there are more of them than rows.
fn histogram(
    comparison: &Comparison,
    now: Option<usize>,
    rows: usize,
    cells: usize,
) -> Vec<Line<'static>> {
    let sizes = &comparison.histogram;
    let (Some(&least), Some(&greatest)) = (sizes.keys().next(), sizes.keys().next_back()) else {
        return Vec::new();
    };
    let step = if sizes.len() <= rows { 1 } else { (greatest + 1 - least).div_ceil(rows) };
    let bins =
        (least..=greatest).step_by(step).map(|first| first..=(first + step - 1).min(greatest));
    let bins: Vec<_> = bins
        .map(|bin| (bin.clone(), sizes.range(bin).map(|entry| entry.1).sum::<usize>()))
        .filter(|bin| bin.1 > 0)
        .collect();
    let most = bins.iter().map(|bin| bin.1).max().unwrap_or(0);
    let line = |(bin, orders): &(std::ops::RangeInclusive<usize>, usize)| {
        let label = if bin.start() == bin.end() {
            bin.start().to_string()
        } else {
            format!("{}-{}", bin.start(), bin.end())
        };
        let mark = if now.is_some_and(|size| bin.contains(&size)) { " ◂ this order" } else { "" };
        Line::from(vec![
            format!("  {label:>9} {:>7} ", grouped(orders)).into(),
            bar(*orders, most, cells),
            Span::styled(mark, theme::NEW),
        ])
    };
    bins.iter().map(line).collect()
}

pub(super) fn sentence(comparison: &Comparison) -> String {
    match comparison.attempts.get(comparison.selected) {
        Some(Err(reason)) => reason.clone(),
        _ => Choice::of(&COMPARED[comparison.selected]).detail + ".",
    }
}
