//! Unit propagation with two watched literals a clause, and assumptions that can be taken back.

use std::mem::take;

use super::clauses::{Clause, Cnf, Lit};

pub(super) struct Propagator {
    /// The first two literals of each are watched. An empty one is switched off.
    clauses: Vec<Clause>,
    /// For each literal, the clauses that watch it.
    watchers: Vec<Vec<usize>>,
    is_true: Vec<bool>,
    /// The true literals, in the sequence in which they became so.
    trail: Vec<Lit>,
    /// Clauses visited so far.
    pub work: usize,
}

impl Propagator {
    /// `None` if the unit clauses lead to a conflict. No clause may repeat a variable.
    pub(super) fn new(cnf: Cnf) -> Option<Propagator> {
        let (short, clauses): (Vec<Clause>, Vec<Clause>) =
            cnf.clauses.into_iter().partition(|clause| clause.len() < 2);
        let mut watchers = vec![Vec::new(); 2 * cnf.variables];
        for (at, clause) in clauses.iter().enumerate() {
            clause[..2].iter().for_each(|lit| watchers[lit.index()].push(at));
        }
        let is_true = vec![false; watchers.len()];
        let mut propagator = Propagator { clauses, watchers, is_true, trail: Vec::new(), work: 0 };
        let holds = |clause: &Clause| clause.first().is_some_and(|&lit| propagator.assume(lit));
        short.iter().all(holds).then_some(propagator)
    }

    pub(super) fn is_true(&self, lit: Lit) -> bool {
        self.is_true[lit.index()]
    }

    pub(super) fn trail(&self) -> &[Lit] {
        &self.trail
    }

    pub(super) fn clauses(&self) -> &[Clause] {
        &self.clauses
    }

    /// Switches a clause off and hands it over.
    pub(super) fn take_clause(&mut self, at: usize) -> Clause {
        take(&mut self.clauses[at])
    }

    /// Switches a clause on again, just as it was taken.
    pub(super) fn restore_clause(&mut self, at: usize, clause: Clause) {
        self.clauses[at] = clause;
    }

    /// Takes back all but the first `length` literals of the trail.
    pub(super) fn undo(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|lit| self.is_true[lit.index()] = false);
    }

    /// Makes `lit` true, and all that follows from it. Returns false on a conflict.
    pub(super) fn assume(&mut self, lit: Lit) -> bool {
        let mut next = self.trail.len();
        let mut is_consistent = self.set(lit);
        while is_consistent && let Some(&lit) = self.trail.get(next) {
            next += 1;
            let mut watchers = take(&mut self.watchers[(!lit).index()]);
            self.work += watchers.len() + 1;
            watchers.retain(|&at| {
                let stays = !is_consistent || !self.move_watch(at, !lit);
                if stays
                    && is_consistent
                    && let Some(&last) = self.clauses[at].first()
                {
                    is_consistent = self.set(last);
                }
                stays
            });
            self.watchers[(!lit).index()] = watchers;
        }
        is_consistent
    }

    fn set(&mut self, lit: Lit) -> bool {
        if !self.is_true(lit) && !self.is_true(!lit) {
            self.is_true[lit.index()] = true;
            self.trail.push(lit);
        }
        self.is_true(lit)
    }

    /// Returns whether the clause now watches another literal. If not, its first must be true.
    fn move_watch(&mut self, at: usize, falsified: Lit) -> bool {
        let [first, second, others @ ..] = &mut self.clauses[at][..] else { return false };
        if *first == falsified {
            std::mem::swap(first, second);
        }
        if self.is_true[first.index()] {
            return false;
        }
        self.work += others.len() / 8;
        let Some(open) = others.iter_mut().find(|lit| !self.is_true[(!**lit).index()]) else {
            return false;
        };
        std::mem::swap(second, open);
        self.watchers[second.index()].push(at);
        true
    }
}
