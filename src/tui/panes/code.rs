//! The pseudocode, with its current line and values.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Chrome, put, window, wrapped};
use crate::tui::view::View;
use crate::tui::{App, theme};

pub(super) fn paint(app: &App, view: &View, screen: &mut Buffer, area: Rect) -> Chrome {
    let listing = view.run.narrator(app.stage.look.notation()).listing(app.player.at);
    let values: Vec<String> =
        listing.values.iter().map(|(name, value)| format!("{name}={value}")).collect();
    let values = wrapped(&values.join(" "), usize::from(area.width).saturating_sub(1));
    let room =
        usize::from(area.height).saturating_sub(values.len().min(usize::from(area.height) / 3));
    let code = window(listing.current.unwrap_or(0), listing.lines.len(), room).map(|at| {
        match Some(at) == listing.current {
            true => Line::styled(format!("▸{}", listing.lines[at]), theme::ACTIVE),
            false => Line::from(format!(" {}", listing.lines[at])),
        }
    });
    let gap = (listing.lines.len() < room).then(Line::default);
    put(
        screen,
        area,
        code.chain(gap)
            .chain(values.iter().map(|line| Line::styled(format!(" {line}"), theme::STRONG))),
    );
    Chrome::new(if listing.title.is_empty() { "Code" } else { listing.title }, "")
}
