//! The Code pane: the pseudocode, with its current line and values.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::trace::step_by_wheel;
use crate::explain::Listing;
use crate::text::{clipped, grouped, width};
use crate::tui::component::{Component, Context, Effect, Pane, Registry, Slot};
use crate::tui::paint::{Border, put, window, wrapped};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

#[derive(Default)]
struct CodePane;

pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<CodePane>();
}

impl Component for CodePane {}

impl Pane for CodePane {
    fn slot(&self) -> Option<Slot> {
        Some(Slot::Code)
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let Some(narrator) = context.workspace.narrator() else {
            return Border::new(Slot::Code.title(), "");
        };
        let listing = narrator.listing(context.workspace.step());
        let values: Vec<String> =
            listing.values.iter().map(|(name, value)| format!("{name}={value}")).collect();
        if area.height == 1 {
            let position =
                format!("step {} of {} ", context.workspace.step(), grouped(narrator.trace.len()));
            paint_current_line(&listing, &values.join(" "), position, screen, area);
            return Border::new(listing.title, "");
        }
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
        Border::new(if listing.title.is_empty() { "Code" } else { listing.title }, "")
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        step_by_wheel(workspace, down);
        Effect::None
    }
}

/// All that is left of the pane once it has given way to the picture. The trace has given way too,
/// so the line also says which step this is.
fn paint_current_line(
    listing: &Listing,
    values: &str,
    position: String,
    screen: &mut Buffer,
    area: Rect,
) {
    let code = listing.current.map(|at| format!(" ▸ {}  ", listing.lines[at].trim_start()));
    let room = usize::from(area.width).saturating_sub(width(&position) + 1);
    if let Some(code) = code {
        let values = clipped(values, room.saturating_sub(width(&code))).into_owned();
        let code = clipped(&code, room).into_owned();
        put(
            screen,
            area,
            [Line::from(vec![
                Span::styled(code, theme::ACTIVE),
                Span::styled(values, theme::STRONG),
            ])],
        );
    }
    put(screen, area, [Line::from(Span::styled(position, theme::FAINT)).right_aligned()]);
}
