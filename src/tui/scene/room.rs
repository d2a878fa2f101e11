//! The room that the picture may take. The panes around it give way before it does.

use ratatui::layout::Size;

/// The sizes, within its border, that the pane in the diagram's slot can choose from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Room {
    /// Beside the other panes.
    pub usual: Size,
    /// Once they have given way. It is the usual size while they cannot.
    pub widest: Size,
    pub is_presenting: bool,
}

/// How much of a picture a size holds, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// Something is folded or left out.
    Partial,
    /// Everything is there, with shorter labels or less space.
    Compact,
    Full,
}

/// Which of the sizes of a [`Room`] a pane has chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Width {
    #[default]
    Usual,
    Whole,
}

impl Room {
    /// Draws a picture in the usual size, and again in the widest if that may show more.
    ///
    /// An audience needs the best picture. Someone at the keyboard also reads the other panes, so
    /// they give way only if that makes the picture complete.
    pub(crate) fn fit<T>(self, mut draw: impl FnMut(Size) -> (T, Fit)) -> (T, Width) {
        let (usual, usual_fit) = draw(self.usual);
        let enough = if self.is_presenting { Fit::Full } else { Fit::Compact };
        if usual_fit >= enough || self.widest == self.usual {
            return (usual, Width::Usual);
        }
        let (widest, widest_fit) = draw(self.widest);
        match widest_fit > usual_fit || (self.is_presenting && usual_fit == Fit::Partial) {
            true => (widest, Width::Whole),
            false => (usual, Width::Usual),
        }
    }
}
