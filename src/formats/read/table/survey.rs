//! Checks the rows of a table against each other, given how many columns are inputs.

use super::grid::TruthValue;
use crate::limits::{Breach, Limit, Limits};

/// Two rows, by index, that cover one assignment and differ in the output `column`.
#[derive(Clone, Copy)]
pub(in crate::formats::read) struct Clash {
    pub rows: [usize; 2],
    pub column: usize,
}

#[derive(Clone, Copy)]
pub(in crate::formats::read) enum Survey {
    Complete,
    /// Some assignment has no row.
    Partial,
    Contradictory(Clash),
}

/// Splits the rows on one input after another. Without don't-cares that is linear; with them a row
/// goes both ways, so the work is bounded as the nodes of a diagram are.
pub(in crate::formats::read) fn survey(
    rows: &[Vec<TruthValue>],
    inputs: usize,
    limits: &Limits,
) -> Result<Survey, Breach> {
    let width = rows.first().map_or(0, Vec::len);
    let mut budget = limits.nodes.saturating_add(rows.len() * width);
    let mut verdict = Survey::Complete;
    let mut pending = vec![(0, (0..rows.len()).collect::<Vec<_>>())];
    while let Some((column, group)) = pending.pop() {
        let cost = group.len() * if column == inputs { width - inputs } else { 1 };
        budget = budget.checked_sub(cost).ok_or(limits.breach(Limit::Nodes))?;
        if group.is_empty() {
            verdict = Survey::Partial;
        } else if column == inputs {
            if let Some(clash) = (inputs..width).find_map(|column| clash(rows, &group, column)) {
                return Ok(Survey::Contradictory(clash));
            }
        } else if group.iter().all(|&row| rows[row][column].is_none()) {
            pending.push((column + 1, group));
        } else {
            for excluded in [false, true] {
                let side = group.iter().filter(|&&row| rows[row][column] != Some(excluded));
                pending.push((column + 1, side.copied().collect()));
            }
        }
    }
    Ok(verdict)
}

fn clash(rows: &[Vec<TruthValue>], group: &[usize], column: usize) -> Option<Clash> {
    let with = |value| group.iter().copied().find(|&row| rows[row][column] == Some(value));
    let (zero, one) = (with(false)?, with(true)?);
    Some(Clash { rows: [zero.min(one), zero.max(one)], column })
}

/// The fewest leading columns that decide the others, or all but one if none do.
pub(super) fn fewest_inputs(rows: &[Vec<TruthValue>], limits: &Limits) -> Result<usize, Breach> {
    let (mut low, mut high) = (1, rows.first().map_or(1, |row| row.len() - 1));
    while low < high {
        let middle = low.midpoint(high);
        match survey(rows, middle, limits)? {
            Survey::Contradictory(_) => low = middle + 1,
            _ => high = middle,
        }
    }
    Ok(low)
}
