//! Paths that show why a property fails, found by breadth-first search on sets.

use std::sync::Arc;

use super::image::TransitionSystem;
use super::space::{StateSpace, Valuation, but_not, is_empty};
use crate::bdd::{Bdd, Manager, Operator, Silent, Stop};

/// A path from an initial state. Each entry has the inputs that are taken in its state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CounterexamplePath {
    pub space: Arc<StateSpace>,
    /// It is never empty.
    pub path: Vec<Valuation>,
    pub kind: CounterexampleKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CounterexampleKind {
    /// One initial state that does not satisfy the property.
    InitialState,
    /// A shortest path to a state in which an invariant fails.
    Violation,
    /// A path that never meets a goal. Its last state steps back to the entry with this index.
    Lasso(usize),
}

impl CounterexamplePath {
    pub(crate) fn loop_start(&self) -> Option<usize> {
        if let CounterexampleKind::Lasso(start) = self.kind { Some(start) } else { None }
    }
}

/// The part of a system that a search may use.
struct SearchRegion {
    states: Bdd,
    /// What each step's state and inputs must satisfy.
    guard: Bdd,
}

/// What a breadth-first search has seen.
struct Rings {
    /// The states at distance 0, 1, 2 and so on, before the first that holds a target.
    before: Vec<Bdd>,
    /// The nearest targets. It is empty if there are none.
    hit: Bdd,
}

impl TransitionSystem {
    /// A shortest path from `start` to a state and inputs that satisfy `target`, if there is one.
    pub(super) fn shortest_path(
        &self,
        manager: &mut Manager,
        start: &Bdd,
        target: &Bdd,
    ) -> Result<Option<Vec<Valuation>>, Stop> {
        let anywhere =
            SearchRegion { states: manager.constant(true), guard: manager.constant(true) };
        let rings = self.search(manager, &anywhere, start, target)?;
        if is_empty(&rings.hit) {
            return Ok(None);
        }
        let last = self.space.pick(manager, &rings.hit);
        let mut path = self.path_through(manager, &anywhere, &rings.before, &last)?;
        path.push(last);
        Ok(Some(path))
    }

    /// A path from `start` that stays in `states` and takes only steps that satisfy `guard`, and
    /// the index at which its loop starts. Each of `states` must have such a step.
    pub(super) fn lasso(
        &self,
        manager: &mut Manager,
        start: &Bdd,
        states: Bdd,
        guard: Bdd,
    ) -> Result<(Vec<Valuation>, usize), Stop> {
        let region = SearchRegion { states, guard };
        let mut cycle = self.cycle_below(manager, &region, self.space.pick(manager, start))?;
        let members = cycle.iter().map(|state| self.space.singleton(manager, state));
        let members = members.collect::<Result<Vec<_>, _>>()?;
        let on_cycle = members.iter().try_fold(manager.constant(false), |all, member| {
            manager.apply(Operator::OR, &all, member)
        })?;
        let rings = self.search(manager, &region, start, &on_cycle)?;
        let entry = self.space.pick(manager, &rings.hit);
        let is_entry = |member: &Bdd| manager.evaluate(member, |var| entry.of(var));
        cycle.rotate_left(members.iter().position(is_entry).unwrap_or(0));
        let mut path = self.path_through(manager, &region, &rings.before, &entry)?;
        let loop_start = path.len();
        path.extend(cycle);
        Ok((path, loop_start))
    }

    /// A cycle that can be reached from `state`. A state that cannot return to itself gives way to
    /// one of the farthest from it, which reaches strictly fewer states.
    fn cycle_below(
        &self,
        manager: &mut Manager,
        region: &SearchRegion,
        mut state: Valuation,
    ) -> Result<Vec<Valuation>, Stop> {
        loop {
            let alone = self.space.singleton(manager, &state)?;
            let successors = self.step_within(manager, region, &alone)?;
            let Rings { mut before, hit } = self.search(manager, region, &successors, &alone)?;
            if !is_empty(&hit) {
                before.insert(0, alone);
                return self.path_through(manager, region, &before, &state);
            }
            state = self.space.pick(manager, before.last().expect("each state has a successor"));
        }
    }

    fn step_within(
        &self,
        manager: &mut Manager,
        region: &SearchRegion,
        from: &Bdd,
    ) -> Result<Bdd, Stop> {
        let guarded = manager.apply(Operator::AND, from, &region.guard)?;
        let image = self.image(manager, &guarded, &mut Silent)?;
        manager.apply(Operator::AND, &image, &region.states)
    }

    fn search(
        &self,
        manager: &mut Manager,
        region: &SearchRegion,
        start: &Bdd,
        target: &Bdd,
    ) -> Result<Rings, Stop> {
        let (mut ring, mut seen, mut before) = (start.clone(), start.clone(), Vec::new());
        loop {
            let hit = manager.apply(Operator::AND, &ring, target)?;
            if !is_empty(&hit) || is_empty(&ring) {
                manager.control().report_iteration(0);
                return Ok(Rings { before, hit });
            }
            manager.control().report_iteration(before.len() as u64 + 1);
            let image = self.step_within(manager, region, &ring)?;
            let next = manager.apply(but_not(), &image, &seen)?;
            seen = manager.apply(Operator::OR, &seen, &next)?;
            before.push(std::mem::replace(&mut ring, next));
        }
    }

    /// One state of each ring with its inputs, such that the last one steps to `end`.
    fn path_through(
        &self,
        manager: &mut Manager,
        region: &SearchRegion,
        rings: &[Bdd],
        end: &Valuation,
    ) -> Result<Vec<Valuation>, Stop> {
        let mut path: Vec<Valuation> = Vec::with_capacity(rings.len());
        for ring in rings.iter().rev() {
            let next = path.last().unwrap_or(end);
            let twins = self.space.twins.iter();
            let arrival: Vec<_> = twins.map(|&(state, twin)| (twin, next.of(state))).collect();
            let arrival = manager.conjunction(&arrival, &mut Silent)?;
            let mut steps = manager.apply(Operator::AND, ring, &arrival)?;
            for condition in [&region.guard].into_iter().chain(&self.parts) {
                steps = manager.apply(Operator::AND, &steps, condition)?;
            }
            path.push(self.space.pick(manager, &steps));
        }
        path.reverse();
        Ok(path)
    }
}
