//! Chooses the calls to draw, and how tightly.
//!
//! The whole tree comes first, with shorter labels if need be. Failing that, it is the largest
//! subtree around the current call that fits, below the path that led to it. That choice depends on
//! the subtree alone, so the picture stands still until the recursion leaves it.

use std::rc::Rc;

use ratatui::layout::Size;
use rustc_hash::FxHashMap;

use super::drawing::{CallDrawing, MOST_CALLS};
use super::labels::{CallLabel, CallStyle, has_calls_on_nodes};
use super::placement::{CallPlaces, TreeSpacing};
use crate::explain::{CallNode, CallTree, Narrator, Notation, TreeExtent};
use crate::trace::{CallId, Folds, StepId};
use crate::tui::workspace::Workspace;

/// A subtree is chosen only if this many of its callers fit above it.
const LEAST_CALLERS: usize = 2;

/// The gap and the pitch of each spacing, from the roomiest.
const SPACINGS: [(usize, usize); 4] = [(3, 3), (3, 2), (1, 3), (1, 2)];
/// The roomier pitch is taken only if it leaves this many lines for links.
const SPARE_LINES: usize = 2;

/// The fitter starts afresh once it remembers this many attempts.
const MOST_REMEMBERED: usize = 512;

/// Remembers which subtrees of one trace fit, since neighbouring steps try the same ones.
#[derive(Default)]
pub(super) struct CallFitter {
    attempts: FxHashMap<(TreeExtent, Size), Option<Rc<CallDrawing>>>,
    /// What the attempts depend on. A fold hides only finished calls, so then the step matters too.
    basis: Option<(Notation, Folds, Option<StepId>)>,
}

impl CallFitter {
    /// The best drawing that holds the call `current` and fits in `size`.
    pub(super) fn draw(
        &mut self,
        workspace: &Workspace,
        narrator: Narrator,
        current: CallId,
        size: Size,
    ) -> Rc<CallDrawing> {
        let (folds, at) = (workspace.folds(), workspace.step());
        let basis = (
            workspace.look().notation(),
            folds.clone(),
            (*folds != Folds::default()).then_some(at),
        );
        if self.basis.as_ref() != Some(&basis) || self.attempts.len() >= MOST_REMEMBERED {
            *self = CallFitter { basis: Some(basis), ..CallFitter::default() };
        }
        let is_folded = &|call| folds.hides(call) && narrator.trace.record(call).end <= at;
        let (columns, lines) = (size.width.into(), size.height.into());
        let request = CallRequest { narrator, current, is_folded, columns, lines };
        request.draw(|extent| {
            let attempt = self.attempts.entry((extent, size));
            attempt.or_insert_with(|| request.fitted(extent).map(Rc::new)).clone()
        })
    }
}

/// What is to be drawn, and in how many cells.
struct CallRequest<'a> {
    narrator: Narrator<'a>,
    /// It is drawn whatever else is left out.
    current: CallId,
    /// Whether the user has folded a call.
    is_folded: &'a dyn Fn(CallId) -> bool,
    columns: usize,
    lines: usize,
}

impl CallRequest<'_> {
    fn draw(
        &self,
        mut fitted: impl FnMut(TreeExtent) -> Option<Rc<CallDrawing>>,
    ) -> Rc<CallDrawing> {
        let trace = self.narrator.trace;
        // A subtree that fits is no deeper than the pane is high.
        let anchors: Vec<CallId> = trace.callers(self.current).take(self.lines).collect();
        let small = anchors.into_iter().rev().filter(|&call| trace.calls_below(call) < MOST_CALLS);
        let subtree = |anchor| TreeExtent { anchor, above: LEAST_CALLERS, below: usize::MAX };
        let near = |above| TreeExtent { anchor: self.current, above, below: 1 };
        let mut extents = small.map(subtree).chain([near(LEAST_CALLERS), near(1)]);
        let Some((extent, drawing)) = extents.find_map(|extent| Some((extent, fitted(extent)?)))
        else {
            return Rc::new(self.tightest(near(1)));
        };
        // What room is left goes to more generations below, and then to more callers above.
        let deeper =
            (extent.below..self.lines / 2).map(|below| TreeExtent { below: below + 1, ..extent });
        let deepest = deeper.map_while(|extent| Some((extent, fitted(extent)?))).last();
        let (extent, drawing) = deepest.unwrap_or((extent, drawing));
        let depth = trace.record(extent.anchor).depth as usize;
        let more_callers = extent.above + 1..=depth.min(self.lines / 2);
        more_callers
            .map_while(|above| fitted(TreeExtent { above, ..extent }))
            .last()
            .unwrap_or(drawing)
    }

    /// The roomiest drawing of `extent` that fits. Only a whole tree gives up its arguments.
    fn fitted(&self, extent: TreeExtent) -> Option<CallDrawing> {
        let tree = self.narrator.call_tree(extent, self.is_folded);
        let is_whole =
            extent.below == usize::MAX && self.narrator.trace.parent(extent.anchor).is_none();
        let styles: &[CallStyle] = match (has_calls_on_nodes(&tree), is_whole) {
            (true, true) => &[
                CallStyle::ResultBeside,
                CallStyle::ResultBelow,
                CallStyle::Terse,
                CallStyle::BareResult,
            ],
            (true, false) => &[CallStyle::ResultBeside, CallStyle::ResultBelow],
            (false, _) => &[CallStyle::NamedResult, CallStyle::BareResult],
        };
        let (style, labels, places) = styles.iter().find_map(|&style| {
            let labels = labels(&tree, style);
            self.roomiest(&tree, &labels).map(|places| (style, labels, places))
        })?;
        Some(CallDrawing {
            tree,
            labels,
            places,
            style,
            is_whole,
            lasting_links: Default::default(),
        })
    }

    fn roomiest(&self, tree: &CallTree, labels: &[CallLabel]) -> Option<CallPlaces> {
        let place = |is_by_level, (gap, pitch)| {
            let spacing = TreeSpacing { gap, pitch, is_by_level };
            let places = CallPlaces::new(tree, labels, spacing, (self.columns, self.lines));
            let lowest = places.centres.iter().map(|centre| centre.y).max().unwrap_or(0);
            let spare = if pitch > 2 { SPARE_LINES } else { 0 };
            (places.fits && lowest + spare < self.lines).then_some(places)
        };
        // Most attempts fail, and the tightest spacing shows that at once.
        let [roomier @ .., tightest] = SPACINGS;
        [true, false].into_iter().find_map(|is_by_level| {
            let tight = place(is_by_level, tightest)?;
            roomier.into_iter().find_map(|spacing| place(is_by_level, spacing)).or(Some(tight))
        })
    }

    /// For a pane in which not even this fits.
    fn tightest(&self, extent: TreeExtent) -> CallDrawing {
        let (tree, style) =
            (self.narrator.call_tree(extent, self.is_folded), CallStyle::BareResult);
        let labels = labels(&tree, style);
        let spacing = TreeSpacing { gap: 1, pitch: 2, is_by_level: false };
        let places = CallPlaces::new(&tree, &labels, spacing, (self.columns, self.lines));
        let lasting_links = Default::default();
        CallDrawing { tree, labels, places, style, is_whole: false, lasting_links }
    }
}

fn labels(tree: &CallTree, style: CallStyle) -> Vec<CallLabel> {
    let label = |(index, node): (usize, &CallNode)| {
        let is_leaf = tree.nodes.get(index + 1).is_none_or(|next| next.parent != Some(index));
        CallLabel::new(node, is_leaf, style)
    };
    tree.nodes.iter().enumerate().map(label).collect()
}
