//! A counterexample as a table, with a row for each variable and a column for each state.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::bdd::VarId;
use crate::explain::Narrator;
use crate::system::PathStep;
use crate::text::{counted, grouped, width};
use crate::tui::paint::{Border, faint, fitted, put, window};
use crate::tui::theme;

const LONGEST_NAME: usize = 12;

pub(super) fn paint_counterexample(
    narrator: &Narrator,
    entry: &PathStep,
    screen: &mut Buffer,
    area: Rect,
) -> Border {
    let (counterexample, path) = (&entry.counterexample, &entry.counterexample.path);
    let (mut vars, rows) =
        (counterexample.space.observable_vars(), usize::from(area.height).saturating_sub(1));
    let name_cells =
        vars.iter().map(|&var| width(&narrator.var_name(var))).max().unwrap_or(0).min(LONGEST_NAME);
    let cells = (path.len() - 1).to_string().len() + 1;
    let columns = window(
        entry.index,
        path.len(),
        usize::from(area.width).saturating_sub(name_cells + 2) / cells,
    );
    let left_out = vars.len().saturating_sub(rows);
    if left_out > 0 {
        let is_steady = |&var: &VarId| {
            path[columns.clone()].array_windows().all(|[a, b]| a.of(var) == b.of(var))
        };
        vars.sort_by_cached_key(is_steady);
    }
    let cell = |index: usize, text: String, style| {
        let style = if index == entry.index { theme::SELECTED.patch(style) } else { style };
        [Span::raw(" "), Span::styled(format!("{text:>0$}", cells - 1), style)]
    };
    let times = columns.clone().flat_map(|index| cell(index, index.to_string(), theme::FAINT));
    let header = Line::from_iter([Span::raw(" ".repeat(name_cells + 1))].into_iter().chain(times));
    let row = |&var: &VarId| {
        let is_input = counterexample.space.inputs.contains(&var);
        let name = format!(" {}", fitted(&narrator.var_name(var), name_cells));
        let values = columns.clone().flat_map(|index| match path[index].of(var) {
            true => cell(index, "1".to_owned(), theme::ACTIVE),
            false => cell(index, "0".to_owned(), theme::PLAIN),
        });
        let name = Span::styled(name, if is_input { theme::FAINT } else { theme::STRONG });
        Line::from_iter([name].into_iter().chain(values))
    };
    put(screen, area, [header].into_iter().chain(vars.iter().map(row)));
    let looping =
        counterexample.loop_start().map(|start| format!(" then back to {} ", grouped(start)));
    let hidden = (left_out > 0).then(|| format!(" {} more ", counted(left_out, "row")));
    let bottom = faint(looping.into_iter().chain(hidden).collect::<String>());
    Border { bottom, ..Border::new("Counterexample", counted(path.len(), "state")) }
}
