//! Bottom-up passes: probability, model and path counts, and the reduction rate.

use std::ops::{Add, Shl};

use num_bigint::BigUint;

use crate::bdd::{
    Bdd, Branch, Event, Graph, Manager, Measure, NodeId, Observer, Operation, Silent, VarId,
    VarList,
};

/// The nodes of one function, numbered densely: the terminals, then children before parents.
pub(crate) struct Subgraph<'a> {
    pub(in crate::bdd) graph: Graph<'a>,
    pub(in crate::bdd) ids: Vec<NodeId>,
    /// The places in `ids` of each node's children.
    pub(in crate::bdd) children: Vec<[u32; 2]>,
    pub(in crate::bdd) root: usize,
}

impl<'a> Subgraph<'a> {
    pub(crate) fn new(graph: Graph<'a>, root: NodeId) -> Subgraph<'a> {
        let mut ids = vec![NodeId::FALSE, NodeId::TRUE];
        ids.extend(graph.reachable(&[root]));
        let mut places = Vec::new();
        if ids.len() * 32 > root.index() {
            places.resize(root.index().max(1) + 1, 0);
            (0..).zip(&ids).for_each(|(place, id)| places[id.index()] = place);
        }
        let place = |id: NodeId| match places.get(id.index()) {
            Some(&place) => place,
            None => ids.partition_point(|&other| other < id) as u32,
        };
        let children = ids.iter().map(|&id| Branch::BOTH.map(|b| place(graph.node(id).child(b))));
        Subgraph { graph, children: children.collect(), root: place(root) as usize, ids }
    }

    pub(crate) fn inner(&self) -> &[NodeId] {
        &self.ids[2..]
    }

    pub(crate) fn support(&self) -> Vec<VarId> {
        self.graph.support(self.inner())
    }

    /// The share of the full decision tree's nodes that the diagram saves.
    pub(crate) fn reduction_rate(&self) -> f64 {
        let size = if self.inner().is_empty() { 1 } else { self.ids.len() };
        reduction_rate(size, self.graph.order.len())
    }

    pub(crate) fn probability(&self) -> f64 {
        self.chances(true, &mut Silent)[self.root]
    }

    /// For each node, the chance that it gives `value`. Only a terminal's is rounded to 0 or 1.
    pub(in crate::bdd) fn chances(&self, value: bool, observer: &mut impl Observer) -> Vec<f64> {
        let mut values = [!value, value].map(f64::from).to_vec();
        for (&id, &[low, high]) in self.ids.iter().zip(&self.children).skip(2) {
            let mean = mean_chance(values[low as usize], values[high as usize]);
            observer.step_with(Event::Value(id), || mean);
            values.push(mean);
        }
        values
    }

    /// Satisfying assignments, over all the variables.
    pub(crate) fn models(&self) -> BigUint {
        self.count_models(&mut Silent)
    }

    fn count_models(&self, observer: &mut impl Observer) -> BigUint {
        // Each variable that an edge skips is free, and doubles the count.
        let skipped = |id, _, child| Some(self.graph.depth(child) - self.graph.depth(id) - 1);
        self.count(skipped, observer) << self.graph.depth(self.ids[self.root])
    }

    /// Satisfying assignments to `vars`, which include all that the function tests.
    pub(crate) fn models_over(&self, vars: &VarList, observer: &mut impl Observer) -> BigUint {
        self.count_given(|var| (!vars.contains(var)).then_some(false), observer)
    }

    /// Satisfying assignments that agree with `given`, over all the variables.
    pub(crate) fn models_given(&self, given: impl Fn(VarId) -> Option<bool>) -> BigUint {
        self.count_given(given, &mut Silent)
    }

    fn count_given(
        &self,
        given: impl Fn(VarId) -> Option<bool>,
        observer: &mut impl Observer,
    ) -> BigUint {
        let mut free_above = vec![0];
        for (level, &var) in self.graph.order.vars().iter().enumerate() {
            free_above.push(free_above[level] + usize::from(given(var).is_none()));
        }
        let skipped = |id, branch, child| {
            let is_open = given(self.graph.var(id)).is_none_or(|value| Branch::of(value) == branch);
            is_open
                .then(|| free_above[self.graph.depth(child)] - free_above[self.graph.depth(id) + 1])
        };
        self.count(skipped, observer) << free_above[self.graph.depth(self.ids[self.root])]
    }

    /// Paths from the root to 1.
    pub(crate) fn paths(&self) -> BigUint {
        self.count(|_, _, _| Some(0), &mut Silent)
    }

    /// `doublings` says how often an edge doubles its child's count, or that it counts for nothing.
    fn count(
        &self,
        doublings: impl Fn(NodeId, Branch, NodeId) -> Option<usize>,
        observer: &mut impl Observer,
    ) -> BigUint {
        if self.graph.order.len() < 128 {
            self.sum::<u128>(doublings, observer).into()
        } else {
            self.sum::<BigUint>(doublings, observer)
        }
    }

    fn sum<T>(
        &self,
        doublings: impl Fn(NodeId, Branch, NodeId) -> Option<usize>,
        observer: &mut impl Observer,
    ) -> T
    where
        T: Clone + Default + From<u8> + Into<BigUint> + Add<Output = T> + Shl<usize, Output = T>,
    {
        // A number is moved to its last reader, since keeping them all would take quadratic memory.
        let mut readers = vec![0u32; self.ids.len()];
        self.children.iter().flatten().for_each(|&child| readers[child as usize] += 1);
        let mut values = vec![T::from(0), T::from(1)];
        for (&id, children) in self.ids.iter().zip(&self.children).skip(2) {
            let [low, high] = [0, 1].map(|side| {
                let child = children[side] as usize;
                readers[child] -= 1;
                let value = match readers[child] {
                    0 => std::mem::take(&mut values[child]),
                    _ => values[child].clone(),
                };
                doublings(id, Branch::BOTH[side], self.ids[child])
                    .map_or_else(T::default, |times| value << times)
            });
            let sum = low + high;
            observer.step_with::<BigUint>(Event::Value(id), || sum.clone().into());
            values.push(sum);
        }
        values.swap_remove(self.root)
    }
}

/// The chance of an inner node, from those of its children. It is never rounded to 0 or 1.
pub(super) fn mean_chance(low: f64, high: f64) -> f64 {
    f64::midpoint(low, high).clamp(f64::MIN_POSITIVE, 1f64.next_down())
}

/// For a graph of `size` nodes, terminals included, over this many variables.
pub(crate) fn reduction_rate(size: usize, variables: usize) -> f64 {
    let full_tree = (variables as f64 + 1.0).exp2() - 1.0;
    if full_tree.is_finite() { (full_tree - size as f64) / full_tree } else { 1.0 }
}

impl Manager {
    /// Runs a pass for the sake of its steps.
    pub(crate) fn measure(&self, measure: Measure, f: &Bdd, observer: &mut impl Observer) {
        if observer.style().is_none() {
            return;
        }
        self.begin(observer, [f.id()], || Operation::Measure(measure.clone()));
        let function = Subgraph::new(self.graph(), f.id());
        match measure {
            Measure::Probability => drop(function.chances(true, observer)),
            Measure::ProbabilityWith(chances) => _ = function.probability_with(&chances, observer),
            Measure::ModelsOver(vars) => drop(function.models_over(&vars, observer)),
            Measure::Models => drop(function.count_models(observer)),
        }
        observer.end(f.id());
    }
}
