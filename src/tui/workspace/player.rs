//! The current step of the trace, and the settings for playing it.

use std::time::{Duration, Instant};

use crate::bdd::NodeId;
use crate::explain::Folds;
use crate::trace::StepId;

/// In steps a second.
const SPEEDS: [f64; 8] = [0.25, 0.5, 1.0, 2.0, 5.0, 15.0, 100.0, 5000.0];
/// Faster play takes several steps a beat, so that a slow link is not flooded.
const MOST_BEATS_A_SECOND: f64 = 15.0;

/// A breakpoint as the user set it. A variable's name outlives edits to the script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BreakpointTarget {
    Node(NodeId),
    Var(String),
}

#[derive(Debug)]
pub(super) struct Player {
    pub at: StepId,
    /// When play next advances. `None` while paused.
    pub next_beat: Option<Instant>,
    pub folds: Folds,
    pub breakpoints: Vec<BreakpointTarget>,
    /// An index into [`SPEEDS`].
    gear: usize,
}

impl Default for Player {
    fn default() -> Player {
        Player {
            at: StepId(0),
            next_beat: None,
            folds: Folds::default(),
            breakpoints: Vec::new(),
            gear: 2,
        }
    }
}

impl Player {
    /// Pauses at the last step of a new trace.
    pub(super) fn load(&mut self, last: StepId) {
        (self.at, self.next_beat) = (last, None);
        self.folds.reset();
    }

    pub(super) fn speed(&self) -> f64 {
        SPEEDS[self.gear]
    }

    pub(super) fn change_speed(&mut self, by: isize) {
        self.gear = self.gear.saturating_add_signed(by).min(SPEEDS.len() - 1);
        let soon = Instant::now() + self.beat();
        self.next_beat = self.next_beat.map(|beat| beat.min(soon));
    }

    /// The time between two advances.
    pub(super) fn beat(&self) -> Duration {
        Duration::from_secs_f64(1.0 / self.speed().min(MOST_BEATS_A_SECOND))
    }
}
