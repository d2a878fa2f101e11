//! Finds the table in a spreadsheet's export: its separator, its rows and their values.

use crate::formats::fault::FilePlace;

/// A row that is not empty, with its cells trimmed.
pub(super) struct TableRow {
    pub place: FilePlace,
    cells: csv::StringRecord,
}

/// A truth value, or `None` for a don't-care.
pub(super) type TruthValue = Option<bool>;

impl TableRow {
    pub(super) fn of(
        place: FilePlace,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> TableRow {
        TableRow { place, cells: cells.into_iter().collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn cell(&self, column: usize) -> &str {
        let cell = self.cells.get(column).unwrap_or_default().trim();
        // A quote that follows a blank is left in the cell by the CSV rules.
        cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).map_or(cell, str::trim)
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether it has values that a script would not take for part of a comment.
    pub(super) fn has_bare_values(&self) -> bool {
        let bare = self.filled().take_while(|cell| !cell.contains('#') && !cell.contains("//"));
        bare.filter(|cell| value(cell).is_some() || is_cube(cell)).count() >= 2
    }

    /// Single letters are values in a row, but names in a heading such as `x,d,f`.
    fn holds_values(&self, is_first: bool) -> bool {
        let values = self.filled().filter(|cell| value(cell).is_some() || is_cube(cell)).count();
        let is_letter = |cell: &str| cell.len() == 1 && !cell.starts_with(['0', '1']);
        let has_plain =
            self.filled().any(|cell| !is_letter(cell) && value(cell).is_some_and(|v| v.is_some()));
        let has_plain =
            has_plain || self.filled().any(|cell| is_cube(cell) && cell.starts_with(['0', '1']));
        let is_lettered = self.filled().all(|cell| matches!(cell, "T" | "F" | "t" | "f" | "-"));
        values >= 2
            && !numbers_columns(self.filled())
            && 2 * values >= self.filled().count()
            && (has_plain || is_lettered && !is_first)
    }
}

/// Whether a cell holds several bits, as `01-x` does.
pub(super) fn is_cube(cell: &str) -> bool {
    cell.len() > 1 && cell.bytes().all(|bit| b"01-xX".contains(&bit))
}

/// Whether the cells are `0`, `1`, `2` and so on, as pandas heads columns that have no names.
pub(super) fn numbers_columns<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    cells.clone().nth(2).is_some() && cells.enumerate().all(|(at, cell)| cell.parse() == Ok(at))
}

/// Whether a column with no heading numbers the rows, or those that a filter left.
pub(super) fn is_index(rows: &[TableRow], column: usize) -> bool {
    let numbers = || rows.iter().map(|row| row.cell(column));
    numbers().all(|cell| cell.parse::<usize>().is_ok())
        && (numbers().any(|cell| cell.contains(|digit| digit > '1')) || numbers().eq(["0", "1"]))
}

/// Whether what follows `lines` would be within a script's brackets or its block comment.
pub(super) fn leaves_open<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    let count = |sign| lines.clone().flat_map(|line| line.matches(sign)).count();
    count("(") > count(")") || count("/*") > count("*/")
}

/// What a cell says, in the words that spreadsheets use for truth values in several languages.
pub(super) fn value(cell: &str) -> Option<TruthValue> {
    if matches!(cell, "0" | "1") {
        return Some(Some(cell == "1"));
    }
    match cell.to_lowercase().trim_end_matches('.') {
        "１" | "t" | "true" | "yes" | "⊤" | "wahr" | "vrai" | "vero" | "verdadero"
        | "verdadeiro" | "waar" | "prawda" | "pravda" | "истина" => Some(Some(true)),
        "０" | "f" | "false" | "no" | "⊥" | "falsch" | "faux" | "falso" | "onwaar" | "fałsz"
        | "nepravda" | "ложь" => Some(Some(false)),
        "x" | "d" | "dc" | "-" | "–" | "—" | "*" | "?" => Some(None),
        number => match number.replace(',', ".").parse::<f64>() {
            Ok(0.0) => Some(Some(false)),
            Ok(1.0) => Some(Some(true)),
            _ => None,
        },
    }
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = TableRow> {
    let mut options = csv::ReaderBuilder::new();
    options.delimiter(separator).has_headers(false).flexible(true);
    let records = options.from_reader(text.as_bytes()).into_records().map_while(Result::ok);
    let rows = records.map(|cells| {
        // A record's position is before the empty lines that lead up to it.
        let (byte, line) =
            cells.position().map_or((0, 1), |at| (at.byte() as usize, at.line() as usize));
        let skipped = text.as_bytes().iter().skip(byte).take_while(|&&byte| byte == b'\n').count();
        TableRow { place: FilePlace::Line(line + skipped), cells }
    });
    rows.filter(|row| row.filled().next().is_some())
}

/// How many rows of titles and headings may stand above the values.
const ROWS_ABOVE: usize = 50;

/// The rows above the first row of values, and the rows from there on.
pub(super) fn split(text: &str) -> Option<(Vec<TableRow>, impl Iterator<Item = TableRow>)> {
    // A comma comes last, because it may be a decimal comma between semicolons.
    let (separator, above) = b"\t;,".iter().find_map(|&separator| {
        let mut first_rows = rows(text, separator).take(ROWS_ABOVE).enumerate();
        Some((separator, first_rows.position(|(at, row)| row.holds_values(at == 0))?))
    })?;
    let mut rows = rows(text, separator);
    let above = rows.by_ref().take(above).collect();
    Some((above, rows.filter(|row| !row.cell(0).starts_with('#'))))
}
