//! Truth tables, 64 rows to a word. A variable's place is its bit in the row number.

use crate::bdd::{Graph, NodeId, VarId};

/// The low bits of a row number choose a bit within a word.
pub(super) const WORD_PLACES: usize = 6;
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
pub(super) fn table_words(variables: usize) -> usize {
    1 << variables.saturating_sub(WORD_PLACES)
}

/// Word `at` of the table of the variable at `place`.
pub(super) fn variable_word(place: usize, at: usize) -> u64 {
    match ZERO_ROWS.get(place) {
        Some(zeros) => !zeros,
        None => (at as u64 >> (place - WORD_PLACES) & 1).wrapping_neg(),
    }
}

/// Fills `table` with the values of `id` over `vars`, the first most significant.
pub(super) fn tabulate(graph: Graph<'_>, id: NodeId, vars: &[VarId], table: &mut [u64]) {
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

/// Appends the two cofactors. A place within the word that falls vacant is taken by the table's
/// top variable, or in a one-word table by none.
pub(super) fn halve(table: &[u64], place: usize, words: &mut Vec<u64>) {
    if let Some(&mask) = ZERO_ROWS.get(place) {
        let shift = 1 << place;
        let pairs = table.iter().zip(&table[table.len() / 2..]);
        words.extend(pairs.clone().map(|(low, high)| low & mask | (high & mask) << shift));
        words.extend(pairs.map(|(low, high)| low >> shift & mask | high & !mask));
    } else {
        let run = 1 << (place - WORD_PLACES);
        for side in [0, run] {
            for both in table.chunks_exact(2 * run) {
                words.extend(both[side..side + run].iter().copied());
            }
        }
    }
}

pub(super) fn depends(table: &[u64], place: usize) -> bool {
    if let Some(&mask) = ZERO_ROWS.get(place) {
        return table.iter().any(|word| (word ^ word >> (1 << place)) & mask != 0);
    }
    let run = 1 << (place - WORD_PLACES);
    table.chunks_exact(2 * run).any(|both| both.iter().zip(&both[run..]).any(|(a, b)| a != b))
}
