//! A transition relation, and one step forward or backward under it.

use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

use super::partition::{InputUse, ProductStage, stages};
use super::space::{StateSpace, introduce};
use crate::bdd::{
    Bdd, Manager, Observer, Operation, Operator, SetRole, Silent, Stop, SystemOperation, VarId,
};

#[derive(Debug)]
pub(crate) struct TransitionSystem {
    pub space: Arc<StateSpace>,
    /// The relation is their conjunction. They include the constraint.
    pub(super) parts: Vec<Bdd>,
    /// What every state of a path must satisfy with its inputs, the last state too.
    pub(super) constraint: Bdd,
    /// Whether every state is known to have a successor.
    is_total: bool,
    /// Each twin with its state variable.
    unpriming: Vec<(VarId, VarId)>,
    /// The stages for each [`InputUse`], from when they are first needed.
    stages: [OnceCell<Vec<ProductStage>>; 2],
    /// The start and the result of the latest complete `reach`.
    pub(super) last_reach: RefCell<Option<[Bdd; 2]>>,
}

impl TransitionSystem {
    /// The system whose steps are the models of `relation`.
    pub(crate) fn of_relation(
        space: Arc<StateSpace>,
        relation: Bdd,
        manager: &mut Manager,
    ) -> TransitionSystem {
        TransitionSystem::new(space, vec![relation], manager.constant(true), false)
    }

    /// The system in which each state variable takes the value of its function in `updates`.
    pub(crate) fn of_updates(
        space: Arc<StateSpace>,
        updates: Vec<Bdd>,
        constraint: Bdd,
        manager: &mut Manager,
    ) -> Result<TransitionSystem, Stop> {
        let mut parts = Vec::with_capacity(updates.len() + 1);
        for (&(_, twin), update) in space.twins.iter().zip(updates) {
            let twin = manager.var(twin)?;
            parts.push(manager.apply(Operator::IFF, &twin, &update)?);
        }
        let is_total = constraint.constant() == Some(true);
        parts.extend((!is_total).then(|| constraint.clone()));
        Ok(TransitionSystem::new(space, parts, constraint, is_total))
    }

    fn new(space: Arc<StateSpace>, parts: Vec<Bdd>, constraint: Bdd, is_total: bool) -> Self {
        let unpriming = space.twins.iter().map(|&(state, twin)| (twin, state)).collect();
        let (stages, last_reach) = Default::default();
        TransitionSystem { space, parts, constraint, is_total, unpriming, stages, last_reach }
    }

    /// The relation as one diagram.
    pub(crate) fn relation(
        &self,
        manager: &mut Manager,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        manager.combine(Operator::AND, self.parts.clone(), observer)
    }

    fn stages(&self, manager: &mut Manager, inputs: InputUse) -> Result<&[ProductStage], Stop> {
        let known = &self.stages[inputs as usize];
        if let Some(stages) = known.get() {
            return Ok(stages);
        }
        let made = stages(manager, &self.space, &self.parts, inputs)?;
        Ok(known.get_or_init(|| made))
    }

    pub(super) fn input_use(&self, manager: &Manager, condition: &Bdd) -> InputUse {
        match self.space.foreign_support(manager, condition)[..] {
            [] => InputUse::Unread,
            _ => InputUse::Read,
        }
    }

    /// The states that one step leads to, from a state and inputs that satisfy `condition`.
    pub(crate) fn image(
        &self,
        manager: &mut Manager,
        condition: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.successors(manager, condition, self.input_use(manager, condition), observer)
    }

    pub(super) fn successors(
        &self,
        manager: &mut Manager,
        from: &Bdd,
        inputs: InputUse,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let stages = self.stages(manager, inputs)?;
        let operation = || Operation::System(SystemOperation::Image);
        manager.run_parts(observer, &[from], operation, |manager, observer| {
            let primed = products(manager, from, stages, |stage| &stage.forward, observer)?;
            introduce(observer, &primed, SetRole::Primed);
            manager.rename_observed(&primed, &self.unpriming, observer)
        })
    }

    /// The states with a step into the set `into`. With a `guard`, the state and the inputs of that
    /// step must satisfy it.
    pub(super) fn predecessors(
        &self,
        manager: &mut Manager,
        into: &Bdd,
        guard: Option<&Bdd>,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let stages = self.stages(manager, guard.map_or(InputUse::Unread, |_| InputUse::Read))?;
        let operation = || Operation::System(SystemOperation::Preimage);
        manager.run_parts(observer, &[into], operation, |manager, observer| {
            let mut primed = manager.rename_observed(into, &self.space.twins, observer)?;
            introduce(observer, &primed, SetRole::Primed);
            if let Some(guard) = guard {
                primed = manager.apply_observed(Operator::AND, guard, &primed, observer)?;
                introduce(observer, &primed, SetRole::Partial);
            }
            products(manager, &primed, stages, |stage| &stage.backward, observer)
        })
    }

    /// The states that have no step out of the set `within`, among the steps that satisfy `guard`.
    pub(super) fn confined(
        &self,
        manager: &mut Manager,
        within: &Bdd,
        guard: Option<&Bdd>,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let operation = || Operation::System(SystemOperation::AllSuccessors);
        manager.run_parts(observer, &[within], operation, |manager, observer| {
            let outside = manager.not_observed(within, observer)?;
            introduce(observer, &outside, SetRole::Complement);
            let leaving = self.predecessors(manager, &outside, guard, observer)?;
            introduce(observer, &leaving, SetRole::Predecessors);
            manager.not_observed(&leaving, observer)
        })
    }

    /// The states in which `condition` holds for some inputs that the constraint allows.
    pub(super) fn where_possible(
        &self,
        manager: &mut Manager,
        condition: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        let allowed = manager.apply(Operator::AND, condition, &self.constraint)?;
        self.space.states_of(manager, &allowed, observer)
    }

    /// The states in which `condition` holds for all inputs that the constraint allows.
    pub(super) fn where_certain(
        &self,
        manager: &mut Manager,
        condition: &Bdd,
    ) -> Result<Bdd, Stop> {
        let excused = manager.apply(Operator::IMPLIES, &self.constraint, condition)?;
        let others = self.space.foreign_support(manager, &excused);
        manager.forall(&excused, &others)
    }

    /// The states that have no successor at all.
    pub(super) fn dead_ends(&self, manager: &mut Manager) -> Result<Bdd, Stop> {
        let nothing = manager.constant(false);
        if self.is_total {
            return Ok(nothing);
        }
        self.confined(manager, &nothing, None, &mut Silent)
    }
}

/// Joins each cluster to `start` in turn, and quantifies the variables that `finished` gives for it.
fn products(
    manager: &mut Manager,
    start: &Bdd,
    stages: &[ProductStage],
    finished: impl Fn(&ProductStage) -> &[VarId],
    observer: &mut impl Observer,
) -> Result<Bdd, Stop> {
    let mut product = start.clone();
    for (number, stage) in (1..).zip(stages) {
        if number > 1 {
            introduce(observer, &product, SetRole::Partial);
        }
        let role = if stages.len() == 1 { SetRole::Relation } else { SetRole::Part(number) };
        introduce(observer, &stage.cluster, role);
        product = manager.product_observed(&product, &stage.cluster, finished(stage), observer)?;
    }
    Ok(product)
}
