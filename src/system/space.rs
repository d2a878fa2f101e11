//! The variables of a system by their roles, and what can be done with a set of states alone.

use num_bigint::BigUint;

use crate::bdd::{
    Bdd, Branch, Event, Label, Literal, Manager, Observer, Operation, Operator, Quantifier,
    SetRole, Silent, Stop, Subgraph, SystemOperation, VarId,
};

/// And, with the right operand negated.
pub(super) fn but_not() -> Operator {
    Operator::from_fn(|left, right| left && !right)
}

pub(super) fn is_empty(set: &Bdd) -> bool {
    set.constant() == Some(false)
}

/// Tells `observer` what `set` is to the operation that comes next.
pub(super) fn introduce(observer: &mut impl Observer, set: &Bdd, role: SetRole) {
    observer.label(set.id(), Label::Set(role));
}

/// A set with the name that the user knows it by. Two sets can be one diagram, so the name is
/// given to the observer again before each use.
#[derive(Clone, Debug)]
pub(crate) struct LabelledSet {
    pub set: Bdd,
    pub label: Label,
}

impl LabelledSet {
    pub(crate) fn in_role(set: Bdd, role: SetRole) -> LabelledSet {
        LabelledSet { set, label: Label::Set(role) }
    }

    pub(crate) fn introduced(&self, observer: &mut impl Observer) -> &Bdd {
        observer.label(self.set.id(), self.label.clone());
        &self.set
    }
}

/// A value for every variable: a state, and the inputs that are taken there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Valuation(Box<[bool]>);

impl Valuation {
    pub(crate) fn of(&self, var: VarId) -> bool {
        self.0[var.index()]
    }

    pub(crate) fn literals(&self, vars: &[VarId]) -> Vec<Literal> {
        vars.iter().map(|&var| (var, self.of(var))).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum VarRole {
    State,
    Twin,
    Input,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StateSpace {
    /// In the sequence in which they were declared.
    pub state_vars: Vec<VarId>,
    pub inputs: Vec<VarId>,
    /// Each state variable with its twin.
    pub twins: Vec<(VarId, VarId)>,
    /// Indexed by `VarId`.
    roles: Vec<VarRole>,
}

impl StateSpace {
    pub(crate) fn new(twins: Vec<(VarId, VarId)>, variables: usize) -> StateSpace {
        let mut roles = vec![VarRole::Input; variables];
        for &(state, twin) in &twins {
            (roles[state.index()], roles[twin.index()]) = (VarRole::State, VarRole::Twin);
        }
        let is_input = |var: &VarId| roles[var.index()] == VarRole::Input;
        let inputs = (0..variables).map(VarId::new).filter(is_input).collect();
        StateSpace { state_vars: twins.iter().map(|pair| pair.0).collect(), inputs, twins, roles }
    }

    /// What an entry of a path has values for: the state variables, and then the inputs.
    pub(crate) fn observable_vars(&self) -> Vec<VarId> {
        [&self.state_vars[..], &self.inputs].concat()
    }

    pub(super) fn role(&self, var: VarId) -> VarRole {
        self.roles[var.index()]
    }

    pub(super) fn variables(&self) -> usize {
        self.roles.len()
    }

    /// The inputs and twins that `f` reads.
    pub(super) fn foreign_support(&self, manager: &Manager, f: &Bdd) -> Vec<VarId> {
        let mut support = manager.support(f);
        support.retain(|&var| self.role(var) != VarRole::State);
        support
    }

    /// The states in which `condition` holds for some values of the other variables.
    pub(crate) fn states_of(
        &self,
        manager: &mut Manager,
        condition: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        match &self.foreign_support(manager, condition)[..] {
            [] => Ok(condition.clone()),
            others => manager.quantify_observed(Quantifier::Exists, condition, others, observer),
        }
    }

    /// The number of states in `set`, and the size of its diagram.
    pub(super) fn measure(&self, manager: &Manager, set: &Bdd) -> (BigUint, usize) {
        let diagram = Subgraph::new(manager.graph(), set.id());
        (diagram.models() >> (self.variables() - self.state_vars.len()), diagram.inner().len())
    }

    /// The number of states in which `condition` can hold.
    pub(crate) fn count(
        &self,
        manager: &mut Manager,
        condition: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<BigUint, Stop> {
        let set = self.states_of(manager, condition, observer)?;
        let (count, _) = self.measure(manager, &set);
        manager.begin(observer, [set.id()], || Operation::System(SystemOperation::CountStates));
        observer.step_with(Event::Note { node: None, var: None }, || count.clone());
        observer.end(set.id());
        Ok(count)
    }

    /// The first model of a satisfiable function: a variable is 1 only where it has to be.
    pub(super) fn pick(&self, manager: &Manager, f: &Bdd) -> Valuation {
        let graph = manager.graph();
        let path = graph.next_path(f.id(), &[], Branch::Low).expect("the function has a model");
        let mut values = vec![false; self.variables()];
        graph.literals(&path).into_iter().for_each(|(var, value)| values[var.index()] = value);
        Valuation(values.into())
    }

    /// The set that holds only this state.
    pub(super) fn singleton(&self, manager: &mut Manager, state: &Valuation) -> Result<Bdd, Stop> {
        manager.conjunction(&state.literals(&self.state_vars), &mut Silent)
    }
}
