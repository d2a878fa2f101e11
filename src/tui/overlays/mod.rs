//! What lies over the panes and takes all the keys: dialogs and full-screen views, one file each.

mod comparison;
mod confirm;
mod diagnosis;
mod exercises;
mod experiment;
mod growth;
mod help;
mod prompt;

pub(crate) use confirm::Confirm;
pub(crate) use exercises::{ExerciseOverlay, RoundActions};
pub(crate) use prompt::Prompt;

use super::component::Registry;

/// Adds the commands that open overlays.
pub(crate) fn register(registry: &mut Registry) {
    comparison::register(registry);
    diagnosis::register(registry);
    experiment::register(registry);
    growth::register(registry);
    help::register(registry);
}
