//! The states and steps of a small system, listed one by one so that they can be drawn.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::image::TransitionSystem;
use super::space::{StateSpace, Valuation, but_not, is_empty};
use crate::bdd::{Bdd, Graph, Manager, NodeId, Silent, Stop, VarId};

/// A system with more reachable states than this has no state graph.
pub(crate) const MOST_STATES: usize = 32;

/// Some states of a [`StateGraph`]. Bit `i` stands for the state with index `i`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct StateMask(u32);

impl StateMask {
    pub(crate) fn contains(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GraphState {
    pub values: Valuation,
    pub is_initial: bool,
    /// Indices of states.
    pub successors: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StateGraph {
    pub space: Arc<StateSpace>,
    /// The reachable states in breadth-first sequence, and then all the others if they fit.
    pub states: Vec<GraphState>,
    /// How many of the states are reachable.
    pub reachable: usize,
}

impl StateGraph {
    /// `None` if more than [`MOST_STATES`] states can be reached from `init`.
    pub(crate) fn of(
        system: &TransitionSystem,
        manager: &mut Manager,
        init: &Bdd,
    ) -> Result<Option<StateGraph>, Stop> {
        let space = system.space.clone();
        let mut graph = StateGraph { space, states: Vec::new(), reachable: 0 };
        let init = system.space.states_of(manager, init, &mut Silent)?;
        if !graph.explore(system, manager, &init)? {
            return Ok(None);
        }
        graph.reachable = graph.states.len();
        if graph.space.state_vars.len() <= MOST_STATES.ilog2() as usize {
            let everything = manager.constant(true);
            graph.explore(system, manager, &everything)?;
        }
        for state in &mut graph.states {
            state.is_initial = manager.evaluate(&init, |var| state.values.of(var));
        }
        Ok(Some(graph).filter(|graph| !graph.states.is_empty()))
    }

    /// Adds the states of `start` and all that they lead to. Returns whether they fit.
    fn explore(
        &mut self,
        system: &TransitionSystem,
        manager: &mut Manager,
        start: &Bdd,
    ) -> Result<bool, Stop> {
        let mut next = self.states.len();
        if self.add_all(manager, start)?.is_none() {
            return Ok(false);
        }
        while let Some(state) = self.states.get(next) {
            let alone = self.space.singleton(manager, &state.values)?;
            let image = system.image(manager, &alone, &mut Silent)?;
            let Some(successors) = self.add_all(manager, &image)? else { return Ok(false) };
            self.states[next].successors = successors;
            next += 1;
        }
        Ok(true)
    }

    /// The indices of the states of `set`, which are added if they are new and there is room.
    fn add_all(&mut self, manager: &mut Manager, set: &Bdd) -> Result<Option<Vec<usize>>, Stop> {
        let (mut rest, mut indices) = (set.clone(), Vec::new());
        while !is_empty(&rest) {
            let values = self.space.pick(manager, &rest);
            let alone = self.space.singleton(manager, &values)?;
            rest = manager.apply(but_not(), &rest, &alone)?;
            indices.push(self.index_of(&values).unwrap_or_else(|| {
                self.states.push(GraphState { values, is_initial: false, successors: Vec::new() });
                self.states.len() - 1
            }));
            if self.states.len() > MOST_STATES {
                return Ok(None);
            }
        }
        Ok(Some(indices))
    }

    fn index_of(&self, values: &Valuation) -> Option<usize> {
        let vars = &self.space.state_vars;
        let agrees = |state: &GraphState| vars.iter().all(|&v| state.values.of(v) == values.of(v));
        self.states.iter().position(agrees)
    }

    pub(crate) fn mask_of(&self, states: &[Valuation]) -> StateMask {
        let indices = states.iter().filter_map(|values| self.index_of(values));
        StateMask(indices.fold(0, |mask, index| mask | 1 << index))
    }

    /// The states in which the function at `root` can be 1.
    pub(crate) fn members(&self, graph: Graph, root: NodeId) -> StateMask {
        let where_set = |var: VarId| {
            let bits = self.states.iter().rev().map(|state| u32::from(state.values.of(var)));
            (var, bits.fold(0, |mask, bit| mask << 1 | bit))
        };
        let ones: FxHashMap<VarId, u32> =
            self.space.state_vars.iter().copied().map(where_set).collect();
        let mut masks = FxHashMap::from_iter([(NodeId::FALSE, 0), (NodeId::TRUE, u32::MAX)]);
        for id in graph.reachable(&[root]) {
            let (low, high) = (masks[&graph.node(id).low], masks[&graph.node(id).high]);
            let ones = ones.get(&graph.var(id));
            masks.insert(id, ones.map_or(low | high, |ones| low & !ones | high & ones));
        }
        StateMask(masks[&root])
    }

    /// The same graph without the states that cannot be reached.
    pub(crate) fn reachable_part(mut self) -> StateGraph {
        self.states.truncate(self.reachable);
        self
    }

    pub(crate) fn successors(&self) -> Vec<Vec<usize>> {
        self.states.iter().map(|state| state.successors.clone()).collect()
    }

    /// A state's values as a word of bits, in the sequence of the state variables.
    pub(crate) fn bits(&self, index: usize) -> String {
        let bit = |&var: &VarId| if self.states[index].values.of(var) { '1' } else { '0' };
        self.space.state_vars.iter().map(bit).collect()
    }
}
