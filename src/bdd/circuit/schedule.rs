//! Sequences in which to join the operands of a chain. They look at levels only, not at nodes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::bdd::Level;

/// Pairs to join. The operands are numbered from 0, and each result takes the next number.
pub(in crate::bdd) struct Schedule {
    operands: usize,
    pub joins: Vec<[usize; 2]>,
    /// Whether the sequence is the author's, as opposed to one worked out from the levels.
    pub follows_text: bool,
}

/// A tree of gates in postfix form. Its operands are taken in sequence.
#[derive(Clone, Copy, Debug)]
pub(in crate::bdd) enum TreePart {
    Operand,
    /// Joins this many operands or results, the latest that no gate has read.
    Gate(usize),
}

impl Schedule {
    /// As the author wrote it, who may know a good sequence. Each gate is joined from the bottom up.
    pub(in crate::bdd) fn gate_by_gate(tree: &[TreePart], tops: &[Level]) -> Schedule {
        let mut schedule = Schedule::new(tops.len());
        let (mut operands, mut unread) = (tops.iter().copied().enumerate(), Vec::new());
        for part in tree {
            let TreePart::Gate(count) = *part else {
                unread.extend(operands.next());
                continue;
            };
            let inputs: Vec<(usize, Level)> = unread.split_off(unread.len() - count);
            let top = inputs.iter().map(|input| input.1).fold(Level::TERMINAL, Level::min);
            let keyed = inputs.into_iter().map(|(value, top)| (value, Reverse(top)));
            unread.extend(schedule.join_in_groups(keyed.collect()).map(|result| (result, top)));
        }
        Schedule { follows_text: true, ..schedule }
    }

    /// Each operand in turn is joined to the result so far.
    pub(in crate::bdd) fn from_the_left(operands: usize) -> Schedule {
        Schedule { follows_text: true, ..Schedule::in_groups(operands, |operand| operand) }
    }

    /// By top level from the lowest up, so that each apply adds to the top of the result and leaves
    /// its depths alone. This suits a good order, and takes linear time on chains of local operands.
    pub(in crate::bdd) fn bottom_up(tops: &[Level]) -> Schedule {
        Schedule::in_groups(tops.len(), |operand| Reverse(tops[operand]))
    }

    /// Brings in next the variable that does most to complete the operands already touched, so that
    /// the result stays tightly constrained over few variables. This suits random and encoded problems.
    pub(in crate::bdd) fn closest_first(incidence: &Incidence) -> Schedule {
        let Incidence { supports, readers } = incidence;
        let mut missing: Vec<usize> = supports.iter().map(Vec::len).collect();
        let mut completed_at = vec![0; supports.len()];
        let mut scores: Vec<Option<u64>> = vec![Some(0); readers.len()];
        let mut queue: BinaryHeap<(u64, usize)> = (0..readers.len()).map(|var| (0, var)).collect();
        let mut time = 0;
        while let Some((_, var)) = queue.pop() {
            if scores[var].take().is_none() {
                continue;
            }
            time += 1;
            for &operand in &readers[var] {
                let support = &supports[operand];
                missing[operand] -= 1;
                completed_at[operand] = time;
                let left = missing[operand];
                if !(1..=NEARLY_COMPLETE).contains(&left) {
                    continue;
                }
                let gain = pull(left, support.len()) - pull(left + 1, support.len());
                for &other in support {
                    if let Some(score) = &mut scores[other] {
                        *score += gain;
                        queue.push((*score, other));
                    }
                }
            }
        }
        Schedule::in_groups(supports.len(), |operand| completed_at[operand])
    }

