//! Clicks and the wheel. Each does what some key also does.

use crossterm::event::{KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use crate::tui::component::{Context, Effect, Slot};
use crate::tui::keys::KeyPress;
use crate::tui::paint::inside;
use crate::tui::panes::Arrangement;

#[derive(Clone, Copy, Debug)]
enum Gesture {
    Click,
    Wheel { across: isize, down: isize },
}

/// A gesture at a cell of the screen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PointerEvent {
    at: Position,
    gesture: Gesture,
}

impl PointerEvent {
    /// `None` for an event that means nothing to the app. Shift turns the wheel sideways.
    pub(crate) fn read(event: MouseEvent) -> Option<PointerEvent> {
        let wheel = |across, down| match event.modifiers.contains(KeyModifiers::SHIFT) {
            true => Gesture::Wheel { across: down, down: across },
            false => Gesture::Wheel { across, down },
        };
        let gesture = match event.kind {
            MouseEventKind::Down(MouseButton::Left) => Gesture::Click,
            MouseEventKind::ScrollUp => wheel(0, -1),
            MouseEventKind::ScrollDown => wheel(0, 1),
            MouseEventKind::ScrollLeft => wheel(-1, 0),
            MouseEventKind::ScrollRight => wheel(1, 0),
            _ => return None,
        };
        Some(PointerEvent { at: Position::new(event.column, event.row), gesture })
    }

    /// In an overlay the wheel acts as the Up and Down keys.
    pub(crate) fn in_overlay(self) -> Effect {
        match self.gesture {
            Gesture::Wheel { down: ..=-1, .. } => {
                Effect::Press(KeyPress::new(KeyCode::Up, KeyModifiers::NONE))
            }
            Gesture::Wheel { down: 1.., .. } => {
                Effect::Press(KeyPress::new(KeyCode::Down, KeyModifiers::NONE))
            }
            _ => Effect::None,
        }
    }

    /// Passes the gesture to the pane under the pointer. A click also gives that pane the focus.
    pub(crate) fn in_panes(self, context: &Context, arrangement: &Arrangement) -> Effect {
        let PointerEvent { at, gesture } = self;
        let Some(&(slot, area)) = arrangement.slots.iter().find(|(_, area)| area.contains(at))
        else {
            return Effect::None;
        };
        let takes_focus = matches!(gesture, Gesture::Click)
            && slot != context.focus.slot()
            && Slot::FOCUSABLE.iter().any(|&(focusable, _)| focusable == slot);
        let handle = Effect::Change(Box::new(move |components, workspace| {
            match (components.pane_in_mut(slot), gesture) {
                (Some(pane), Gesture::Click) => pane.click(workspace, at, inside(area)),
                (Some(pane), Gesture::Wheel { across, down }) => {
                    pane.scroll(workspace, across, down)
                }
                (None, _) => Effect::None,
            }
        }));
        if takes_focus { Effect::focus(slot).then(handle) } else { handle }
    }
}
