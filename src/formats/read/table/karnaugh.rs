//! A Karnaugh map, whose corner names the variables of its rows and columns, as `ab\cd` does.

use super::grid::TableRow;

/// The map as a table with a row for each of its cells. `None` if `heading` is not that of a map.
pub(super) fn unfolded(heading: &TableRow, rows: &[TableRow]) -> Option<(TableRow, Vec<TableRow>)> {
    let (down, across) = heading.cell(0).split_once(['\\', '/'])?;
    let is_label = |cell: &str| cell.bytes().all(|bit| matches!(bit, b'0' | b'1'));
    let labels: Vec<&str> = heading.filled().skip(1).collect();
    if labels.len() < 2 || !labels.iter().all(|label| is_label(label)) {
        return None;
    }
    let cells = rows.iter().flat_map(|row| {
        // A short row gets empty cells, which are refused with its line.
        let values = row.filled().skip(1).chain(std::iter::repeat(""));
        let cell = move |(label, value): (&&str, &str)| {
            TableRow::of(row.place, [row.cell(0), label, "", value])
        };
        labels.iter().zip(values).map(cell)
    });
    Some((TableRow::of(heading.place, [down.trim(), across.trim(), "", "f"]), cells.collect()))
}
