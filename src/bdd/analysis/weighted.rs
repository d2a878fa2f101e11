//! Bottom-up passes in which each edge multiplies by a weight.

use super::wide::WideFloat;
use crate::bdd::{Event, Observer, Subgraph, VarId, VarWeights};

impl Subgraph<'_> {
    /// The probability of 1 if the variables are independent, and each is 1 with its number in
    /// `chances`, or else with ½. A probability that is not 0 is never rounded to 0.
    pub(crate) fn probability_with(
        &self,
        chances: &VarWeights,
        observer: &mut impl Observer,
    ) -> f64 {
        let chances = chances.by_level(self.graph.order, 0.5);
        let mut values = vec![0.0, 1.0];
        for (&id, children) in self.ids.iter().zip(&self.children).skip(2) {
            let chance = chances[self.graph.depth(id)];
            let [low, high]: [f64; 2] = children.map(|child| values[child as usize]);
            let is_possible = (low > 0.0 && chance < 1.0) || (high > 0.0 && chance > 0.0);
            let least = if is_possible { f64::MIN_POSITIVE } else { 0.0 };
            let value = ((1.0 - chance) * low + chance * high).clamp(least, 1.0);
            observer.step_with(Event::Value(id), || value);
            values.push(value);
        }
        values[self.root]
    }

    /// The sum over all models of the product of their literals' weights. `weights` gives those of
    /// a variable at 0 and at 1, which may be of any sign.
    pub(crate) fn weighted_count(&self, weights: impl Fn(VarId) -> [f64; 2]) -> WideFloat {
        let vars = self.graph.order.vars();
        let weights: Vec<_> = vars.iter().map(|&var| weights(var).map(WideFloat::from)).collect();
        // A skipped variable multiplies by the sum of its two weights. For each level, this has the
        // product of the sums above it that are not 0, and the number of those that are.
        let mut above = vec![(WideFloat::from(1.0), 0)];
        for (level, &[low, high]) in weights.iter().enumerate() {
            let ((product, zeros), sum) = (above[level], low + high);
            above.push(if sum.is_zero() { (product, zeros + 1) } else { (product * sum, zeros) });
        }
        let mut values = [0.0, 1.0].map(WideFloat::from).to_vec();
        let seen_from = |level: usize, at: usize, values: &[WideFloat]| {
            let (start, end) = (above[level], above[self.graph.depth(self.ids[at])]);
            if start.1 == end.1 { values[at] * (end.0 / start.0) } else { values[0] }
        };
        for (&id, children) in self.ids.iter().zip(&self.children).skip(2) {
            let level = self.graph.depth(id);
            let [low, high] = children.map(|child| seen_from(level + 1, child as usize, &values));
            values.push(weights[level][0] * low + weights[level][1] * high);
        }
        seen_from(0, self.root, &values)
    }
}
