//! The variable order that the rows of a diagram imply.

use std::collections::BTreeSet;

/// The numbers `0..count` in a sequence that has the first of each pair before the second, and
/// otherwise the lowest number first. Pairs that contradict each other do not all hold.
pub(crate) fn order_of_rows(
    count: usize,
    pairs: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<usize> {
    let (mut below, mut above) = (vec![Vec::new(); count], vec![0_usize; count]);
    for (upper, lower) in pairs.into_iter().filter(|(upper, lower)| upper != lower) {
        below[upper].push(lower);
        above[lower] += 1;
    }
    // Sorted so that those with nothing left above them come first.
    let mut waiting: BTreeSet<(bool, usize)> =
        (0..count).map(|var| (above[var] > 0, var)).collect();
    let mut order = Vec::with_capacity(count);
    while let Some((_, var)) = waiting.pop_first() {
        order.push(var);
        for &lower in &below[var] {
            above[lower] -= 1;
            if above[lower] == 0 && waiting.remove(&(true, lower)) {
                waiting.insert((false, lower));
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_come_before_the_natural_order_and_a_contradiction_loses_no_variable() {
        assert_eq!(order_of_rows(4, [(2, 0), (2, 0), (3, 3)]), [1, 2, 0, 3]);
        assert_eq!(order_of_rows(3, [(0, 1), (1, 0)]), [2, 0, 1]);
    }
}
