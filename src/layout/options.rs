//! The ways to draw one diagram, and the choice among them.

use super::{Charset, Drawing, LayoutGraph, assembly};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Terminals {
    /// Shared, as in a textbook, unless repeating them untangles the drawing.
    #[default]
    Auto,
    /// Each once, in the bottom row.
    Shared,
    /// Repeated below each parent.
    Local,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ZeroEdges {
    #[default]
    Shown,
    Hidden,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Detail {
    /// `(var:id)`, or `(id)` where names are long or awkward.
    #[default]
    Full,
    /// `(id)`, and closer together.
    Compact,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    pub terminals: Terminals,
    pub zero_edges: ZeroEdges,
    pub detail: Detail,
    pub charset: Charset,
}

/// Past this many nodes, shared terminals are not worth a try.
const MOST_NODES_SHARED: usize = 64;
/// The fewest cells that a label such as `(a:65)` takes, with the free cell beside it.
const FULL_LABEL: usize = 7;
/// The rows that shared terminals are worth, where a crossing counts as three. With complement
/// edges there is one terminal, and copies of it say nothing.
const TOLERATED_CLUTTER: usize = 1;
const TOLERATED_WITH_ONE_TERMINAL: usize = 8;

impl Drawing {
    /// Lays out `panels` side by side with their rows aligned.
    pub(crate) fn new(panels: &[LayoutGraph], options: Options) -> Drawing {
        best_terminals(panels, options, |_| 0)
    }

    /// The fullest drawing that fits the given cells, margin included, else the one that shows the
    /// most. It may lower `options.detail`: [`Drawing::options`] tells what was chosen.
    pub(crate) fn fitting(
        panels: &[LayoutGraph],
        options: Options,
        width: usize,
        height: usize,
    ) -> Drawing {
        let hidden = |drawing: &Drawing| {
            let (across, down) = (drawing.margin_width() + drawing.width(), drawing.height());
            let shown = across.min(width) * down.min(height);
            (100 * (across * down - shown)).div_ceil((across * down).max(1))
        };
        let compact = Options { detail: Detail::Compact, ..options };
        // A large layout is too dear to make only to see that it is too wide.
        if panels.iter().any(|panel| is_large(panel) && panel.breadth() * FULL_LABEL > width) {
            return best_terminals(panels, compact, hidden);
        }
        let full = best_terminals(panels, options, hidden);
        // Dropping the names saves columns, not rows.
        if options.detail == Detail::Compact || full.margin_width() + full.width() <= width {
            return full;
        }
        let compact = best_terminals(panels, compact, hidden);
        if hidden(&compact) < hidden(&full) { compact } else { full }
    }
}

fn is_large(panel: &LayoutGraph) -> bool {
    panel.nodes.len() > MOST_NODES_SHARED
}

/// Settles [`Terminals::Auto`]. `hidden` is the percentage of a drawing that would be out of view.
fn best_terminals(
    panels: &[LayoutGraph],
    options: Options,
    hidden: impl Fn(&Drawing) -> usize,
) -> Drawing {
    let with = |terminals| assembly::assemble(panels, Options { terminals, ..options });
    if panels.iter().all(LayoutGraph::repeats_terminals) {
        return with(Terminals::Shared);
    }
    if options.terminals != Terminals::Auto {
        return with(options.terminals);
    }
    if panels.iter().any(is_large) {
        return with(Terminals::Local);
    }
    let shared = with(Terminals::Shared);
    let is_complemented =
        panels.iter().flat_map(|panel| &panel.edges).any(|edge| edge.complemented);
    let tolerated = if is_complemented { TOLERATED_WITH_ONE_TERMINAL } else { TOLERATED_CLUTTER };
    let clutter = |drawing: &Drawing| 3 * drawing.crossings() + drawing.height();
    let least_clutter = 2 * shared.rows().len() + 1;
    if hidden(&shared) == 0
        && (shared.crossings() == 0 || clutter(&shared) <= least_clutter + tolerated)
    {
        return shared;
    }
    let local = with(Terminals::Local);
    let is_better = match (hidden(&local), hidden(&shared)) {
        (0, 1..) => true,
        (1.., 0) => false,
        _ => clutter(&local) + tolerated < clutter(&shared),
    };
    if is_better { local } else { shared }
}
