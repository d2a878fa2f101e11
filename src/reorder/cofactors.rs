//! The distinct functions that remain when some variables are fixed in every way, as truth tables.
//!
//! These are the nodes that edges reach from above a cut, whatever the order on either side of it.

use super::table::{Set, after_halving, dependence, halve, hash, members, table_words, tabulate};
use crate::bdd::{Graph, NodeId, VarId};

/// No two are equal and none is constant.
pub(super) struct Cofactors {
    /// For each variable, its place in the tables. One that is fixed has none.
    places: [Set; Set::BITS as usize],
    /// The number of words in a table.
    length: usize,
    words: Vec<u64>,
    /// Each table's number in `words`, and the places that it depends on.
    tables: Vec<(u32, Set)>,
}

impl Cofactors {
    /// The functions themselves. Variable `i` is `support[i]`, which lists them from the top down.
    pub(super) fn new(graph: Graph<'_>, roots: &[NodeId], support: &[VarId]) -> Cofactors {
        let length = table_words(support.len());
        let mut words = vec![0; length * roots.len()];
        for (table, &root) in words.chunks_exact_mut(length).zip(roots) {
            tabulate(graph, root, support, table);
        }
        let places = std::array::from_fn(|var| (1 << support.len() >> 1) >> var);
        let tables = (0..roots.len() as u32).map(|at| (at, (1 << support.len()) - 1)).collect();
        Cofactors { places, length, words, tables }.distinct()
    }

    /// The work that it took to make these.
    pub(super) fn cost(&self) -> usize {
        /// Finding a table's equal and its support costs as much as this many words.
        const PER_TABLE: usize = 8;
        self.words.len() + PER_TABLE * (self.words.len() / self.length + PER_TABLE)
    }

    /// For each of the `free` variables, the nodes that it would have on the next level.
    pub(super) fn widths(&self, free: Set) -> impl Iterator<Item = (usize, u32)> {
        let places = members(free).fold(0, |places, var| places | self.places[var]);
        let mut widths = [self.tables.len() as u32; Set::BITS as usize];
        for &(_, support) in &self.tables {
            members(places & !support).for_each(|place| widths[place] -= 1);
        }
        members(free).map(move |var| (var, widths[self.places[var].trailing_zeros() as usize]))
    }

    /// No order of the `free` variables holds these functions in fewer nodes.
    ///
    /// The lowest k levels have at least k nodes, and a function of more than k variables is not
    /// among them.
    pub(super) fn least_nodes(&self, free: Set) -> u32 {
        let mut by_support = [0; Set::BITS as usize];
        self.tables.iter().for_each(|(_, support)| by_support[support.count_ones() as usize] += 1);
        let mut wider = self.tables.len() as u32;
        let bound = |levels: u32| {
            wider -= by_support[levels as usize];
            levels + wider
        };
        (0..=free.count_ones()).map(bound).max().unwrap_or(0)
    }

    /// What remains when `var` is fixed too.
    pub(super) fn split(&self, var: usize) -> Cofactors {
        let (place, length) = (self.places[var].trailing_zeros() as usize, self.length.div_ceil(2));
        let mut words = Vec::with_capacity(2 * self.tables.len() * length);
        let mut tables = Vec::with_capacity(2 * self.tables.len());
        for &(at, support) in &self.tables {
            let values = if support >> place & 1 == 1 { &[false, true][..] } else { &[false] };
            for &value in values {
                halve(
                    &self.words[at as usize * self.length..][..self.length],
                    place,
                    value,
                    &mut words,
                );
                tables.push((tables.len() as u32, after_halving(support, place, self.length)));
            }
        }
        let places = self.places.map(|own| after_halving(own, place, self.length));
        Cofactors { places, length, words, tables }.distinct()
    }

    /// Drops repeats and constants, and narrows each support to the places that matter.
    fn distinct(mut self) -> Cofactors {
        const EMPTY: u32 = u32::MAX;
        let table = |at: u32| &self.words[at as usize * self.length..][..self.length];
        let mut slots = vec![EMPTY; (4 * self.tables.len()).next_power_of_two()];
        let last = slots.len() - 1;
        self.tables.retain_mut(|(at, support)| {
            let own = table(*at);
            let mut slot = hash(own) as usize & last;
            while slots[slot] != EMPTY {
                if table(slots[slot]).iter().zip(own).all(|(a, b)| a == b) {
                    return false;
                }
                slot = (slot + 1) & last;
            }
            slots[slot] = *at;
            *support = dependence(own, *support);
            *support != 0
        });
        self
    }
}
