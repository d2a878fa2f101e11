//! The quick strategy: a structural order, improved during the build only as far as pays.

use super::building;
use super::strategy::Found;
use super::task::OrderSearch;
use crate::bdd::Stop;

pub(super) fn dynamic(task: &OrderSearch) -> Result<Found, Stop> {
    let structure = task.structure();
    building::build(task, &structure)
}
