//! Whether every initial state satisfies a property, and the walk along a path that shows why not.

use std::sync::Arc;

use super::counterexample::{CounterexampleKind, CounterexamplePath};
use super::image::TransitionSystem;
use super::space::{LabelledSet, Valuation, but_not, introduce, is_empty};
use crate::bdd::{
    Bdd, Event, Literal, Manager, Observer, Operation, Operator, SetRole, Silent, Stop,
    SystemOperation,
};

/// The outermost operator of a checked formula, which decides what a counterexample is.
#[derive(Clone, Debug)]
pub(crate) enum Property {
    /// `AG` of this condition.
    Invariant(LabelledSet),
    /// `AF` of this condition.
    Inevitable(LabelledSet),
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CheckOutcome {
    /// `None` if the property holds.
    pub counterexample: Option<Arc<CounterexamplePath>>,
    /// If there is none, every property holds.
    pub has_initial_state: bool,
}

/// A reachable state that has no successor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DeadEnd(pub Vec<Literal>);

/// The detail of one step of the walk along a counterexample.
#[derive(Clone, Debug)]
pub(crate) struct PathStep {
    pub counterexample: Arc<CounterexamplePath>,
    pub index: usize,
}

impl PathStep {
    pub(crate) fn valuation(&self) -> &Valuation {
        &self.counterexample.path[self.index]
    }
}

impl TransitionSystem {
    /// The initial states, with the inputs that they may take.
    pub(crate) fn starts(&self, manager: &mut Manager, init: &Bdd) -> Result<Bdd, Stop> {
        let init = self.space.states_of(manager, init, &mut Silent)?;
        manager.apply(Operator::AND, &init, &self.constraint)
    }

    /// Checks the formula whose function is `satisfying`.
    pub(crate) fn check(
        &self,
        manager: &mut Manager,
        init: &Bdd,
        satisfying: &LabelledSet,
        property: &Property,
        observer: &mut impl Observer,
    ) -> Result<CheckOutcome, Stop> {
        let init = self.space.states_of(manager, init, &mut Silent)?;
        let violations = manager.apply(but_not(), &self.constraint, &satisfying.set)?;
        let violations = manager.apply(Operator::AND, &init, &violations)?;
        let failing = self.space.states_of(manager, &violations, &mut Silent)?;
        let satisfying_id = satisfying.introduced(observer).id();
        introduce(observer, &init, SetRole::Initial);
        introduce(observer, &failing, SetRole::Failing);
        let verdict = || Operation::System(SystemOperation::Verdict);
        manager.begin(observer, [satisfying_id, init.id(), failing.id()], verdict);
        let count = || self.space.measure(manager, &failing).0;
        observer.step_with(Event::Note { node: None, var: None }, count);
        observer.end(satisfying_id);

        let has_initial_state = !is_empty(&init);
        if is_empty(&failing) {
            return Ok(CheckOutcome { counterexample: None, has_initial_state });
        }
        let (path, kind) =
            self.refute(manager, &violations, &failing, &satisfying.set, property)?;
        let counterexample = Arc::new(CounterexamplePath { space: self.space.clone(), path, kind });
        let condition = match property {
            Property::Invariant(condition) | Property::Inevitable(condition) => condition,
            Property::Other => satisfying,
        };
        walk(manager, &counterexample, condition, observer);
        Ok(CheckOutcome { counterexample: Some(counterexample), has_initial_state })
    }

    /// `failing` are the initial states that fail, and `violations` has their inputs too.
    fn refute(
        &self,
        manager: &mut Manager,
        violations: &Bdd,
        failing: &Bdd,
        satisfying: &Bdd,
        property: &Property,
    ) -> Result<(Vec<Valuation>, CounterexampleKind), Stop> {
        Ok(match property {
            Property::Invariant(condition) => {
                let broken = manager.apply(but_not(), &self.constraint, &condition.set)?;
                let path = self.shortest_path(manager, failing, &broken)?;
                (path.expect("a state outside AG p leads to !p"), CounterexampleKind::Violation)
            }
            Property::Inevitable(goal) => {
                let (states, guard) = (manager.not(satisfying)?, manager.not(&goal.set)?);
                let (path, loop_start) = self.lasso(manager, failing, states, guard)?;
                (path, CounterexampleKind::Lasso(loop_start))
            }
            Property::Other => {
                (vec![self.space.pick(manager, violations)], CounterexampleKind::InitialState)
            }
        })
    }

    /// A state without a successor that can be reached from `init`, if there is one.
    pub(crate) fn reachable_dead_end(
        &self,
        manager: &mut Manager,
        init: &Bdd,
    ) -> Result<Option<DeadEnd>, Stop> {
        let dead_ends = self.dead_ends(manager)?;
        if is_empty(&dead_ends) {
            return Ok(None);
        }
        let known = self.last_reach.borrow().clone().filter(|[start, _]| start == init);
        let init = LabelledSet::in_role(init.clone(), SetRole::Initial);
        let reached = match known {
            Some([_, reached]) => reached,
            None => self.reach(manager, &init, &mut Silent).map_err(|halted| halted.stop)?,
        };
        self.dead_end_among(manager, &reached)
    }

    pub(crate) fn dead_end_among(
        &self,
        manager: &mut Manager,
        states: &Bdd,
    ) -> Result<Option<DeadEnd>, Stop> {
        let dead_ends = self.dead_ends(manager)?;
        let stuck = manager.apply(Operator::AND, states, &dead_ends)?;
        let state = (!is_empty(&stuck)).then(|| self.space.pick(manager, &stuck));
        Ok(state.map(|state| DeadEnd(state.literals(&self.space.state_vars))))
    }
}

fn walk(
    manager: &Manager,
    counterexample: &Arc<CounterexamplePath>,
    condition: &LabelledSet,
    observer: &mut impl Observer,
) {
    let root = condition.introduced(observer).id();
    manager.begin(observer, [root], || Operation::System(SystemOperation::Counterexample));
    for index in 0..counterexample.path.len() {
        let detail = || PathStep { counterexample: counterexample.clone(), index };
        observer.step_with(Event::Note { node: None, var: None }, detail);
    }
    observer.end(root);
}
