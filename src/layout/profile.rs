//! The shape of a diagram that is too large to draw: its nodes, level by level.

use std::fmt::Write;
use std::ops::Range;

use super::{Charset, labels};
use crate::bdd::Level;
use crate::script::Named;
use crate::text::{grouped, width};

/// A diagram with more inner nodes than this is shown as a [`Profile`].
pub(crate) const MAX_DRAWN_NODES: usize = 2_000;

/// One bar of a profile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    pub levels: Range<usize>,
    /// The variable, or the first and last of them.
    pub name: String,
    /// In all its levels together.
    pub nodes: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Profile {
    pub bands: Vec<Band>,
    charset: Charset,
}

impl Profile {
    /// One band for each level that has nodes, grouped evenly if there are more than `most_bands`.
    pub(crate) fn new(named: Named, most_bands: usize, charset: Charset) -> Profile {
        Profile::of_widths(named, &named.graph.widths(&named.nodes()), most_bands, charset)
    }

    /// The same, where the nodes of each level have already been counted.
    pub(crate) fn of_widths(
        named: Named,
        widths: &[usize],
        most_bands: usize,
        charset: Charset,
    ) -> Profile {
        let used: Vec<usize> = (0..widths.len()).filter(|&level| widths[level] > 0).collect();
        let name = |level| {
            let var = named.graph.order.var(Level::new(level));
            labels::shown(&named.variables[var.index()], charset)
        };
        let band = |levels: &[usize]| {
            let (first, last) = (levels[0], levels[levels.len() - 1]);
            Band {
                levels: first..last + 1,
                name: if first == last {
                    name(first)
                } else {
                    format!("{} .. {}", name(first), name(last))
                },
                nodes: levels.iter().map(|&level| widths[level]).sum(),
            }
        };
        let group = used.len().div_ceil(most_bands.max(1)).max(1);
        Profile { bands: used.chunks(group).map(band).collect(), charset }
    }

    /// A line for each band with its name, count and bar, `cells` wide if the names allow.
    pub(crate) fn text(&self, cells: usize) -> String {
        const SHORTEST_FULL_BAR: usize = 8;
        let most = self.bands.iter().map(|band| band.nodes).max().unwrap_or(1);
        let names = self.bands.iter().map(|band| width(&band.name)).max().unwrap_or(0);
        let digits = grouped(most).len();
        let full_bar = cells.saturating_sub(names + digits + 3).max(SHORTEST_FULL_BAR);
        let mut text = String::new();
        for Band { name, nodes, .. } in &self.bands {
            let padding = names - width(name) + 2 + digits;
            let bar = self.charset.bar().repeat((nodes * full_bar).div_ceil(most));
            let _ = writeln!(text, "{name}{:>padding$} {bar}", grouped(nodes));
        }
        text
    }
}
