//! Where each pane goes, at any size of screen.

use ratatui::layout::{Margin, Rect};

use super::wrapped;
use crate::bdd::Operation;
use crate::tui::App;
use crate::tui::app::{Mode, Pane, Spread, Values};

/// From this size up, every pane has a place of its own.
const WIDE: (u16, u16) = (110, 26);
/// Below this size there is room for only one column.
const NARROW: (u16, u16) = (60, 8);
const CODE_WIDTH: u16 = 33;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Slot {
    Pane(Pane),
    Inspector,
    Values(Values),
}

#[derive(Debug)]
pub(in crate::tui) struct Arrangement {
    pub slots: Vec<(Slot, Rect)>,
    /// The panes and nothing else. An overlay may cover it.
    pub body: Rect,
    pub narration: Rect,
    pub status: Rect,
    pub footer: Rect,
}

/// Within the border. A slot too small for a border has none.
pub(in crate::tui) fn inside(area: Rect) -> Rect {
    if area.width > 4 && area.height > 2 { area.inner(Margin::new(1, 1)) } else { area }
}

impl Arrangement {
    pub(in crate::tui) fn inner(&self, pane: Pane) -> Option<Rect> {
        self.slots.iter().find(|slot| slot.0 == Slot::Pane(pane)).map(|slot| inside(slot.1))
    }
}

fn cut_top(area: &mut Rect, rows: u16) -> Rect {
    let part = Rect { height: rows.min(area.height), ..*area };
    (area.y, area.height) = (part.bottom(), area.height - part.height);
    part
}

fn cut_bottom(area: &mut Rect, rows: u16) -> Rect {
    let top = cut_top(area, area.height.saturating_sub(rows));
    std::mem::replace(area, top)
}

fn cut_left(area: &mut Rect, columns: u16) -> Rect {
    let part = Rect { width: columns.min(area.width), ..*area };
    (area.x, area.width) = (part.right(), area.width - part.width);
    part
}

/// `numerator / denominator` of a length.
fn share(length: u16, numerator: u32, denominator: u32) -> u16 {
    (u32::from(length) * numerator / denominator) as u16
}

impl App {
    pub(in crate::tui) fn arrangement(&self) -> Arrangement {
        let mut body = Rect::new(0, 0, self.size.width, self.size.height);
        let footer = cut_bottom(&mut body, u16::from(self.size.height > 3));
        let status_rows = if self.size.width < 70 { 3 } else { 2 };
        let status = cut_bottom(&mut body, status_rows.min(self.size.height / 3));
        let narration_rows = self.narration_rows().min(body.height / 2);
        let narration = cut_bottom(&mut body, narration_rows);
        let slots = match self.spread {
            Spread::Zoomed => vec![(self.slot_of(self.focus), body)],
            _ if body.width < NARROW.0 || body.height < NARROW.1 => self.in_one_column(body),
            Spread::Presenting => self.presenting(body),
            Spread::All if body.width >= WIDE.0 && body.height >= WIDE.1 => self.wide(body),
            Spread::All => self.narrow(body),
        };
        Arrangement { slots, body, narration, status, footer }
    }

    /// Enough for the lesson's longest stop, so that the panes keep their size throughout.
    fn narration_rows(&self) -> u16 {
        let width = usize::from(self.size.width).saturating_sub(2);
        let stops = self.course.iter().flat_map(|course| &course.lesson.stops);
        stops
            .map(|stop| wrapped(&stop.narration, width).len().min(999) as u16 + 1)
            .max()
            .unwrap_or(0)
    }

    fn slot_of(&self, pane: Pane) -> Slot {
        self.values.filter(|_| pane == Pane::Trace).map_or(Slot::Pane(pane), Slot::Values)
    }

    /// The table, unless this step does not use it.
    fn most_telling(&self) -> Pane {
        let (trace, at) = (self.view.as_ref().map(|view| &view.run.trace), self.player.at);
        let act =
            trace.filter(|trace| trace.step(at).mk().is_none()).and_then(|trace| trace.act_at(at));
        match act.map(|act| &act.operation) {
            Some(Operation::Decompose(_)) => Pane::Cache,
            Some(
                Operation::Reduce(_)
                | Operation::Eliminate(..)
                | Operation::Measure(..)
                | Operation::Evaluate(_)
                | Operation::Swap(..)
                | Operation::Sift(..),
            ) => Pane::Code,
            _ => Pane::Table,
        }
    }

    /// The one of `panes` that last had the focus, or else the first.
    fn latest(&self, panes: &[Pane]) -> Slot {
        Slot::Pane(
            self.recent.iter().rfind(|pane| panes.contains(pane)).copied().unwrap_or(panes[0]),
        )
    }

