//! The quick strategy: a structural order, improved during the build only as far as pays.

use super::building;
use super::cnf::{self, Effort};
use super::strategy::Found;
use super::task::OrderSearch;
use crate::bdd::Stop;

pub(super) fn dynamic(task: &OrderSearch) -> Result<Found, Stop> {
    let structure = task.structure();
    match cnf::build(task, &structure, Effort::Quick)? {
        Some(found) => Ok(found),
        None => building::build(task, &structure),
    }
}
