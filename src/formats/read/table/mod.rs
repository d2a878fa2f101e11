//! A truth table, as a spreadsheet saves it or as a book or a tool prints it.

mod buses;
mod column;
mod grid;
mod heading;
mod karnaugh;
mod printed;
#[cfg(test)]
mod printed_tests;
pub(super) mod survey;
#[cfg(test)]
mod tests;

use grid::{TableRow, TruthValue};
use survey::{Clash, Survey, fewest_inputs, survey};

use super::builder::CircuitBuilder;
use crate::bdd::Operator;
use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::limits::{Breach, Limits};
use crate::text::{clipped, printable};

/// Rows of values under a heading, and not within a script's comments or its `m(..)`.
pub(super) fn is_recognised(text: &str) -> bool {
    grid::split(text).is_some_and(|(above, mut rows)| {
        let is_heading = |row: &TableRow| {
            row.filled().count() >= 2 && !row.filled().any(|cell| cell.contains('='))
        };
        // No line of a script is values with commas between them.
        let starts_with_commas = || {
            text.lines()
                .next()
                .is_some_and(|line| line.contains(',') && !line.contains(['(', '[', ';', '=']))
        };
        !opens_bracket(&above)
            && above.last().map_or_else(starts_with_commas, is_heading)
            && rows.next().is_some_and(|row| row.has_bare_values())
    })
}

pub(super) fn has_rows(text: &str) -> bool {
    grid::split(text).is_some_and(|(above, _)| !opens_bracket(&above))
}

fn opens_bracket(rows: &[TableRow]) -> bool {
    grid::leaves_open(rows.iter().flat_map(TableRow::filled))
}

pub(super) fn is_printed(text: &str) -> bool {
    printed::find(text).is_some_and(printed::PrintedTable::cannot_be_script)
}

/// The columns of truth values. The inputs come first.
struct Table {
    names: Vec<String>,
    rows: Vec<Vec<TruthValue>>,
    places: Vec<FilePlace>,
    /// The number of inputs, where the sheet shows it.
    marked_inputs: Option<usize>,
    /// A remark on the columns that have a heading and are left out.
    ignored: Option<String>,
    /// For each column, whether it is a further bit of the bus before it.
    continues_bus: Vec<bool>,
    has_heading: bool,
    /// It is plain text, as opposed to CSV.
    is_printed: bool,
}

pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let (above, rows) = grid::split(text).ok_or_else(|| {
        FileFault::of_file(
            "there is no row of 0 and 1, or TRUE and FALSE, between commas, semicolons or tabs",
        )
    })?;
    Table::new(above, rows.collect(), builder)?.finish(builder)
}

pub(super) fn read_printed(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let found =
        printed::find(text).ok_or_else(|| FileFault::of_file("there is no row of values"))?;
    let (mut heading, mut rows) = found.cells()?;
    if let Some((names, cells)) = heading.as_ref().and_then(|row| karnaugh::unfolded(row, &rows)) {
        (heading, rows) = (Some(names), cells);
    } else if let Some(heading) = heading.as_ref().filter(|row| has_bits_for_names(row)) {
        return Err(heading.place.fault(
            "this line has both names and bits; a table has a column for each name, and a Karnaugh \
             map names both its sides in its corner, as `ab\\cd` does",
        ));
    } else if rows[0].len() == 1 {
        if column::is_outputs(&rows) {
            return column::read_outputs(heading.as_ref(), &rows, builder);
        }
        column::with_outputs(&mut heading, &mut rows, builder);
    }
    let table = Table::new(heading.into_iter().collect(), rows, builder)?;
    Table { is_printed: true, ..table }.finish(builder)
}

/// Whether a heading is more likely a damaged row, or the head of a table that is laid out otherwise.
fn has_bits_for_names(heading: &TableRow) -> bool {
    let is_bits = |cell: &str| cell.bytes().all(|bit| matches!(bit, b'0' | b'1'));
    heading.filled().any(is_bits) && !grid::numbers_columns(heading.filled())
}

/// Whether a column is no part of the function: it is empty, holds remarks or numbers the rows.
fn is_margin(rows: &[TableRow], column: usize) -> bool {
    const SAMPLE: usize = 256;
    let cells = || rows.iter().map(move |row| row.cell(column));
    let counts_from =
        |first| cells().zip(first..).all(|(cell, at): (_, usize)| cell.parse() == Ok(at));
    cells().take(SAMPLE).all(|cell| grid::value(cell).is_none())
        || rows.len() > 2 && (counts_from(0) || counts_from(1))
}

