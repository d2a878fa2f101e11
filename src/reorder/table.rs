//! Truth tables, 64 rows to a word. A variable's place is its bit in the row number.

use crate::bdd::{Graph, NodeId, VarId};

/// Some variables or some places, a bit each.
pub(crate) type Set = u32;

pub(crate) fn members(set: Set) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// The low bits of a row number choose a bit within a word.
const WORD_PLACES: usize = 6;
/// For each of those, the rows of a word in which it is 0.
const ZERO_ROWS: [u64; WORD_PLACES] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// The words in a truth table of this many variables.
pub(crate) fn table_words(variables: usize) -> usize {
    1 << variables.saturating_sub(WORD_PLACES)
}

/// Word `at` of the table of the variable at `place`.
pub(crate) fn variable_word(place: usize, at: usize) -> u64 {
    match ZERO_ROWS.get(place) {
        Some(zeros) => !zeros,
        None => (at as u64 >> (place - WORD_PLACES) & 1).wrapping_neg(),
    }
}

/// Fills `table` with the values of `id` over `vars`, the first most significant.
pub(crate) fn tabulate(graph: Graph<'_>, id: NodeId, vars: &[VarId], table: &mut [u64]) {
    if let Some(value) = id.value() {
        return table.fill(if value { u64::MAX } else { 0 });
    }
    let (low, high) = graph.cofactors(id, graph.order.level(vars[0]));
    let (mut zeros, mut ones) = ([0], [0]);
    let halves = match table.len() {
        1 => (&mut zeros[..], &mut ones[..]),
        length => table.split_at_mut(length / 2),
    };
    tabulate(graph, low, &vars[1..], halves.0);
    tabulate(graph, high, &vars[1..], halves.1);
    if let [word] = table {
        let mask = ZERO_ROWS[vars.len() - 1];
        *word = zeros[0] & mask | ones[0] & !mask;
    }
}

/// Appends the cofactor in which the variable at `place` has this value.
#[inline]
pub(crate) fn halve(table: &[u64], place: usize, value: bool, words: &mut Vec<u64>) {
    if let Some(&mask) = ZERO_ROWS.get(place) {
        let (shift, skip) = (1 << place, usize::from(value) << place);
        let pairs = table.iter().zip(&table[table.len() / 2..]);
        words.extend(pairs.map(|(low, high)| low >> skip & mask | (high >> skip & mask) << shift));
    } else {
        let run = 1 << (place - WORD_PLACES);
        for rows in table[usize::from(value) * run..].chunks(2 * run) {
            words.extend_from_slice(&rows[..run]);
        }
    }
}

/// Where `places` are once a table of `length` words is halved at `gone`. A vacancy within the
/// word is filled by the top variable, or in a one-word table by none; any other is closed up.
#[inline]
pub(crate) fn after_halving(places: Set, gone: usize, length: usize) -> Set {
    let places = places & !(1 << gone);
    if length == 1 {
        places
    } else if gone < WORD_PLACES {
        let top = WORD_PLACES - 1 + length.ilog2() as usize;
        places & !(1 << top) | (places >> top) << gone
    } else {
        places & ((1 << gone) - 1) | places >> (gone + 1) << gone
    }
}

/// Those of `places` that the table depends on.
#[inline]
pub(crate) fn dependence(table: &[u64], places: Set) -> Set {
    let differs = |word: u64, place: usize| (word ^ word >> (1 << place)) & ZERO_ROWS[place] != 0;
    // The first word nearly always settles the places within a word.
    let found = (0..WORD_PLACES).map(|place| Set::from(differs(table[0], place)) << place).sum();
    if table.len() == 1 {
        return found;
    }
    let matters = |&place: &usize| match place.checked_sub(WORD_PLACES) {
        None => table.iter().any(|&word| differs(word, place)),
        Some(step) => table.chunks_exact(2 << step).any(|both| {
            let (zeros, ones) = both.split_at(1 << step);
            zeros.iter().zip(ones).any(|(a, b)| a != b)
        }),
    };
    members(places & !found).filter(matters).fold(found, |found, place| found | 1 << place)
}

/// Each word is mixed apart from the others, so that the processor can overlap them.
#[inline]
pub(crate) fn hash(table: &[u64]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |(at, &word): (usize, &u64)| {
        let product = u128::from(word) * u128::from(ODD.wrapping_mul(2 * at as u64 + 1));
        product as u64 ^ (product >> 64) as u64
    };
    table.iter().enumerate().map(mix).fold(0, u64::wrapping_add).wrapping_mul(ODD) >> 32
}
