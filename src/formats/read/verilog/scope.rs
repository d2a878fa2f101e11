//! The wires and parameters of one copy of a module.

use rustc_hash::FxHashMap;

use super::bits::{Bit, Bits, NetKey};
use super::tree::PortDirection;

pub(super) type ModuleScope<'a> = FxHashMap<&'a str, DeclaredVector<'a>>;

pub(super) struct DeclaredVector<'a> {
    pub bounds: IndexBounds,
    pub is_signed: bool,
    pub direction: Option<PortDirection>,
    /// Nets for a wire, and constants for a parameter.
    pub bits: Bits<'a>,
}

/// The indices of the most and the least significant bit.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct IndexBounds {
    pub most: i32,
    pub least: i32,
}

impl IndexBounds {
    pub(super) const SCALAR: IndexBounds = IndexBounds { most: 0, least: 0 };

    pub(super) fn of_width(width: usize) -> IndexBounds {
        IndexBounds { most: width as i32 - 1, least: 0 }
    }

    pub(super) fn width(self) -> usize {
        self.most.abs_diff(self.least) as usize + 1
    }

    /// The indices, least significant first.
    pub(super) fn indices(self) -> impl Iterator<Item = i32> {
        let step = if self.most < self.least { -1 } else { 1 };
        (0..self.width() as i32).map(move |offset| self.least + step * offset)
    }

    /// How far the bit with `index` is from the least significant one.
    pub(super) fn offset(self, index: i64) -> Option<usize> {
        let (most, least) = (i64::from(self.most), i64::from(self.least));
        (most.min(least)..=most.max(least)).contains(&index).then(|| index.abs_diff(least) as usize)
    }

    /// The nets of a wire called `name`, with ids from `first` up.
    pub(super) fn nets(self, name: &str, first: usize) -> Bits<'_> {
        let key = |(id, index)| NetKey { id, name, index: (self.width() > 1).then_some(index) };
        (first..).zip(self.indices()).map(key).map(Bit::from).collect()
    }
}

impl std::fmt::Display for IndexBounds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "[{}:{}]", self.most, self.least)
    }
}

impl<'a> DeclaredVector<'a> {
    /// The nets of a wire. A parameter has none.
    pub(super) fn keys(&self) -> impl Iterator<Item = NetKey<'a>> {
        self.bits.iter().filter_map(Bit::net)
    }
}
