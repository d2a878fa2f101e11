//! A table of one column: the outputs alone, or cubes with no output.

use rustc_hash::FxHashSet;

use super::grid::{TableRow, is_cube, value};
use crate::formats::fault::{FileFault, quoted};
use crate::formats::read::bench::look_up;
use crate::formats::read::builder::CircuitBuilder;
use crate::limits::Limit;
use crate::text::{counted, grouped};

/// Whether the rows are values of one function, as opposed to cubes.
pub(super) fn is_outputs(rows: &[TableRow]) -> bool {
    rows.len() == 1 || !is_cube(rows[0].cell(0))
}

/// The function whose values the rows list, or one row lists side by side.
pub(super) fn read_outputs(
    heading: Option<&TableRow>,
    rows: &[TableRow],
    builder: &mut CircuitBuilder,
) -> Result<(), FileFault> {
    let truth = |row: &TableRow, cell: &str| {
        value(cell).ok_or_else(|| row.place.fault(format!("{} is not a truth value", quoted(cell))))
    };
    let values: Vec<_> = match rows {
        [row] => row
            .cell(0)
            .split_inclusive(|_| true)
            .map(|cell| truth(row, cell))
            .collect::<Result<_, _>>(),
        _ => rows.iter().map(|row| truth(row, row.cell(0))).collect(),
    }?;
    if !values.len().is_power_of_two() {
        let count = grouped(values.len());
        return Err(rows[rows.len() - 1].place.fault(format!(
            "a table of outputs alone has 2, 4, 8, 16, .. values, but this has {count}"
        )));
    }
    let count = values.len().ilog2() as usize;
    builder.limits.check(Limit::Expansion, count).map_err(|breach| rows[0].place.breach(breach))?;
    let mut inputs = builder.variables((0..count).map(|at| format!("x{at}")))?;
    inputs.reverse();
    let bits: Vec<bool> = values.iter().map(|&value| value == Some(true)).collect();
    let wire = look_up(&bits, &inputs, builder);
    builder.output(heading.map_or("f", |row| row.cell(0)), wire);
    builder.note(format!(
        "the values are taken as the output of a table over {}, row 0 first and x0 most significant",
        counted(count, "variable")
    ));
    if values.contains(&None) {
        builder.note_dont_cares();
    }
    Ok(())
}

/// Gives each cube an output: its last bit if that makes a whole table, and otherwise 1.
pub(super) fn with_outputs(
    heading: &mut Option<TableRow>,
    rows: &mut [TableRow],
    builder: &mut CircuitBuilder,
) {
    let width = rows[0].cell(0).len();
    let is_plain = |row: &TableRow| {
        row.cell(0).len() == width && row.cell(0).bytes().all(|bit| matches!(bit, b'0' | b'1'))
    };
    let is_table = rows.iter().all(is_plain) && heading.is_none() && {
        let inputs: FxHashSet<&str> = rows.iter().map(|row| &row.cell(0)[..width - 1]).collect();
        inputs.len() == rows.len()
            && rows.len().is_power_of_two()
            && rows.len().ilog2() as usize == width - 1
    };
    let inputs: Vec<String> =
        (0..width - usize::from(is_table)).map(|at| format!("x{at}")).collect();
    let inputs = heading.as_ref().map_or_else(|| inputs.join(" "), |row| row.cell(0).to_owned());
    *heading = Some(TableRow::of(heading.as_ref().unwrap_or(&rows[0]).place, [&*inputs, "", "f"]));
    for row in rows {
        let (cube, output) =
            if is_table { row.cell(0).split_at(width - 1) } else { (row.cell(0), "1") };
        *row = TableRow::of(row.place, [cube, "", output]);
    }
    builder.note(match is_table {
        true => "the table has no heading, so the last bit of each row is taken as the output",
        false => "the rows have no output, so each is taken as a cube on which the function is 1",
    });
}
