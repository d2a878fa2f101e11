//! The profile: the bar chart that the pane shows in place of a drawing.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::bdd::Level;
use crate::layout::{Band, Profile};
use crate::text::{counted, grouped, printable, width};
use crate::tui::paint::{LabelledBar, fitted, put_bar_chart};
use crate::tui::theme;
use crate::tui::workspace::{Evaluation, Workspace};

/// A profile's rows. Levels are grouped when there are more of them than rows.
pub(super) fn bands(workspace: &Workspace, evaluation: &Evaluation, area: Rect) -> Vec<Band> {
    let widths: Vec<usize> = evaluation.levels.iter().map(Vec::len).collect();
    let rows = usize::from(area.height).saturating_sub(1);
    Profile::of_widths(evaluation.run.named(), &widths, rows, workspace.look().options.charset)
        .bands
}

fn label(text: &str, is_selected: bool) -> Span<'static> {
    let (mark, style) = if is_selected { ('▸', theme::SELECTED) } else { (' ', theme::PLAIN) };
    Span::styled(format!("{mark}{text}"), style)
}

/// The number of nodes on each level. `selected` is a level.
pub(super) fn paint_profile(
    workspace: &Workspace,
    evaluation: &Evaluation,
    selected: Option<usize>,
    screen: &mut Buffer,
    area: Rect,
) {
    let bands = bands(workspace, evaluation, area);
    let most = bands.iter().map(|band| band.nodes).max().unwrap_or(0);
    let names = bands
        .iter()
        .map(|band| width(&band.name))
        .max()
        .unwrap_or(0)
        .min(usize::from(area.width) * 2 / 5);
    let digits = grouped(most).len();
    let rows = bands.iter().map(|band| {
        let text = format!("{} {:>digits$}", fitted(&band.name, names), grouped(band.nodes));
        let is_selected = selected.is_some_and(|level| band.levels.contains(&level));
        LabelledBar {
            label: label(&text, is_selected).into(),
            value: band.nodes,
            style: theme::BAR,
        }
    });
    let name = |level| {
        printable(&evaluation.variables()[evaluation.order().var(Level::new(level)).index()])
    };
    let heading = match selected {
        Some(level) => format!(
            " Enter draws around {}: {}",
            name(level),
            counted(evaluation.levels[level].len(), "node")
        ),
        None => " Nodes per level. Tab here to look inside.".to_owned(),
    };
    put_bar_chart(screen, area, heading, rows.collect(), most);
}
