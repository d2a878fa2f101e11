//! The distinct functions that remain when some variables are fixed in every way, as truth tables.
//!
//! These are the nodes that edges reach from above a cut, whatever the order on either side of it.

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::table::{WORD_PLACES, depends, halve, table_words, tabulate};
use crate::bdd::{Graph, NodeId, VarId};

/// Some of the variables under search, a bit each.
pub(super) type Set = u32;

pub(super) fn members(set: Set) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// No two are equal and none is constant.
pub(super) struct Cofactors {
    /// The variable that each bit of a row number stands for.
    places: Vec<usize>,
    words: Vec<u64>,
    /// Where each table starts in `words`, and the variables that it depends on.
    tables: Vec<(usize, Set)>,
}

impl Cofactors {
    /// The functions themselves. Variable `i` is `support[i]`, which lists them from the top down.
    pub(super) fn new(graph: Graph<'_>, roots: &[NodeId], support: &[VarId]) -> Cofactors {
        let length = table_words(support.len());
        let mut words = vec![0; length * roots.len()];
        for (table, &root) in words.chunks_exact_mut(length).zip(roots) {
            tabulate(graph, root, support, table);
        }
        Cofactors::distinct((0..support.len()).rev().collect(), words, |_| Set::MAX)
    }

    pub(super) fn len(&self) -> usize {
        self.tables.len()
    }

    /// The work that it took to make these.
    pub(super) fn cost(&self) -> usize {
        self.words.len() + self.tables.len() * self.places.len()
    }

    /// For each variable, the nodes that it would have on the next level.
    pub(super) fn widths(&self) -> [u32; Set::BITS as usize] {
        let mut widths = [0; Set::BITS as usize];
        for &(_, support) in &self.tables {
            members(support).for_each(|var| widths[var] += 1);
        }
        widths
    }

    /// What remains when `var` is fixed too.
    pub(super) fn split(&self, var: usize) -> Cofactors {
        let place = self.places.iter().position(|&other| other == var).expect("it is still free");
        let length = table_words(self.places.len());
        let mut places = self.places.clone();
        match place < WORD_PLACES && length > 1 {
            true => places.swap_remove(place),
            false if length > 1 => places.remove(place),
            false => std::mem::replace(&mut places[place], Set::BITS as usize - 1),
        };
        let mut words = Vec::with_capacity(self.len() * length.max(2));
        for &(start, _) in &self.tables {
            halve(&self.words[start..start + length], place, &mut words);
        }
        Cofactors::distinct(places, words, |at| self.tables[at / 2].1 & !(1 << var))
    }

    /// Table `i` of `words` depends on no variable outside `within(i)`.
    fn distinct(places: Vec<usize>, words: Vec<u64>, within: impl Fn(usize) -> Set) -> Cofactors {
        let length = table_words(places.len());
        let mut seen = FxHashSet::with_capacity_and_hasher(words.len() / length, FxBuildHasher);
        let mut tables = Vec::with_capacity(words.len() / length);
        for (at, table) in words.chunks_exact(length).enumerate() {
            if seen.insert(table) {
                let within = within(at);
                let support = (places.iter().enumerate())
                    .filter(|&(place, var)| within >> var & 1 == 1 && depends(table, place))
                    .fold(0, |support, (_, var)| support | 1 << var);
                tables.extend((support != 0).then_some((at * length, support)));
            }
        }
        Cofactors { places, words, tables }
    }
}
