//! Draws as much as fits of panels that are too large to draw whole.
//!
//! One excerpt serves a stretch of steps, so that nothing moves within it. The stretch is found by
//! halving the operation's steps until the nodes that they name fit together. It therefore depends
//! on the step alone, and not on the way there.

use std::ops::Range;
use std::sync::Arc;

use super::cutting::{Addition, Cutter};
use super::index::{IndexedPanels, PanelsDuring};
use super::ranking::{Capacity, Ranking};
use super::subjects::{NeededNode, Pins};
use super::{LaidOutPanels, PanelSet};
use crate::explain::highlights;
use crate::layout::{
    CellSize, Density, Drawing, Fitter, LayoutEffort, LayoutGraph, NodeKey, Options, Terminals,
};
use crate::trace::{StepId, Trace};

const LONGEST_STRETCH: usize = 96;
/// A longer stretch must have room for the ancestors of its nodes too.
const LONGEST_WITHOUT_ANCESTORS: usize = 8;
/// The search for the largest part stops within one part in this many of it.
const PRECISION: usize = 12;
/// Context is not worth more crossings than this.
const MOST_CROSSINGS_ADDED: usize = 3;
/// No attempt is made to draw more nodes than this all at once.
const MOST_NODES_AT_ONCE: usize = 96;

/// Panels that do not fit their room, from which excerpts are made.
#[derive(Debug)]
pub(in crate::tui) struct OversizedPanels {
    indexed: IndexedPanels,
    /// The steps that the panels belong to.
    steps: Range<StepId>,
    options: Options,
    room: CellSize,
    capacity: Capacity,
}

/// What a drawing is an excerpt of, and when it serves.
#[derive(Debug)]
pub(super) struct Excerpt {
    source: Arc<OversizedPanels>,
    steps: Range<StepId>,
    pins: Pins,
}

impl Excerpt {
    pub(super) fn whole(&self) -> &PanelSet {
        &self.source.indexed.panel_set
    }
}

impl LaidOutPanels {
    /// Whether it shows all that a step and the user's pins need.
    pub(in crate::tui) fn serves(&self, at: StepId, pins: &Pins) -> bool {
        let Some(excerpt) = &self.excerpt else { return true };
        let is_open = |key: NodeKey| {
            self.drawing.label(key).is_some_and(|label| !label.more.children && !label.more.parents)
        };
        excerpt.steps.contains(&at)
            && excerpt.pins.paths == pins.paths
            && (excerpt.pins.cursor == pins.cursor || pins.cursor.is_some_and(is_open))
    }
}

type DrawnPart = (PanelSet, Drawing);

impl OversizedPanels {
    pub(super) fn new(
        panel_set: PanelSet,
        steps: Range<StepId>,
        mut options: Options,
        room: CellSize,
    ) -> OversizedPanels {
        // Copies of a terminal save the most room, but would undo a step that merges the leaves.
        options.terminals = match options.terminals {
            _ if panel_set.panels.iter().any(LayoutGraph::repeats_terminals) => Terminals::Shared,
            Terminals::Auto => Terminals::Local,
            chosen => chosen,
        };
        (options.effort, options.pane_width) = (LayoutEffort::Quick, Some(room.width));
        let levels = panel_set.panels.iter().map(|panel| panel.rows.len()).max().unwrap_or(0);
        let rows = room.height.saturating_sub(1);
        // A level takes two rows at least, and some take more.
        let levels = if 2 * levels <= rows { usize::MAX } else { 2 * rows / 5 };
        // A drawing is usually wider than its fullest rows.
        let capacity = Capacity { levels, columns: room.width - room.width / 8 };
        OversizedPanels { indexed: IndexedPanels::new(panel_set), steps, options, room, capacity }
    }

    pub(in crate::tui) fn excerpt(
        self: &Arc<Self>,
        trace: &Trace,
        at: StepId,
        pins: &Pins,
    ) -> LaidOutPanels {
        let mut steps = self.steps.clone();
        while length(&steps) > LONGEST_STRETCH {
            steps = half_with(steps, at);
        }
        let panel_set = &self.indexed.panel_set;
        let mut subjects: Vec<(StepId, NeededNode)> =
            panel_set.pinned_subjects(pins).into_iter().map(|subject| (at, subject)).collect();
        // The steps of an operation that this one holds have pictures of their own.
        let owner = |step| trace.operation_at(step).map(|operation| operation.steps.start);
        for step in
            (steps.start.0..steps.end.0).map(StepId).filter(|&step| owner(step) == owner(at))
        {
            let named = panel_set.subjects(&highlights(trace, step));
            subjects.extend(named.into_iter().map(|subject| (step, subject)));
        }
        let (panel_set, drawing) = loop {
            if let Some(part) = self.part(self.indexed.during(steps.clone()), &subjects) {
                break part;
            }
            steps = half_with(steps, at);
            subjects.retain(|(step, _)| steps.contains(step));
        };
        let excerpt = Excerpt { source: self.clone(), steps, pins: pins.clone() };
        LaidOutPanels { panel_set, drawing, excerpt: Some(excerpt) }
    }