impl Table {
    fn new(
        mut above: Vec<TableRow>,
        mut rows: Vec<TableRow>,
        builder: &mut CircuitBuilder,
    ) -> Result<Table, FileFault> {
        let continues_bus = buses::spread(&mut above, &mut rows, builder)?;
        let (above, rows) = (&above[..], &rows[..]);
        // A column of values has one in the first row, or a heading.
        let width =
            above.last().into_iter().chain(rows.first()).map(TableRow::len).max().unwrap_or(0);
        let is_used = |&column: &usize| {
            let mut first = above.last().into_iter().chain(rows.first());
            let is_unnamed = column == 0 && above.last().is_some_and(|row| row.cell(0).is_empty());
            first.any(|row| !row.cell(column).is_empty())
                && above.last().is_none_or(|row| row.cell(column) != "#")
                && !is_margin(rows, column)
                && !(is_unnamed && grid::is_index(rows, 0))
        };
        builder.admit(width, rows.first().map_or(FilePlace::File, |row| row.place))?;
        let columns: Vec<usize> = (0..width).filter(is_used).collect();
        if columns.len() < 2 {
            return Err(FileFault::of_file(
                "a table needs a column of inputs and a column of outputs",
            ));
        }
        let heading =
            above.iter().rposition(|row| columns.iter().all(|&at| !row.cell(at).is_empty()));
        let heading = heading.or(above.iter().rposition(|row| row.filled().count() > 1));
        let name = |(at, &column): (usize, &usize)| match heading.map(|row| above[row].cell(column))
        {
            None | Some("") => format!("x{at}"),
            Some(name) => name.to_owned(),
        };
        let names: Vec<String> = columns.iter().enumerate().map(name).collect();
        let mut unused = (0..width).filter(|column| columns.binary_search(column).is_err());
        let ignored = heading.and_then(|row| {
            let name = unused
                .rfind(|&column| !is_rule(above[row].cell(column)))
                .map(|column| above[row].cell(column))?;
            Some(format!("columns without truth values, such as {}, are ignored", quoted(name)))
        });
        let overflows =
            |row: &&TableRow| (width..row.len()).any(|at| grid::value(row.cell(at)).is_some());
        if let Some(row) = rows.iter().find(overflows) {
            return Err(row.place.fault("this row has more values than the table has columns"));
        }
        let groups = heading.and_then(|row| above[..row].last());
        Ok(Table {
            rows: rows.iter().map(|row| values(row, &columns, &names)).collect::<Result<_, _>>()?,
            places: rows.iter().map(|row| row.place).collect(),
            marked_inputs: marked_inputs(&columns, heading.map(|row| &above[row]), groups),
            names,
            ignored,
            continues_bus: columns.iter().map(|&at| continues_bus.get(at) == Some(&true)).collect(),
            has_heading: heading.is_some(),
            is_printed: false,
        })
    }

    fn finish(mut self, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
        let (inputs, verdict) =
            self.divide(builder.limits).map_err(|breach| FilePlace::File.breach(breach))?;
        let is_partial = match verdict {
            Survey::Contradictory(clash) => return Err(self.contradiction(clash)),
            Survey::Partial => true,
            Survey::Complete => false,
        };
        if self.is_printed && !self.has_heading {
            self.name_outputs(inputs);
        }
        let notes = [self.note_on_outputs(inputs, is_partial), self.ignored.clone()];
        notes.into_iter().flatten().for_each(|note| builder.note(note));
        if is_partial {
            builder.note("some combinations of the inputs have no row; they count as 0");
        }
        self.build(inputs, builder)
    }

    fn name_outputs(&mut self, inputs: usize) {
        match &mut self.names[inputs..] {
            [only] => *only = "f".to_owned(),
            outputs => outputs.iter_mut().zip(0..).for_each(|(name, at)| *name = format!("f{at}")),
        }
    }

    /// Says which columns are the outputs, unless the table leaves no doubt.
    fn note_on_outputs(&self, inputs: usize, is_partial: bool) -> Option<String> {
        let list = |names: &[String]| clipped(&printable(&names.join(", ")), 60).into_owned();
        let (variables, outputs) = (list(&self.names[..inputs]), list(&self.names[inputs..]));
        let is_last = self.names.len() == inputs + 1;
        if !self.has_heading && is_last && (self.is_printed || outputs != "x0") {
            return Some(format!(
                "the table has no heading, so its last column is taken as the output {outputs}, \
                 and the others as {variables}"
            ));
        }
        let is_settled = self.marked_inputs.is_some() || !is_partial && is_last;
        let mark = if self.is_printed { "`||`" } else { "an empty column" };
        let advice =
            if is_settled { String::new() } else { format!("; {mark} between them settles it") };
        (!is_settled || !self.has_heading).then(|| {
            format!("the inputs are taken to be {variables} and the outputs {outputs}{advice}")
        })
    }

    /// The first column from `column` on that starts a cell, or else the start of the last cell.
    fn cell_start(&self, column: usize) -> usize {
        let starts = || (1..self.names.len()).filter(|&at| !self.continues_bus[at]);
        starts().find(|&at| at >= column).or(starts().next_back()).unwrap_or(self.names.len() - 1)
    }

