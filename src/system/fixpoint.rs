//! The loop that every fixpoint shares: its test, its progress, and what an observer is told.
//!
//! An observer may decline to watch an iteration. It then gets only the iteration's summary, and
//! can ask for the steps in another run by the summary's [`IterationId`].

use std::fmt;
use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::space::{LabelledSet, StateSpace, introduce, is_empty};
use crate::bdd::{
    Bdd, Event, FixpointKind, IterationId, Manager, Observer, Operation, Operator, SetRole, Silent,
    Stop, SystemOperation,
};
use crate::text::{counted, magnitude};

/// An observer gets the summaries of this many iterations of one fixpoint, and then
/// [`SUMMARIES_A_DOUBLING`] evenly spaced ones each time that the count doubles.
const ALL_SUMMARISED: u64 = 1 << 17;
const SUMMARIES_A_DOUBLING: u64 = 1 << 12;

/// The numbers after one iteration. Iteration 0 is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IterationSummary {
    pub number: u64,
    pub id: IterationId,
    /// The set so far.
    pub states: BigUint,
    pub nodes: usize,
    /// What the iteration added or removed.
    pub changed_states: BigUint,
    pub changed_nodes: usize,
    /// Whether nothing changed, which ends the loop.
    pub is_stable: bool,
}

/// How far a fixpoint had come when it was stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Milestone {
    pub iterations: u64,
    pub states: BigUint,
}

/// Why an operation on a system gave no result, and how far it came if it was a fixpoint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Interruption {
    pub stop: Stop,
    pub milestone: Option<Milestone>,
}

impl From<Stop> for Interruption {
    fn from(stop: Stop) -> Interruption {
        Interruption { stop, milestone: None }
    }
}

impl fmt::Display for Milestone {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let iterations = counted(self.iterations as usize, "iteration");
        write!(out, "after {iterations} the set had {}", states_text(&self.states))
    }
}

/// A fixpoint part of the way through. Its owner computes the next set between
/// [`FixpointRun::open_iteration`] and [`FixpointRun::close_iteration`].
pub(crate) struct FixpointRun<'a> {
    space: &'a StateSpace,
    kind: FixpointKind,
    /// The set so far, under the name that it has in every iteration.
    set: LabelledSet,
    /// What the last iteration added or removed.
    change: Bdd,
    /// The iterations that are complete.
    number: u64,
    id: IterationId,
}

