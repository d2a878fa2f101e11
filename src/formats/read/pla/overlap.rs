//! Finds an input that two rows of a PLA put into different sets of one output.

/// Comparing every two rows is quadratic, so a huge table is searched only this far.
const MOST_COMPARISONS: usize = 20_000_000;

pub(super) struct RowOverlap {
    /// The row that has a 1, and the row that has the other mark.
    pub rows: [usize; 2],
    pub output: usize,
    /// An input that both rows cover.
    pub input: String,
}

/// The cells that are `mark`, 64 to a word.
fn packed(cells: &[u8], mark: u8) -> Vec<u64> {
    let word = |chunk: &[u8]| {
        chunk.iter().rev().fold(0, |word, &cell| word << 1 | u64::from(cell == mark))
    };
    cells.chunks(64).map(word).collect()
}

fn meet(left: &[u64], right: &[u64]) -> bool {
    left.iter().zip(right).any(|(a, b)| a & b != 0)
}

/// The first overlap of the on-set with the set that `mark` stands for.
pub(super) fn find(cells: &[u8], width: usize, inputs: usize, mark: u8) -> Option<RowOverlap> {
    let row = |at: usize| cells[at * width..][..width].split_at(inputs);
    let with = |mark: u8| -> Vec<(usize, [Vec<u64>; 3])> {
        let rows = (0..cells.len() / width).filter(|&at| row(at).1.contains(&mark));
        rows.map(|at| {
            (at, [packed(row(at).0, b'0'), packed(row(at).0, b'1'), packed(row(at).1, mark)])
        })
        .collect()
    };
    let others = with(mark);
    let ones = if others.is_empty() { Vec::new() } else { with(b'1') };
    let pairs = ones.iter().flat_map(|one| others.iter().map(move |other| (one, other)));
    let mut pairs = pairs.take(MOST_COMPARISONS / width.div_ceil(64));
    let (&(one, _), &(other, _)) = pairs.find(|((_, a), (_, b))| {
        !meet(&a[0], &b[1]) && !meet(&a[1], &b[0]) && meet(&a[2], &b[2])
    })?;
    let ((first, on), (second, off)) = (row(one), row(other));
    let input = first
        .iter()
        .zip(second)
        .map(|pair| if [pair.0, pair.1].contains(&&b'1') { '1' } else { '0' });
    let output = on.iter().zip(off).position(|(&a, &b)| a == b'1' && b == mark)?;
    Some(RowOverlap { rows: [one, other], output, input: input.collect() })
}
