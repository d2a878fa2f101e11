//! The influence of every variable, without building a Boolean difference for each.
//!
//! Flipping x flips the function exactly when the walk reaches an x node and the node's two
//! children disagree on the rest of the input. So the influence of x is the sum, over its nodes,
//! of the chance to reach the node times the chance that its children differ.

use crate::bdd::store::graph::with_stack_for;
use crate::bdd::store::memory::hash;
use crate::bdd::{
    Bdd, Control, Level, Manager, Measure, Observer, Operation, Silent, Stop, Subgraph, VarId,
};

const LARGEST_MEMO: usize = 1 << 23;

/// Finds the chance that two nodes differ, remembering as many pairs as it has room for.
struct NodeDistances<'a> {
    children: &'a [[u32; 2]],
    levels: Vec<Level>,
    /// For each terminal, each node's chance to differ from it. Computing one as 1 minus the other
    /// would round small chances to 0.
    from_terminal: [Vec<f64>; 2],
    memo: Vec<([u32; 2], f64)>,
    control: &'a Control,
}

impl NodeDistances<'_> {
    fn between(&mut self, u: u32, v: u32) -> Result<f64, Stop> {
        let (u, v) = (u.min(v), u.max(v));
        if u == v {
            return Ok(0.0);
        }
        if u < 2 {
            return Ok(self.from_terminal[u as usize][v as usize]);
        }
        let slot = hash(u, v, 0) as usize & (self.memo.len() - 1);
        if self.memo[slot].0 == [u, v] {
            return Ok(self.memo[slot].1);
        }
        self.control.check()?;
        let level = self.levels[u as usize].min(self.levels[v as usize]);
        let [[u0, u1], [v0, v1]] = [u, v].map(|at| match self.levels[at as usize] == level {
            true => self.children[at as usize],
            false => [at, at],
        });
        let distance = f64::midpoint(self.between(u0, v0)?, self.between(u1, v1)?);
        self.memo[slot] = ([u, v], distance);
        Ok(distance)
    }
}

impl Subgraph<'_> {
    /// For each level, the chance that flipping its variable flips the function.
    pub(crate) fn influences(&self, control: &Control) -> Result<Vec<f64>, Stop> {
        let memo_size = (self.ids.len() * 64).next_power_of_two().min(LARGEST_MEMO);
        let mut distances = NodeDistances {
            children: &self.children,
            levels: self.ids.iter().map(|&id| self.graph.node(id).level).collect(),
            from_terminal: [true, false].map(|other| self.chances(other, &mut Silent)),
            memo: vec![([0, 0], 0.0); memo_size],
            control,
        };
        let mut influences = vec![0.0; self.graph.order.len()];
        let mut reach = vec![0.0; self.ids.len()];
        reach[self.root] = 1.0;
        with_stack_for(influences.len(), || {
            for at in (2..self.ids.len()).rev() {
                let [low, high] = self.children[at];
                reach[low as usize] += reach[at] / 2.0;
                reach[high as usize] += reach[at] / 2.0;
                let share = reach[at] * distances.between(low, high)?;
                let influence = &mut influences[distances.levels[at].index()];
                // A variable that is tested has some influence, however little.
                *influence = f64::max(*influence + share, f64::MIN_POSITIVE);
            }
            Ok(influences)
        })
    }
}

impl Manager {
    /// The Boolean difference of `f`, whose probability is the influence of `var`. An observer
    /// watches both being computed, as a hand trace would.
    pub(crate) fn influence_observed(
        &mut self,
        f: &Bdd,
        var: VarId,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run_parts(
            observer,
            &[f],
            || Operation::Influence(var),
            |manager, observer| {
                let difference = manager.diff_observed(f, var, observer)?;
                manager.measure(Measure::Probability, &difference, observer);
                Ok(difference)
            },
        )
    }
}
