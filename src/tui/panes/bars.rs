//! Horizontal bars, and the two pictures made of them: a profile and sifting's chart.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{faint, fitted, put, window};
use crate::bdd::Level;
use crate::text::{counted, grouped, width};
use crate::trace::Chart;
use crate::tui::app::Pane;
use crate::tui::view::View;
use crate::tui::{App, theme};

/// A bar in a field of `cells`. Anything above zero shows.
pub(super) fn bar(value: usize, most: usize, cells: usize) -> Span<'static> {
    let length = (value * cells).div_ceil(most.max(1)).min(cells);
    Span::styled("▇".repeat(length) + &" ".repeat(cells - length), theme::BAR)
}

/// A profile's rows. Levels are grouped when there are more of them than rows.
pub(in crate::tui) fn bands(view: &View, area: Rect) -> Vec<Range<usize>> {
    let used: Vec<usize> =
        (0..view.levels.len()).filter(|&level| !view.levels[level].is_empty()).collect();
    let group = used.len().div_ceil(usize::from(area.height).saturating_sub(1).max(1)).max(1);
    used.chunks(group).map(|levels| levels[0]..levels[levels.len() - 1] + 1).collect()
}

pub(super) fn profile(app: &App, view: &View, screen: &mut Buffer, area: Rect) {
    let narrator = view.run.narrator(app.stage.look.notation());
    let name = |level: usize| narrator.var_name(view.order().var(Level::new(level)));
    let (bands, selected) = (bands(view, area), app.profile_level(view));
    let rows: Vec<(String, usize)> = (bands.iter())
        .map(|band| {
            let label = if band.len() == 1 {
                name(band.start)
            } else {
                format!("{}..{}", name(band.start), name(band.end - 1))
            };
            (label, view.levels[band.clone()].iter().map(Vec::len).sum())
        })
        .collect();
    let most = rows.iter().map(|row| row.1).max().unwrap_or(0);
    let names = rows
        .iter()
        .map(|row| width(&row.0))
        .max()
        .unwrap_or(0)
        .min(usize::from(area.width) * 2 / 5);
    let digits = grouped(most).len();
    let lines = rows.iter().zip(&bands).map(|((label, nodes), band)| {
        let is_selected =
            selected.is_some_and(|level| band.contains(&level)) && app.focus == Pane::Diagram;
        let text = format!(
            "{}{} {:>digits$}",
            if is_selected { "▸" } else { " " },
            fitted(label, names),
            grouped(nodes)
        );
        let cells = usize::from(area.width).saturating_sub(width(&text) + 2);
        Line::from(vec![
            Span::styled(text, if is_selected { theme::SELECTED } else { theme::PLAIN }),
            " ".into(),
            bar(*nodes, most, cells),
        ])
    });
    let hint = match selected.filter(|_| app.focus == Pane::Diagram) {
        Some(level) => format!(
            " Enter draws around {}: {}",
            name(level),
            counted(view.levels[level].len(), "node")
        ),
        None => " Nodes per level. Tab here to look inside.".to_owned(),
    };
    put(screen, area, [faint(hint)].into_iter().chain(lines));
}

/// Size against position, for the variable that is travelling.
pub(super) fn chart(view: &View, chart: &Chart, screen: &mut Buffer, area: Rect) {
    let (most, least) = (chart.sizes.values().max(), chart.sizes.values().min());
    let digits = most.map_or(0, |most| grouped(most).len());
    let name = &view.variables()[chart.var.index()];
    let levels =
        window(chart.level.index(), chart.order.len(), usize::from(area.height).saturating_sub(1));
    let lines = levels.map(Level::new).map(|level| {
        let (mark, style) =
            if level == chart.level { ("▸", theme::SELECTED) } else { (" ", theme::PLAIN) };
        let size = chart.sizes.get(&level);
        let text = format!(
            "{mark}level {:<3} {:>digits$}",
            level.0 + 1,
            size.map(grouped).unwrap_or_default()
        );
        let cells = usize::from(area.width).saturating_sub(width(&text) + 7);
        let bar = bar(size.copied().unwrap_or(0), most.copied().unwrap_or(0), cells);
        let (bar, word) = if size == least { (bar.style(theme::NEW), " best") } else { (bar, "") };
        let bar = Span::styled(bar.content.trim_end().to_owned() + word, bar.style);
        Line::from(vec![Span::styled(text, style), " ".into(), bar])
    });
    put(
        screen,
        area,
        [faint(format!(" Nodes in all, with {} at each level", fitted(name, 16).trim_end()))]
            .into_iter()
            .chain(lines),
    );
}
