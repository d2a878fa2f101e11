//! The Code pane: the pseudocode, with its current line and values.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::trace::step_by_wheel;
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
        step_by_wheel(workspace, down).into()
    }
}
