//! Clicks and the wheel. Each does what some key also does.

use crossterm::event::{KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::App;
use super::app::{Overlay, Pane};
use super::cursor::Walk;
use super::keys::Key;
use super::panes::{Slot, inside};
use super::stage::Picture;
use crate::bdd::NodeId;
use crate::trace::{Direction, StepId, Stride};

impl App {
    pub(super) fn point(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        let (across, down) = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => (0, 0),
            MouseEventKind::ScrollUp => (0, -1),
            MouseEventKind::ScrollDown => (0, 1),
            MouseEventKind::ScrollLeft => (-1, 0),
            MouseEventKind::ScrollRight => (1, 0),
            _ => return,
        };
        let (across, down) = if mouse.modifiers.contains(KeyModifiers::SHIFT) {
            (down, across)
        } else {
            (across, down)
        };
        match &self.overlay {
            Some(Overlay::Help(_) | Overlay::Prompt(_) | Overlay::Comparison(_)) if down != 0 => {
                return self.press(Key::new(
                    if down < 0 { KeyCode::Up } else { KeyCode::Down },
                    KeyModifiers::NONE,
                ));
            }
            Some(_) => return,
            None => self.notice = None,
        }
        self.refresh();
        let Some(&(slot, area)) = self.arrangement().slots.iter().find(|slot| slot.1.contains(at))
        else {
            return;
        };
        if (across, down) == (0, 0) {
            self.click(slot, at, area)
        } else {
            self.scroll(slot, across, down)
        }
    }

    fn scroll(&mut self, slot: Slot, across: isize, down: isize) {
        match slot {
            Slot::Pane(Pane::Diagram) if matches!(self.stage.picture, Picture::Profile) => {
                self.walk(if down < 0 { Walk::Up } else { Walk::Down });
            }
            Slot::Pane(Pane::Diagram) => self.pan(across, down),
            _ if down == 0 => {}
            Slot::Pane(Pane::Trace | Pane::Code) => self.stride(
                Stride::Into,
                if down < 0 { Direction::Backward } else { Direction::Forward },
            ),
            Slot::Pane(Pane::Formula) => self.change_line(down),
            Slot::Pane(Pane::Order) => self.move_order_cursor(down),
            Slot::Pane(Pane::Table) => self.move_table_row(down),
            Slot::Pane(Pane::Cache) => self.move_cache_row(down),
            Slot::Values(_) => self.move_through_values(down),
            Slot::Inspector => {}
        }
    }

    fn click(&mut self, slot: Slot, at: Position, outer: Rect) {
        let area = inside(outer);
        let pane = match slot {
            Slot::Pane(Pane::Formula) if area.contains(at) => return self.click_formula(at, area),
            Slot::Pane(pane) => pane,
            Slot::Values(_) => Pane::Trace,
            Slot::Inspector => return,
        };
        if let Some(view) = self.view.clone() {
            let trace = &view.run.trace;
            // The lists have a line of headings.
            let entry = usize::from(at.y.saturating_sub(area.y)).checked_sub(1);
            match slot {
                Slot::Pane(Pane::Trace) if at.y == area.bottom() && area.width > 1 => {
                    let along = usize::from(at.x.saturating_sub(area.x).min(area.width - 1));
                    self.go_to(StepId(
                        (along * trace.last().index()).div_ceil(usize::from(area.width - 1)) as u32,
                    ));
                }
                _ if !area.contains(at) => {}
                Slot::Pane(Pane::Trace) => match self
                    .tree_rows(trace, area)
                    .get(usize::from(at.y - area.y))
                {
                    Some(row) if usize::from(at.x - area.x) <= row.depth && row.call.is_some() => {
                        row.call.into_iter().for_each(|call| self.player.folds.toggle(call));
                    }
                    Some(row) => self.go_to(row.step),
                    None => {}
                },
                Slot::Pane(Pane::Diagram) => self.click_diagram(at, area),
                Slot::Pane(Pane::Order) => {
                    self.order.cursor = entry
                        .and_then(|entry| self.listed_levels(&view, area).nth(entry))
                        .unwrap_or(self.order.cursor);
                }
                Slot::Pane(Pane::Table) => {
                    let id = entry.and_then(|entry| self.listed_rows(&view, area).nth(entry));
                    id.into_iter().for_each(|id| self.select_row(NodeId(id as u32)));
                }
                Slot::Pane(Pane::Cache) => {
                    self.player.cache_row = entry
                        .and_then(|entry| self.listed_entries(trace, area).get(entry).copied());
                }
                Slot::Values(values) => self.click_values(values, at, area),
                _ => {}
            }
        }
        if self.focus != pane {
            self.set_focus(pane);
        }
    }
}