    /// A part that serves all the steps, unless they are better split. One step always has a part.
    fn part(&self, panels: PanelsDuring, subjects: &[(StepId, NeededNode)]) -> Option<DrawnPart> {
        let steps = length(&panels.steps);
        if self.indexed.panel_set.loses_parts() {
            // Such a diagram may fit whole once the edges of other steps are left out.
            if let Some(part) = self.everything(&panels) {
                return Some(part);
            }
            if steps > 1 && self.everything(&panels.at(panels.steps.end.previous())).is_some() {
                return None;
            }
        }
        let ranking = Ranking::new(&panels, subjects, self.capacity);
        let least = match steps {
            1 => ranking.subjects,
            ..=LONGEST_WITHOUT_ANCESTORS => ranking.neighbours,
            _ => ranking.ancestors,
        };
        let least = least.max(1).min(ranking.additions.len());
        let mut search = PartSearch { cutter: Cutter::new(panels), ranking, source: self };
        let smallest =
            search.drawn(least).or_else(|| (steps == 1).then(|| search.forced(least)))?;
        let (panel_set, drawing) = search.largest(least, smallest);
        let roomier = Fitter::new(&panel_set.panels, self.options).improve(drawing, self.room);
        Some((panel_set, roomier))
    }

    /// All that the steps show, if it fits without becoming a knot.
    fn everything(&self, panels: &PanelsDuring) -> Option<DrawnPart> {
        let all: Vec<Addition> =
            panels.keys().take(MOST_NODES_AT_ONCE).map(Addition::Family).collect();
        let panel_set =
            (all.len() < MOST_NODES_AT_ONCE).then(|| Cutter::new(panels.clone()).cut(&all))?;
        let drawing = Fitter::new(&panel_set.panels, self.options).fit(self.room)?;
        (!drawing.is_knotted()).then_some((panel_set, drawing))
    }
}

/// Looks for the longest prefix of a ranking that fits.
struct PartSearch<'a> {
    cutter: Cutter<'a>,
    ranking: Ranking,
    source: &'a OversizedPanels,
}

impl PartSearch<'_> {
    /// What the steps need is packed tightly, but context is added only where it has room to be read.
    fn options(&self, count: usize) -> Options {
        let density =
            if count <= self.ranking.ancestors { Density::Tight } else { Density::Normal };
        Options { density, ..self.source.options.smallest() }
    }

    fn cut(&mut self, count: usize) -> PanelSet {
        self.cutter.cut(&self.ranking.additions[..count])
    }

    fn drawn(&mut self, count: usize) -> Option<DrawnPart> {
        let (panel_set, options) = (self.cut(count), self.options(count));
        let drawing = Fitter::new(&panel_set.panels, options).drawn(options, self.source.room)?;
        Some((panel_set, drawing))
    }

    fn forced(&mut self, count: usize) -> DrawnPart {
        let panel_set = self.cut(count);
        let drawing = Drawing::new(&panel_set.panels, self.options(count));
        (panel_set, drawing)
    }

    /// `best` is the part of the first `fitting` additions.
    fn largest(&mut self, mut fitting: usize, mut best: DrawnPart) -> DrawnPart {
        let most_crossings = best.1.crossings() + MOST_CROSSINGS_ADDED;
        let mut failing = self.ranking.additions.len() + 1;
        while fitting + 1 + fitting / PRECISION < failing {
            let count = fitting.midpoint(failing);
            match self.drawn(count).filter(|(_, drawing)| drawing.crossings() <= most_crossings) {
                Some(part) => (fitting, best) = (count, part),
                None => failing = count,
            }
        }
        best
    }
}

fn length(steps: &Range<StepId>) -> usize {
    steps.end.index() - steps.start.index()
}

fn half_with(steps: Range<StepId>, at: StepId) -> Range<StepId> {
    let middle = StepId(steps.start.0.midpoint(steps.end.0));
    if at < middle { steps.start..middle } else { middle..steps.end }
}
