//! The unique table as we write it: as text, CSV or Markdown.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::CircuitBuilder;
use super::json::Test;
use super::network::Network;
use crate::formats::fault::{FileFault, FilePlace, numbered_lines};
use crate::script::order_of_rows;

struct TableRow {
    place: FilePlace,
    id: usize,
    var: String,
    /// Low, then high.
    children: [usize; 2],
}

/// How the cells of a line are separated.
#[derive(Clone, Copy)]
enum TableDialect {
    Blanks,
    Commas,
    Markdown,
}

impl TableDialect {
    /// `None` unless `line` is the heading of a unique table.
    fn of_heading(line: &str) -> Option<TableDialect> {
        let dialect = match () {
            () if line.starts_with('|') => TableDialect::Markdown,
            () if line.contains(',') => TableDialect::Commas,
            () => TableDialect::Blanks,
        };
        let cells = dialect.cells(line)?.map(|cell| cell.to_ascii_lowercase());
        matches!(cells.each_ref().map(String::as_str), ["id", "var" | "variable", "low", "high"])
            .then_some(dialect)
    }

    /// A name may hold the separator, so it is whatever stands between the id and the children.
    fn cells(self, line: &str) -> Option<[String; 4]> {
        let (line, is_separator): (&str, fn(char) -> bool) = match self {
            TableDialect::Blanks => (line, char::is_whitespace),
            TableDialect::Commas => (line, |c| c == ','),
            TableDialect::Markdown => (line.trim_matches('|'), |c| c == '|'),
        };
        let (id, rest) = line.trim().split_once(is_separator)?;
        let (rest, high) = rest.rsplit_once(is_separator)?;
        let (var, low) = rest.trim_end().rsplit_once(is_separator)?;
        Some([id, var, low, high].map(|cell| self.unescaped(cell.trim())))
    }

    fn unescaped(self, cell: &str) -> String {
        match self {
            TableDialect::Blanks => cell.to_owned(),
            TableDialect::Commas => {
                let quoted = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
                let cell = quoted.map_or(cell.to_owned(), |inside| inside.replace("\"\"", "\""));
                // This apostrophe only keeps a spreadsheet from running the name.
                let inert =
                    cell.strip_prefix('\'').filter(|name| name.starts_with(['=', '+', '-', '@']));
                inert.unwrap_or(&cell).to_owned()
            }
            TableDialect::Markdown => cell
                .split(r"\\")
                .map(|piece| piece.replace('\\', ""))
                .collect::<Vec<_>>()
                .join(r"\"),
        }
    }
}

fn filled_lines(text: &str) -> impl Iterator<Item = (FilePlace, &str)> {
    let is_rule = |line: &str| line.chars().all(|c| "|-: ".contains(c));
    numbered_lines(text).filter(move |(_, line)| !is_rule(line) && !line.starts_with('#'))
}

/// The heading alone could be a product of four variables, or head a truth table.
pub(super) fn is_recognised(text: &str) -> bool {
    let mut lines = filled_lines(text);
    let Some(dialect) = lines.next().and_then(|(_, line)| TableDialect::of_heading(line)) else {
        return false;
    };
    let has_id = |cells: [String; 4]| cells[0].parse::<usize>().is_ok_and(|id| id > 1);
    match lines.next() {
        Some((_, line)) => dialect.cells(line).is_some_and(has_id),
        None => !matches!(dialect, TableDialect::Blanks) || text.starts_with("id  var  "),
    }
}

/// Each row that no row points to is an output. The rows decide the order.
pub(super) fn read(text: &str, builder: &mut CircuitBuilder) -> Result<(), FileFault> {
    let rows = rows(text)?;
    if rows.is_empty() {
        return Err(FileFault::of_file(
            "there are no rows, so the table is of a constant, and does not say which",
        ));
    }
    let mut variables = FxHashMap::default();
    for name in order(&rows) {
        variables.insert(name, builder.variable(name)?);
    }
    let mut network = Network::new();
    for value in [false, true] {
        network.bind(usize::from(value), builder.constant(value), FilePlace::File)?;
    }
    for TableRow { place, id, var, children: [low, high] } in &rows {
        network.drive(*id, Test(variables[&**var]), [*high, *low], *place)?;
    }
    let children: FxHashSet<usize> = rows.iter().flat_map(|row| row.children).collect();
    let roots: Vec<&TableRow> = rows.iter().filter(|row| !children.contains(&row.id)).collect();
    for root in &roots {
        let wire = network.wire(root.id, root.place, builder)?;
        builder
            .output(&if roots.len() == 1 { "f".to_owned() } else { format!("f{}", root.id) }, wire);
    }
    network.all(builder).map(drop)
}

fn rows(text: &str) -> Result<Vec<TableRow>, FileFault> {
    let mut lines = filled_lines(text);
    let dialect = lines.next().and_then(|(_, line)| TableDialect::of_heading(line));
    let row = |(place, line): (FilePlace, &str)| {
        let cells =
            dialect.and_then(|dialect| dialect.cells(line)).filter(|cells| !cells[1].is_empty());
        let [id, var, low, high] = cells.ok_or_else(|| {
            place.fault("a row has an id, a variable, a low child and a high child")
        })?;
        Ok(TableRow {
            place,
            id: place.number(&id)?,
            var,
            children: [place.number(&low)?, place.number(&high)?],
        })
    };
    lines.map(row).collect()
}

/// Where the edges leave a choice, the variable of a later row is higher, as it is nearer a root.
fn order(rows: &[TableRow]) -> Vec<&str> {
    let (mut names, mut places, mut tested) =
        (Vec::new(), FxHashMap::default(), FxHashMap::default());
    for row in rows.iter().rev() {
        let place = *places.entry(&*row.var).or_insert_with(|| {
            names.push(&*row.var);
            names.len() - 1
        });
        tested.insert(row.id, place);
    }
    let edges = rows.iter().flat_map(|row| row.children.map(|child| (row.id, child)));
    let pairs = edges.filter_map(|(parent, child)| Some((tested[&parent], *tested.get(&child)?)));
    order_of_rows(names.len(), pairs).into_iter().map(|place| names[place]).collect()
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;
    use crate::formats::write::tests::Sample;
    use crate::formats::{Format, Look, export};

    #[test]
    fn each_table_that_we_write_reads_back_with_its_names() {
        let names = ["=a|\"b\", c", "x y", r"変_\"];
        let sample = Sample::new(&names, &[("f", vec![1, 2, 4, 7])]);
        for format in [Format::Table, Format::Csv, Format::Markdown] {
            let read = circuit(
                str::from_utf8(&export(sample.named(), format, Look::default()).unwrap().bytes)
                    .unwrap(),
            );
            assert_eq!(read.variables, names, "{format:?}");
            assert_eq!(tables(&read), ["f=01101001"], "{format:?}");
        }
    }

    #[test]
    fn each_root_is_an_output() {
        assert_eq!(
            tables(&circuit("id,var,low,high\n2,b,0,1\n3,a,0,2\n4,a,2,1")),
            ["f3=0001", "f4=0111"]
        );
    }

    #[test]
    fn broken_tables_are_refused() {
        assert_refused(
            "f.csv",
            &[
                ("id,var,low,high\n", "no rows"),
                ("id,var,low,high\n2,a,0,7", "nothing defines `7`"),
                ("id,var,low,high\n2,a,0,3\n3,b,2,1", "depends on itself"),
                ("id,var,low,high\n2,a,0,1\n3,b,2", "line 3: a row has an id"),
            ],
        );
    }
}
