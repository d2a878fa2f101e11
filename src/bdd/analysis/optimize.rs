//! A heaviest or a lightest model, as a shortest path to 1.
//!
//! Each variable has a value that the goal prefers. An edge that gives it the other value loses the
//! size of its weight, and a variable that an edge skips loses nothing. Losses are never negative,
//! so adding them up cancels no digits.

use crate::bdd::{
    Bdd, Branch, Event, Goal, Manager, NodeId, Observer, Operation, Subgraph, VarId, VarWeights,
};

/// A model with the largest or the smallest weight.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// The sum of the weights of the variables that are true.
    pub weight: f64,
    /// The value of every variable, from the top of the diagram down.
    pub assignment: Vec<(VarId, bool)>,
}

/// The detail of a step that weighs a node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WeighedNode {
    /// For each edge that does not lead to 0: the weights of the node's own variable, of the
    /// skipped variables at their best, and of the child.
    pub edges: [Option<[f64; 3]>; 2],
    pub chosen: Branch,
    /// The best weight of the variables from the node's level down.
    pub best: f64,
}

struct Preferences {
    /// By level, as are the other two.
    weights: Vec<f64>,
    values: Vec<bool>,
    /// The weight of the preferred values from a level down.
    ideal: Vec<f64>,
    goal: Goal,
}

impl Preferences {
    fn new(goal: Goal, weights: Vec<f64>) -> Preferences {
        let prefers_one =
            |&weight: &f64| if goal == Goal::Maximize { weight > 0.0 } else { weight < 0.0 };
        let values: Vec<bool> = weights.iter().map(prefers_one).collect();
        let mut ideal = vec![0.0; weights.len() + 1];
        for level in (0..weights.len()).rev() {
            ideal[level] = ideal[level + 1] + if values[level] { weights[level] } else { 0.0 };
        }
        Preferences { weights, values, ideal, goal }
    }

    fn loss(&self, level: usize, branch: Branch) -> f64 {
        if Branch::of(self.values[level]) == branch { 0.0 } else { self.weights[level].abs() }
    }

    /// The weight of the variables from `level` down, if they lose this much.
    fn weight(&self, level: usize, loss: f64) -> f64 {
        self.ideal[level] + if self.goal == Goal::Maximize { -loss } else { loss }
    }
}

impl Manager {
    pub(crate) fn optimize(
        &self,
        goal: Goal,
        f: &Bdd,
        weights: &VarWeights,
        observer: &mut impl Observer,
    ) -> Option<Optimum> {
        self.begin(observer, [f.id()], || Operation::Optimize(goal, weights.clone()));
        let preferences = Preferences::new(goal, weights.by_level(&self.order, 0.0));
        let function = Subgraph::new(self.graph(), f.id());
        let choices = function.best_branches(&preferences, observer);
        let (mut values, mut at) = (preferences.values, function.root);
        while !function.ids[at].is_terminal() {
            let (id, branch) = (function.ids[at], choices[at]);
            observer.step(Event::Walk(id, branch));
            values[self.graph().depth(id)] = branch == Branch::High;
            at = function.children[at][branch as usize] as usize;
        }
        observer.end(f.id());
        let chosen = preferences.weights.iter().zip(&values).filter(|(_, value)| **value);
        (f.id() != NodeId::FALSE).then(|| Optimum {
            weight: chosen.fold(0.0, |sum, (weight, _)| sum + weight),
            assignment: self.order.vars().iter().copied().zip(values.iter().copied()).collect(),
        })
    }
}

impl Subgraph<'_> {
    /// For each node, the edge that starts its best path to 1. A tie goes to the low edge.
    fn best_branches(
        &self,
        preferences: &Preferences,
        observer: &mut impl Observer,
    ) -> Vec<Branch> {
        let (mut losses, mut choices) = (vec![f64::INFINITY, 0.0], vec![Branch::Low; 2]);
        for (&id, children) in self.ids.iter().zip(&self.children).skip(2) {
            let (level, child) = (self.graph.depth(id), |b: Branch| children[b as usize] as usize);
            let [low, high] = Branch::BOTH.map(|b| preferences.loss(level, b) + losses[child(b)]);
            let chosen = Branch::of(child(Branch::Low) == 0 || high < low);
            let edge = |branch| {
                let below = self.graph.depth(self.ids[child(branch)]);
                (child(branch) != 0).then(|| {
                    [
                        if branch == Branch::High { preferences.weights[level] } else { 0.0 },
                        preferences.ideal[level + 1] - preferences.ideal[below],
                        preferences.weight(below, losses[child(branch)]),
                    ]
                })
            };
            observer.step_with(Event::Value(id), || WeighedNode {
                edges: Branch::BOTH.map(edge),
                chosen,
                best: preferences.weight(level, low.min(high)),
            });
            losses.push(low.min(high));
            choices.push(chosen);
        }
        choices
    }
}
