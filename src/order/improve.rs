//! Search beyond sifting: blocks of variables, then random kicks out of each local minimum.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::levels::Levels;
use crate::bdd::Silent;

const LONGEST_BLOCK: usize = 4;
/// The two searchers compare results this many times.
const ROUNDS: usize = 8;

impl Levels {
    /// Sifts variables and blocks until neither gains.
    pub(super) fn descend(&mut self, deadline: usize) {
        self.sift(deadline, &mut Silent);
        while (2..=LONGEST_BLOCK).any(|length| self.sift_pass(length, deadline, &mut Silent)) {
            self.sift(deadline, &mut Silent);
        }
    }

    /// Two searchers spend about `effort` each.
    pub(super) fn improve(&mut self, effort: usize, seed: u64) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let deadline = self.work + effort;
        self.descend(deadline);
        for round in 0..ROUNDS {
            self.control.report(round, ROUNDS);
            let until = deadline.min(self.work + effort / ROUNDS);
            let [left, right] = [(); 2].map(|()| ChaCha8Rng::from_rng(&mut rng));
            let (left, right) = rayon::join(
                || self.clone().wander(until, left),
                || self.clone().wander(until, right),
            );
            *self = if right.size < left.size { right } else { left };
        }
    }

    fn wander(mut self, deadline: usize, mut rng: ChaCha8Rng) -> Levels {
        let count = self.pack();
        while count > 2 && self.work < deadline && !self.is_cancelled() {
            let mut trial = self.clone();
            trial.work += self.size + self.order.len();
            for _ in 0..rng.random_range(1..=3) {
                let length = rng.random_range(1..=count / 2);
                let [from, to] = [(); 2].map(|()| rng.random_range(0..=count - length));
                trial.push(from..from + length, to, self.budget.min(self.size * 3));
            }
            trial.descend(deadline);
            trial.pack();
            self.work = trial.work;
            if trial.size <= self.size {
                self = trial;
            }
        }
        self
    }
}
