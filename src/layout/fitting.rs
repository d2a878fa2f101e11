//! Chooses among the ways to draw a diagram whole: the fullest that fits, and the least tangled.

use super::assembly::Assembler;
use super::{CellSize, Density, Detail, Drawing, LayoutGraph, Options, Terminals};

/// Past this many nodes, shared terminals are not worth a try.
pub(crate) const MOST_NODES_SHARED: usize = 64;
/// The rows that shared terminals are worth, where a crossing counts as three. With complement
/// edges there is one terminal, and copies of it say nothing.
const TOLERATED_CLUTTER: usize = 1;
const TOLERATED_WITH_ONE_TERMINAL: usize = 8;
/// Tighter spacing is not expected to save more than this part of a drawing's rows.
const MOST_HEIGHT_SAVED: usize = 5;

/// From the fullest to the smallest.
const STAGES: [(Detail, Density); 3] = [
    (Detail::Full, Density::Normal),
    (Detail::Compact, Density::Normal),
    (Detail::Compact, Density::Tight),
];

const UNBOUNDED: CellSize = CellSize { width: usize::MAX, height: usize::MAX };

impl Drawing {
    /// Lays out `panels` side by side with their rows aligned.
    pub(crate) fn new(panels: &[LayoutGraph], options: Options) -> Drawing {
        let drawing = Fitter::new(panels, options).best_terminals(options, UNBOUNDED);
        drawing.expect("any drawing fits an unbounded room")
    }

    /// The fullest drawing that fits the given cells, margin included, or else the smallest.
    pub(crate) fn fitting(
        panels: &[LayoutGraph],
        options: Options,
        width: usize,
        height: usize,
    ) -> Drawing {
        let fitted = Fitter::new(panels, options).fit(CellSize { width, height });
        fitted.unwrap_or_else(|| Drawing::new(panels, options.smallest()))
    }
}

impl Options {
    /// With the shortest labels and the tightest spacing.
    pub(crate) fn smallest(self) -> Options {
        Options { detail: Detail::Compact, density: Density::Tight, ..self }
    }
}

/// Fits the same panels to one room or to several. It makes no layout twice, and none that is bound
/// to be too large, so it is quick to refuse a diagram of any size.
pub(crate) struct Fitter<'a> {
    assembler: Assembler<'a>,
    options: Options,
    drawings: Vec<Drawing>,
}

impl<'a> Fitter<'a> {
    pub(crate) fn new(panels: &'a [LayoutGraph], options: Options) -> Fitter<'a> {
        Fitter { assembler: Assembler::new(panels), options, drawings: Vec::new() }
    }

    /// The fullest drawing that fits, spread out if there is room to spare.
    /// [`Drawing::options`] tells what was chosen.
    pub(crate) fn fit(&mut self, room: CellSize) -> Option<Drawing> {
        let options = self.options;
        let mut drawing = STAGES.into_iter().find_map(|(detail, density)| {
            self.best_terminals(Options { detail, density, ..options }, room)
        })?;
        let chosen = drawing.options();
        let other = match (chosen.detail, chosen.density) {
            (Detail::Full, _) => Some(Options { density: Density::Airy, ..chosen }),
            // If only rows were short, the labels need not be.
            (_, Density::Tight) => Some(Options { detail: Detail::Full, ..chosen }),
            _ => None,
        };
        let other = other.and_then(|options| self.drawn(options, room));
        if let Some(other) = other.filter(|other| other.crossings() <= drawing.crossings()) {
            drawing = other;
        }
        drawing.stretch(room.height);
        Some(drawing)
    }

    /// A drawing of the same panels that is at least as full as `known`.
    pub(crate) fn improve(mut self, known: Drawing, room: CellSize) -> Drawing {
        self.drawings.push(known.clone());
        let fitted = self.fit(room).filter(|fitted| fitted.crossings() <= known.crossings());
        fitted.unwrap_or(known)
    }

    fn terminal_choices(&self) -> Vec<Terminals> {
        let panels = self.assembler.diagrams;
        match self.options.terminals {
            _ if panels.iter().all(LayoutGraph::repeats_terminals) => vec![Terminals::Shared],
            Terminals::Auto if panels.iter().any(|panel| panel.nodes.len() > MOST_NODES_SHARED) => {
                vec![Terminals::Local]
            }
            Terminals::Auto => vec![Terminals::Shared, Terminals::Local],
            chosen => vec![chosen],
        }
    }

    /// Settles [`Terminals::Auto`] among the ways that fit.
    fn best_terminals(&mut self, options: Options, room: CellSize) -> Option<Drawing> {
        let choices = self.terminal_choices();
        let first = self.drawn(Options { terminals: choices[0], ..options }, room);
        let Some(&terminals) = choices.get(1) else { return first };
        let mut edges = self.assembler.diagrams.iter().flat_map(|panel| &panel.edges);
        let is_complemented = edges.any(|edge| edge.complemented);
        let tolerated =
            if is_complemented { TOLERATED_WITH_ONE_TERMINAL } else { TOLERATED_CLUTTER };
        let clutter = |drawing: &Drawing| 3 * drawing.crossings() + drawing.height();
        let is_tidy = |shared: &Drawing| {
            shared.crossings() == 0 || clutter(shared) <= 2 * shared.rows().len() + 1 + tolerated
        };
        if first.as_ref().is_some_and(is_tidy) {
            return first;
        }
        match (first, self.drawn(Options { terminals, ..options }, room)) {
            (Some(shared), Some(local)) if clutter(&local) + tolerated < clutter(&shared) => {
                Some(local)
            }
            (shared, local) => shared.or(local),
        }
    }

    /// The drawing with exactly these options, if it fits.
    pub(crate) fn drawn(&mut self, options: Options, room: CellSize) -> Option<Drawing> {
        let known = self.drawings.iter().position(|drawing| drawing.options() == options);
        if known.is_none() && self.is_hopeless(options, room) {
            return None;
        }
        let at = known.unwrap_or_else(|| {
            self.drawings.push(self.assembler.assemble(options));
            self.drawings.len() - 1
        });
        Some(&self.drawings[at]).filter(|drawing| drawing.size().fits(room)).cloned()
    }

    fn is_hopeless(&self, options: Options, room: CellSize) -> bool {
        let is_far_too_tall = |drawing: &Drawing| {
            drawing.options().terminals == options.terminals
                && drawing.height() - drawing.height() / MOST_HEIGHT_SAVED > room.height
        };
        room != UNBOUNDED
            && (self.drawings.iter().any(is_far_too_tall)
                || self.assembler.is_far_too_large(room)
                || !self.assembler.least_size(options).fits(room))
    }
}
