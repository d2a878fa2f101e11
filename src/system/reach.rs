//! The reachable states, breadth first. Each iteration takes the image of only the newest states.

use std::ops::ControlFlow;

use super::fixpoint::{FixpointRun, Interruption};
use super::image::TransitionSystem;
use super::partition::InputUse;
use super::space::{LabelledSet, but_not, introduce};
use crate::bdd::{Bdd, FixpointKind, Manager, Observer, Operator, SetRole, Stop};

impl TransitionSystem {
    /// All the states that any number of steps lead to from `start`.
    pub(crate) fn reach<O: Observer>(
        &self,
        manager: &mut Manager,
        start: &LabelledSet,
        observer: &mut O,
    ) -> Result<Bdd, Interruption> {
        let reached = self.begin_reach(manager, start, observer)?.complete(
            manager,
            observer,
            |run, manager, observer| {
                self.reach_further(run, manager, observer).map(ControlFlow::Continue)
            },
        )?;
        self.last_reach.replace(Some([start.set.clone(), reached.clone()]));
        Ok(reached)
    }

    pub(crate) fn begin_reach(
        &self,
        manager: &mut Manager,
        start: &LabelledSet,
        observer: &mut impl Observer,
    ) -> Result<FixpointRun<'_>, Stop> {
        let states = self.space.states_of(manager, start.introduced(observer), observer)?;
        let reached = LabelledSet::in_role(states, SetRole::Reached);
        Ok(FixpointRun::begin(
            manager,
            &self.space,
            FixpointKind::Reach,
            &[start],
            reached,
            observer,
        ))
    }

    /// One iteration of a run that [`TransitionSystem::begin_reach`] began.
    pub(crate) fn reach_further(
        &self,
        run: &mut FixpointRun,
        manager: &mut Manager,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        run.open_iteration(manager, observer)?;
        let image = self.successors(manager, run.change(), InputUse::Unread, observer)?;
        introduce(observer, &image, SetRole::Successors);
        introduce(observer, run.set(), SetRole::Reached);
        let new = manager.apply_observed(but_not(), &image, run.set(), observer)?;
        introduce(observer, run.set(), SetRole::Reached);
        introduce(observer, &new, SetRole::Added);
        let reached = manager.apply_observed(Operator::OR, run.set(), &new, observer)?;
        run.accept(manager, reached, new, observer);
        Ok(())
    }
}