    /// Decides how many columns are inputs. Outputs on the left are moved to the right.
    fn divide(&mut self, limits: &Limits) -> Result<(usize, Survey), Breach> {
        let last_cell = self.cell_start(self.names.len());
        let has_buses = self.continues_bus.contains(&true);
        let lists_ones = self.rows.iter().all(|row| row[last_cell..] == [Some(true)]);
        let is_cover = lists_ones
            && (self.is_printed || has_buses)
            && self.marked_inputs.is_none_or(|at| at == last_cell);
        if is_cover {
            // Its rows cannot clash, and telling whether they cover everything can take long.
            return Ok((last_cell, Survey::Partial));
        }
        let fewest = || fewest_inputs(&self.rows, limits).map(|fewest| self.cell_start(fewest));
        let inputs = self.marked_inputs.map_or_else(fewest, Ok)?;
        let verdict = survey(&self.rows, inputs, limits)?;
        let others = self.names.len() - inputs;
        if self.marked_inputs.is_some()
            && !has_buses
            && inputs < others
            && matches!(verdict, Survey::Contradictory(_))
        {
            self.move_to_front(others);
            if matches!(survey(&self.rows, others, limits)?, Survey::Complete) {
                return Ok((others, Survey::Complete));
            }
            self.move_to_front(inputs);
        }
        if self.marked_inputs.is_some() || matches!(verdict, Survey::Complete) {
            return Ok((inputs, verdict));
        }
        if self.is_printed || has_buses {
            return Ok((last_cell, survey(&self.rows, last_cell, limits)?));
        }
        let mirror = |row: &Vec<TruthValue>| row.iter().rev().copied().collect();
        let mirrored: Vec<Vec<TruthValue>> = self.rows.iter().map(mirror).collect();
        let last = fewest_inputs(&mirrored, limits)?;
        if !matches!(survey(&mirrored, last, limits)?, Survey::Complete) {
            return Ok((inputs, verdict));
        }
        self.move_to_front(last);
        Ok((last, Survey::Complete))
    }

    /// Makes the last `columns` the first.
    fn move_to_front(&mut self, columns: usize) {
        self.names.rotate_right(columns);
        self.rows.iter_mut().for_each(|row| row.rotate_right(columns));
    }

    fn contradiction(&self, Clash { rows, column }: Clash) -> FileFault {
        let name = quoted(&self.names[column]);
        let [earlier, later] = rows.map(|row| self.places[row]);
        let may_be_cover = self.is_printed
            && self.marked_inputs.is_none()
            && self.rows.iter().any(|row| row.contains(&None));
        let remark =
            self.ignored
                .as_deref()
                .or(may_be_cover
                    .then_some("cubes with no output are written without blanks, as `1-0`"));
        let aside = remark.map(|remark| format!(" ({remark})")).unwrap_or_default();
        later.fault(format!("{earlier} gives {name} the other value for the same inputs{aside}"))
    }

    fn build(&self, inputs: usize, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
        let (variables, outputs) = self.names.split_at(inputs);
        let variables = builder.variables(variables)?;
        let rows = self.rows.iter().map(|row| {
            let (cube, values) = row.split_at(inputs);
            (cube, values.iter().map(|&value| value == Some(true)))
        });
        let sums = builder.two_level(Operator::OR, &variables, outputs.len(), rows);
        if self.rows.iter().any(|row| row[inputs..].contains(&None)) {
            builder.note_dont_cares();
        }
        for (name, sum) in outputs.iter().zip(sums) {
            builder.output(name, sum);
        }
        Ok(())
    }
}

fn values(
    row: &TableRow,
    columns: &[usize],
    names: &[String],
) -> Result<Vec<TruthValue>, FileFault> {
    let value = |(&column, name): (&usize, &String)| match row.cell(column) {
        "" => Err(row
            .place
            .fault(format!("{} has no value; write 0, 1, or x for either", quoted(name)))),
        cell => grid::value(cell).ok_or_else(|| {
            row.place.fault(format!("{} under {} is not a truth value", quoted(cell), quoted(name)))
        }),
    };
    columns.iter().zip(names).map(value).collect()
}

/// Whether a heading only marks a gap between columns.
fn is_rule(heading: &str) -> bool {
    heading.chars().all(|c| c == '|')
}

/// The outputs start after the one blank column, or under the word "Outputs".
fn marked_inputs(
    columns: &[usize],
    heading: Option<&TableRow>,
    groups: Option<&TableRow>,
) -> Option<usize> {
    let is_blank = |column| heading.is_none_or(|row| is_rule(row.cell(column)));
    let gaps: Vec<usize> =
        (1..columns.len()).filter(|&at| (columns[at - 1] + 1..columns[at]).any(is_blank)).collect();
    let is_labelled = |&at: &usize| {
        groups.is_some_and(|row| row.cell(columns[at]).to_ascii_lowercase().starts_with("output"))
    };
    if let [gap] = gaps[..] { Some(gap) } else { (1..columns.len()).find(is_labelled) }
}