    /// The inspector stands in for `slot` while there is a cursor, unless that pane has the focus.
    fn or_inspector(&self, slot: Slot) -> Slot {
        if self.stage.cursor.is_some() && slot != Slot::Pane(self.focus) {
            Slot::Inspector
        } else {
            slot
        }
    }

    fn wide(&self, mut body: Rect) -> Vec<(Slot, Rect)> {
        let variables = self.view.as_ref().map_or(0, |view| view.order().len());
        // A diagram of few levels leaves its spare rows to the trace.
        let spare = body.height.saturating_sub(4 * variables.clamp(3, 99) as u16 + 6);
        let mut bottom =
            cut_bottom(&mut body, spare.max(share(self.size.height, 1, 3)).clamp(11, 19));
        let mut left = cut_left(&mut body, share(self.size.width, 3, 10).min(56));
        let order_rows = match self.focus {
            Pane::Order => variables.min(999) as u16 + 3,
            _ => variables.min((usize::from(left.height) / 2).saturating_sub(3)) as u16 + 3,
        };
        let order_rows = order_rows.max(left.height / 3).min(left.height.saturating_sub(5));
        let order = cut_bottom(&mut left, order_rows);
        let [trace, table] =
            [(1, 3), (21, 100)].map(|(part, whole)| share(self.size.width, part, whole));
        vec![
            (Slot::Pane(Pane::Formula), left),
            (Slot::Pane(Pane::Order), order),
            (Slot::Pane(Pane::Diagram), body),
            (self.slot_of(Pane::Trace), cut_left(&mut bottom, trace - 2)),
            (self.or_inspector(Slot::Pane(Pane::Code)), cut_left(&mut bottom, CODE_WIDTH)),
            (Slot::Pane(Pane::Table), cut_left(&mut bottom, table)),
            (Slot::Pane(Pane::Cache), bottom),
        ]
    }

    /// A tall diagram, and beside it the trace between two places that the other panes share.
    fn narrow(&self, mut body: Rect) -> Vec<(Slot, Rect)> {
        let width = share(body.width, 2, 5).min(44);
        let mut left = cut_left(&mut body, width);
        let upper = self.or_inspector(self.latest(&[Pane::Formula, Pane::Order]));
        let lower = self.latest(&[self.most_telling(), Pane::Table, Pane::Cache, Pane::Code]);
        let mut slots = vec![(Slot::Pane(Pane::Diagram), body)];
        let is_large = |slot| {
            slot == Slot::Pane(self.focus)
                && (self.focus != Pane::Formula || self.mode == Mode::Editing)
        };
        let height = left.height;
        let (above, below) = match self.values {
            Some(_) if self.focus == Pane::Trace => (height.saturating_sub(15), 0),
            _ if is_large(upper) => (share(height, 2, 3), 0),
            _ if is_large(lower) && self.stage.cursor.is_some() => {
                (share(height, 2, 7), share(height, 10, 21))
            }
            _ if is_large(lower) => (0, share(height, 3, 5)),
            _ if upper == Slot::Inspector => (share(height, 2, 5), share(height, 2, 7)),
            _ if height < 16 => (share(height, 2, 5), 0),
            _ => (share(height, 2, 7).max(6), share(height, 1, 3)),
        };
        slots.extend((above > 2).then(|| (upper, cut_top(&mut left, above))));
        slots.extend((below > 2).then(|| (lower, cut_bottom(&mut left, below))));
        slots.push((self.slot_of(Pane::Trace), left));
        slots
    }

    fn presenting(&self, mut body: Rect) -> Vec<(Slot, Rect)> {
        let side = self.values.map_or(self.or_inspector(Slot::Pane(Pane::Code)), Slot::Values);
        let width = body.width - CODE_WIDTH + 1;
        vec![(Slot::Pane(Pane::Diagram), cut_left(&mut body, width)), (side, body)]
    }

    fn in_one_column(&self, mut body: Rect) -> Vec<(Slot, Rect)> {
        let other =
            self.slot_of(if self.focus == Pane::Diagram { Pane::Trace } else { self.focus });
        match body.height {
            14.. => {
                let rows = share(body.height, 1, 3);
                vec![(other, cut_bottom(&mut body, rows)), (Slot::Pane(Pane::Diagram), body)]
            }
            _ if other == Slot::Pane(Pane::Trace) => vec![(Slot::Pane(Pane::Diagram), body)],
            _ => vec![(other, body)],
        }
    }
}
