//! Columns that hold several bits, such as `0110` under `n[3..0]`, spread into one for each bit.

use super::grid::{TableRow, is_cube};
use crate::formats::fault::{FileFault, quoted};
use crate::formats::read::builder::CircuitBuilder;
use crate::text::counted;

/// Rewrites the rows. The result says of each new column whether it continues the one before it.
pub(super) fn spread(
    above: &mut [TableRow],
    rows: &mut [TableRow],
    builder: &CircuitBuilder,
) -> Result<Vec<bool>, FileFault> {
    let Some(first) = rows.first() else { return Ok(Vec::new()) };
    let columns = builder.admit(first.len(), first.place)?;
    let mut names: Vec<Vec<String>> = Vec::new();
    let mut total = 0;
    while names.len() < columns {
        let column = names.len();
        let heading = above.last().map_or("", |row| row.cell(column));
        let declared = bus_names(heading, builder.limits.variables);
        match declared {
            // Logisim's CSV has a column for each bit, and the name above the first.
            Some(bits)
                if (column..column + bits.len()).all(|at| {
                    first.cell(at).len() == 1
                        && (at == column || above[above.len() - 1].cell(at).is_empty())
                }) =>
            {
                names.extend(bits.into_iter().map(|name| vec![name]));
            }
            Some(bits) => names.push(bits),
            None => names.push(undeclared_names(heading, width_of(rows, column))),
        }
        total = builder
            .admit(total + names[column..].iter().map(Vec::len).sum::<usize>(), first.place)?;
    }
    if let Some((heading, titles)) = above.split_last_mut() {
        for title in titles {
            *title = rewritten(title, &names, |cell, bits| {
                Ok([cell].into_iter().chain(vec![""; bits.len() - 1]).map(str::to_owned).collect())
            })?;
        }
        *heading = rewritten(heading, &names, |_, bits| Ok(bits.to_vec()))?;
    }
    for row in rows.iter_mut().filter(|_| total > columns) {
        let place = row.place;
        *row = rewritten(row, &names, |cell, bits| {
            let fault = || {
                place.fault(format!(
                    "{} is not {}, in binary or hexadecimal",
                    quoted(cell),
                    counted(bits.len(), "bit")
                ))
            };
            digits(cell, bits.len()).ok_or_else(fault)
        })?;
    }
    Ok(names.iter().flat_map(|bits| (0..bits.len()).map(|bit| bit > 0)).collect())
}

fn rewritten(
    row: &TableRow,
    names: &[Vec<String>],
    spread: impl Fn(&str, &[String]) -> Result<Vec<String>, FileFault>,
) -> Result<TableRow, FileFault> {
    let mut cells = Vec::new();
    for (column, bits) in names.iter().enumerate() {
        cells.extend(spread(row.cell(column), bits)?);
    }
    cells.extend((names.len()..row.len()).map(|column| row.cell(column).to_owned()));
    Ok(TableRow::of(row.place, cells))
}

/// The number of bits that most cells of a column have.
fn width_of(rows: &[TableRow], column: usize) -> usize {
    let sample = || rows.iter().take(256).map(|row| row.cell(column));
    let Some(width) = sample().find(|cell| is_cube(cell)).map(str::len) else { return 1 };
    let alike = sample().filter(|cell| cell.len() == width && is_cube(cell)).count();
    if 2 * alike > sample().count() { width } else { 1 }
}

/// A cell as `width` cells of one bit. As in Logisim, its length tells binary from hexadecimal.
fn digits(cell: &str, width: usize) -> Option<Vec<String>> {
    if width == 1 {
        return Some(vec![cell.to_owned()]);
    } else if cell.len() == width && is_cube(cell) {
        return Some(cell.chars().map(String::from).collect());
    } else if cell.len() != width.div_ceil(4) {
        return None;
    }
    let nibble = |c: char| match c {
        'x' | 'X' | '-' => Some("----".to_owned()),
        _ => c.to_digit(16).map(|digit| format!("{digit:04b}")),
    };
    let bits = cell.chars().map(nibble).collect::<Option<String>>()?;
    let (excess, bits) = bits.split_at(bits.len() - width);
    (!excess.contains('1')).then(|| bits.chars().map(String::from).collect())
}

/// The bits of `n[3..0]` or `n[3:0]`, if there are at most `most`.
pub(super) fn bus_names(heading: &str, most: usize) -> Option<Vec<String>> {
    let (name, range) = heading.strip_suffix(']')?.split_once('[')?;
    let (first, last) = range.split_once("..").or(range.split_once(':'))?;
    let (first, last) = (first.trim().parse::<usize>().ok()?, last.trim().parse::<usize>().ok()?);
    let index = |at| if first > last { first - at } else { first + at };
    let is_small = first.abs_diff(last) < most && name.len() <= LONGEST_NAME;
    is_small
        .then(|| (0..=first.abs_diff(last)).map(|at| format!("{name}[{}]", index(at))).collect())
}

/// A bus repeats its name for each bit.
const LONGEST_NAME: usize = 200;

/// The `count` names in `ABC` or `x1x2x3`. The letters of a word such as `sel` are not in sequence.
pub(super) fn run_together(heading: &str, count: usize) -> Option<Vec<String>> {
    let names = heading.as_bytes().chunk_by(|_, next| !next.is_ascii_alphabetic());
    let names: Vec<String> = names.map(|name| String::from_utf8_lossy(name).into_owned()).collect();
    let are_numbered = names.iter().all(|name| name.ends_with(|c: char| c.is_ascii_digit()));
    let mut letters = heading.as_bytes().to_vec();
    letters.sort_unstable();
    let are_neighbours = letters.array_windows().all(|&[a, b]| b - a == 1);
    (names.len() == count && (are_numbered || are_neighbours)).then_some(names)
}

fn undeclared_names(heading: &str, width: usize) -> Vec<String> {
    let words: Vec<&str> = heading.split([' ', ',']).filter(|word| !word.is_empty()).collect();
    if width == 1 || heading.is_empty() {
        vec![heading.to_owned(); width]
    } else if words.len() == width {
        words.into_iter().map(str::to_owned).collect()
    } else {
        let indexed =
            || (0..width).rev().map(|at| format!("{heading:.LONGEST_NAME$}[{at}]")).collect();
        run_together(heading, width).unwrap_or_else(indexed)
    }
}
