//! Fits panels to the room that the pane has.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Size;

use super::room::{Fit, Room, Width};
use super::{LaidOutPanels, OversizedPanels, PanelSet};
use crate::layout::{CellSize, Detail, Drawing, Fitter, Options};
use crate::trace::StepId;

/// How the panels of a topic are shown.
#[derive(Clone, Debug)]
pub(in crate::tui) enum FittedPanels {
    /// One drawing serves every step.
    Whole(Arc<LaidOutPanels>),
    /// Each stretch of steps needs its own excerpt.
    Oversized(Arc<OversizedPanels>),
}

fn cells(size: Size) -> CellSize {
    CellSize { width: size.width.into(), height: size.height.into() }
}

fn fit_of(drawing: &Drawing, size: Size) -> Fit {
    match drawing.options().detail {
        _ if !drawing.size().fits(cells(size)) => Fit::Partial,
        Detail::Compact => Fit::Compact,
        Detail::Full => Fit::Full,
    }
}

impl FittedPanels {
    /// The first of `choices` that fits whole, or else excerpts of the very first, which there must
    /// be. A later choice is not worth a knot. `steps` are those that the panels belong to.
    pub(in crate::tui) fn new(
        mut choices: Vec<PanelSet>,
        steps: Range<StepId>,
        options: Options,
        room: Room,
    ) -> (FittedPanels, Width) {
        let options = Options { pane_width: Some(room.usual.width.into()), ..options };
        let mut fitters: Vec<Fitter> =
            choices.iter().map(|choice| Fitter::new(&choice.panels, options)).collect();
        let (found, width) = room.fit(|size| {
            let mut fitters = fitters.iter_mut().enumerate();
            let found = fitters.find_map(|(at, fitter)| {
                let drawing = fitter.fit(cells(size))?;
                (at == 0 || !drawing.is_knotted()).then_some((at, drawing))
            });
            let fit = found.as_ref().map_or(Fit::Partial, |(_, drawing)| fit_of(drawing, size));
            (found, fit)
        });
        let fitted = match found {
            Some((at, drawing)) => FittedPanels::whole(choices.swap_remove(at), drawing),
            None => {
                let size = cells(if width == Width::Whole { room.widest } else { room.usual });
                let oversized = OversizedPanels::new(choices.swap_remove(0), steps, options, size);
                FittedPanels::Oversized(Arc::new(oversized))
            }
        };
        (fitted, width)
    }

    /// The whole drawing with exactly these options, to be panned if it does not fit.
    pub(in crate::tui) fn forced(
        panel_set: PanelSet,
        options: Options,
        room: Room,
    ) -> (FittedPanels, Width) {
        let drawing = Drawing::new(&panel_set.panels, options);
        let ((), width) = room.fit(|size| ((), fit_of(&drawing, size)));
        (FittedPanels::whole(panel_set, drawing), width)
    }

    fn whole(panel_set: PanelSet, drawing: Drawing) -> FittedPanels {
        FittedPanels::Whole(Arc::new(LaidOutPanels::new(panel_set, drawing)))
    }
}
