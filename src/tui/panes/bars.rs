//! Horizontal bars, and the two pictures made of them: a profile and sifting's chart.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{faint, fitted, put, window};
use crate::bdd::Level;
use crate::layout::{Band, Profile};
use crate::text::{counted, grouped, printable, width};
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
pub(super) fn bands(app: &App, view: &View, area: Rect) -> Vec<Band> {
    let widths: Vec<usize> = view.levels.iter().map(Vec::len).collect();
    let rows = usize::from(area.height).saturating_sub(1);
    Profile::of_widths(view.run.named(), &widths, rows, app.stage.look.options.charset).bands
}

pub(super) fn profile(app: &App, view: &View, screen: &mut Buffer, area: Rect) {
    let bands = bands(app, view, area);
    let selected = app.profile_level(view).filter(|_| app.focus == Pane::Diagram);
    let most = bands.iter().map(|band| band.nodes).max().unwrap_or(0);
    let names = bands
        .iter()
        .map(|band| width(&band.name))
        .max()
        .unwrap_or(0)
        .min(usize::from(area.width) * 2 / 5);
    let digits = grouped(most).len();
    let lines = bands.iter().map(|band| {
        let is_selected = selected.is_some_and(|level| band.levels.contains(&level));
        let (mark, style) =
            if is_selected { ('▸', theme::SELECTED) } else { (' ', theme::PLAIN) };
        let text = format!("{mark}{} {:>digits$}", fitted(&band.name, names), grouped(band.nodes));
        let cells = usize::from(area.width).saturating_sub(width(&text) + 2);
        Line::from(vec![Span::styled(text, style), " ".into(), bar(band.nodes, most, cells)])
    });
    let name = |level| printable(&view.variables()[view.order().var(Level::new(level)).index()]);
    let hint = match selected {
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
