//! Reordering, for timing against other packages.

use crate::bdd::{Bdd, Manager, Silent};
use crate::reorder;

/// Sifts until that gains nothing.
pub fn sift(manager: &mut Manager, functions: &[Bdd]) {
    reorder::sift(manager, functions, &mut Silent).expect("nothing cancels a benchmark");
}

/// Gives the manager the best order for `functions`, which must be all its live handles.
pub fn exact(manager: &mut Manager, functions: &[Bdd]) {
    reorder::minimise(manager, functions).expect("the workload is within the limits");
}
