//! Search beyond sifting: blocks of variables, and random kicks out of each local minimum.

use std::ops::Range;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::levels::Levels;
use crate::bdd::Silent;

/// Every block up to this length is sifted.
const LONGEST_BLOCK: usize = 4;
/// No group or window has more levels than this, so a move stays cheap among many variables.
const LONGEST_RUN: usize = 64;
/// A group travels each way for about this many swaps.
const GROUP_SWAPS: usize = 4096;

impl Levels {
    /// Sifts variables and blocks until neither gains or the work reaches `deadline`.
    pub(super) fn descend(&mut self, deadline: usize) {
        self.sift(deadline, &mut Silent);
        self.sift_blocks(deadline);
    }

    fn sift_blocks(&mut self, deadline: usize) {
        while (2..=LONGEST_BLOCK).any(|length| self.sift_pass(length, deadline, &mut Silent)) {
            self.sift(deadline, &mut Silent);
        }
    }

    /// Spends about `effort` on making the diagram smaller. It never ends larger.
    pub(super) fn improve(&mut self, effort: usize, rng: &mut ChaCha8Rng) {
        let (used, deadline) = (self.pack(), self.work + effort);
        self.sift(deadline, &mut Silent);
        self.sift_symmetric_groups(deadline);
        self.sift_blocks(deadline);
        // The moves below take no care of twins.
        if self.order.has_twins() {
            return;
        }
        self.pack();
        while used > 2 && self.size > used && self.work < deadline && !self.is_cancelled() {
            self.work += self.cells.len() / 4 + 4 * self.order.len();
            match rng.random_ratio(1, 3) {
                true => self.sift_group(used, rng),
                false => self.kick(used, deadline, rng),
            }
        }
    }

    /// Variables that belong together gain nothing by moving alone. The diagram tends to narrow
    /// where such a group ends, so this sifts what lies between two of those seams.
    fn sift_group(&mut self, used: usize, rng: &mut ChaCha8Rng) {
        let width = |level| self.width(self.var_at(level));
        let is_seam = |&level: &usize| {
            level == 0
                || level + 1 >= used
                || width(level) < width(level - 1)
                || 2 * width(level) <= width(level + 1)
        };
        let seams: Vec<usize> = (0..=used).filter(is_seam).collect();
        let first = rng.random_range(0..seams.len() - 1);
        let last = (first + rng.random_range(1..=3)).min(seams.len() - 1);
        let group = seams[first]..seams[last].min(seams[first] + LONGEST_RUN);
        let reach = GROUP_SWAPS / group.len();
        let range = group.start.saturating_sub(reach)..used.min(group.end + reach);
        self.sift_block(group, range, &mut Silent);
    }

    /// Scrambles a window of levels and sifts within it. Keeps the outcome unless it is larger.
    fn kick(&mut self, used: usize, deadline: usize, rng: &mut ChaCha8Rng) {
        let longest = LONGEST_RUN >> rng.random_range(0..4);
        let span = rng.random_range(longest / 2..=longest).min(used);
        let top = rng.random_range(0..=used - span);
        let mut trial = self.clone();
        for _ in 0..rng.random_range(1..=2) {
            let length = rng.random_range(1..=span / 2);
            let [from, to] = [(); 2].map(|()| top + rng.random_range(0..=span - length));
            trial.push(from..from + length, to, self.budget.min(2 * self.size));
        }
        // Meeting the old size again most likely means meeting the old order.
        while trial.sift_window(top..top + span, deadline) && trial.size != self.size {}
        self.work = trial.work;
        if trial.size <= self.size {
            *self = trial;
        }
    }

    /// Returns whether it gained.
    fn sift_window(&mut self, window: Range<usize>, deadline: usize) -> bool {
        let (before, vars) = (self.size, self.order.vars()[window.clone()].to_vec());
        for var in vars {
            if self.work < deadline {
                let level = self.level_of(var);
                self.sift_block(level..level + 1, window.clone(), &mut Silent);
            }
        }
        self.size < before
    }
}
