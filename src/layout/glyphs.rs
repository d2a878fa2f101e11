//! The characters that lines and marks are made of.

use std::borrow::Cow;

use super::More;
use crate::bdd::Branch;
use crate::text::grouped;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Charset {
    #[default]
    Unicode,
    /// Low edges are `:` and `.`, high edges `|` and `-`. A line turns at `/` and `\` as light does
    /// at a mirror. The joins are `^` for `┴`, `v` for `┬` and `+` for the rest.
    Ascii,
}

/// The sides of a cell through which a line leaves, as a set of bits.
pub(super) type Arms = u8;

pub(super) const UP: Arms = 1;
pub(super) const DOWN: Arms = 2;
pub(super) const LEFT: Arms = 4;
pub(super) const RIGHT: Arms = 8;

/// Each is indexed by [`Arms`]. No cell has fewer than two.
const UNICODE_LOW: [&str; 16] =
    ["", "", "", "╎", "", "╯", "╮", "┤", "", "╰", "╭", "├", "╌", "┴", "┬", "┼"];
const UNICODE_HIGH: [&str; 16] =
    ["", "", "", "│", "", "┘", "┐", "┤", "", "└", "┌", "├", "─", "┴", "┬", "┼"];
const ASCII_LOW: [&str; 16] =
    ["", "", "", ":", "", "/", "\\", "+", "", "\\", "/", "+", ".", "^", "v", "+"];
const ASCII_HIGH: [&str; 16] =
    ["", "", "", "|", "", "/", "\\", "+", "", "\\", "/", "+", "-", "^", "v", "+"];

impl Charset {
    fn pick<T>(self, unicode: T, ascii: T) -> T {
        match self {
            Charset::Unicode => unicode,
            Charset::Ascii => ascii,
        }
    }

    pub(super) fn line(self, branch: Branch, arms: Arms) -> &'static str {
        let table = match branch {
            Branch::Low => self.pick(&UNICODE_LOW, &ASCII_LOW),
            Branch::High => self.pick(&UNICODE_HIGH, &ASCII_HIGH),
        };
        table[usize::from(arms)]
    }

    /// Marks a complemented edge or root.
    pub(super) fn complement(self) -> &'static str {
        self.pick("●", "o")
    }

    pub(super) fn arrow(self) -> &'static str {
        self.pick("→", "->")
    }

    pub(super) fn ellipsis(self) -> &'static str {
        self.pick("…", "~")
    }

    pub(super) fn bar(self) -> &'static str {
        self.pick("▇", "#")
    }

    /// Marks a node that has neighbours left out, and says how many nodes are folded below it.
    pub(crate) fn more(self, more: More) -> Cow<'static, str> {
        let arrow = match (more.parents, more.children) {
            (false, false) => "",
            (true, false) => self.pick("↑", "^"),
            (false, true) => self.pick("↓", "v"),
            (true, true) => self.pick("↕", "^v"),
        };
        if more.folded == 0 {
            arrow.into()
        } else {
            format!("{arrow}{}", grouped(more.folded)).into()
        }
    }
}
