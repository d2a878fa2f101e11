//! The four kinds of line in a tree of calls, and their characters.

use ratatui::symbols::line;
use ratatui::widgets::Borders;

use crate::bdd::Branch;

/// The sides of a cell through which a line leaves. One side alone is a heading.
pub(super) type Arms = Borders;

pub(super) const UP: Arms = Borders::TOP;
pub(super) const DOWN: Arms = Borders::BOTTOM;
pub(super) const LEFT: Arms = Borders::LEFT;
pub(super) const RIGHT: Arms = Borders::RIGHT;

/// As a diagram's low edges are drawn.
const DASHED: line::Set = line::Set { vertical: "╎", horizontal: "╌", ..line::ROUNDED };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CallLine {
    /// By the branch that the call follows, if it follows one.
    Edge(Option<Branch>),
    /// By the call that it leads back to.
    Link(usize),
}

impl CallLine {
    pub(super) fn glyph(self, arms: Arms) -> &'static str {
        let set = match self {
            CallLine::Edge(Some(Branch::Low)) => DASHED,
            CallLine::Edge(Some(Branch::High)) => line::NORMAL,
            CallLine::Edge(None) => line::THICK,
            CallLine::Link(_) => line::DOUBLE,
        };
        match [UP, DOWN, LEFT, RIGHT].map(|side| arms.contains(side)) {
            [_, _, false, false] => set.vertical,
            [false, false, _, _] => set.horizontal,
            [true, false, true, false] => set.bottom_right,
            [true, false, false, true] => set.bottom_left,
            [false, true, true, false] => set.top_right,
            [false, true, false, true] => set.top_left,
            [true, true, true, false] => set.vertical_left,
            [true, true, false, true] => set.vertical_right,
            [true, false, true, true] => set.horizontal_up,
            [false, true, true, true] => set.horizontal_down,
            [true, true, true, true] => set.cross,
        }
    }
}

/// A link leads back to an earlier call, so it never ends by pointing to the right.
pub(super) fn arrow(heading: Arms) -> &'static str {
    match heading {
        UP => "▲",
        DOWN => "▼",
        _ => "◀",
    }
}

pub(super) fn opposite(heading: Arms) -> Arms {
    match heading {
        UP => DOWN,
        DOWN => UP,
        LEFT => RIGHT,
        _ => LEFT,
    }
}