impl<'a> FixpointRun<'a> {
    /// `operands` are the sets that the fixpoint is of, by which it is announced.
    pub(crate) fn begin(
        manager: &mut Manager,
        space: &'a StateSpace,
        kind: FixpointKind,
        operands: &[&LabelledSet],
        start: LabelledSet,
        observer: &mut impl Observer,
    ) -> FixpointRun<'a> {
        let ids: Vec<_> = operands.iter().map(|set| set.introduced(observer).id()).collect();
        manager.begin(observer, ids, || Operation::System(SystemOperation::Fixpoint(kind)));
        let change = if kind.shrinks() { manager.constant(false) } else { start.set.clone() };
        let id = IterationId::default();
        let run = FixpointRun { space, kind, set: start, change, number: 0, id };
        run.show_comparison(manager, observer);
        run
    }

    pub(crate) fn set(&self) -> &Bdd {
        &self.set.set
    }

    pub(super) fn change(&self) -> &Bdd {
        &self.change
    }

    pub(crate) fn is_stable(&self) -> bool {
        self.number > 0 && is_empty(&self.change)
    }

    pub(crate) fn open_iteration(
        &mut self,
        manager: &Manager,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        manager.control().report_iteration(self.number + 1);
        self.id = observer.enter_iteration()?;
        let mut operands = vec![self.set.introduced(observer).id()];
        if self.kind == FixpointKind::Reach {
            introduce(observer, &self.change, SetRole::Added);
            operands.push(self.change.id());
        }
        let iteration = SystemOperation::Iteration(self.kind, self.number + 1, self.id);
        manager.begin(observer, operands, || Operation::System(iteration));
        Ok(())
    }

    /// Compares `next` with the set so far, and takes it as the set.
    pub(crate) fn close_iteration(
        &mut self,
        manager: &mut Manager,
        next: Bdd,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let change = manager.apply(Operator::XOR, self.set(), &next)?;
        self.accept(manager, next, change, observer);
        Ok(())
    }

    /// As [`FixpointRun::close_iteration`], for an owner that knows what has changed.
    pub(super) fn accept(
        &mut self,
        manager: &mut Manager,
        next: Bdd,
        change: Bdd,
        observer: &mut impl Observer,
    ) {
        (self.set.set, self.change, self.number) = (next, change, self.number + 1);
        self.show_comparison(manager, observer);
        let was_watched = observer.style().is_some();
        observer.end(self.set().id());
        observer.leave_iteration();
        if !was_watched && (self.is_stable() || is_summarised(self.number)) {
            observer.step_with(Event::Note { node: None, var: None }, || self.summary(manager));
            if self.is_stable() {
                self.show_comparison(manager, observer);
            }
        }
    }

    fn show_comparison(&self, manager: &Manager, observer: &mut impl Observer) {
        let role = if self.kind.shrinks() { SetRole::Removed } else { SetRole::Added };
        let set = self.set.introduced(observer).id();
        introduce(observer, &self.change, role);
        let comparison = || Operation::System(SystemOperation::Comparison(self.kind));
        manager.begin(observer, [set, self.change.id()], comparison);
        observer.step_with(Event::Note { node: None, var: None }, || self.summary(manager));
        observer.end(set);
    }

    pub(crate) fn summary(&self, manager: &Manager) -> IterationSummary {
        let (states, nodes) = self.measure(manager, self.set());
        let (changed_states, changed_nodes) = self.measure(manager, &self.change);
        let (number, id, is_stable) = (self.number, self.id, self.is_stable());
        IterationSummary { number, id, states, nodes, changed_states, changed_nodes, is_stable }
    }

    /// The set of `mu` or `nu` may read inputs. They are then quantified in a copy of the manager,
    /// since being watched must not change a run's ids.
    fn measure(&self, manager: &Manager, set: &Bdd) -> (BigUint, usize) {
        let may_read_inputs = matches!(self.kind, FixpointKind::Least | FixpointKind::Greatest);
        if !may_read_inputs || self.space.foreign_support(manager, set).is_empty() {
            return self.space.measure(manager, set);
        }
        let (mut copy, sets) = manager.fork(std::slice::from_ref(set), Default::default());
        copy.set_node_budget(usize::MAX);
        let states = self.space.count(&mut copy, &sets[0], &mut Silent).unwrap_or_default();
        (states, manager.node_count(set))
    }

    pub(crate) fn finish(self, manager: &Manager, observer: &mut impl Observer) -> Bdd {
        manager.control().report_iteration(0);
        observer.end(self.set().id());
        self.set.set
    }

    /// Leaves the set so far with the observer, and says how far the fixpoint came.
    pub(crate) fn interrupt(
        &self,
        manager: &Manager,
        stop: Stop,
        observer: &mut impl Observer,
    ) -> Interruption {
        manager.control().report_iteration(0);
        observer.interrupted(self.set());
        let (states, _) = self.measure(manager, self.set());
        Interruption { stop, milestone: Some(Milestone { iterations: self.number, states }) }
    }

    /// Runs `iterate`, which must open and close one iteration, until the set is stable or
    /// `iterate` has seen enough.
    pub(super) fn complete<O: Observer>(
        mut self,
        manager: &mut Manager,
        observer: &mut O,
        mut iterate: impl FnMut(
            &mut FixpointRun<'a>,
            &mut Manager,
            &mut O,
        ) -> Result<ControlFlow<()>, Stop>,
    ) -> Result<Bdd, Interruption> {
        while !self.is_stable() {
            let flow = iterate(&mut self, manager, observer);
            if flow.map_err(|stop| self.interrupt(manager, stop, observer))?.is_break() {
                break;
            }
        }
        Ok(self.finish(manager, observer))
    }
}

/// Whether the iteration with this number has a summary, even if it is not the last.
pub(crate) fn is_summarised(number: u64) -> bool {
    number < ALL_SUMMARISED || number.is_multiple_of((1 << number.ilog2()) / SUMMARIES_A_DOUBLING)
}

/// `1 state`, or `1.268e30 states`.
pub(crate) fn states_text(count: &BigUint) -> String {
    format!("{} state{}", magnitude(count), if *count == 1u8.into() { "" } else { "s" })
}