    /// Merges the clusters that share a variable, narrowest first, in the hope that they cancel
    /// before they are all in one diagram. This suits parity constraints and loosely tied parts.
    pub(in crate::bdd) fn clustered(incidence: &Incidence) -> Schedule {
        let Incidence { supports, readers } = incidence;
        let mut schedule = Schedule::new(supports.len());
        let mut clusters = UnionFind::<usize>::new(supports.len());
        let mut results: Vec<usize> = (0..supports.len()).collect();
        let mut vars: Vec<FxHashSet<usize>> =
            supports.iter().map(|support| support.iter().copied().collect()).collect();
        let mut queue: BinaryHeap<_> = (0..readers.len()).map(|var| (Reverse(0), var)).collect();
        while let Some((Reverse(promised), var)) = queue.pop() {
            let members = distinct(readers[var].iter().map(|&at| clusters.find_mut(at)));
            let width: usize = members.iter().map(|&member| vars[member].len()).sum();
            // The slack keeps down the number of times that a variable is put back.
            if width > promised + promised / 4 {
                queue.push((Reverse(width), var));
                continue;
            }
            let parts: Vec<usize> = members.iter().map(|&member| results[member]).collect();
            let sets = members.iter().map(|&member| std::mem::take(&mut vars[member]));
            let merged = sets.reduce(union).unwrap_or_default();
            members.iter().for_each(|&member| _ = clusters.union(members[0], member));
            let root = clusters.find_mut(members[0]);
            (results[root], vars[root]) = (schedule.join_in_pairs(&parts), merged);
        }
        schedule
            .join_in_pairs(&distinct((0..supports.len()).map(|at| results[clusters.find_mut(at)])));
        schedule
    }

    fn new(operands: usize) -> Schedule {
        Schedule { operands, joins: Vec::with_capacity(operands), follows_text: false }
    }

    fn in_groups<K: Ord>(operands: usize, key: impl Fn(usize) -> K) -> Schedule {
        let mut schedule = Schedule::new(operands);
        schedule.join_in_groups((0..operands).map(|operand| (operand, key(operand))).collect());
        schedule
    }

    /// Values with equal keys are joined to each other first, and then to all with lesser keys.
    fn join_in_groups<K: Ord>(&mut self, mut keyed: Vec<(usize, K)>) -> Option<usize> {
        keyed.sort_by(|a, b| a.1.cmp(&b.1));
        let (mut so_far, mut values) = (None, Vec::new());
        for group in keyed.chunk_by(|a, b| a.1 == b.1) {
            values.clear();
            values.extend(group.iter().map(|member| member.0));
            let group = self.join_in_pairs(&values);
            so_far = Some(so_far.map_or(group, |so_far| self.join(group, so_far)));
        }
        so_far
    }

    fn join_in_pairs(&mut self, parts: &[usize]) -> usize {
        if let [only] = parts {
            return *only;
        }
        let (left, right) = parts.split_at(parts.len() / 2);
        let (left, right) = (self.join_in_pairs(left), self.join_in_pairs(right));
        self.join(left, right)
    }

    fn join(&mut self, left: usize, right: usize) -> usize {
        self.joins.push([left, right]);
        self.operands + self.joins.len() - 1
    }
}

/// An operand with more variables than this still missing does not affect which comes next.
const NEARLY_COMPLETE: usize = 8;

/// The priority that an operand of `width` variables gives to its `missing` ones. A narrow operand
/// is likely to rule out more assignments.
fn pull(missing: usize, width: usize) -> u64 {
    let is_near = missing < width && missing <= NEARLY_COMPLETE;
    if is_near { 1 << (32 - 2 * missing - width.min(NEARLY_COMPLETE)) } else { 0 }
}

fn distinct(items: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut items: Vec<usize> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

fn union(a: FxHashSet<usize>, b: FxHashSet<usize>) -> FxHashSet<usize> {
    let (mut larger, smaller) = if a.len() < b.len() { (b, a) } else { (a, b) };
    larger.extend(smaller);
    larger
}

/// Which operands depend on which variables. Only those that occur are numbered, from the top down.
pub(in crate::bdd) struct Incidence {
    supports: Vec<Vec<usize>>,
    readers: Vec<Vec<usize>>,
}

impl Incidence {
    pub(in crate::bdd) fn new(supports: &[Vec<Level>]) -> Incidence {
        let levels = distinct(supports.iter().flatten().map(|level| level.index()));
        let numbers: FxHashMap<usize, usize> = levels.into_iter().zip(0..).collect();
        let number = |level: &Level| numbers[&level.index()];
        let supports: Vec<Vec<usize>> =
            supports.iter().map(|support| support.iter().map(number).collect()).collect();
        let mut readers = vec![Vec::new(); numbers.len()];
        for (operand, support) in supports.iter().enumerate() {
            support.iter().for_each(|&var| readers[var].push(operand));
        }
        Incidence { supports, readers }
    }
}
